package terrain

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"sync"
	"sync/atomic"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/numeric"
	"github.com/sirocco-wind/sirocco/internal/planar"
	"github.com/sirocco-wind/sirocco/windpower"
	"github.com/sirocco-wind/sirocco/windpower/geo"
)

// Errors of this package wrap one of these, for [errors.Is].
var (
	// ErrInvalid marks a map with holes, a place off it, or a bad option.
	ErrInvalid = errors.New("terrain: invalid input")
	// ErrLimit marks more heights than 1 GiB can hold.
	ErrLimit = errors.New("terrain: input past a limit")
)

// DefaultRoughness is the roughness length of open farmland, in m.
const DefaultRoughness = 0.03

// Options describe the site. Nil or the zero value gives the defaults.
type Options struct {
	// Mast is where the wind was measured, in m on the Plane. Speed-ups are over
	// the wind there at the same height. By default they are over flat ground.
	Mast *r2.Vec
	// Roughness is the ground's roughness length, in m up to 5. The default is
	// [DefaultRoughness].
	Roughness float64
	// Plane is that of the farm, onto which the map is brought. The default is
	// that of [PlaneOf]. A map in metres with no CRS is taken to lie on it.
	Plane geo.Plane
	// Site is a box round the turbines, in m on the Plane. A map of more than
	// [MaxCells] is cut to within 15 km of that and the mast, before it is thinned.
	Site r2.Box
}

// Validate returns an [ErrInvalid] for an option that is out of range.
func (o Options) Validate() error {
	switch {
	case !numeric.Within(o.Roughness, 0, 5):
		return fmt.Errorf("%w: the Roughness option is %g; give a length in m up to 5, such as 0.03", ErrInvalid, o.Roughness)
	case o.Mast != nil && !planar.OnEarth(*o.Mast), !planar.OnEarth(o.Site.Min), !planar.OnEarth(o.Site.Max):
		return fmt.Errorf("%w: the Mast and Site options must be finite, and in metres", ErrInvalid)
	case o.Plane.Unit() != 1:
		return fmt.Errorf("%w: the Plane option is %s, which is not in metres", ErrInvalid, o.Plane.Name())
	}
	return nil
}

// A Model gives the wind over the ground of one map. Places are in m on its
// plane, heights in m above the ground, and directions are where the wind comes
// from, in degrees clockwise from true north.
//
// It solves each height when that is first asked for, and keeps 12 bytes a cell
// for it. It is safe for concurrent use.
type Model struct {
	ground    windpower.Elevation // in m, with no gaps
	plane     geo.Plane
	north     float64 // degrees clockwise from y
	roughness float64
	mast      *r2.Vec
	doubts    []windpower.Caution // about the whole map

	layers  atomic.Pointer[[]*layer]
	solving sync.Mutex
}

// New returns the model of a map, in metres or degrees, which it does not keep.
//
// Cells with no data are the sea, at 0 m, where their shore is low. Along the
// map's edge they are otherwise cut away, and within the land they are an error.
func New(ctx context.Context, elevation windpower.Elevation, opts *Options) (*Model, error) {
	o := *cmp.Or(opts, new(Options))
	if err := o.Validate(); err != nil {
		return nil, err
	}
	if err := elevation.Validate(); err != nil {
		return nil, fmt.Errorf("%w: %w", ErrInvalid, err)
	}
	m := &Model{roughness: cmp.Or(o.Roughness, DefaultRoughness)}
	if err := m.survey(ctx, elevation, o); err != nil {
		return nil, err
	}
	m.north = m.plane.North(m.ground.Bounds().Center())
	if o.Mast != nil {
		m.mast = new(*o.Mast)
		if err := m.checkPlace(*m.mast); err != nil {
			return nil, fmt.Errorf("%w (the mast)", err)
		}
	}
	return m, nil
}

// Ground returns the map as the model uses it: on its plane, and with no gaps.
// Its Altitudes must not be changed.
func (m *Model) Ground() windpower.Elevation { return m.ground }

// Plane returns that of the model's places, which is zero if it is unknown.
func (m *Model) Plane() geo.Plane { return m.plane }

