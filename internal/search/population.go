package search

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/search/sampling"
)

// A population has as many members as can each hop hopsEach times for every
// turbine, within these bounds.
const minPopulation, maxPopulation, hopsEach = 4, 48, 15

// An optimum is where a local search ended, and its value there.
type optimum struct {
	layout  []r2.Vec
	value   float64
	pattern sampling.Pattern // that it started from, if any
}

func higher(a, b optimum) int { return cmp.Compare(b.value, a.value) }

// A population is the best optima, the highest first.
type population []optimum

func (p population) sort() { slices.SortStableFunc(p, higher) }

func (p population) lowest() *optimum { return &p[len(p)-1] }

// admit puts each optimum in place of the lowest, unless one as high is there
// already. That is most likely the same, and its copies would crowd out the rest.
func (p population) admit(found ...optimum) {
	for _, o := range found {
		same := func(q optimum) bool { return math.Abs(o.value-q.value) < 3*converged }
		if o.value > p.lowest().value && !slices.ContainsFunc(p, same) {
			*p.lowest() = o
			p.sort()
		}
	}
}

// replace makes the nth selection: one of the lower half gives way to a copy of
// one of the top quarter.
func (p population) replace(n int) { p[len(p)-1-n%(len(p)/2)] = p[n%(len(p)/4)] }
