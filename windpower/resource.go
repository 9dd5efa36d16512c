package windpower

import (
	"cmp"
	"fmt"
	"iter"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/numeric"
	"github.com/sirocco-wind/sirocco/internal/planar"
)

// A Resource is the climate at many places, as a flow model such as WAsP gives
// it on a grid or at each turbine.
//
// It is a [Wind], in which each turbine of a farm has the climate of its own
// place. With a wind that was measured at a mast, use [Resource.Field] instead.
type Resource struct {
	// Reference is the climate by whose speeds flow cases are counted. In each
	// sector, a place has the speed that is as rare there as the reference speed
	// is in this climate, so any with the same sectors gives about the same energy.
	Reference Climate

	places []r2.Vec
	levels [][]Climate // of each place, from the lowest up
	mesh   *planar.Mesh
}

// NewResource returns the resource that has each climate at the place, in m, of
// the same index. A place may be listed once for each of several heights. The
// climates must have the same sectors in the same order, and are not copied.
// Between places they are interpolated as speed-ups are by [NewField].
//
// The Reference is their mean. It has their height if all have the same.
func NewResource(places []r2.Vec, climates []Climate) (*Resource, error) {
	if len(places) == 0 || len(climates) != len(places) {
		return nil, errorf(ErrInvalid, "there are %d places and %d climates; give one for each place, and at least one", len(places), len(climates))
	}
	r, index := new(Resource), map[r2.Vec]int{}
	for i, c := range climates {
		at := places[i]
		if err := c.Validate(); err != nil {
			return nil, fmt.Errorf("%w (at %s)", err, planar.Name(at))
		}
		k, seen := index[planar.Millimetres(at)]
		if !seen {
			k, index[planar.Millimetres(at)] = len(r.places), len(r.places)
			r.places, r.levels = append(r.places, at), append(r.levels, nil)
		}
		level, twice := slices.BinarySearchFunc(r.levels[k], c.Height, func(c Climate, h float64) int { return cmp.Compare(c.Height, h) })
		switch {
		case !planar.OnEarth(at):
			return nil, errorf(ErrInvalid, "a climate is at %s; give its place in metres", planar.Name(at))
		case !sameSectors(c, climates[0]):
			return nil, errorf(ErrInvalid, "the climate at %s has other sectors than that at %s", planar.Name(at), planar.Name(places[0]))
		case twice && (c.Calm != r.levels[k][level].Calm || !slices.Equal(c.Sectors, r.levels[k][level].Sectors)),
			seen && !twice && min(c.Height, r.levels[k][0].Height) == 0:
			return nil, errorf(ErrInvalid, "the place %s has two climates, and no heights to tell them apart", planar.Name(at))
		case !twice:
			r.levels[k] = slices.Insert(r.levels[k], level, c)
		}
	}
	r.mesh = planar.NewMesh(r.places)
	mean := newBlend(climates[0])
	for _, c := range climates {
		mean.add(c, 1/float64(len(climates)))
	}
	r.Reference = mean.climate(climates[0].Height)
	if slices.ContainsFunc(climates, func(c Climate) bool { return c.Height != climates[0].Height }) {
		r.Reference.Height = 0
	}
	return r, nil
}

func sameSectors(a, b Climate) bool {
	return slices.EqualFunc(a.Sectors, b.Sectors, func(s, t Sector) bool { return s.Direction == t.Direction })
}

// All yields each place, in m, with its climate at each height.
func (r *Resource) All() iter.Seq2[r2.Vec, Climate] {
	return func(yield func(r2.Vec, Climate) bool) {
		for i, levels := range r.levels {
			for _, c := range levels {
				if !yield(r.places[i], c) {
					return
				}
			}
		}
	}
}

// Validate returns an [ErrInvalid] unless the resource came from [NewResource],
// and its Reference is valid and has its sectors.
func (r *Resource) Validate() error {
	if r == nil || r.mesh == nil {
		return errorf(ErrInvalid, "the resource has no places; make it with NewResource")
	}
	if !sameSectors(r.Reference, r.levels[0][0]) {
		return errorf(ErrInvalid, "the resource's Reference has other sectors than its places")
	}
	return r.Reference.Validate()
}

// FlowCases returns those of the Reference.
func (r *Resource) FlowCases(bins Bins) (Cases, error) {
	if err := r.Validate(); err != nil {
		return Cases{}, err
	}
	return r.Reference.FlowCases(bins)
}

// Climate returns that of a place and a height, in m. Each sector's frequency, K
// and C are interpolated, in the logarithm of the height too. Above or below all
// of a place's heights the nearest serves, and the result has that Height.
func (r *Resource) Climate(at r2.Vec, height float64) (Climate, error) {
	if err := r.Check(at, height); err != nil {
		return Climate{}, err
	}
	s := r.mesh.At(at)
	b := newBlend(r.levels[0][0])
	var found float64
	for k, i := range s.Index[:s.N] {
		found = b.addLevels(r.levels[i], height, s.Weight[k])
	}
	return b.climate(found), nil
}

// Check returns an [ErrInvalid] that names a place, in m, if the resource does not reach it.
func (r *Resource) Check(at r2.Vec, _ float64) error {
	if r == nil || r.mesh == nil {
		return r.Validate()
	}
	return checkMesh(r.mesh, at, "resource's climates")
}

