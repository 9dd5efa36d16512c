package freewind

// A State is that of an unwaked rotor in one flow case.
type State struct {
	Speed      float64 // m/s
	Thrust     float64 // coefficient
	Turbulence float64 // intensity, a fraction
}

// Typical finds the one state that best stands for many flow cases, where a
// single wake must serve for all: their mean, weighted by what a wake costs in each.
type Typical struct {
	// Power is the turbine's, in W at a speed in m/s.
	Power func(speed float64) float64

	sum    State
	weight float64
}

// Add counts a case. Its cost is the power lost with a fifth of the speed. The
// added watt and the least probability leave a mean where no wake costs anything.
func (t *Typical) Add(probability float64, s State) {
	weight := max(probability, 1e-30) * (max(t.Power(s.Speed)-t.Power(0.8*s.Speed), 0) + 1)
	t.sum.Speed += weight * s.Speed
	t.sum.Thrust += weight * s.Thrust
	t.sum.Turbulence += weight * s.Turbulence
	t.weight += weight
}

// Mean returns the typical state, which is zero if no case was added.
func (t *Typical) Mean() State {
	if t.weight == 0 {
		return State{}
	}
	return State{t.sum.Speed / t.weight, t.sum.Thrust / t.weight, t.sum.Turbulence / t.weight}
}
