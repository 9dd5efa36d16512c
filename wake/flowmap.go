package wake

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/kernel"
	"github.com/sirocco-wind/sirocco/internal/numeric"
	"github.com/sirocco-wind/sirocco/internal/parallel"
	"github.com/sirocco-wind/sirocco/internal/planar"
)

// maxPoints is the most points of a flow map.
const maxPoints = 1 << 24

// A Plane is a level grid of points, from one corner of Box to the other.
type Plane struct {
	// Box is in m, like the farm's positions.
	Box r2.Box `json:"box"`
	// Height is above the ground, in m. The default is the first turbine's hub height.
	Height float64 `json:"height"`
	// Columns and Rows count the points along x and y: at least 2 each, and
	// 2²⁴ in all at most.
	Columns int `json:"columns"`
	Rows    int `json:"rows"`
}

// A FlowMap is the wind speed over a [Plane]. It is a GridXYZ for gonum/plot's
// heat maps and contours.
type FlowMap struct {
	Plane
	// Speeds are in m/s, row by row from the south-west corner.
	Speeds []float64 `json:"speeds"`
}

// Dims returns the number of columns and rows.
func (p Plane) Dims() (columns, rows int) { return p.Columns, p.Rows }

// X returns the x of a column, in m.
func (p Plane) X(column int) float64 {
	return p.Box.Min.X + p.Box.Size().X*float64(column)/float64(p.Columns-1)
}

// Y returns the y of a row, in m.
func (p Plane) Y(row int) float64 {
	return p.Box.Min.Y + p.Box.Size().Y*float64(row)/float64(p.Rows-1)
}

// Z returns the speed at a point, in m/s, or NaN outside the map.
func (m FlowMap) Z(column, row int) float64 {
	if i := row*m.Columns + column; column >= 0 && column < m.Columns && i >= 0 && i < len(m.Speeds) {
		return m.Speeds[i]
	}
	return math.NaN()
}

// Validate returns an error unless the plane has an area, a possible height and
// an allowed number of points.
func (p Plane) Validate() error {
	switch {
	case !planar.OnEarth(p.Box.Min) || !planar.OnEarth(p.Box.Max) || p.Box.Empty():
		return fmt.Errorf("%w: the plane runs from %v to %v; give its south-west and north-east corners in m", ErrInvalid, p.Box.Min, p.Box.Max)
	case !numeric.NonNegative(p.Height):
		return fmt.Errorf("%w: the plane is at a height of %g m; it must be above the ground", ErrInvalid, p.Height)
	case p.Columns < 2 || p.Rows < 2:
		return fmt.Errorf("%w: the plane has %d by %d points; give at least 2 each way", ErrInvalid, p.Columns, p.Rows)
	case p.Columns > maxPoints/p.Rows:
		return fmt.Errorf("%w: the plane has %d by %d points, and the most is %d in all", ErrLimit, p.Columns, p.Rows, maxPoints)
	}
	return nil
}

// A caster is a running turbine, and the cone of its wake.
type caster struct {
	Source
	x, y float64 // in the wind's frame
	cone kernel.Cone
	skew float64 // the angle at which its wake leaves it
}

// FlowMap returns the speed at each point of a plane, in one wind. Points are
// not averaged over a rotor, and wakes near the rotor are only a sketch: the
// models describe the far wake, beyond about three diameters. A field must reach
// every point.
func (f Farm) FlowMap(ctx context.Context, in Inflow, plane Plane, opts *Options) (FlowMap, error) {
	p, err := newPlant(ctx, f, nil, opts)
	if err != nil {
		return FlowMap{}, err
	}
	if err := plane.Validate(); err != nil {
		return FlowMap{}, err
	}
	if plane.Height == 0 {
		plane.Height = f.Turbine(0).HubHeight
	}
	cases, err := p.casesAround(in)
	if err != nil {
		return FlowMap{}, err
	}
	flat, err := p.freeSpeed(in.Speed, in.Height, plane.Height)
	if err := cmp.Or(err, p.site.Prepare(ctx, plane.Height)); err != nil {
		return FlowMap{}, err
	}
	m, s, progress := FlowMap{plane, make([]float64, plane.Columns*plane.Rows)}, newSolver(p), p.options.Progress
	for k, direction := range cases.Direction {
		casters, err := s.casters(ctx, cases, k)
		if err != nil {
			return FlowMap{}, err
		}
		if progress != nil {
			p.options.Progress = func(done, total int) { progress(k*total+done, len(cases.Direction)*total) }
		}
		wind, heading := p.frameOf(direction), p.site.Heading(direction)
		err = p.share(ctx, len(m.Speeds), parallel.Workers(maxParts), func(_, _, i int) error {
			at := r2.Vec{X: plane.X(i % plane.Columns), Y: plane.Y(i / plane.Columns)}
			point := Target{HubHeight: plane.Height, FreeSpeed: flat}
			if p.site.Field != nil {
				spot := p.site.Spot(at, plane.Height)
				local, ok := spot.Local(heading)
				if !ok {
					return fmt.Errorf("%w: a point of the map: %w", ErrInvalid, spot.Fault(heading))
				}
				point.FreeSpeed *= local.Factor(in.Speed / heading.Pivot)
			}
			x, y := wind.turn(at.X-p.origin.X, at.Y-p.origin.Y)
			deficit, err := p.deficitAt(casters, x, y, point)
			if err != nil {
				return err
			}
			m.Speeds[i] += cases.Probability[k] * max(point.FreeSpeed-deficit, 0)
			return ctx.Err()
		})
		if err != nil {
			return FlowMap{}, err
		}
	}
	return m, nil
}

// casters solves one case, and returns its running turbines in order along the wind.
func (s *solver) casters(ctx context.Context, cases *caseSet, row int) (casters []caster, err error) {
	if err := cmp.Or(s.face(cases.Direction[row]), s.load(cases, []int{row})); err != nil {
		return nil, err
	}
	err = s.solve(ctx, func(r *rotor) {
		if source := s.describe(r, 0); s.kinds[r.Kind].casts(source) && !s.stopped[r.turbine] {
			c := caster{Source: source, cone: s.engine.cone(source, 0)}
			if c.x, c.y = s.Places[r.rank].X, s.Places[r.rank].Y; r.yaw != nil {
				c.skew = skewOf(source.Thrust, r.yaw.cos[0], r.yaw.sin[0])
			}
			casters = append(casters, c)
		}
	})
	return casters, err
}

// deficitAt takes a point's place in the wind's frame, and its height and free speed.
func (p *plant) deficitAt(casters []caster, x, y float64, point Target) (float64, error) {
	var sum, blocked float64
	for i := range casters {
		c := &casters[i]
		if point.Downwind, point.Across = x-c.x, y-c.y; point.Downwind <= kernel.Abreast {
			if !p.options.Blockage {
				break
			}
			if radius := c.Diameter / 2; point.Downwind < -kernel.Abreast {
				blocked += c.FreeSpeed * kernel.Blockage(c.Thrust, -point.Downwind/radius, point.Offset(c.Source)/radius)
			}
			continue
		}
		if c.skew != 0 {
			point.Across += kernel.Deflection(c.skew, c.Diameter, point.Downwind)
		}
		if math.Abs(point.Across) < c.cone.Width+c.cone.Slope*point.Downwind {
			d, err := p.deficit(c.Source, point)
			if err != nil {
				return 0, err
			}
			sum += p.rule.term(d)
		}
	}
	return p.rule.deficit(sum) + blocked, nil
}
