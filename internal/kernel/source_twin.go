package kernel

import "math"

// The loops of this file run once for each front. Package wake has the models'
// formulas in their plain form.

// tiny stands in for zero where a formula divides by it or takes its logarithm.
const tiny = 1e-30

// Clear sets the front's lanes of some rows to 0.
//
//kernel:vector Clear
func clearGo(f *Front, rows []Row) {
	lanes := f.Lanes
	for k := range rows {
		row := &rows[k]
		for l := range lanes {
			row[l] = 0
		}
	}
}

// SettleLinear sets Speed from the sums of deficits, which start with the first source's.
//
//kernel:vector SettleLinear
func settleLinearGo(f *Front, free, sums []Row) {
	for k := range f.N {
		s := source(f, k)
		u, sum := &free[s.Free], &sums[k]
		for l := range f.Lanes {
			s.Speed[l] = greater(u[l]-sum[l], 0)
		}
	}
}

// SettleSquares sets Speed from sums of squared deficits.
//
//kernel:vector SettleSquares
func settleSquaresGo(f *Front, free, sums []Row) {
	for k := range f.N {
		s := source(f, k)
		u, sum := &free[s.Free], &sums[k]
		for l := range f.Lanes {
			s.Speed[l] = greater(u[l]-math.Sqrt(sum[l]), 0)
		}
	}
}

// SettleShares sets Speed from sums of squared shares of the free speed.
//
//kernel:vector SettleShares
func settleSharesGo(f *Front, free, sums []Row) {
	for k := range f.N {
		s := source(f, k)
		u, sum := &free[s.Free], &sums[k]
		for l := range f.Lanes {
			s.Speed[l] = u[l] * greater(1-math.Sqrt(sum[l]), 0)
		}
	}
}

// A Line gives power and Ct from the start of an interval of speed, with slopes
// for a whole interval. Its Ct is NaN if the curves are not lines there.
type Line struct{ Power, PowerSlope, Ct, CtSlope float64 }

// Curves are a turbine's, in intervals of 1/Scale m/s. Line number Last goes on for ever.
type Curves struct {
	Lines       []Line
	Scale, Last float64
}

// Operate sets Power and Ct from Speed. It sets Check to NaN if some Ct is.
//
//kernel:vector Operate
func operateGo(f *Front, kinds []Curves) {
	sum := 0.0
	for k := range f.N {
		s := source(f, k)
		c := &kinds[s.Kind]
		lines, scale, last := c.Lines, c.Scale, c.Last
		for l := range f.Lanes {
			at := lesser(s.Speed[l]*scale, last)
			power, powerSlope, ct, ctSlope := lookUp(lines, at)
			at -= floor(at)
			s.Power[l] = power + powerSlope*at
			ct += ctSlope * at
			s.Ct[l] = ct
			sum += ct
		}
	}
	f.Check = total(sum)
}

// Stretch sets free to the flat ground's speeds times Speedup.
//
//kernel:vector Stretch
func stretchGo(f *Front, free, flat *Row) {
	for l := range f.Lanes {
		free[l] = f.Speedup * flat[l]
	}
}

// Warp is Stretch with a further factor of exp(Bend·logs).
//
//kernel:vector Warp
func warpGo(f *Front, free, flat, logs *Row) {
	for l := range f.Lanes {
		free[l] = f.Speedup * flat[l] * exp(lesser(greater(f.Bend*logs[l], -30), 30))
	}
}

// Tally adds each source's Power times its Odds to Total, and sets its element of means
// to Σ Weight·Power.
//
//kernel:vector Tally
func tallyGo(f *Front, means []float64) {
	for k := range f.N {
		s := source(f, k)
		odds, mean := s.Odds, 0.0
		for l := range f.Lanes {
			p := s.Power[l]
			f.Total[l] += p * odds
			mean += p * f.Weight[l]
		}
		means[k] = total(mean)
	}
}

// JensenSource sets Scale to the square of the deficit at the rotor.
//
//kernel:vector JensenSource
func jensenSourceGo(f *Front, free []Row) {
	for k := range f.N {
		s := source(f, k)
		u := &free[s.Free]
		for l := range s.Lanes {
			d := u[l] * centre(s.Ct[l])
			s.Scale[l] = d * d
		}
	}
}

// GaussSource sets Scale to Speed, and sets Load, Width and Excess.
//
//kernel:vector GaussSource
func gaussSourceGo(f *Front) {
	for k := range f.N {
		s := source(f, k)
		d := s.Diameter
		area, width, typical := d*d*0.125, f.Epsilon*d, f.Typical*d
		for l := range s.Lanes {
			ct := s.Ct[l]
			s.Scale[l] = s.Speed[l]
			s.Load[l] = ct * area
			sigma := width * rootBeta(ct)
			s.Width[l] = sigma
			s.Excess[l] = sigma - typical
		}
	}
}

