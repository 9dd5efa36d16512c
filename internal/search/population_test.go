package search

import (
	"testing"

	"github.com/stretchr/testify/require"
)

func populationOf(values ...float64) (p population) {
	for _, v := range values {
		p = append(p, optimum{value: v})
	}
	return p
}

func TestAPopulationKeepsItsHighestDistinctOptima(t *testing.T) {
	p := populationOf(4, 3, 2, 1)
	for _, v := range []float64{0.5, 3 + converged, 3.5} {
		p.admit(optimum{value: v})
	}
	require.Equal(t, populationOf(4, 3.5, 3, 2), p)
}

func TestLeadersReplaceStragglers(t *testing.T) {
	p := populationOf(8, 7, 6, 5, 4, 3, 2, 1)
	for n := range 3 {
		p.replace(n)
	}
	require.Equal(t, populationOf(8, 7, 6, 5, 4, 8, 7, 8), p)
}
