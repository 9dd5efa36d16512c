package windio

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/internal/yamltree"
)

// unitsOf lists the units that a variable may state. Any other variable is in SI.
var unitsOf = map[string][]table.Unit{
	"wind_speed": table.Speeds, "weibull_a": table.Speeds, "wind_direction": table.Angles,
	"height": table.Lengths, "z0": table.Lengths,
	"probability": table.Fractions, "sector_probability": table.Fractions, "turbulence_intensity": table.Fractions,
}

// axis is a named dimension of a wind resource.
type axis struct {
	name string
	size int
}

func (a axis) String() string { return fmt.Sprintf("%s:%d", a.name, a.size) }

// array is a variable of a wind resource: numbers along any axes, with the last
// axis changing fastest. It has no axis of size 1. Absent, it has no data.
type array struct {
	name string
	node *yamltree.Node
	axes []axis
	data []float64

	listed bool // the file gives a list, even if of one
}

// everyLevel asks for a variable along all of its axes, its heights and places included.
const everyLevel = -2

// array reads a variable given as {data, dims}, as one number, or as a bare
// list, which lies along the axis called along. Of a variable by height it keeps
// the level at index level.
func (r *plantReader) array(resource *yamltree.Node, name, along string, level int) array {
	a := array{name: name, node: r.Get(resource, name)}
	if a.node == nil {
		return a
	}
	data, names := a.node, []string{along}
	if a.node.Is(yamltree.Map) {
		data, names = r.Need(a.node, "data"), nil
		for i, dim := range r.Get(a.node, "dims").Items() {
			// One of windIO's own examples gives sizes in place of names.
			if _, err := dim.Float(); err == nil && i < 2 {
				names = append(names, []string{along, "height"}[i])
			} else {
				names = append(names, dim.Text())
			}
		}
	}
	var axes []axis
	for n := data; n.Is(yamltree.List) && r.Err == nil; n = n.Items()[0] {
		switch {
		case len(n.Items()) == 0:
			r.Failf(n, table.ErrFormat, "%s is empty", name)
			return array{}
		case len(axes) == len(names):
			r.Failf(a.node, table.ErrFormat, "%s has more dimensions than its dims name", name)
		default:
			axes = append(axes, axis{names[len(axes)], len(n.Items())})
		}
	}
	a.listed = len(axes) > 0
	r.fill(&a, data, axes, level)
	floats.Scale(r.Scale(a.node, unitsOf[name]), a.data)
	for _, ax := range axes {
		switch {
		case ax.size == 1 || ax.name == "height" && level != everyLevel:
		case isPlace(ax) && level != everyLevel && name != "turbulence_intensity":
			r.Failf(a.node, errors.ErrUnsupported, "%s varies with %s, and only weibull_a, weibull_k and sector_probability may vary over the site: give those, or one wind for the whole site", name, ax.name)
		default:
			a.axes = append(a.axes, ax)
		}
	}
	if r.Err != nil {
		return array{}
	}
	return a
}

func (r *plantReader) fill(a *array, n *yamltree.Node, axes []axis, level int) {
	switch {
	case r.Err != nil:
	case len(axes) == 0:
		v, err := n.Float()
		a.data, r.Err = append(a.data, v), err
	case !n.Is(yamltree.List) || len(n.Items()) != axes[0].size:
		r.Failf(n, table.ErrFormat, "this row of %s has %d values, and the first has %d", a.name, len(n.Items()), axes[0].size)
	case axes[0].name == "height" && axes[0].size > 1 && level != everyLevel:
		if level < 0 || level >= axes[0].size {
			r.Failf(n, table.ErrFormat, "%s has %d levels, which the resource's height does not list", a.name, axes[0].size)
			return
		}
		r.fill(a, n.Items()[level], axes[1:], level)
	default:
		for _, item := range n.Items() {
			r.fill(a, item, axes[1:], level)
		}
	}
}

// span returns all the axes of some arrays, in order of appearance.
func (r *plantReader) span(arrays ...array) (axes []axis) {
	cells := 1.0
	for _, a := range arrays {
		for _, ax := range a.axes {
			if !slices.ContainsFunc(axes, func(b axis) bool { return b.name == ax.name }) {
				axes, cells = append(axes, ax), cells*float64(ax.size)
			}
		}
		if cells > yamltree.MaxValues {
			r.Failf(a.node, table.ErrLimit, "the wind resource has over %d cases", yamltree.MaxValues)
			return nil
		}
	}
	return axes
}

// within reports whether the array varies along none but these axes.
func (a array) within(axes []axis) bool {
	return !slices.ContainsFunc(a.axes, func(ax axis) bool { return !slices.Contains(axes, ax) })
}

// spread returns an array's value in each cell of a table with these axes.
func (r *plantReader) spread(a array, axes []axis) []float64 {
	if !a.within(axes) {
		r.Failf(a.node, table.ErrFormat, "%s has the dimensions %v, where %v belong", a.name, a.axes, axes)
	}
	if r.Err != nil || a.data == nil {
		return nil
	}
	offsets := []int{0}
	for _, ax := range axes {
		stride := 0
		if i := slices.Index(a.axes, ax); i >= 0 {
			stride = 1
			for _, later := range a.axes[i+1:] {
				stride *= later.size
			}
		}
		next := make([]int, 0, len(offsets)*ax.size)
		for _, offset := range offsets {
			for i := range ax.size {
				next = append(next, offset+i*stride)
			}
		}
		offsets = next
	}
	values := make([]float64, len(offsets))
	for i, offset := range offsets {
		values[i] = a.data[offset]
	}
	return values
}

// mean returns one value for a variable of which the model takes only one. The
// weights, if any, are those of a table with these axes.
func (r *plantReader) mean(a array, axes []axis, weights []float64) float64 {
	mean := r.average(a, axes, weights)
	if r.Err == nil && len(a.data) > 0 && slices.Min(a.data) != slices.Max(a.data) {
		r.Notef("%s varies, and its mean of %.4g is used", a.name, mean)
	}
	return mean
}

// average is mean with no note.
func (r *plantReader) average(a array, axes []axis, weights []float64) float64 {
	if len(a.data) == 0 || r.Err != nil {
		return 0
	}
	if slices.Min(a.data) == slices.Max(a.data) {
		return a.data[0]
	}
	values := a.data
	if weights != nil && a.within(axes) {
		values = r.spread(a, axes)
	} else {
		weights = slices.Repeat([]float64{1}, len(values))
	}
	var sum, total float64
	for i, v := range values {
		if !math.IsNaN(v) {
			sum, total = sum+weights[i]*v, total+weights[i]
		}
	}
	return sum / total
}