// IEA37Source sets Scale, Load and Width for a thrust coefficient of 8/9. A
// turbine that has cut out casts no wake.
//
//kernel:vector IEA37Source
func iea37SourceGo(f *Front, free []Row) {
	for k := range f.N {
		s := source(f, k)
		u, d := &free[s.Free], s.Diameter
		load, width := d*d*(1.0/9), d*(math.Sqrt2/4)
		for l := range s.Lanes {
			s.Scale[l] = u[l] - above(s.Speed[l], s.CutOut, above(tiny, s.Ct[l], u[l]))
			s.Load[l] = load
			s.Width[l] = width
		}
	}
}

// NiayifarBase sets Ambience, which all sources share.
//
//kernel:vector NiayifarBase
func niayifarBaseGo(f *Front) {
	for l := range f.Lanes {
		f.Ambience[l] = 0.73 * exp(0.0325*log(f.Ambient[l]))
	}
}

// intensity returns the turbulence at a rotor.
func intensity(ambient, added float64) float64 { return math.Sqrt(ambient*ambient + added*added) }

// growthAt returns Niayifar's growth of σ, from the square of the turbulence at a rotor.
func growthAt(square float64) float64 { return 0.3837*math.Sqrt(square) + 0.003678 }

// NiayifarSpans sets the extremes of growth in the first Spans, from the turbulence that so
// many turbines have received.
//
//kernel:vector NiayifarSpans
func niayifarSpansGo(f *Front, added []Row) {
	for k := range added {
		span, row := &f.Spans[k], &added[k]
		least, most := math.MaxFloat64, 0.0
		for l := range f.Lanes {
			square := f.Ambient[l]*f.Ambient[l] + row[l]*row[l]
			least = lesser(least, square)
			most = greater(most, square)
		}
		span.MaxGrowth = growthAt(largest(most))
		span.MinGrowth = growthAt(smallest(least))
	}
}

// NiayifarSource is GaussSource, and sets Mix and Growth too. The rows of added start with
// the first source's. Each pass hides a root behind other arithmetic.
//
//kernel:vector NiayifarSource
func niayifarSourceGo(f *Front, added []Row) {
	for k := range f.N {
		s := source(f, k)
		d := s.Diameter
		area, width := d*d*0.125, f.Epsilon*d
		for l := range s.Lanes {
			ct := s.Ct[l]
			s.Mix[l] = greater(centre(ct), tiny)
			s.Scale[l] = s.Speed[l]
			s.Load[l] = ct * area
			s.Width[l] = width * rootBeta(ct)
		}
	}
	for k := range f.N {
		s := source(f, k)
		for l := range s.Lanes {
			s.Mix[l] = 0.8325 * logRatio(2, s.Mix[l])
		}
	}
	for k := range f.N {
		s, row := source(f, k), &added[k]
		for l := range s.Lanes {
			s.Growth[l] = growthAt(f.Ambient[l]*f.Ambient[l] + row[l]*row[l])
			s.Mix[l] = above(s.Ct[l], 0, f.Ambience[l]*bell(s.Mix[l]))
		}
	}
}

// TurbOParkSource sets Load, Width, Growth and Rate.
//
//kernel:vector TurbOParkSource
func turbOParkSourceGo(f *Front) {
	for k := range f.N {
		s := source(f, k)
		for l := range s.Lanes {
			ct, d := s.Ct[l], s.Diameter
			length := d * math.Sqrt(greater(ct, tiny))
			root := math.Sqrt(1 - lesser(ct, f.Limit))
			both := 1 / (length * root) // one division serves for two
			s.Load[l] = ct * d * d * 0.125
			s.Width[l] = f.Epsilon * d * math.Sqrt(0.5+0.5*length*both)
			s.Growth[l] = 0.05 * length
			s.Rate[l] = 0.8 * f.Ambient[l] * root * both
		}
	}
}

// TurbOParkBase sets Base, which all sources share.
//
//kernel:vector TurbOParkBase
func turbOParkBaseGo(f *Front) {
	for l := range f.Lanes {
		base, _ := spread(1.5 * f.Ambient[l])
		f.Base[l] = base
	}
}

// spread returns the integral in TurbOPark's width, and z times its derivative.
func spread(z float64) (value, root float64) {
	root = math.Sqrt(z*z + 1)
	return root - log((root+1)/z), root
}
