package wake

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

// tail is the mean of exp(−ρ²/2σ²) over a disc that lies to one side of the axis, by
// the midpoint rule along arcs round the axis.
func tail(radius, sigma, r float64) float64 {
	if radius == 0 {
		return bell(sigma, r)
	}
	const nodes = 200
	sum := 0.0
	for i := range nodes {
		sin, cos := math.Sincos((float64(i) + 0.5) * math.Pi / nodes)
		rho := r - radius*cos
		sum += bell(sigma, rho) * 2 * rho * math.Acos(min(1, (rho*rho+r*r-radius*radius)/(2*rho*r))) * sin
	}
	return sum / (nodes * radius)
}

// The strongest wake on the edge of a cone is close to the bound, or time is wasted.
func TestAGaussianWakeIsFaintOnTheEdgeOfItsCone(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	between := func(low, high float64) float64 { return low * math.Pow(high/low, random.Float64()) }
	for _, m := range []builtIn{Bastankhah{}, Niayifar{}, TurbOPark{}} {
		worst := 0.0
		for range 20_000 {
			s := Source{Diameter: 100, Thrust: 1.5 - between(0.001, 1.499), Ambient: between(0.01, 0.5)}
			if s.Turbulence = s.Ambient; random.IntN(2) == 0 {
				s.Thrust = between(0.001, 1.5)
			}
			x, largest := between(1, 1e5), between(10, 280)
			cone := m.cone(s, largest)
			radius, images := largest*min(1, between(0.1, 10)), 1.0
			var sigma float64
			switch m := m.(type) {
			case Bastankhah:
				sigma, radius = bastankhahStart.width(s)+m.expansion()*x, 0
			case Niayifar:
				sigma = m.sigma(s, x)
			case TurbOPark:
				sigma, _ = m.sigma(s, x)
				images = math.Sqrt2
			}
			worst = max(worst, images*centre(s, sigma)*tail(radius, sigma, cone.Width+cone.Slope*x))
		}
		require.Less(t, worst, 1e-8, m)
		require.Greater(t, worst, 0.5e-8, m)
	}
}
