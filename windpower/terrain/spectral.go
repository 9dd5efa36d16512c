package terrain

import (
	"context"
	"math"
	"math/bits"

	"gonum.org/v1/gonum/dsp/fourier"

	"github.com/sirocco-wind/sirocco/internal/parallel"
	"github.com/sirocco-wind/sirocco/windpower"
)

// A gain is the factor G of a wave of the ground, for its wavenumber in radians a metre.
type gain func(k float64) float64

const karman = 0.4

// shearGain returns that of the package comment, for a height and a roughness in m.
func shearGain(height, roughness float64) gain {
	outer, shallow := math.Log1p(height/roughness), height*math.Log(height/roughness)
	return func(k float64) float64 {
		if k*height > 40 {
			return 0
		}
		within := outer
		if reach := 2 * karman * karman / k; reach > shallow { // the inner layer is deeper than the height
			within = math.Log1p(innerDepth(reach/roughness, height/roughness))
		}
		ratio := math.Log1p(1/(k*roughness)) / within
		return math.Exp(-k*height) * ratio * ratio
	}
}

// innerDepth solves x ln x = c by Newton's method, from a start above 1.
func innerDepth(c, x float64) float64 {
	for last := 0.0; math.Abs(x-last) > 1e-9*x; {
		x, last = (x+c)/(1+math.Log(x)), x
	}
	return x
}

// An axis lays n nodes out for a transform: after them come copies of the last
// that fade away, zeros, and copies of the first that fade in.
type axis struct {
	n, size int
	fade    []float64 // the weights of the copies, from the map outwards
}

func padded(n int) axis {
	a := axis{n: n, fade: make([]float64, n/2)}
	for i := range a.fade {
		a.fade[i] = 0.5 - 0.5*math.Cos(math.Pi*float64(len(a.fade)-1-i)/float64(len(a.fade)))
	}
	a.size = 1 << bits.Len(uint(n+2*len(a.fade)-1)) // gonum is four times as quick with a power of two
	return a
}

// pad fills what follows the first n values.
func pad[T float64 | complex128](a axis, values []T, scale func(T, float64) T) {
	clear(values[a.n:])
	for i, weight := range a.fade {
		values[a.n+i], values[a.size-1-i] = scale(values[a.n-1], weight), scale(values[0], weight)
	}
}

func scaleReal(v, by float64) float64                  { return v * by }
func scaleComplex(v complex128, by float64) complex128 { return complex(real(v)*by, imag(v)*by) }

// wavenumber returns that of coefficient i, in radians a metre, for nodes a step apart.
func (a axis) wavenumber(i int, step float64) float64 {
	if 2*i > a.size {
		i -= a.size
	}
	return 2 * math.Pi * float64(i) / (float64(a.size) * step)
}

// A transform holds a map between its passes. The padding is a product of one
// weight along x and one along y, so only the map's own rows are ever stored.
type transform struct {
	ground windpower.Elevation
	x, y   axis
	gain   gain
	// spectra holds xx, xy and yy, each by wavenumber along x and then by row.
	// The ground's own spectrum starts in the first.
	spectra [3][]complex128
}

// solve returns the tensor of each cell of a map with no gaps.
func solve(ctx context.Context, ground windpower.Elevation, layOut func(n int) axis, g gain) ([][3]float32, error) {
	t := transform{ground: ground, x: layOut(ground.Columns), y: layOut(ground.Rows), gain: g}
	waves := t.x.size/2 + 1
	for i := range t.spectra {
		t.spectra[i] = make([]complex128, waves*ground.Rows)
	}
	nodes := make([][3]float32, len(ground.Altitudes))
	if err := each(ctx, ground.Rows, t.forward); err != nil {
		return nil, err
	}
	if err := each(ctx, waves, t.filter); err != nil {
		return nil, err
	}
	return nodes, each(ctx, ground.Rows, func() func(int) { return t.back(nodes) })
}

// each runs n jobs, in runs so that workers do not share lines of the cache.
// Each worker makes its own job, with its own scratch space.
func each(ctx context.Context, n int, newJob func() func(i int)) error {
	const run = 16
	runs := (n + run - 1) / run
	jobs := make([]func(int), parallel.Workers(runs))
	return parallel.For(ctx, runs, len(jobs), func(worker, k int) error {
		if jobs[worker] == nil {
			jobs[worker] = newJob()
		}
		for i := k * run; i < min(n, (k+1)*run); i++ {
			jobs[worker](i)
		}
		return nil
	})
}

// forward transforms a row along x.
func (t *transform) forward() func(row int) {
	fft, values, waves := fourier.NewFFT(t.x.size), make([]float64, t.x.size), make([]complex128, t.x.size/2+1)
	level := borderMean(t.ground)
	return func(row int) {
		for column := range t.x.n {
			values[column] = t.ground.Altitudes[row*t.x.n+column] - level
		}
		pad(t.x, values, scaleReal)
		for i, c := range fft.Coefficients(waves, values) {
			t.spectra[0][i*t.y.n+row] = c
		}
	}
}

// filter transforms one wavenumber along y, applies the gain, and transforms it back.
func (t *transform) filter() func(i int) {
	size := t.y.size
	ground, work, gains := make([]complex128, size), make([]complex128, size), make([]float64, size/2+1)
	return func(i int) {
		copy(ground, t.spectra[0][i*t.y.n:][:t.y.n])
		pad(t.y, ground, scaleComplex)
		fourier.CoefficientsRadix2(ground)
		kx := t.x.wavenumber(i, t.ground.DX)
		for j := range gains {
			gains[j] = 0
			if ky := t.y.wavenumber(j, t.ground.DY); i+j > 0 {
				k := math.Sqrt(kx*kx + ky*ky)
				gains[j] = t.gain(k) / (k * float64(size) * float64(t.x.size))
			}
		}
		for part, spectrum := range t.spectra {
			for j, c := range ground {
				ky := t.y.wavenumber(j, t.ground.DY)
				factor := [3]float64{kx * kx, kx * ky, ky * ky}[part]
				if part == 1 && (2*i == t.x.size || 2*j == size) { // the shortest wave has no sign
					factor = 0
				}
				work[j] = scaleComplex(c, factor*gains[min(j, size-j)])
			}
			copy(spectrum[i*t.y.n:][:t.y.n], fourier.SequenceRadix2(work))
		}
	}
}

// back transforms a row back along x.
func (t *transform) back(nodes [][3]float32) func(row int) {
	fft, values, waves := fourier.NewFFT(t.x.size), make([]float64, t.x.size), make([]complex128, t.x.size/2+1)
	return func(row int) {
		for part, spectrum := range t.spectra {
			for i := range waves {
				waves[i] = spectrum[i*t.y.n+row]
			}
			for column, v := range fft.Sequence(values, waves)[:t.x.n] {
				nodes[row*t.x.n+column][part] = float32(v)
			}
		}
	}
}

func borderMean(g windpower.Elevation) (sum float64) {
	for column := range g.Columns {
		sum += g.Z(column, 0) + g.Z(column, g.Rows-1)
	}
	for row := 1; row < g.Rows-1; row++ {
		sum += g.Z(0, row) + g.Z(g.Columns-1, row)
	}
	return sum / float64(2*(g.Columns+g.Rows-2))
}
