package layoutfile_test

import (
	"bytes"
	"errors"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/spatial/r2"
	"pgregory.net/rapid"

	"github.com/sirocco-wind/sirocco/internal/testkit"
	"github.com/sirocco-wind/sirocco/layout"
	"github.com/sirocco-wind/sirocco/layout/layoutfile"
)

var (
	triangle = layout.Polygon{{X: 0, Y: 0}, {X: 2000, Y: 0}, {X: 0, Y: 2000}}
	site     = layout.Site{
		Areas:      []layout.Boundary{triangle, layout.Circle{Center: r2.Vec{X: 5000}, Radius: 800}},
		Exclusions: []layout.Boundary{layout.Circle{Center: r2.Vec{X: 400, Y: 400}, Radius: 100}},
		Setback:    50,
	}
)

func fixture(tb testing.TB, name string) string {
	data, err := os.ReadFile("testdata/" + name)
	require.NoError(tb, err)
	return string(data)
}

func TestPositionsAreTheSameHoweverTheyAreSaved(t *testing.T) {
	want := []r2.Vec{{X: 423974.5, Y: 6151447}, {X: -0.25, Y: 0}}
	var b strings.Builder
	require.NoError(t, layoutfile.WritePositions(&b, want))
	assert.Equal(t, fixture(t, "positions.csv"), b.String())
	for _, text := range []string{
		b.String(),
		"423974.5 6151447\n-0.25 0",
		"Name,Northing [m],Easting [m],Z\nWT1,6151447,423974.5,70\nWT2,0,-0.25,70\n",
		"Parc de Kabert\xe8ne\r\n\r\nN\xb0;Est;Nord;\r\n1;423974,5;6151447;\r\n2;-0,25;0;\r\n",
		"\ufeffRechtswert\tHochwert\nm\tkm\n423974,5\t6151,4470\n-0,25\t0\n",
	} {
		got, _, err := layoutfile.ReadPositions(strings.NewReader(text))
		require.NoError(t, err, text)
		assert.Equal(t, want, got, text)
	}
}

func TestAFirstOrLastTurbineWithNoPositionIsNotTakenForARemark(t *testing.T) {
	const rows = "T2,0,0\nT3,500,0\n"
	for place, text := range map[string]string{"line 2": "T1,,\n" + rows, "line 4": rows + "T10,,\n"} {
		_, _, err := layoutfile.ReadPositions(strings.NewReader("name,x,y\n" + text))
		assert.ErrorContains(t, err, place+`, column "x"`)
	}
	got, _, err := layoutfile.ReadPositions(strings.NewReader("name,x,y\nT,m,m\n" + rows + "As built,,\n"))
	require.NoError(t, err)
	assert.Len(t, got, 2)
}

func TestAnyPositionsReadBackExactly(t *testing.T) {
	coordinate := rapid.OneOf(rapid.Float64Range(-1e7, 1e7), rapid.SampledFrom([]float64{999, -9999, 1.234}))
	point := rapid.Custom(func(t *rapid.T) r2.Vec { return r2.Vec{X: coordinate.Draw(t, "x"), Y: coordinate.Draw(t, "y")} })
	testkit.Check(t, func(t *rapid.T) {
		want := rapid.SliceOfN(point, 1, 8).Draw(t, "positions")
		var b bytes.Buffer
		require.NoError(t, layoutfile.WritePositions(&b, want))
		got, _, err := layoutfile.ReadPositions(&b)
		require.NoError(t, err)
		assert.Equal(t, want, got)
	})
}

func TestBoundariesReadBackEqual(t *testing.T) {
	for _, want := range []layout.Boundary{triangle, site.Areas[1], layout.Site{Areas: []layout.Boundary{triangle, triangle}}, site} {
		var b strings.Builder
		require.NoError(t, layoutfile.WriteBoundary(&b, want))
		got, _, err := layoutfile.ReadBoundary(strings.NewReader(b.String()))
		require.NoError(t, err)
		assert.Equal(t, want, got)
	}
	var b strings.Builder
	require.NoError(t, layoutfile.WriteBoundary(&b, site))
	assert.Equal(t, fixture(t, "site.csv"), b.String())
}

func TestFaultyTablesAreRefusedWithTheirCause(t *testing.T) {
	for _, c := range []struct {
		text string
		kind error
		want string
	}{
		{"Longitude,Latitude\n-0.1,28.4\n-0.2,28.5\n", layoutfile.ErrColumn, "project them"},
		{"x,y\n0,0\n100,\n0,100\n", layoutfile.ErrFormat, "line 3"},
		{"x,y\n0,0\n100,0\n", layout.ErrInvalid, "line 2"},
		{"x,y,radius,role\n0,0,5,lake\n", layoutfile.ErrFormat, `"lake"`},
		{"x,y,radius,role\n0,0,5,exclusion\n", layoutfile.ErrFormat, "no area"},
	} {
		_, _, err := layoutfile.ReadBoundary(strings.NewReader(c.text))
		assert.ErrorIs(t, err, c.kind, c.want)
		assert.ErrorContains(t, err, c.want)
	}
}

type ownBoundary struct{ layout.Circle }

func TestWhatCannotBeReadBackIsNotWritten(t *testing.T) {
	var b bytes.Buffer
	assert.ErrorIs(t, layoutfile.WritePositions(&b, nil), layout.ErrInvalid)
	assert.ErrorIs(t, layoutfile.WritePositions(&b, []r2.Vec{{}, {Y: math.NaN()}}), layout.ErrInvalid)
	assert.ErrorIs(t, layoutfile.WriteBoundary(&b, nil), layout.ErrInvalid)
	assert.ErrorIs(t, layoutfile.WriteBoundary(&b, ownBoundary{layout.Circle{Radius: 1}}), errors.ErrUnsupported)
	assert.Zero(t, b.Len())
}

func FuzzReadBoundary(f *testing.F) {
	f.Add(fixture(f, "site.csv"))
	f.Add(fixture(f, "positions.csv"))
	f.Fuzz(func(t *testing.T, text string) {
		var b bytes.Buffer
		if positions, _, err := layoutfile.ReadPositions(strings.NewReader(text)); err == nil {
			require.NoError(t, layoutfile.WritePositions(&b, positions))
		}
		if boundary, _, err := layoutfile.ReadBoundary(strings.NewReader(text)); err == nil {
			require.NoError(t, layoutfile.WriteBoundary(&b, boundary))
		}
	})
}
