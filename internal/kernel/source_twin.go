package kernel

import "math"

// The loops of this file run once for each source. Package wake has the models'
// formulas in their plain form.

// tiny stands in for zero where a formula divides by it or takes its logarithm.
const tiny = 1e-30

// SettleLinear sets Speed from a sum of deficits.
//
//kernel:vector SettleLinear
func settleLinearGo(s *Source, free, sum *Row) {
	for l := range s.Lanes {
		s.Speed[l] = greater(free[l]-sum[l], 0)
	}
}

// SettleSquares sets Speed from a sum of squared deficits.
//
//kernel:vector SettleSquares
func settleSquaresGo(s *Source, free, sum *Row) {
	for l := range s.Lanes {
		s.Speed[l] = greater(free[l]-math.Sqrt(sum[l]), 0)
	}
}

// SettleShares sets Speed from a sum of squared shares of the free speed.
//
//kernel:vector SettleShares
func settleSharesGo(s *Source, free, sum *Row) {
	for l := range s.Lanes {
		s.Speed[l] = free[l] * greater(1-math.Sqrt(sum[l]), 0)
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

// Operate sets Power and Ct from Speed. It sets Mean to NaN if some Ct is.
//
//kernel:vector Operate
func operateGo(s *Source, c *Curves) {
	sum := 0.0
	for l := range s.Lanes {
		at := lesser(s.Speed[l]*c.Scale, c.Last)
		power, powerSlope, ct, ctSlope := lookUp(c.Lines, at)
		at -= floor(at)
		s.Power[l] = power + powerSlope*at
		ct += ctSlope * at
		s.Ct[l] = ct
		sum += ct
	}
	s.Mean = total(sum)
}

// Stretch sets free to the flat ground's speeds times Speedup.
//
//kernel:vector Stretch
func stretchGo(s *Source, free, flat *Row) {
	for l := range s.Lanes {
		free[l] = s.Speedup * flat[l]
	}
}

// Warp is Stretch with a further factor of exp(Bend·logs).
//
//kernel:vector Warp
func warpGo(s *Source, free, flat, logs *Row) {
	for l := range s.Lanes {
		free[l] = s.Speedup * flat[l] * exp(lesser(greater(s.Bend*logs[l], -30), 30))
	}
}

// Tally adds Power times Odds to Total, and sets Mean.
//
//kernel:vector Tally
func tallyGo(s *Source) {
	mean := 0.0
	for l := range s.Lanes {
		p := s.Power[l]
		s.Total[l] += p * s.Odds
		mean += p * s.Weight[l]
	}
	s.Mean = total(mean)
}

// jensenSource sets Scale to the square of the deficit at the rotor.
func jensenSource(s *Source, free *Row) {
	for l := range s.Lanes {
		d := free[l] * (1 - math.Sqrt(greater(1-s.Ct[l], 0)))
		s.Scale[l] = d * d
	}
}

// GaussSource sets Scale, Load and Width.
//
//kernel:vector GaussSource
func gaussSourceGo(s *Source, scale *Row) {
	d := s.Diameter
	area, width := d*d*0.125, s.Epsilon*d
	for l := range s.Lanes {
		ct := s.Ct[l]
		s.Scale[l] = scale[l]
		s.Load[l] = ct * area
		s.Width[l] = width * math.Sqrt(0.5+0.5/math.Sqrt(1-lesser(ct, s.Limit)))
	}
}

// IEA37Source sets Scale, Load and Width for a thrust coefficient of 8/9. A
// turbine that has cut out casts no wake.
//
//kernel:vector IEA37Source
func iea37SourceGo(s *Source, free *Row) {
	d := s.Diameter
	load, width := d*d*(1.0/9), d*(math.Sqrt2/4)
	for l := range s.Lanes {
		s.Scale[l] = free[l] - above(s.Speed[l], s.CutOut, above(tiny, s.Ct[l], free[l]))
		s.Load[l] = load
		s.Width[l] = width
	}
}

// NiayifarBase sets Ambience, which all sources share.
//
//kernel:vector NiayifarBase
func niayifarBaseGo(s *Source) {
	for l := range s.Lanes {
		s.Ambience[l] = 0.73 * exp(0.0325*log(s.Ambient[l]))
	}
}

// NiayifarSource follows GaussSource. From the turbulence that the source has
// received, it sets Intensity, Mix, Growth and the extremes of Growth.
//
//kernel:vector NiayifarSource
func niayifarSourceGo(s *Source, added *Row) {
	least, most := math.MaxFloat64, 0.0
	for l := range s.Lanes {
		ambient := s.Ambient[l]
		intensity := math.Sqrt(ambient*ambient + added[l]*added[l])
		growth := 0.3837*intensity + 0.003678
		s.Intensity[l] = intensity
		s.Growth[l] = growth
		least, most = lesser(least, growth), greater(most, growth)
		s.Mix[l] = 0.5 * centre(s.Ct[l])
	}
	for l := range s.Lanes {
		s.sigma[l] = log(greater(s.Mix[l], tiny))
	}
	for l := range s.Lanes {
		s.Mix[l] = above(s.Mix[l], 0, s.Ambience[l]*exp2(0.8325*math.Log2E*s.sigma[l]))
	}
	s.MinGrowth = smallest(least)
	s.MaxGrowth = largest(most)
}

// TurbOParkSource follows GaussSource, and sets Growth and Rate.
//
//kernel:vector TurbOParkSource
func turbOParkSourceGo(s *Source) {
	for l := range s.Lanes {
		length := s.Diameter * math.Sqrt(greater(s.Ct[l], tiny))
		s.Growth[l] = 0.05 * length
		s.Rate[l] = 0.8 * s.Ambient[l] / length
	}
}

// TurbOParkBase sets Base, which all sources share.
//
//kernel:vector TurbOParkBase
func turbOParkBaseGo(s *Source) {
	for l := range s.Lanes {
		base, _ := spread(1.5 * s.Ambient[l])
		s.Base[l] = base
	}
}

// spread returns the integral in TurbOPark's width, and z times its derivative.
func spread(z float64) (value, root float64) {
	root = math.Sqrt(z*z + 1)
	return root - log((root+1)/z), root
}
