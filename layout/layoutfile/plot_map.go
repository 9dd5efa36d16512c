package layoutfile

import (
	"cmp"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/gis"
	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/layout"
)

// mapSite returns the site that the features of a map file make.
func (s *source) mapSite(excluding bool) (site layout.Site, _ error) {
	roles, err := s.mapRoles(excluding)
	if err != nil {
		return site, err
	}
	setbacks := s.lengths("setback", "setback buffer")
	hasAreas := false
	for i, f := range s.Features {
		hasAreas = hasAreas || roles[i] != roleExclusion && len(f.Polygons) > 0
	}
	var areas []shape
	for i, f := range s.Features {
		own, excluded := at(setbacks, i), roles[i] == roleExclusion
		if !excluded && !hasAreas && (own == 0 || roles[i] == roleArea) {
			f = s.closed(f)
		}
		for _, rings := range f.Polygons {
			polygon, err := newShape(rings)
			switch {
			case err != nil:
				return site, s.fault(i, err)
			case excluded:
				site.Exclusions = append(site.Exclusions, polygon.exclusions(own)...)
			default:
				areas, site.Exclusions = append(areas, polygon), append(site.Exclusions, polygon.exclusions(own)[1:]...)
			}
		}
		if !excluded && own == 0 { // they are more likely turbines than houses
			s.report.Dropped = table.AddDrop(s.report.Dropped, "point", len(f.Points))
			f.Points = nil
		}
		switch setback := cmp.Or(own, s.LineSetback); {
		case len(f.Paths)+len(f.Points) == 0:
		case setback > 0:
			for _, path := range append(slices.Collect(slices.Chunk(f.Points, 1)), f.Paths...) {
				site.Exclusions = append(site.Exclusions, lines(path, setback)...)
			}
		case excluded:
			return site, needSetback(f.Line)
		default:
			s.report.Dropped = table.AddDrop(s.report.Dropped, "line", len(f.Paths))
			s.guessf("the file's lines are passed over: if towers must keep off them, give the distance by the LineSetback option")
		}
	}
	switch {
	case excluding && len(site.Exclusions) == 0:
		return site, table.Errorf(ErrFormat, 0, "", "the file has no polygon, line or point")
	case !excluding && len(areas) == 0:
		return site, table.Errorf(ErrFormat, 0, "", "the file has no polygon to take for the area; is it a layout, or a file of exclusions?")
	}
	s.addAreas(&site, areas)
	return site, nil
}

// mapRoles returns each feature's role, or "" where it has none.
func (s *source) mapRoles(excluding bool) ([]string, error) {
	field := s.roleField()
	roles := make([]string, len(s.Features))
	var guessed []int
	for i, f := range s.Features {
		value := f.Value(field)
		switch roles[i] = roleOf(value); {
		case excluding:
			s.doubtArea(roles[i])
			roles[i] = roleExclusion
		case roles[i] == roleLine || soundsExcluded(value):
			roles[i] = roleExclusion
		case roles[i] == "" && value != "" && len(f.Polygons) > 0:
			return nil, s.fault(i, fmt.Errorf("the role %s is neither %s nor %s", table.Quote(value), roleArea, roleExclusion))
		case roles[i] == "" && len(f.Polygons) > 0 && s.exclusionLabel(f) != "":
			guessed = append(guessed, i)
		}
	}
	// A name is weak evidence, which cannot leave the file without an area.
	if len(guessed) == countOf(s.Features, func(f gis.Feature) bool { return len(f.Polygons) > 0 }) && len(guessed) > 0 {
		s.guessf("%s is taken for an area in spite of its name, as the file has no other", table.Quote(s.exclusionLabel(s.Features[guessed[0]])))
		return roles, nil
	}
	for _, i := range guessed {
		roles[i] = roleExclusion
		s.guessf("%s is taken for an exclusion by its name: to settle it, give the shapes an attribute role of area or exclusion", table.Quote(s.exclusionLabel(s.Features[i])))
	}
	for i, name := range s.Fields {
		if !excluding && field < 0 && len(guessed) == 0 && hasWord(name, "type kind class category use status") && len(s.polygonValues(i)) > 1 {
			s.guessf("%s is not used, so every polygon is an area: if some are exclusions, say so in an attribute role", table.Quote(name))
		}
	}
	return roles, nil
}

// polygonValues returns the different values that a field has among the polygons.
func (s *source) polygonValues(field int) map[string]bool {
	values := map[string]bool{}
	for _, f := range s.Features {
		if len(f.Polygons) > 0 {
			values[f.Value(field)] = true
		}
	}
	return values
}

// exclusionLabel returns a short attribute that calls a feature an exclusion, or "".
func (s *source) exclusionLabel(f gis.Feature) string {
	for i, v := range f.Values {
		if len(v) < 60 && s.Fields[i] != "description" && soundsExcluded(v) {
			return v
		}
	}
	return ""
}

func (s *source) doubtArea(role string) {
	if role == roleArea {
		s.guessf("a shape has the role of an area, but all in this file is excluded: if it is the plot, read it as the boundary")
	}
}

// closed returns a feature with its lines made into polygons, as people draw a
// plot with the tool for paths.
func (s *source) closed(f gis.Feature) gis.Feature {
	for _, path := range f.Paths {
		f.Polygons = append(f.Polygons, gis.Polygon{path})
		length := 0.0
		for i, p := range path[1:] {
			length += r2.Norm(r2.Sub(p, path[i]))
		}
		if gap := r2.Norm(r2.Sub(path[0], path[len(path)-1])); gap > 0.05*length {
			s.guessf("the file has no polygon, so the ends of a line are joined to make one, though they are far apart: check that it is the plot's outline")
		} else {
			s.notef("the file has no polygon, so a line is closed to make one")
		}
	}
	f.Paths = nil
	return f
}

// addAreas gives a site its areas. Holes become its own exclusions, which every
// format can hold, unless another area may reach into them.
func (s *source) addAreas(site *layout.Site, areas []shape) {
	const mostCompared = 2000 // areas, each with each
	boxes := make([]r2.Box, len(areas))
	for i, a := range areas {
		boxes[i] = a.outline.Bounds()
	}
	for i, a := range areas {
		entered := len(areas) > mostCompared
		for j := 0; j < len(areas) && len(areas) <= mostCompared; j++ {
			if i == j || !overlap(boxes[i], boxes[j]) {
				continue
			}
			entered = entered || slices.ContainsFunc(a.holes, func(h layout.Boundary) bool { return overlap(h.Bounds(), boxes[j]) })
			if boxes[i].Union(boxes[j]) == boxes[i] && boxes[i] != boxes[j] && a.holds(areas[j].outline) {
				s.guessf("one area lies inside another, and so adds nothing: if it is an exclusion, say so in an attribute role")
			}
		}
		if entered {
			site.Areas = append(site.Areas, a.boundary())
		} else {
			site.Areas, site.Exclusions = append(site.Areas, a.outline), append(site.Exclusions, a.holes...)
		}
	}
}

// holds reports whether a sample of the corners lies in the shape.
func (s shape) holds(corners []r2.Vec) bool {
	b := s.boundary()
	for i := 0; i < len(corners); i += 1 + len(corners)/8 {
		if b.Distance(corners[i]) >= 0 {
			return false
		}
	}
	return true
}

func overlap(a, b r2.Box) bool {
	return a.Min.X <= b.Max.X && b.Min.X <= a.Max.X && a.Min.Y <= b.Max.Y && b.Min.Y <= a.Max.Y
}
