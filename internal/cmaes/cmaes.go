// Package cmaes is the evolution strategy with covariance matrix adaptation, as
// in Hansen's tutorial (2016), with a Cholesky factor for the matrix's root.
//
// gonum has one, but its package optimize would bring golang.org/x/tools into
// the build of everyone who solves a rotor.
package cmaes

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// A Strategy minimises a function. Each generation, ask it for points and tell it their costs.
type Strategy struct {
	rng     *rand.Rand
	weights []float64 // of the better half of a generation
	mass    float64   // their effective number

	mean       []float64
	step       float64
	covariance *mat.SymDense
	root       *mat.TriDense

	stepPath, shapePath []float64
	normal, shaped      [][]float64 // a generation's draws, before and after the root
}

// New returns a strategy that starts at the origin of n dimensions, with steps of some size.
func New(n, population int, step float64, rng *rand.Rand) *Strategy {
	s := &Strategy{
		rng: rng, step: step, mean: make([]float64, n), stepPath: make([]float64, n), shapePath: make([]float64, n),
		covariance: mat.NewSymDense(n, nil), root: mat.NewTriDense(n, mat.Lower, nil),
		normal: slices.Collect(slices.Chunk(make([]float64, n*population), n)), shaped: slices.Collect(slices.Chunk(make([]float64, n*population), n)),
	}
	for i := range n {
		s.covariance.SetSym(i, i, 1)
		s.root.SetTri(i, i, 1)
	}
	for rank := range population / 2 {
		s.weights = append(s.weights, math.Log(float64(population+1)/float64(2*rank+2)))
	}
	floats.Scale(1/floats.Sum(s.weights), s.weights)
	s.mass = 1 / floats.Dot(s.weights, s.weights)
	return s
}

// Ask returns a new generation.
func (s *Strategy) Ask() (points [][]float64) {
	n := len(s.mean)
	for k, z := range s.normal {
		for i := range z {
			z[i] = s.rng.NormFloat64()
		}
		mat.NewVecDense(n, s.shaped[k]).MulVec(s.root, mat.NewVecDense(n, z))
		points = append(points, floats.AddScaledTo(make([]float64, n), s.mean, s.step, s.shaped[k]))
	}
	return points
}

// Tell takes the costs of the last generation, and reports whether there is room to go on.
func (s *Strategy) Tell(costs []float64) bool {
	order := make([]int, len(costs))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(costs[i], costs[j]) })

	// These are the tutorial's rates of learning.
	n, mass := float64(len(s.mean)), s.mass
	byStep, byShape := (mass+2)/(n+mass+5), (4+mass/n)/(n+4+2*mass/n)
	byPath := 2 / ((n+1.3)*(n+1.3) + mass)
	byRank := min(1-byPath, 2*(mass-2+1/mass)/((n+2)*(n+2)+mass))
	damping := 1 + byStep + 2*max(0, math.Sqrt((mass-1)/(n+1))-1)

	floats.Scale(1-byStep, s.stepPath)
	floats.Scale(1-byShape, s.shapePath)
	s.covariance.ScaleSym(1-byPath-byRank, s.covariance)
	for rank, w := range s.weights {
		z, y := s.normal[order[rank]], s.shaped[order[rank]]
		floats.AddScaled(s.mean, w*s.step, y)
		floats.AddScaled(s.stepPath, w*math.Sqrt(byStep*(2-byStep)*mass), z)
		floats.AddScaled(s.shapePath, w*math.Sqrt(byShape*(2-byShape)*mass), y)
		s.covariance.SymRankOne(s.covariance, w*byRank, mat.NewVecDense(len(y), y))
	}
	s.covariance.SymRankOne(s.covariance, byPath, mat.NewVecDense(len(s.mean), s.shapePath))
	expected := math.Sqrt(n) * (1 - 1/(4*n) + 1/(21*n*n))
	s.step *= math.Exp(byStep / damping * (floats.Norm(s.stepPath, 2)/expected - 1))

	var c mat.Cholesky
	if !c.Factorize(s.covariance) {
		return false
	}
	c.LTo(s.root)
	return s.step*math.Sqrt(s.covariance.Trace()) > 1e-7
}
