package wake_test

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/mathext"

	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
)

// This file is the oracle: a solver that takes every pair of turbines, one case
// at a time, and shares no formula with the package.

// A plainFarm is a farm with its model given by name.
type plainFarm struct {
	wake.Farm
	name      string
	expansion float64
	density   float64
	alpha     float64 // of the power law, from windHeight
	field     windpower.FieldFunc
	yaw       []float64 // degrees
	blockage  bool
}

const windHeight = 80

// A plainRotor is a turbine in one flow case.
type plainRotor struct {
	turbine.Turbine
	x, y                 float64
	free, speed, ct, mix float64
	power, yaw, blocked  float64
	stopped              bool
}

// turbines returns each turbine's type, corrected for density.
func (f plainFarm) turbines() []turbine.Turbine {
	types := slices.Clone(f.Types)
	for i, t := range types {
		if f.density != 0 {
			var err error
			if types[i], err = t.AtDensity(f.density); err != nil {
				panic(err)
			}
		}
	}
	f.Types = types
	each := make([]turbine.Turbine, len(f.Positions))
	for i := range each {
		each[i] = f.Turbine(i)
	}
	return each
}

func (f plainFarm) solve(types []turbine.Turbine, direction, speed, ambient float64) []plainRotor {
	// The wind blows towards the opposite bearing, here as an angle from east.
	sin, cos := math.Sincos((270 - direction) * math.Pi / 180)
	rotors, order := make([]plainRotor, len(types)), make([]*plainRotor, len(types))
	for i, t := range types {
		p := f.Positions[i]
		rotors[i] = plainRotor{Turbine: t, x: p.X*cos + p.Y*sin, y: p.Y*cos - p.X*sin, free: speed * math.Pow(t.HubHeight/windHeight, f.alpha)}
		order[i] = &rotors[i]
		if f.field != nil {
			rotors[i].free *= f.field(p, t.HubHeight, direction)
		}
		if i < len(f.yaw) {
			rotors[i].yaw = f.yaw[i] * math.Pi / 180
		}
	}
	for _, s := range f.Stops {
		if past, width := math.Mod(direction-s.From+1080, 360), math.Mod(s.To-s.From+360, 360); past < width || width == 0 {
			rotors[s.Turbine].stopped = true
		}
	}
	slices.SortFunc(order, func(a, b *plainRotor) int { return cmp.Compare(a.x, b.x) })
	f.sweep(order, ambient)
	for round := 0; f.blockage && round < 12; round++ {
		for _, t := range order {
			t.blocked = 0
			for _, s := range order {
				t.blocked += plainBlockage(s, t)
			}
		}
		f.sweep(order, ambient)
	}
	return rotors
}

func plainBlockage(s, t *plainRotor) float64 {
	x, r := 2*(t.x-s.x)/s.Diameter, 2*math.Hypot(t.y-s.y, t.HubHeight-s.HubHeight)/s.Diameter
	if x > -1e-7 {
		return 0
	}
	f := func(x float64) float64 { return 1 + x/math.Sqrt(1+x*x) }
	w, ct := min(max((f(-1)-f(x))/(f(-1)-f(-6)), 0), 1), s.ct
	g := w*(1.116+0.06489*math.Sin((ct-0.4911)/0.1577)) + (1-w)*(1.336-1.524*ct+2.627*ct*ct-1.381*ct*ct*ct)
	load := g * ct
	a := load * (0.246 + load*(0.0586+load*0.0883))
	return s.free * a * f(x) * math.Pow(1/math.Cosh(math.Sqrt2*r/(0.4897-0.672*x)), 8.0/9)
}

func (f plainFarm) sweep(order []*plainRotor, ambient float64) {
	power := 2.0
	if f.name == "bastankhah" || f.name == "niayifar" {
		power = 1
	}
	for i, r := range order {
		sum, most := 0.0, 0.0
		for _, s := range order[:i] {
			if !s.stopped && r.x-s.x > 1e-6 {
				deficit, added := f.pair(s, r, ambient)
				sum, most = sum+math.Pow(deficit, power), max(most, added)
			}
		}
		r.speed, r.mix = max(r.free-math.Pow(sum, 1/power)-r.blocked, 0), math.Hypot(ambient, most)
		if !r.stopped {
			cos, u := math.Cos(r.yaw), r.speed
			if u <= slices.Max(r.Curve.Kinks()) {
				u *= cos
			}
			r.ct, r.power = r.Thrust.Coefficient(u)*cos*cos, r.Curve.Power(u)
		}
	}
}

