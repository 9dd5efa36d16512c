package layout

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"github.com/sirocco-wind/sirocco/internal/kernel"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/wake"
)

// maxAxes is the most lines of wind that a sketch has. They are then 2.8° apart,
// about the angle that a far wake's σ spans, so little falls between them.
const maxAxes = 64

// A sketch is a smooth, quick stand-in for a farm's energy, on which the search
// explores. Its wake is a Gaussian fitted to the real model at a typical
// thrust, so it costs one evaluation for each pair and axis, whatever the
// number of speeds. It leaves out stops and differences in hub height.
type sketch struct {
	kernel.Field
	axes     []kernel.Axes
	spans    []span
	turbines []outline
}

// A span is the angle that a block of axes covers.
type span struct{ east, north, sinHalf float64 }

// An outline is what a sketch knows of one turbine.
type outline struct{ width, load, scale float64 }

func newSketch(farm wake.Farm, s *scene) *sketch {
	k := &sketch{Field: kernel.Field{Gain: 1, Linear: 1}}
	model := cmp.Or[wake.Model](farm.Model, wake.Bastankhah{})
	if model.Superposition() == wake.Squares {
		k.Linear, k.Square = 0, 1
	}
	// The last turbine is an added one, whose curve stands for all.
	last := len(farm.Positions) - 1
	outlines := map[int]outline{}
	for i := last; i >= 0; i-- {
		t := typeOf(farm, i)
		if _, ok := outlines[t]; !ok {
			o, growth := fitWake(model, s.typical(t))
			if i == last {
				k.Growth = growth
			}
			o.scale = s.meanPower(t) / s.unit
			outlines[t] = o
		}
	}
	for i := range farm.Positions {
		k.turbines = append(k.turbines, outlines[typeOf(farm, i)])
	}
	k.addAxes(s, typeOf(farm, last), farm.North)
	return k
}

func typeOf(farm wake.Farm, i int) int {
	if len(farm.TypeOf) == 0 {
		return 0
	}
	return farm.TypeOf[i]
}

// fitWake returns the Gaussian that has the depth and the area of the model's
// wake at several distances. For a Gaussian model that is its own wake.
func fitWake(model wake.Model, source wake.Source) (o outline, growth float64) {
	d := source.Diameter
	var distances, sigmas, depths []float64
	for _, x := range []float64{4 * d, 7 * d, 12 * d, 20 * d, 35 * d} {
		share := func(across float64) float64 {
			return model.Deficit(source, wake.Target{Downwind: x, Across: across, HubHeight: source.HubHeight, Diameter: d}) / source.FreeSpeed
		}
		depth, area, step := share(0), 0.0, d/20
		for i := -300; i <= 300; i++ {
			area += step * share(float64(i)*step)
		}
		if sigma := area / (depth * math.Sqrt(2*math.Pi)); depth > 0 && depth <= 1 && sigma > 0 && sigma < 100*d {
			distances, sigmas, depths = append(distances, x), append(sigmas, sigma), append(depths, depth)
		}
	}
	if len(distances) < 2 {
		return outline{width: 0.35 * d, load: 0.1 * d * d}, 0.04
	}
	o.width, growth = stat.LinearRegression(distances, sigmas, nil, false)
	o.width, growth = max(o.width, 0.1*d), max(growth, 0)
	for i, x := range distances {
		sigma := o.width + growth*x
		o.load += sigma * sigma * depths[i] * (2 - depths[i]) / float64(len(distances))
	}
	return o, growth
}

// addAxes takes the wind's own directions if they are few, and otherwise shares
// each between the two nearest of maxAxes. The axes are then turned by north,
// onto the plane.
func (k *sketch) addAxes(s *scene, t int, north float64) {
	distinct := map[float64]bool{}
	for i, direction := range s.cases.Direction {
		if s.cases.Probability[i] > 0 {
			distinct[math.Mod(direction+720, 180)] = true
		}
	}
	angles := slices.Sorted(maps.Keys(distinct))
	even := len(angles) > maxAxes || len(angles) == 0
	if even {
		angles = make([]float64, maxAxes)
		for i := range angles {
			angles[i] = float64(i) * 180 / maxAxes
		}
	}
	for block := range slices.Chunk(angles, kernel.Width) {
		var axes kernel.Axes
		for l := range kernel.Width {
			axes.East[l], axes.North[l] = math.Sincos((block[min(l, len(block)-1)] + north) * math.Pi / 180)
		}
		first, last := (block[0]+north)*math.Pi/180, (block[len(block)-1]+north)*math.Pi/180
		east, north := math.Sincos((first + last) / 2)
		k.axes, k.spans = append(k.axes, axes), append(k.spans, span{east, north, math.Sin((last - first) / 2)})
	}

	fits := newLossFits(s.types[t].Curve)
	add := func(axis int, against bool, weight float64, fit *lossFit) {
		side := &k.axes[axis/kernel.Width].Along
		if against {
			side = &k.axes[axis/kernel.Width].Against
		}
		for degree, c := range fit {
			side[degree][axis%kernel.Width] += weight * c
		}
	}
	total := max(s.meanPower(t), 1e-9)
	for i, direction := range s.cases.Direction {
		weight, fit := s.cases.Probability[i]/total, fits.at(s.speed(t, i))
		direction = math.Mod(direction+720, 360)
		if axis, found := slices.BinarySearch(angles, math.Mod(direction, 180)); !even {
			if found {
				add(axis, direction < 180, weight, fit)
			}
			continue
		}
		whole, part := math.Modf(direction * maxAxes / 180)
		for step, share := range []float64{1 - part, part} {
			at := (int(whole) + step) % (2 * maxAxes)
			add(at%maxAxes, at < maxAxes, weight*share, fit)
		}
	}
}

// A lossFit is power in W as a polynomial in the share of one free speed that is lost.
type lossFit [kernel.Degree + 1]float64

type lossFits struct {
	curve  turbine.PowerCurve
	shares []float64
	qr     mat.QR
	known  map[float64]*lossFit
}

func newLossFits(curve turbine.PowerCurve) *lossFits {
	const samples = 64
	f := &lossFits{curve: curve, known: map[float64]*lossFit{}}
	powers := mat.NewDense(samples, kernel.Degree+1, nil)
	for i := range samples {
		// Most losses are small, so most samples are.
		share := kernel.MaxShare * math.Pow(float64(i)/(samples-1), 1.5)
		f.shares = append(f.shares, share)
		for degree := range kernel.Degree + 1 {
			powers.Set(i, degree, math.Pow(share, float64(degree)))
		}
	}
	f.qr.Factorize(powers)
	return f
}

func (f *lossFits) at(speed float64) *lossFit {
	speed = math.Round(speed*100) / 100
	fit := f.known[speed]
	if fit != nil {
		return fit
	}
	fit = new(lossFit)
	f.known[speed] = fit
	if f.curve.Power(speed) <= 0 { // nothing runs, so nothing is waked
		return fit
	}
	powers := mat.NewVecDense(len(f.shares), nil)
	for i, share := range f.shares {
		powers.SetVec(i, f.curve.Power(speed*(1-share)))
	}
	// The matrix is fixed, and far from singular.
	_ = f.qr.SolveVecTo(mat.NewVecDense(len(fit), fit[:]), false, powers)
	return fit
}
