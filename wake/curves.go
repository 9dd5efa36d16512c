package wake

import (
	"fmt"
	"math"
	"slices"

	"github.com/sirocco-wind/sirocco/internal/kernel"
	"github.com/sirocco-wind/sirocco/internal/numeric"
	"github.com/sirocco-wind/sirocco/turbine"
)

// curves are a turbine's power and thrust curves, cut at their kinks into
// polynomial pieces, so that one search serves both and no method is called.
type curves struct {
	curve  turbine.PowerCurve
	pieces []piece
	curved bool // some piece of the power is not a line
	opaque bool // the power is not a cubic on every piece, so curve must be called

	// buckets gives the first piece that meets each interval of 1/scale m/s.
	buckets [bucketCount]int32
	scale   float64

	lines kernel.Curves // the same for the kernels, where they are lines
}

func (c *curves) lined() bool { return !c.curved && !c.opaque }

const bucketCount = 1024

// A piece covers speeds in [start, end), with polynomials in v − start.
type piece struct {
	start, end float64
	ct         [2]float64
	power      [4]float64
}

func newCurves(t turbine.Turbine) *curves {
	c := &curves{curve: t.Curve}
	kinks := slices.Concat([]float64{0}, t.Curve.Kinks(), t.Thrust.Kinks())
	slices.Sort(kinks)
	kinks = slices.Compact(kinks[slices.Index(kinks, 0):])
	c.pieces = make([]piece, 0, len(kinks)+4)
	for i, start := range kinks {
		p := piece{start: start, end: math.Inf(1)}
		if i+1 < len(kinks) {
			p.end = kinks[i+1]
			var ok bool
			if p.power, ok = fit(t.Curve.Power, start, p.end); !ok {
				c.opaque = true
			}
			c.curved = c.curved || p.power[2] != 0 || p.power[3] != 0
			ct, _ := fit(t.Thrust.Coefficient, start, p.end)
			p.ct = [2]float64(ct[:2])
		}
		// At a jump, such as cut-out, the kink itself may belong to the piece before.
		if power, ct := t.Curve.Power(start), t.Thrust.Coefficient(start); power != p.power[0] || ct != p.ct[0] {
			p.start = math.Nextafter(start, p.end)
			c.pieces = append(c.pieces, piece{start, p.start, [2]float64{ct}, [4]float64{power}})
		}
		c.pieces = append(c.pieces, p)
	}
	_, exponent := math.Frexp(max(kinks[len(kinks)-1], 1))
	c.scale = math.Ldexp(bucketCount, -exponent)
	bucket := 0
	for k, p := range c.pieces {
		for ; bucket < bucketCount && float64(bucket) < p.end*c.scale; bucket++ {
			c.buckets[bucket] = int32(k)
		}
	}
	if c.lines.Lines = []kernel.Line{{Ct: math.NaN()}}; c.lined() {
		c.addLines(kinks)
	}
	return c
}

// addLines cuts the curves into even intervals, as wide as their kinks allow.
func (c *curves) addLines(kinks []float64) {
	scale := c.scale
	for scale > 4 && !slices.ContainsFunc(kinks, func(v float64) bool { return v*scale/2 != math.Floor(v*scale/2) }) {
		scale /= 2
	}
	last := min(math.Floor(kinks[len(kinks)-1]*scale)+1, bucketCount-1)
	c.lines = kernel.Curves{Lines: make([]kernel.Line, int(last)+1), Scale: scale, Last: last}
	for i := range c.lines.Lines {
		p := c.find(float64(i) / scale)
		d := float64(i)/scale - p.start
		line := kernel.Line{Power: p.power[0] + d*p.power[1], PowerSlope: p.power[1] / scale, Ct: p.ct[0] + d*p.ct[1], CtSlope: p.ct[1] / scale}
		if p.end < float64(i+1)/scale || i == int(c.lines.Last) && !math.IsInf(p.end, 1) {
			line.Ct = math.NaN()
		}
		c.lines.Lines[i] = line
	}
}

// fit returns the line, or else the cubic, in v − start that matches f between
// start and end, and whether either does.
func fit(f func(float64) float64, start, end float64) (c [4]float64, ok bool) {
	h := (end - start) / 4
	f0, f1, f2, f3 := f(math.Nextafter(start, end)), f(start+h), f(start+2*h), f(start+3*h)
	tolerance := 1e-12 * max(math.Abs(f0), math.Abs(f2), math.Abs(f3))
	if at := f(start); math.Abs(at-f0) <= tolerance {
		f0 = at
	}
	matches := func(c [4]float64) bool {
		for _, share := range []float64{0.09, 0.61, 1.37, 2.29, 2.71, 3.43, 3.97} {
			if d := share * h; !(math.Abs(cubic(&c, d)-f(start+d)) <= 4*tolerance) {
				return false
			}
		}
		return true
	}
	if h < 1e-9 {
		return [4]float64{f2}, true
	}
	line := [4]float64{f0, (f2 - f0) / (2 * h)}
	if matches(line) {
		return line, true
	}
	d1, d2, d3 := f1-f0, f2-2*f1+f0, f3-3*f2+3*f1-f0
	if c = [4]float64{f0, (d1 - d2/2 + d3/3) / h, (d2 - d3) / (2 * h * h), d3 / (6 * h * h * h)}; matches(c) {
		return c, true
	}
	return line, false
}

func cubic(c *[4]float64, d float64) float64 { return c[0] + d*(c[1]+d*(c[2]+d*c[3])) }

// find takes a finite speed that is not negative.
func (c *curves) find(v float64) *piece {
	k := c.buckets[min(uint(int(v*c.scale)), bucketCount-1)]
	for v >= c.pieces[k].end {
		k++
	}
	return &c.pieces[k]
}

func (c *curves) power(v float64) float64 {
	if c.opaque {
		return c.curve.Power(v)
	}
	p := c.find(v)
	return cubic(&p.power, v-p.start)
}

// finish sets the Power and Ct of a source from its Speed, where the kernel has not.
func (c *curves) finish(s *kernel.Source, lanes int) (err error) {
	lined := c.lined()
	for l, v := range s.Speed[:kernel.Padded(lanes)] {
		switch {
		case lined && !math.IsNaN(s.Ct[l]):
		case l >= lanes:
			s.Ct[l], s.Power[l] = 0, 0
		default:
			p := c.find(v)
			if s.Ct[l], s.Power[l] = p.ct[0]+(v-p.start)*p.ct[1], cubic(&p.power, v-p.start); c.opaque {
				if s.Power[l] = c.curve.Power(v); err == nil && !numeric.Finite(s.Power[l]) {
					err = fmt.Errorf("gives %g W at %g m/s", s.Power[l], v)
				}
			}
		}
	}
	return err
}

// readSlopes sets the Ct of a front of one, and its slopes, from its Speed. At a
// kink the slope is the one above it.
func (c *curves) readSlopes(f *kernel.Front) {
	s := &f.Sources[0]
	for l, v := range s.Speed[:f.Lanes] {
		p := c.find(v)
		d := v - p.start
		s.Ct[l] = p.ct[0] + d*p.ct[1]
		f.CtSlope[l] = p.ct[1]
		f.PowerSlope[l] = p.power[1] + d*(2*p.power[2]+3*d*p.power[3])
		if c.opaque && p.end-p.start > 1e-6 {
			below, above := max(v-1e-5, p.start+1e-9), min(v+1e-5, p.end-1e-9)
			f.PowerSlope[l] = (c.curve.Power(above) - c.curve.Power(below)) / (above - below)
		}
	}
}
