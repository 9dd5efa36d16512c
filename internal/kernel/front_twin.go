package kernel

import "math"

// The loops of this file find a front's speeds and powers, with any model.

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
