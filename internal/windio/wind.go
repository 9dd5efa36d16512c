package windio

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strings"

	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/internal/yamltree"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
	"github.com/sirocco-wind/sirocco/windpower/geo"
)

// spare lists the keys of a wind_resource that are harmless if they are left
// unused: coordinates that nothing varies along, and what only solvers of the
// atmosphere take.
const spare = `wind_speed wind_turbine x y z0 LMO k epsilon potential_temperature friction_velocity ground_temperature stability
	ABL_height capping_inversion_thickness capping_inversion_strength capping_inversion_height lapse_rate fc tau_x tau_y`

// resource is a wind_resource while it is read.
type resource struct {
	*plantReader
	node   *yamltree.Node
	height float64
	level  int // the index of that height, where the resource has several

	// The table of sectors, cases or times, and the weight of each cell.
	axes    []axis
	weights []float64
}

// wind reads a wind_resource into a plant that has its farm, which the file gives on its own plane.
func (r *plantReader) wind(p *Plant, n *yamltree.Node, own geo.Plane) {
	if r.Err != nil {
		return
	}
	s := resource{plantReader: r, node: n}
	r.Pass(n, strings.Fields(spare)...)
	if s.level = everyLevel; !s.varies() {
		s.findHeight(p.Farm.Types[0].HubHeight)
	}
	var wind interface {
		windpower.Wind
		Validate() error
	}
	turbulence := s.variable("turbulence_intensity")
	if slices.ContainsFunc(turbulence.axes, isPlace) {
		turbulence = array{data: []float64{r.mean(turbulence, nil, nil)}}
	}
	switch {
	case s.level == everyLevel:
		wind, turbulence.listed = s.climates(p, own), false
	case r.Get(n, "weibull_a") != nil || r.Get(n, "weibull_k") != nil:
		wind = s.climate(turbulence)
	case r.Get(n, extension, "edges") != nil:
		wind = s.rose()
	case r.Get(n, "probability") != nil:
		wind = s.withoutRepeat(s.cases(turbulence))
	case r.Get(n, "time") != nil:
		wind = s.series(turbulence)
	default:
		r.Failf(n, table.ErrFormat, "the wind_resource needs weibull_a and weibull_k, or probability, or time")
		return
	}
	r.Check(n, wind.Validate)
	p.Wind = wind

	if _, sectors := wind.(windpower.Climate); sectors || !turbulence.listed {
		p.Conditions.Turbulence = r.mean(turbulence, s.axes, s.weights)
	}
	p.Conditions.Turbulence = cmp.Or(r.Number(r.Get(n, extension, "turbulence")), p.Conditions.Turbulence)
	r.ambient = cmp.Or(p.Conditions.Turbulence, wake.DefaultTurbulence)
	if mean := r.average(turbulence, s.axes, s.weights); turbulence.listed && mean > 0 {
		r.ambient = mean
	}
	p.Conditions.Density = r.mean(s.variable("density"), s.axes, s.weights)
	p.Conditions.Shear = s.shear()
	p.Conditions.DirectionStep = r.Number(r.Get(n, extension, "direction_step"))
	p.Conditions.SpeedStep = r.Number(r.Get(n, extension, "speed_step"))
	p.Conditions.Field = s.speedups(p)
	p.Conditions.Spread = r.Number(r.Get(n, extension, "spread"))
	p.Conditions.SpreadSectors = r.Get(n, extension, "spread_sectors").Text() == "true"
	p.Conditions.Yaw = r.Numbers(r.Get(n, extension, "yaw"))
	r.Check(n, func() error { return p.Conditions.Validate() })
	if operating := s.variable("operating"); slices.Contains(operating.data, 0) {
		r.Failf(operating.node, errors.ErrUnsupported, "operating, which stops turbines at some times, is not supported")
	}
}

// findHeight settles the height of the wind: of several, that nearest the hub.
func (s *resource) findHeight(hub float64) {
	s.level = -1
	heights := s.array(s.node, "height", "level", -1)
	if len(heights.data) > 0 {
		s.level = 0
		for i, h := range heights.data {
			if math.Abs(h-hub) < math.Abs(heights.data[s.level]-hub) {
				s.level = i
			}
		}
		s.height = heights.data[s.level]
	}
	if len(heights.data) > 1 {
		s.Pass(s.node, "reference_height")
		s.Notef("of the resource's %d heights, %g m is nearest the hub and is used", len(heights.data), s.height)
		return
	}
	stated := []float64{s.Number(s.Get(s.node, "shear", "h_ref")), s.Number(s.Get(s.node, "reference_height")), s.height}
	s.height = cmp.Or(stated...)
	if other := slices.IndexFunc(stated, func(h float64) bool { return h != 0 && h != s.height }); other >= 0 {
		s.Cautionf(windpower.CautionGuess, "the wind is said to be at both %g m and %g m, and the first is taken: make h_ref, reference_height and height agree", s.height, stated[other])
	}
}

// variable reads one of the resource's variables.
func (s *resource) variable(name string) array {
	along := "wind_direction"
	switch {
	case s.node.Get("time") != nil:
		along = "time"
	case name == "wind_speed":
		along = name
	}
	return s.array(s.node, name, along, s.level)
}

func (s *resource) required(name string) array {
	s.Need(s.node, name)
	return s.variable(name)
}

func (s *resource) shear() windpower.Profile {
	if shear := s.Get(s.node, "shear"); shear != nil {
		s.Need(shear, "h_ref")
		return windpower.PowerLaw{Alpha: s.Number(s.Need(shear, "alpha"))}
	}
	switch {
	case s.Get(s.node, extension, "profile").Text() == justusMikhail:
		return windpower.JustusMikhail{}
	case s.height > 0 && s.node.Get("z0") != nil:
		roughness := s.mean(s.required("z0"), s.axes, s.weights)
		s.Notef("the shear follows the log law, with z0 = %.4g m", roughness)
		return windpower.LogLaw{Roughness: roughness}
	}
	return nil
}