// Speedup returns the mean speed of a direction's sector at a place, over that
// in the Reference. It makes the resource the [Field] of a single flow.
func (r *Resource) Speedup(at r2.Vec, height, direction float64) float64 {
	c, err := r.Climate(at, height)
	if err != nil || !numeric.Finite(direction) || !sameSectors(c, r.Reference) {
		return math.NaN()
	}
	i := numeric.Nearest(direction, c.directions())
	return c.Sectors[i].ratio(r.Reference.Sectors[i])
}

// ratio returns the sector's mean speed over another's, or 1 if either has no wind.
func (s Sector) ratio(to Sector) float64 {
	if s.C == 0 || to.C == 0 {
		return 1
	}
	return s.Distribution().Mean() / to.Distribution().Mean()
}

// Cautions doubts a height, in m, that is beyond the several that the resource has.
// With only one, the solver compares that with the hub, as for any wind.
func (r *Resource) Cautions(places []r2.Vec, height float64) []Caution {
	if r.Reference.Height > 0 {
		return nil
	}
	return r.doubtHeight(places, height, height, "the hub")
}

// doubtHeight cautions if the climates for some height are not at the wanted one.
func (r *Resource) doubtHeight(places []r2.Vec, height, wanted float64, of string) []Caution {
	for _, at := range places {
		if c, err := r.Climate(at, height); err == nil && c.Height > 0 && math.Abs(c.Height-wanted) > 0.01*wanted {
			return []Caution{{CautionHeight, fmt.Sprintf(
				"the resource's climate at %s is at %g m, and %s at %g m, which may put the speed off by %.1f %%: compute the resource for that height",
				planar.Name(at), c.Height, of, wanted, 100*math.Abs(math.Pow(c.Height/wanted, 1.0/7)-1))}}
		}
	}
	return nil
}

// Field returns the speed-ups from a mast inside the resource, at a height; both
// are in m. That of a sector is the ratio of its mean speeds at the place and at
// the mast, and it is linear between the sectors' centres.
func (r *Resource) Field(mast r2.Vec, height float64) (Field, error) {
	reference, err := r.Climate(mast, height)
	if err != nil {
		return nil, fmt.Errorf("%w (the mast)", err)
	}
	order := make([]int, len(reference.Sectors))
	for j := range order {
		order[j] = j
	}
	directions := reference.directions()
	for j, d := range directions {
		directions[j] = numeric.Compass(d)
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Compare(directions[i], directions[j]) })
	speedups := make([][]float64, len(r.places))
	for i, levels := range r.levels {
		b := newBlend(reference)
		b.addLevels(levels, height, 1)
		sectors := b.climate(height).Sectors
		for _, j := range order {
			speedups[i] = append(speedups[i], sectors[j].ratio(reference.Sectors[j]))
		}
	}
	f, err := NewField(r.places, numeric.Pick(directions, order), speedups)
	if err != nil {
		return nil, err
	}
	return resourceField{f, r, height, reference.Height}, nil
}

type resourceField struct {
	Field
	resource           *Resource
	height, mastHeight float64
}

func (f resourceField) Check(at r2.Vec, height float64) error { return f.resource.Check(at, height) }

func (f resourceField) Cautions(places []r2.Vec, _ float64) []Caution {
	return f.resource.doubtHeight(places, f.height, f.mastHeight, "that at the mast")
}

// A blend is a weighted mean of climates. K and C count only where there is wind.
type blend struct {
	sum     Climate
	weights []float64 // of each sector's K and C
}

func newBlend(like Climate) *blend {
	b := &blend{Climate{Sectors: make([]Sector, len(like.Sectors))}, make([]float64, len(like.Sectors))}
	for j, s := range like.Sectors {
		b.sum.Sectors[j].Direction = s.Direction
	}
	return b
}

func (b *blend) add(c Climate, weight float64) {
	total := c.totalFrequency()
	b.sum.Calm += weight * c.Calm
	for j, s := range c.Sectors {
		if sum := &b.sum.Sectors[j]; s.Frequency > 0 {
			sum.Frequency += weight * s.Frequency / total
			sum.K += weight * s.K
			sum.C += weight * s.C
			b.weights[j] += weight
		}
	}
}

// addLevels adds a place's climate at a height, and returns the height that it is of.
func (b *blend) addLevels(levels []Climate, height, weight float64) float64 {
	above := slices.IndexFunc(levels, func(c Climate) bool { return c.Height >= height })
	if above <= 0 {
		nearest := levels[(above+len(levels))%len(levels)]
		b.add(nearest, weight)
		return nearest.Height
	}
	low, high := levels[above-1], levels[above]
	up := math.Log(height/low.Height) / math.Log(high.Height/low.Height)
	b.add(low, weight*(1-up))
	b.add(high, weight*up)
	return height
}

func (b *blend) climate(height float64) Climate {
	for j, weight := range b.weights {
		if s := &b.sum.Sectors[j]; weight > 0 {
			s.K, s.C = s.K/weight, s.C/weight
		}
	}
	b.sum.Height, b.sum.Calm = height, min(b.sum.Calm, 1)
	return b.sum
}
