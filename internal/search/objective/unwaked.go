package objective

import (
	"github.com/sirocco-wind/sirocco/internal/freewind"
	"github.com/sirocco-wind/sirocco/wake"
)

// Speed returns the free speed of case i at the hub of type t, in m/s, in an ordinary
// place. Where the shear gives none it is 0, and the first evaluation reports why.
func (e *Energy) Speed(t, i int) float64 {
	v, _ := e.Site.Speed(e.Cases.Speed[i], e.Cases.Height, e.Types[t].HubHeight)
	return v * e.Level
}

// MeanPower returns that of type t without wakes, in W.
func (e *Energy) MeanPower(t int) (power float64) {
	for i, p := range e.Cases.Probability {
		power += p * e.Types[t].Curve.Power(e.Speed(t, i))
	}
	return power
}

// Typical returns an unwaked turbine of type t in its [freewind.Typical] state.
func (e *Energy) Typical(t int) wake.Source {
	k := e.Types[t]
	typical := freewind.Typical{Power: k.Curve.Power}
	for i, p := range e.Cases.Probability {
		v := e.Speed(t, i)
		typical.Add(p, freewind.State{Speed: v, Thrust: k.Thrust.Coefficient(v), Turbulence: e.Site.Ambient(&e.Cases, i)})
	}
	mean := typical.Mean()
	return wake.Source{
		Diameter: k.Diameter, HubHeight: k.HubHeight, Thrust: mean.Thrust,
		Speed: mean.Speed, FreeSpeed: mean.Speed, Turbulence: mean.Turbulence, Ambient: mean.Turbulence,
	}
}
