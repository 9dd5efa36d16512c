package surrogate

import (
	"math"

	"gonum.org/v1/gonum/mat"

	"github.com/sirocco-wind/sirocco/internal/kernel"
	"github.com/sirocco-wind/sirocco/turbine"
)

// A powerFit is power in W, at one free speed, as a polynomial in the share that typical wakes would take.
type powerFit [kernel.Degree + 1]float64

type powerFits struct {
	curve    turbine.PowerCurve
	strength func(speed float64) float64 // of wakes, over the typical one
	shares   []float64
	qr       mat.QR
	known    map[float64]*powerFit
}

func newPowerFits(curve turbine.PowerCurve, strength func(speed float64) float64) *powerFits {
	const samples = 64
	f := &powerFits{curve: curve, strength: strength, known: map[float64]*powerFit{}}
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

func (f *powerFits) at(speed float64) *powerFit {
	speed = math.Round(speed*100) / 100
	fit := f.known[speed]
	if fit != nil {
		return fit
	}
	fit = new(powerFit)
	f.known[speed] = fit
	if f.curve.Power(speed) <= 0 { // nothing runs, so nothing is waked
		return fit
	}
	powers, strength := mat.NewVecDense(len(f.shares), nil), f.strength(speed)
	for i, share := range f.shares {
		powers.SetVec(i, f.curve.Power(speed*max(1-strength*share, 0)))
	}
	// The matrix is fixed, and far from singular.
	_ = f.qr.SolveVecTo(mat.NewVecDense(len(fit), fit[:]), false, powers)
	return fit
}
