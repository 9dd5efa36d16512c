package layoutfile

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/layout"
	"github.com/sirocco-wind/sirocco/windpower"
	"github.com/sirocco-wind/sirocco/windpower/geo"
)

// Map is the content of several files on one plane, in true metres.
type Map struct {
	// Plane is that of Layouts and Site. It is zero if every file has bare x and y.
	Plane geo.Plane
	// North is the direction of true north in the middle of the site, in degrees
	// clockwise from the y axis, for a [wake.Farm].
	North float64
	// Shown is the plane in which to give x and y to the user, by [Layout.On]. It
	// differs from Plane where its metres are over 0.1 % from true at the site,
	// or where it is in feet.
	Shown geo.Plane

	// Layouts are in the order in which they were given.
	Layouts []Layout
	// Site has the areas and exclusions of all plots, and the greatest of their setbacks.
	Site layout.Site

	Cautions []windpower.Caution
}

// Boundary returns the site in its simplest form, or nil if it has no area.
func (m Map) Boundary() layout.Boundary {
	if len(m.Site.Areas) == 0 {
		return nil
	}
	return simplest(m.Site)
}

// OverlayOptions choose the plane of an [Overlay].
type OverlayOptions struct {
	// Plane is that of bare x and y, and the one to be Shown unless it is in
	// degrees. The default is that of the first layout or plot that is
	// [geo.Plane.TrueToScale], or else the site's UTM zone.
	Plane geo.Plane
}

// Overlay puts layouts and plots on one plane. An edge is straight in the plane
// of its own file, and gains corners where it would else stray by over 1 cm.
//
// If all have bare x and y, and the options give no plane, they stay as they
// are. Otherwise bare x and y are taken to be in the plane that is Shown, with a
// caution if that is only the default. A system that is not on the globe is a
// [geo.ErrUnsupported] unless all share it.
//
// It is a [layout.ErrInvalid] if turbines and areas span over 500 km, or if a
// plot is over 50 km from the turbines. Exclusions over 5 km from the site are
// left out, so a file of them may cover a region.
func Overlay(layouts []Layout, plots []Plot, opts *OverlayOptions) (Map, error) {
	m, err := overlay(slices.Clone(layouts), slices.Clone(plots), cmp.Or(opts, new(OverlayOptions)).Plane)
	if err != nil {
		return Map{}, fmt.Errorf("layoutfile: %w", err)
	}
	return m, nil
}

func overlay(layouts []Layout, plots []Plot, given geo.Plane) (m Map, err error) {
	parts, err := gatherParts(layouts, plots, given)
	if err != nil {
		return m, err
	}
	m.Plane, m.Shown = given, given
	if slices.ContainsFunc(parts, func(p *part) bool { return !p.plane.IsZero() }) {
		if err := m.place(parts, given); err != nil {
			return m, err
		}
	}
	for _, l := range layouts {
		if len(l.Positions) == 0 {
			l.Plane = m.Plane
		}
		if l, err = l.On(m.Plane); err != nil {
			return m, err
		}
		m.Layouts = append(m.Layouts, l)
	}
	for _, p := range plots {
		site, err := moveSite(p.Site, p.Plane, m.Plane)
		if err != nil {
			return m, fmt.Errorf("%s: %w", p.called(), err)
		}
		m.Site = layout.Site{
			Areas: append(m.Site.Areas, site.Areas...), Exclusions: append(m.Site.Exclusions, site.Exclusions...), Setback: max(m.Site.Setback, site.Setback),
		}
	}
	return m, nil
}

