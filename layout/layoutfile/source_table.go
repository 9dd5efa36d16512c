package layoutfile

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/gis/pointtable"
	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/windpower/geo"
)

// agreement is how far apart, in m, a row's x and y and its longitude and
// latitude may be. It allows for whole seconds of arc, and for no other datum.
const agreement = 30

// placeTable settles a table's points and their plane.
func (s *source) placeTable(t *pointtable.Table) error {
	s.Layer, s.rows = &t.Rest, t
	stated, err := s.statedPlane()
	if err != nil {
		return err
	}
	s.plane, s.points = cmp.Or(stated, s.Plane), t.XY
	if t.Metres && s.plane.Geographic() {
		s.plane = geo.Plane{}
	}
	if t.Metres && s.plane.Unit() != 1 {
		s.points = make([]r2.Vec, len(t.XY))
		for i, p := range t.XY {
			s.points[i] = r2.Scale(1/s.plane.Unit(), p)
		}
	}
	switch {
	case t.XY == nil && !stated.IsZero() && !stated.OnGlobe():
		return table.Errorf(ErrFormat, 0, s.Fields[s.crsField-1], "the latitudes and longitudes may be on the datum of %s: convert them to WGS 84", stated.Name())
	case t.XY == nil:
		s.plane, s.points = geo.WGS84(), t.Degrees
	case t.Degrees != nil && (s.plane.OnGlobe() || s.plane.IsZero()):
		s.reconcile(!stated.IsZero())
	case len(t.XY) < 2 || t.Metres || !stated.IsZero() || s.plane.Geographic() || !looksLikeDegrees(t.XY):
	default: // they may as well be kilometres
		return table.Errorf(ErrAmbiguous, 0, "", "x and y look like degrees: head the columns longitude and latitude, or x (m) and y (m)")
	}
	for i := range s.points {
		if err := s.settle(s.points[max(0, i-1) : i+1]); err != nil {
			return s.fault(i, err)
		}
		s.Features[i].Points = s.points[i : i+1]
	}
	s.noteSystem()
	return nil
}

// statedPlane returns the plane that a column names, if there is one.
func (s *source) statedPlane() (geo.Plane, error) {
	field := s.find("crs epsg epsgcode srs srid coordinatesystem")
	if field < 0 {
		return geo.Plane{}, nil
	}
	values := s.distinct(field)
	if len(values) > 1 {
		return geo.Plane{}, table.Errorf(ErrAmbiguous, 0, s.Fields[field], "the rows are in both %s and %s: give each system a file of its own",
			table.Quote(values[0]), table.Quote(values[1]))
	}
	plane, err := geo.Parse(values[0])
	if err != nil {
		s.guessf("the column %s is not used (%v)", table.Quote(s.Fields[field]), err)
		return geo.Plane{}, nil
	}
	s.crsField = field + 1
	s.report.Columns = append(s.report.Columns, table.Column{Name: s.Fields[field], Quantity: "coordinate system"})
	return plane, nil
}

// reconcile chooses between a table's x and y and its longitudes and latitudes.
// X and y are kept where their plane is stated or can be told, as they are
// mostly the finer of the two.
func (s *source) reconcile(stated bool) {
	degrees := make([]geo.Point, len(s.points))
	for i, p := range s.rows.Degrees {
		degrees[i] = geo.Point{Longitude: p.X, Latitude: p.Y}
	}
	centre := geo.Center(degrees)
	candidates := []geo.Plane{s.plane}
	for _, east := range []float64{0, -6, 6} {
		for _, side := range []float64{1, -1} {
			candidates = append(candidates, geo.UTM(geo.Point{Longitude: centre.Longitude + east, Latitude: side * centre.Latitude}))
		}
	}
	for _, plane := range candidates {
		if !plane.OnGlobe() {
			continue
		}
		apart := make([]float64, len(degrees))
		for i, p := range s.points {
			at, err := plane.Locate(p)
			if apart[i] = at.Distance(degrees[i]); err != nil {
				apart[i] = math.Inf(1)
			}
		}
		if !stated && slices.Sorted(slices.Values(apart))[(len(apart)-1)/2] > agreement {
			continue
		}
		if i := slices.IndexFunc(apart, func(d float64) bool { return d > agreement }); i >= 0 {
			s.guessf("on line %d, x and y are %.0f m from the latitude and longitude, and x and y are used: mend or delete the wrong pair", s.rows.Lines[i], apart[i])
		}
		s.plane = plane
		return
	}
	if misfit := misfit(s.rows.XY, degrees, geo.UTM(centre)); !(misfit <= agreement) {
		s.guessf("x and y differ from the latitudes and longitudes by %.0f m or more on any map, and x and y are used: mend or delete the wrong pair", misfit)
		return
	}
	s.notef("x and y are in a system that is not known, so the latitudes and longitudes are used")
	s.plane, s.points, s.spare = geo.WGS84(), s.rows.Degrees, s.rows.XY
}

// misfit returns the greatest distance in m from a point to its x and y, once
// those are moved, turned and scaled to fit best.
func misfit(xy []r2.Vec, points []geo.Point, plane geo.Plane) (worst float64) {
	from, to := make([]complex128, len(xy)), make([]complex128, len(xy))
	var meanFrom, meanTo, product, square complex128
	n := complex(float64(len(xy)), 0)
	for i, p := range xy {
		v, err := plane.Project(points[i])
		if err != nil {
			return math.Inf(1)
		}
		from[i], to[i] = complex(p.X, p.Y), complex(v.X, v.Y)
		meanFrom, meanTo = meanFrom+from[i]/n, meanTo+to[i]/n
	}
	for i := range from {
		from[i], to[i] = from[i]-meanFrom, to[i]-meanTo
		product, square = product+to[i]*cmplx.Conj(from[i]), square+from[i]*cmplx.Conj(from[i])
	}
	factor := product / cmp.Or(square, 1)
	if scale := cmplx.Abs(factor); scale < 0.1 { // the degrees are rounded to one place
		factor = 1
	}
	for i := range from {
		worst = max(worst, cmplx.Abs(to[i]-factor*from[i]))
	}
	return worst
}
