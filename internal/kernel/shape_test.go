package kernel

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/mathext"
)

func TestSegmentMatchesItsClosedForm(t *testing.T) {
	worst := 0.0
	for _, c := range span(-1, 1, 20001) {
		worst = max(worst, math.Abs(segment(c)-(math.Acos(c)-c*math.Sqrt(1-c*c))))
	}
	require.Less(t, worst, 2e-12)
}

func TestLensMatchesClosedForms(t *testing.T) {
	for _, c := range []struct{ rotor, wake, r, want float64 }{
		{40, 50, 90, 0}, {40, 50, 10, 1}, {40, 40, 0, 1}, {40, 20, 15, 0.25}, {0, 50, 49.9, 1}, {0, 50, 50, 0},
		{40, 40, 40, 2.0/3 - math.Sqrt(3)/(2*math.Pi)}, // the vesica piscis
		{40, 40 * math.Sqrt2, 40, 1 - 1/math.Pi},       // all but the lune of Hippocrates
	} {
		require.InDelta(t, c.want, Lens(c.rotor, c.wake, c.r), 1e-11, "%+v", c)
	}
}

// overlap returns the share of the unit disc in a circle that cuts it, from two sectors
// less the kite between the centres.
func overlap(wake, r float64) float64 {
	kite := math.Sqrt((1+wake-r)*(r+1-wake)*(r-1+wake)*(r+1+wake)) / 2
	return (math.Acos((r*r+1-wake*wake)/(2*r)) + wake*wake*math.Acos((r*r+wake*wake-1)/(2*r*wake)) - kite) / math.Pi
}

func TestLensMatchesTheTextbookOverlap(t *testing.T) {
	for _, wake := range []float64{0.1, 0.7, 1, 1.3, 4, 30} {
		for _, r := range span(math.Abs(wake-1), wake+1, 102)[1:101] {
			require.InDelta(t, overlap(wake, r), Lens(1, wake, r), 1e-10)
		}
	}
}

func TestBroadLensIsWithinItsBound(t *testing.T) {
	worst := 0.0
	for _, wake := range []float64{broadWake, 1.9, 2.2, 3, 6, 30} {
		share := func(r float64) float64 { return broadLens((r*r+1-wake*wake)/(2*r), 1/wake) }
		for _, r := range span(wake-1, wake+1, 2002)[1:2001] {
			worst = max(worst, math.Abs(share(r)-overlap(wake, r)))
		}
		require.Equal(t, []float64{1, 1, 0, 0}, []float64{share(1e-9), share(wake - 1.001), share(wake + 1.001), share(1e9)})
	}
	require.Less(t, worst, 1e-9)
}

// chiSquared returns the mean of a unit Gaussian over a disc, as 2/R² times the
// noncentral χ² distribution at R²: a Poisson mixture of central ones.
func chiSquared(radius, r float64) float64 {
	s, t := radius*radius/2, r*r/2+1e-300
	sum, spread := 0.0, 9*math.Sqrt(t)+20
	for j := math.Floor(max(t-spread, 0)); j < t+spread; j++ {
		factorial, _ := math.Lgamma(j + 1)
		sum += math.Exp(j*math.Log(t)-t-factorial) * mathext.GammaIncReg(j+1, s)
	}
	return sum / s
}

func TestDiscMeanIsWithinItsBoundOfTheChiSquaredForm(t *testing.T) {
	edge := math.Sqrt(2 * MaxDisc)
	ratios := []float64{1e-4, 0.01, edge - 1e-9, edge + 1e-9, 16, 25, 60}
	// The error peaks just before each step up in the number of terms.
	for terms := 1.0; terms+4 <= float64(Terms(edge)); terms++ {
		ratios = append(ratios, math.Sqrt(4.4*4.4+2*terms)-4.4-1e-9)
	}
	worst := 0.0
	for _, ratio := range ratios {
		for _, r := range append(span(0, ratio, 8), span(ratio+0.5, ratio+9, 10)...) {
			worst = max(worst, math.Abs(DiscMean(3*ratio, 3, 3*r)-chiSquared(ratio, r)))
		}
	}
	require.Less(t, worst, 1e-9)
}

