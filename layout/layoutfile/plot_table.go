package layoutfile

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/internal/tablecheck"
	"github.com/sirocco-wind/sirocco/layout"
)

func shapeFields() []table.Field {
	return []table.Field{
		{Name: "shape", Aliases: strings.Fields("polygon parcel polygone parcelle"), Text: true, Optional: true, Missing: table.KeepNaN},
		{Name: "role", Text: true, Optional: true, Missing: table.KeepNaN},
		{Name: "radius", Aliases: []string{"rayon"}, Units: table.Lengths, Optional: true, Missing: table.KeepNaN},
		{Name: "setback", Units: table.Lengths, Optional: true, Missing: table.KeepNaN},
	}
}

// shapeRows is what the rows of a table say of their shapes. Its lists may be empty.
type shapeRows struct {
	*source
	excluding     bool
	labels, roles []string
	roleHeading   string
	buffers       []float64
}

func (s *source) shapeRows(excluding bool) shapeRows {
	r := shapeRows{source: s, excluding: excluding, labels: s.rows.Texts["shape"], roles: s.rows.Texts["role"], roleHeading: s.rows.Headings["role"]}
	if r.roles == nil {
		if field := s.roleField(); field >= 0 {
			r.roleHeading = s.Fields[field]
			for _, f := range s.Features {
				r.roles = append(r.roles, f.Value(field))
			}
		}
	}
	if r.buffers = s.lengths("buffer", "buffer"); r.buffers == nil && excluding {
		r.buffers = s.rows.Floats["setback"]
	}
	for i, field := range s.Fields {
		values := s.distinct(i)
		switch {
		case s.used[i] || len(values) < 2:
		case r.labels == nil && s.inRuns(i):
			s.guessf("the column %s is not used: if it tells the shapes apart, call it shape, or role if it holds area or exclusion", table.Quote(field))
		case r.roles == nil && !excluding && (hasWord(field, "type kind class category use status") || slices.ContainsFunc(values, soundsExcluded)):
			s.guessf("the column %s is not used, so every shape is an area: if some are exclusions, say so in a column role", table.Quote(field))
		}
	}
	if i := slices.IndexFunc(r.labels, soundsExcluded); i >= 0 && r.roles == nil && !excluding {
		s.guessf("the shape %s is taken for an area: if it is an exclusion, say so in a column role", table.Quote(r.labels[i]))
	}
	return r
}

// inRuns reports whether each value of a field lasts for enough rows to make a polygon.
func (s *source) inRuns(field int) bool {
	start := 0
	for i, f := range s.Features {
		if v := f.Value(field); v != "" && v != s.Features[start].Value(field) {
			if i-start < 3 {
				return false
			}
			start = i
		}
	}
	return len(s.Features)-start >= 3
}

// site returns the shapes that the rows make, with the given points.
func (r shapeRows) site(points []r2.Vec) (site layout.Site, err error) {
	t := r.rows.Table
	if !r.excluding {
		if site.Setback, err = tablecheck.Constant(t, "setback", t.Floats); err != nil {
			return site, err
		}
	}
	radii := t.Floats["radius"]
	isCircle := func(i int) bool { return radii != nil && !math.IsNaN(radii[i]) }
	// A blank label or role continues the one above.
	sameLabel := func(start, i int) bool { return at(r.labels, i) == "" || r.labels[i] == r.labels[start] }
	sameRole := func(start, i int) bool {
		return at(r.roles, i) == "" || table.Key(r.roles[i]) == table.Key(r.roles[start])
	}

	for start, end := 0, 0; start < len(points); start = end {
		for end++; end < len(points) && !isCircle(start) && !isCircle(end) && sameLabel(start, end) && sameRole(start, end); {
			end++
		}
		buffer := at(r.buffers, start)
		if math.IsNaN(buffer) {
			buffer = 0
		}
		corners := layout.Polygon(points[start:end:end])
		role, err := r.role(start, corners, isCircle(start), buffer)
		if err != nil {
			return site, err
		}
		var shapes []layout.Boundary
		switch setback := cmp.Or(buffer, r.LineSetback); {
		case buffer < 0:
			return site, table.Errorf(ErrFormat, t.Lines[start], "", "the setback is %g m; it must be 0 or more", buffer)
		case isCircle(start):
			circle := layout.Circle{Center: points[start], Radius: radii[start]}
			if err = circle.Validate(); role != roleArea {
				circle.Radius += buffer
			}
			shapes = []layout.Boundary{circle}
		case role == roleLine && setback+site.Setback == 0:
			return site, needSetback(t.Lines[start])
		case role == roleLine:
			shapes = lines(corners, setback)
		default:
			shapes, err = shape{outline: corners}.exclusions(buffer), corners.Validate()
		}
		if err != nil {
			return site, tablecheck.InvalidAt(t.Lines[start], err)
		}
		if role == roleArea {
			site.Areas, shapes = append(site.Areas, shapes[0]), shapes[1:]
		}
		site.Exclusions = append(site.Exclusions, shapes...)
	}
	if r.excluding {
		return site, nil
	}
	return site, tablecheck.Invalid(site.Validate())
}

// role returns the role of the shape that starts at a row.
func (r shapeRows) role(row int, corners layout.Polygon, isCircle bool, buffer float64) (string, error) {
	value := at(r.roles, row)
	role := roleOf(value)
	switch {
	case role == "" && table.Key(value) != "" && !r.excluding:
		return "", table.Errorf(ErrFormat, r.rows.Lines[row], r.roleHeading, "%s is neither %s, %s nor %s", table.Quote(value), roleArea, roleExclusion, roleLine)
	case !r.excluding:
		return cmp.Or(role, roleArea), nil
	case role == roleLine || len(corners) < 3:
		return roleLine, nil
	case role == "" && !isCircle && corners[0] != corners[len(corners)-1] && buffer+r.LineSetback > 0:
		if corners.Validate() != nil {
			return roleLine, nil
		}
		r.guessf("the rows from line %d are taken for a polygon: if they are a line, say so in a column role", r.rows.Lines[row])
	}
	r.doubtArea(role)
	return roleExclusion, nil
}