// pair returns the deficit and the turbulence that s gives t.
func (f plainFarm) pair(s, t *plainRotor, ambient float64) (deficit, added float64) {
	x, d, rotor, ct := t.x-s.x, s.Diameter, t.Diameter/2, s.ct
	sin, cos := math.Sincos(s.yaw)
	if f.name == "iea37" {
		if ct == 0 && s.speed > slices.Max(s.Curve.Kinks()) { // it has cut out
			return 0, 0
		}
		ct = 8.0 / 9 * cos * cos
	}
	a0, q := s.ct*cos*cos*sin/2, 1+0.1*x/d
	left := t.y - s.y + 10*d*(a0*(1-1/q)+a0*a0*a0*(1-math.Pow(q, -5))/15)
	r := math.Hypot(left, t.HubHeight-s.HubHeight)
	a := (1 - math.Sqrt(1-min(ct, 1))) / 2
	beta := func(limit float64) float64 { q := math.Sqrt(1 - min(ct, limit)); return (1 + q) / (2 * q) }
	c := func(sigma float64) float64 { return 1 - math.Sqrt(1-min(1, ct*d*d/(8*sigma*sigma))) }
	switch f.name {
	case "jensen", "jensen-hub":
		radius := d/2 + f.expansion*x
		share := plainLens(rotor, radius, r)
		if f.name == "jensen-hub" {
			if share = 0; r < radius {
				share = 1
			}
		}
		return s.free * 2 * a * d * d / (4 * radius * radius) * share, 0
	case "bastankhah":
		sigma := f.expansion*x + 0.2*math.Sqrt(beta(0.899))*d
		return s.speed * c(sigma) * math.Exp(-r*r/(2*sigma*sigma)), 0
	case "niayifar":
		sigma := (0.3837*s.mix+0.003678)*x + 0.2*math.Sqrt(beta(0.899))*d
		return s.speed * c(sigma) * plainDiscMean(rotor, sigma, r),
			0.73 * math.Pow(a, 0.8325) * math.Pow(ambient, 0.0325) * math.Pow(x/d, -0.32) * plainLens(rotor, 2*sigma, r)
	case "turbopark":
		if ct == 0 {
			return 0, 0
		}
		alpha, b := 1.5*ambient, 0.8*ambient/math.Sqrt(ct)
		z := alpha + b*x/d
		far, near := math.Hypot(z, 1), math.Hypot(alpha, 1)
		sigma := d * (0.25*math.Sqrt(beta(0.999)) + 0.04*ambient/b*(far-near-math.Log((far+1)*alpha/((near+1)*z))))
		image := math.Hypot(left, t.HubHeight+s.HubHeight)
		return t.free * c(sigma) * math.Hypot(plainDiscMean(rotor, sigma, r), plainDiscMean(rotor, sigma, image)), 0
	}
	sigma := 0.0324555*x + d/math.Sqrt(8)
	return s.free * c(sigma) * math.Exp(-r*r/(2*sigma*sigma)), 0
}

// plainLens is the textbook overlap of two circles, over the area of the first.
func plainLens(a, b, r float64) float64 {
	if r >= a+b {
		return 0
	}
	if r <= math.Abs(a-b) {
		return min(1, b*b/(a*a))
	}
	angle := func(a, b float64) float64 { return math.Acos(max(-1, min(1, (r*r+a*a-b*b)/(2*r*a)))) }
	kite := math.Sqrt((a+b-r)*(r+a-b)*(r-a+b)*(r+a+b)) / 2
	return (a*a*angle(a, b) + b*b*angle(b, a) - kite) / (math.Pi * a * a)
}

// plainDiscMean is the noncentral χ² form, as a Poisson mixture of central ones.
func plainDiscMean(radius, sigma, r float64) float64 {
	if r-radius > 10*sigma { // under 1e-21
		return 0
	}
	x, half := radius*radius/(2*sigma*sigma), r*r/(2*sigma*sigma)
	cdf, weight := 0.0, math.Exp(-half)
	for j := 1.0; ; j++ {
		central := mathext.GammaIncReg(j, x)
		if cdf += weight * central; central < 1e-14 {
			return cdf / x
		}
		weight *= half / j
	}
}
