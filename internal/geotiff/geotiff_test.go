package geotiff

import (
	"bytes"
	"encoding/binary"
	"errors"
	"image"
	"io"
	"math"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sirocco-wind/sirocco/internal/table"
)

// GDAL wrote every file in testdata from this ramp of 20 × 18 cells, each 0.25°
// wide, whose south-west corner is at 1° W, 27° N.
func ramp(x, y int) float64 {
	if x >= 16 && y >= 16 {
		return math.NaN()
	}
	return 3 + float64(x)/4 + float64(y)/8
}

func fixture(tb testing.TB, name string) []byte {
	data, err := os.ReadFile(filepath.Join("testdata", name))
	require.NoError(tb, err)
	return data
}

func fixtures(tb testing.TB) (names []string) {
	paths, _ := filepath.Glob("testdata/*.tif")
	require.Len(tb, paths, 7)
	for _, p := range paths {
		names = append(names, filepath.Base(p))
	}
	return names
}

func open(data []byte) (*Raster, error) {
	return Open(io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data))))
}

func TestEveryEncodingGivesTheRampThatGDALWrote(t *testing.T) {
	for _, name := range fixtures(t) {
		t.Run(name, func(t *testing.T) {
			r, err := open(fixture(t, name))
			require.NoError(t, err)
			assert.Equal(t, image.Pt(20, 18), image.Pt(r.Columns, r.Rows))
			assert.Equal(t, Place{X: -1, Y: 31.5, DX: 0.25, DY: -0.25, Units: Degrees, CRS: "EPSG:4326"}, r.Place)
			for _, w := range []image.Rectangle{image.Rect(0, 0, 20, 18), image.Rect(13, 9, 18, 17), image.Rect(17, 1, 19, 2)} {
				var want []float64
				for y := w.Min.Y; y < w.Max.Y; y++ {
					for x := w.Min.X; x < w.Max.X; x++ {
						want = append(want, ramp(x, y))
					}
				}
				got, err := r.Read(w)
				require.NoError(t, err)
				assert.InDeltaSlice(t, want, got, 0)
			}
		})
	}
}

func TestWhatIsNotSupportedIsNamed(t *testing.T) {
	for name, want := range map[string]string{"lerc": "LERC", "bands": "2 bands"} {
		_, err := open(fixture(t, "refused/"+name+".tif"))
		assert.ErrorIs(t, err, errors.ErrUnsupported)
		assert.ErrorContains(t, err, want)
	}
}

func TestAFileCutAnywhereIsAnError(t *testing.T) {
	data := fixture(t, "zstd-bigtiff.tif")
	for n := range data {
		_, err := open(data[:n])
		require.ErrorIs(t, err, table.ErrFormat, "cut at %d", n)
	}
}

func TestADamagedBlockFailsItsChecksum(t *testing.T) {
	data := fixture(t, "int16-scaled.tif")
	r, err := open(data)
	require.NoError(t, err)
	data[r.offsets[0]+r.counts[0]-1] ^= 1
	_, err = r.Read(image.Rect(0, 0, 20, 18))
	assert.ErrorIs(t, err, table.ErrFormat)
}

func TestAnAbsurdWidthIsPastTheLimit(t *testing.T) {
	data := fixture(t, "plain.tif")
	entry := data[binary.LittleEndian.Uint32(data[4:])+2:] // the first, which is the width
	binary.LittleEndian.PutUint16(entry[2:], 4)
	binary.LittleEndian.PutUint32(entry[8:], 4e9)
	_, err := open(data)
	assert.ErrorIs(t, err, table.ErrLimit)
}

func FuzzOpen(f *testing.F) {
	for _, name := range append(fixtures(f), "masked/strips.tif", "masked/tiles-overviews.tif", "systems/tmerc-feet.tif") {
		f.Add(fixture(f, name))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		r, err := open(data)
		if err != nil {
			return
		}
		window := image.Rect(0, 0, min(r.Columns, 64), min(r.Rows, 64))
		if values, err := r.Read(window); err == nil {
			require.Len(t, values, window.Dx()*window.Dy())
		}
	})
}
