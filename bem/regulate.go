package bem

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/sirocco-wind/sirocco/internal/numeric"
	"github.com/sirocco-wind/sirocco/turbine"
)

// Turbine returns the turbine that the rotor makes under a control law, with its
// hub at a height in metres, or 0 for the rotor's own, which may be unknown. Its power and thrust
// curves are tables over the points of [Rotor.Schedule], at the options' air
// density. Where the rotor would need driving the turbine stands still, with no
// power or thrust.
func (r Rotor) Turbine(ctx context.Context, c Control, hubHeight float64, opts *Options) (turbine.Turbine, error) {
	// A hub at exactly the tip radius stands only for a rotor that is square to the wind.
	if hubHeight = cmp.Or(hubHeight, r.HubHeight); hubHeight > r.Blade.TipRadius || r.HubHeight != 0 || opts != nil && opts.Shear != 0 {
		r.HubHeight = min(hubHeight, 2*maxLength)
	}
	g, err := r.regulator(c, opts)
	if err != nil {
		return turbine.Turbine{}, err
	}
	if hubHeight != 0 && !numeric.Within(hubHeight, r.Blade.TipRadius, math.MaxFloat64) {
		return turbine.Turbine{}, invalid("hub height %g m; give at least the tip radius, %g m, or 0 if it is unknown", hubHeight, r.Blade.TipRadius)
	}
	points, err := g.schedule(ctx)
	if err != nil {
		return turbine.Turbine{}, err
	}
	n := len(points)
	speeds, powers, thrusts := make([]float64, n), make([]float64, n), make([]float64, n)
	for i, at := range points {
		p, err := g.solve(at, g.scratch)
		if err != nil {
			return turbine.Turbine{}, err
		}
		speeds[i] = at.WindSpeed
		if p.Power > 0 {
			powers[i], thrusts[i] = c.electrical(p.Power), max(p.ThrustCoefficient, 0)
		}
		if c.Regulation == turbine.Pitch && powers[i] > c.RatedPower*(1-1e-8) {
			powers[i] = c.RatedPower // but for the root finder's tolerance
		}
	}
	if slices.Max(powers) == 0 {
		return turbine.Turbine{}, invalid("the rotor gives no power from %g to %g m/s; check its pitch and its speed limits, which are in rad/s", c.CutIn, c.CutOut)
	}
	t := turbine.Turbine{
		Diameter: 2 * r.Blade.TipRadius, HubHeight: hubHeight,
		Curve:   turbine.PowerTable{Speeds: speeds, Powers: powers},
		Thrust:  turbine.ThrustTable{Speeds: slices.Clone(speeds), Coefficients: thrusts},
		Density: g.Density, Regulation: c.Regulation,
	}
	if err := t.Validate(); err != nil {
		return turbine.Turbine{}, fmt.Errorf("%w: the rotor makes no valid turbine: %w", ErrInvalid, err)
	}
	return t, nil
}

// Schedule returns the rotor speed and pitch that a control law chooses: at
// cut-in, at cut-out, at every quarter of a m/s between, and at the wind speed
// where rated power is reached. It tries pitches up to feather, so the blade's
// polars must be whole: see [Polar.Extend].
func (r Rotor) Schedule(ctx context.Context, c Control, opts *Options) ([]OperatingPoint, error) {
	g, err := r.regulator(c, opts)
	if err != nil {
		return nil, err
	}
	return g.schedule(ctx)
}

// usualWind is that in which a law finds its best tip-speed ratio, in m/s.
const usualWind = 8

// A regulator applies a control law to a rotor.
type regulator struct {
	model
	law     Control
	hasty   bool // give the points above rated a pitch of NaN, and save finding it
	scratch []Element
	err     error // the first from surplus, which a root finder calls
}

func (r Rotor) regulator(c Control, opts *Options) (*regulator, error) {
	m, err := r.model(opts)
	if err = cmp.Or(err, c.Validate()); err != nil {
		return nil, err
	}
	return &regulator{model: m, law: c, scratch: m.elements()}, nil
}

func (g *regulator) schedule(ctx context.Context) ([]OperatingPoint, error) {
	c := &g.law
	if fixed := c.MinRotorSpeed > 0 && c.MinRotorSpeed == c.MaxRotorSpeed; c.TipSpeedRatio == 0 && !fixed {
		var err error
		if c.TipSpeedRatio, _, err = g.best(ctx, usualWind, c.Pitch, c.Pitch); err != nil {
			return nil, err
		}
	}
	var points []OperatingPoint
	rated := false
	for _, v := range c.windSpeeds() {
		if !rated && c.Regulation == turbine.Pitch && g.surplus(g.follow(v)) > 0 {
			rated = true
			knee := v
			if len(points) > 0 {
				last := points[len(points)-1].WindSpeed
				knee = g.root(g.follow, last, v)
				if knee > last && knee < v {
					points = append(points, g.follow(knee))
				}
			}
			c.MaxRotorSpeed = cmp.Or(c.MaxRotorSpeed, g.follow(knee).RotorSpeed)
		}
		at := g.follow(v)
		if rated && g.hasty && len(points) > 0 {
			at.Pitch = math.NaN()
		} else if rated {
			at = g.feather(at)
		}
		points = append(points, at)
		if err := cmp.Or(ctx.Err(), g.err); err != nil {
			return nil, err
		}
	}
	return points, nil
}

// follow returns the operating point below rated power.
func (g *regulator) follow(windSpeed float64) OperatingPoint {
	at := g.AtRatio(windSpeed, g.law.TipSpeedRatio, g.law.Pitch)
	at.RotorSpeed = min(max(at.RotorSpeed, g.law.MinRotorSpeed), cmp.Or(g.law.MaxRotorSpeed, maxRotorSpeed))
	return at
}

// feather returns the point with the greatest pitch that gives rated power or,
// if none does, the most power. It works down from feather, since a stalled
// blade can give the same power at a lesser pitch.
func (g *regulator) feather(at OperatingPoint) OperatingPoint {
	pitched := func(pitch float64) OperatingPoint {
		return OperatingPoint{WindSpeed: at.WindSpeed, RotorSpeed: at.RotorSpeed, Pitch: pitch}
	}
	const step, steps = 2, 45
	best, most := at, math.Inf(-1)
	for i := steps; i >= 0; i-- {
		pitch := at.Pitch + step*float64(i)
		surplus := g.surplus(pitched(pitch))
		if surplus >= 0 {
			return pitched(g.root(pitched, pitch, min(pitch+step, 180)))
		}
		if surplus > most {
			best, most = pitched(pitch), surplus
		}
	}
	return best
}

// surplus returns the electrical power above rated, in W.
func (g *regulator) surplus(at OperatingPoint) float64 {
	p, err := g.solve(at, g.scratch)
	if err != nil && g.err == nil {
		g.err = fmt.Errorf("%w (at %.4g m/s, %.4g rad/s and pitch %.4g)", err, at.WindSpeed, at.RotorSpeed, at.Pitch)
	}
	return g.law.electrical(p.Power) - g.law.RatedPower
}

// root returns the x between a and b at which point(x) gives rated power.
func (g *regulator) root(point func(x float64) OperatingPoint, a, b float64) float64 {
	f := func(x float64) float64 { return g.surplus(point(x)) }
	x, err := numeric.Root(f, a, b, f(a), f(b), 1e-11)
	if err != nil {
		g.err = cmp.Or(g.err, errorf(ErrNoConvergence, "no pitch holds %g W at %.4g m/s; raise the rated power or the rotor speed", g.law.RatedPower, point(b).WindSpeed))
		return b
	}
	return x
}
