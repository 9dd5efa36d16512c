package kernel

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

// runSurrogate runs every surrogate loop on a random block, and returns all that they wrote.
func runSurrogate(linear float64) []float64 {
	random := rand.New(rand.NewPCG(3, 4))
	f, axes, cells := Surrogate{Growth: 0.03, Linear: linear, Square: 1 - linear, Gain: 1}, make([]Axes, 1), make([]Cell, 14)
	for l := range Width {
		axes[0].East[l], axes[0].North[l] = math.Sincos(math.Pi * random.Float64())
		for k := range Degree + 1 {
			axes[0].Along[k][l], axes[0].Against[k][l] = random.NormFloat64(), random.NormFloat64()
		}
	}
	var links []Link
	for i := range cells {
		cells[i] = Cell{X: 900 * random.Float64(), Y: 900 * random.Float64(), Width: 25, Load: 700, Scale: 0.5 + random.Float64()}
		for j := range i {
			links = append(links, Link{A: i, B: j, Width: 25, Load: 700})
		}
	}
	traces, probe := make([]Trace, len(links)), Cell{X: 400, Y: 500, Width: 30, Load: 800, Scale: 1}
	SurrogateWakes(&f, axes, cells, links, traces)
	SurrogateSettle(&f, &axes[0], cells)
	SurrogateAdjoint(cells, links, traces)
	SurrogateProbe(&f, &axes[0], cells, &probe)
	out := []float64{probe.Energy}
	for _, c := range cells {
		out = slices.Concat(out, []float64{c.Energy}, c.ByX[:], c.ByY[:], c.Along.Share[:], c.Against.Slope[:], c.Along.Sum[:])
	}
	return out
}

func TestEachInstructionSetsSurrogateAgreesWithTheGoTwin(t *testing.T) {
	eachSet(t, func(t *testing.T) {
		got := slices.Concat(runSurrogate(0), runSurrogate(1))
		chosen = pureGo
		require.InDeltaSlice(t, slices.Concat(runSurrogate(0), runSurrogate(1)), got, 1e-10)
	})
}