// Flow returns the speed at a place and a height over that on flat ground, and
// the angle by which the wind is turned there, in degrees clockwise. Both are NaN
// where [Model.Check] gives an error. The speed-up is 0 in a hollow so deep that
// the model would turn the wind back.
func (m *Model) Flow(at r2.Vec, height, direction float64) (speedup, turning float64) {
	l, s, ok := m.locate(at, height)
	if !ok {
		return math.NaN(), math.NaN()
	}
	along, right := l.at(s).wind(m.heading(direction))
	return speed(along, right), math.Atan2(right, along) * 180 / math.Pi
}

// Speedup returns the speed at a place over that at the mast, at the same height.
// With no mast it is that of [Model.Flow].
func (m *Model) Speedup(at r2.Vec, height, direction float64) float64 {
	l, s, ok := m.locate(at, height)
	if !ok {
		return math.NaN()
	}
	e := m.heading(direction)
	return speed(l.at(s).wind(e)) / speed(l.mast.wind(e))
}

func speed(along, right float64) float64 {
	if along <= 0 {
		return 0
	}
	return math.Sqrt(along*along + right*right)
}

// heading returns the unit vector along which a wind blows.
func (m *Model) heading(direction float64) r2.Vec {
	sin, cos := math.Sincos((direction + m.north) * (math.Pi / 180))
	return r2.Vec{X: -sin, Y: -cos}
}

func (m *Model) locate(at r2.Vec, height float64) (*layer, stencil, bool) {
	s, ok := newStencil(&m.ground.Lattice, at)
	if !ok {
		return nil, s, false
	}
	l, err := m.layer(context.Background(), height)
	return l, s, err == nil
}

// Prepare solves a height, so that the work can be cancelled. Solvers call it.
func (m *Model) Prepare(ctx context.Context, height float64) error {
	_, err := m.layer(ctx, height)
	return err
}

// Check returns an error that says why a place and a height have no speed-up, or nil.
func (m *Model) Check(at r2.Vec, height float64) error {
	if err := m.checkPlace(at); err != nil {
		return err
	}
	return m.Prepare(context.Background(), height)
}

func (m *Model) checkPlace(at r2.Vec) error {
	if _, ok := newStencil(&m.ground.Lattice, at); !ok {
		box := m.ground.Bounds()
		return fmt.Errorf("%w: %s is off the map of elevation, which runs from %s to %s", ErrInvalid, planar.Name(at), planar.Name(box.Min), planar.Name(box.Max))
	}
	return nil
}

// maxValues is the most cells, over all heights, that a model keeps.
const maxValues = 1 << 30 / 12

// layer returns that of a height, and solves it if need be.
func (m *Model) layer(ctx context.Context, height float64) (*layer, error) {
	if l, _ := m.solved(height); l != nil {
		return l, nil
	}
	if !(height > m.roughness && height <= 10_000) {
		return nil, fmt.Errorf("%w: a height of %g m; it must be above the roughness length of %g m, and at most 10 km", ErrInvalid, height, m.roughness)
	}
	m.solving.Lock()
	defer m.solving.Unlock()
	l, all := m.solved(height)
	if l != nil {
		return l, nil
	}
	if len(all) >= maxValues/len(m.ground.Altitudes) {
		return nil, fmt.Errorf("%w: the model holds %d heights of this map already; round the heights, or use a smaller map", ErrLimit, len(all))
	}
	nodes, err := solve(ctx, m.ground, padded, shearGain(height, m.roughness))
	if err != nil {
		return nil, err
	}
	l = &layer{height: height, nodes: nodes}
	if m.mast != nil {
		s, _ := newStencil(&m.ground.Lattice, *m.mast)
		l.mast = l.at(s)
	}
	m.layers.Store(new(append(all, l)))
	return l, nil
}

func (m *Model) solved(height float64) (found *layer, all []*layer) {
	if p := m.layers.Load(); p != nil {
		all = *p
	}
	for _, l := range all {
		if l.height == height {
			return l, all
		}
	}
	return nil, all
}