// gatherParts returns a part for each layout and plot that is not empty.
func gatherParts(layouts []Layout, plots []Plot, given geo.Plane) (parts []*part, _ error) {
	// A table with both pairs goes by its x and y beside files that have only those.
	offGlobe := func(p geo.Plane) bool { return !cmp.Or(p, given).OnGlobe() }
	useSpare := slices.ContainsFunc(layouts, func(l Layout) bool { return len(l.Positions) > 0 && offGlobe(l.Plane) }) ||
		slices.ContainsFunc(plots, func(p Plot) bool { return offGlobe(p.Plane) })
	for i := range layouts {
		l := &layouts[i]
		if useSpare && len(l.spare) > 0 && len(l.spare) == len(l.Positions) {
			l.Plane, l.Positions = geo.Plane{}, l.spare
		}
		l.Plane = cmp.Or(l.Plane, given)
		parts = append(parts, &part{name: l.called(), plane: &l.Plane, corners: l.Positions})
	}
	for i := range plots {
		p := &plots[i]
		if useSpare && p.spare != nil {
			p.Plane, p.Site = geo.Plane{}, *p.spare
		}
		if slices.Contains(p.Site.Areas, nil) || slices.Contains(p.Site.Exclusions, nil) {
			return nil, fmt.Errorf("%w: %s has a shape that is nil", layout.ErrInvalid, p.called())
		}
		p.Plane = cmp.Or(p.Plane, given)
		shapes := p.Site.Areas
		if len(shapes) == 0 {
			shapes = p.Site.Exclusions
		}
		corners, _ := cornersOf(shapes...)
		parts = append(parts, &part{name: p.called(), plane: &p.Plane, corners: corners, site: &p.Site})
	}
	return slices.DeleteFunc(parts, func(p *part) bool { return len(p.corners) == 0 }), nil
}

// place chooses the planes, and checks that the parts make one site.
func (m *Map) place(parts []*part, given geo.Plane) error {
	placed := slices.DeleteFunc(slices.Clone(parts), func(p *part) bool { return p.plane.IsZero() })
	if err := checkShared(placed, given); err != nil {
		return err
	}
	if err := checkParts(placed); err != nil {
		return err
	}
	m.choosePlanes(placed, given)
	for _, p := range parts {
		if p.plane.IsZero() {
			*p.plane, p.assumed = m.Shown, true
			m.Cautions = table.AddCaution(m.Cautions, windpower.CautionGuess,
				"%s states no coordinate system, and is taken to be in %s: name its system by the Plane option", p.name, m.Shown.Name())
		}
	}
	if err := checkParts(parts); err != nil {
		return err
	}
	dropDistant(parts)
	if !m.Plane.OnGlobe() {
		m.Cautions = table.AddCaution(m.Cautions, windpower.CautionGuess,
			"%s is not known, so its y axis stands for true north and its metres for those of the ground, "+
				"which may be off by a few degrees and a few per cent: save the files in EPSG:4326", m.Plane.Name())
		return nil
	}
	centre := centreOf(parts)
	if _, err := m.Shown.Project(centre); err != nil {
		return fmt.Errorf("%w: the Plane option does not suit the site: %w", ErrOption, err)
	}
	at, err := m.Plane.Project(centre)
	m.North = m.Plane.North(at)
	return err
}

// checkShared refuses a system that is not on the globe beside any other.
func checkShared(parts []*part, given geo.Plane) error {
	all := parts
	if !given.IsZero() {
		all = append(slices.Clone(parts), &part{name: "the Plane option", plane: &given})
	}
	for _, p := range all {
		if i := slices.IndexFunc(all, func(q *part) bool { return *q.plane != *p.plane }); i >= 0 && !p.plane.OnGlobe() {
			_, err := p.plane.Locate(r2.Vec{})
			return fmt.Errorf("%s cannot be matched with %s, which is in %s: %w", p.name, all[i].name, all[i].plane.Name(), err)
		}
	}
	return nil
}

func (m *Map) choosePlanes(parts []*part, given geo.Plane) {
	if first := *parts[0].plane; !first.OnGlobe() {
		m.Plane, m.Shown = first, first
		return
	}
	centre := centreOf(parts)
	within := func(p geo.Plane, tolerance float64) bool {
		at, err := p.Project(centre)
		return err == nil && p.TrueToScale(at) && math.Abs(p.Scale(at)-1) <= tolerance
	}
	m.Plane, m.Shown = geo.UTM(centre), geo.UTM(centre)
	if !given.IsZero() && !given.Geographic() {
		m.Shown = given
	} else if i := slices.IndexFunc(parts, func(p *part) bool { return within(*p.plane, 1) }); i >= 0 {
		m.Shown = *parts[i].plane
	}
	if within(m.Shown, 1e-3) { // as a UTM zone is, out to its edges
		m.Plane = m.Shown
	}
}