func TestDiscMeanMatchesQuadratureOverTheDisc(t *testing.T) {
	for _, c := range [][3]float64{{40, 30, 0}, {40, 30, 55}, {60, 12, 58}, {20, 300, 500}} {
		radius, sigma, r := c[0], c[1], c[2]
		ring := func(rho float64) float64 {
			return rho * quad.Fixed(func(angle float64) float64 {
				return math.Exp(-(rho*rho + r*r - 2*rho*r*math.Cos(angle)) / (2 * sigma * sigma))
			}, 0, math.Pi, 48, nil, 0)
		}
		require.InDelta(t, quad.Fixed(ring, 0, radius, 48, nil, 0)*2/(math.Pi*radius*radius), DiscMean(radius, sigma, r), 1e-9)
	}
	require.InDelta(t, math.Exp(-2), DiscMean(0, 5, 10), 1e-12, "a point")
}

func TestTheSeriesHasRoomAndDiesOutFarFromTheAxis(t *testing.T) {
	terms := Terms(math.Sqrt(2 * MaxDisc))
	require.Less(t, terms, len(series.this))
	for _, far := range []float64{399, 1e3, 1e12} {
		require.InDelta(t, 0, disc(MaxDisc, far, terms), 1e-30)
	}
}

func TestTheSeriesForTwoDistancesMatchesTheChiSquaredForm(t *testing.T) {
	for _, ratio := range []float64{0.01, 1, 2.5, 8, math.Sqrt(2 * MaxDisc)} {
		for _, r := range span(0, ratio+6, 12) {
			s, near, far := ratio*ratio/2, r*r/2, float64(farOffset)
			first, second := discSeriesPair(s, s*near/seriesUnit, s*far/seriesUnit, Terms(ratio))
			require.InDelta(t, chiSquared(ratio, r), first*math.Exp(-s-near), 1e-9)
			require.InDelta(t, 0, second*math.Exp(-s-far), 1e-30)
		}
	}
}

func TestTheFitForSmallDiscsIsWithinItsBound(t *testing.T) {
	var c [8]column
	const v = 0.003
	worst := 0.0
	for _, s := range span(1e-4, SmallDisc, 26) {
		for _, r := range span(0, 12, 121) {
			fitSmallDisc(&c, 0, s/v, r*r/2/v)
			mean := 1.0
			for k := range 7 {
				mean += c[k][0] * math.Pow(v, float64(k+2))
			}
			worst = max(worst, math.Abs(mean*math.Exp(-s/2-r*r/2)-chiSquared(math.Sqrt(2*s), r)))
		}
	}
	require.Less(t, worst, 1.2e-8)
}

func TestRootBetaMatchesItsClosedForm(t *testing.T) {
	for _, ct := range span(0, 1.5, 30_011) {
		want := math.Sqrt(0.5 + 0.5/math.Sqrt(1-min(ct, 0.899)))
		require.InDelta(t, want, rootBeta(ct), 3e-12)
		require.InDelta(t, want, rootBetaVector(ct), 3e-12)
	}
}

func TestDiscSlopesMatchFiniteDifferences(t *testing.T) {
	const h = 1e-5
	for _, ratio := range []float64{0.1, 1, 2.5, 8, 13} {
		for _, r := range span(0.1, ratio+5, 12) {
			s, u, terms := ratio*ratio/2, r*r/2, Terms(ratio)
			mean, byT, bySigma := discSlopes(s, u, terms)
			require.InDelta(t, chiSquared(ratio, r), mean, 1e-9)
			require.InDelta(t, (chiSquared(ratio, r+h)-chiSquared(ratio, r-h))/(2*h*r), byT, 1e-7)
			require.InDelta(t, (chiSquared(ratio/(1+h), r/(1+h))-chiSquared(ratio/(1-h), r/(1-h)))/(2*h), bySigma, 1e-7)
		}
	}
}
