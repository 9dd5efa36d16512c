package layoutfile

import (
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/gis"
	"github.com/sirocco-wind/sirocco/internal/gis/pointtable"
	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower/geo"
)

// Layout is a set of turbines as a file describes them. Its positions may be in
// degrees or on a stretched map: [Overlay] brings them into true metres.
type Layout struct {
	// Source names the file, for messages.
	Source string
	// Plane is that of the Positions, or zero if they are bare x and y in m.
	Plane     geo.Plane
	Positions []r2.Vec

	// Each of these is empty, or has an entry for each position, which is "" or
	// 0 where it is not known. The lengths are in m.
	Names      []string
	Types      []string
	HubHeights []float64
	Diameters  []float64

	spare []r2.Vec // a table's own x and y, where Positions are its degrees
}

// ReadLayout reads up to [wake.MaxTurbines] turbines, with their names, types,
// hub heights and rotor diameters if the file has those. The package comment
// lists the formats. The turbines are a map file's points, or if it has none,
// the corners of its lines.
func ReadLayout(r io.Reader, opts *Options) (Layout, Report, error) {
	return reading[Layout]{
		table:   pointtable.Options{MaxRows: wake.MaxTurbines, Degrees: true},
		suits:   func(f gis.Feature) bool { return len(f.Points) > 0 },
		convert: (*source).layout,
	}.read(r, opts)
}

// Headings, best first. Those of a Shapefile are cut to ten letters.
const (
	typeKeys = "turbinetype turbinetyp turbinety turbinemodel turbinemo wtgtype wtgmodel model tmodel modelname anlagentyp weatyp typenbezeichnung modele modell type typ"
	hubKeys  = "hubheight hubheigh hubhgt hubht heighthub thh hh hub nabenhohe nabenhoehe nh hauteurmoyeu hauteurdumoyeu hauteurdemoyeu"
)

func (s *source) layout() (Layout, error) {
	if err := s.keepTurbines(); err != nil {
		return Layout{}, err
	}
	name, kind := s.nameAndType()
	hubs := s.lengths("hub height", hubKeys)
	diameters := s.lengths("rotor diameter", "rotordiameter rotordiam rotordia diameter trd rd rotor rotordurchmesser diametrerotor diametredurotor")
	l := Layout{Source: s.Name, Plane: s.plane, spare: s.spare}
	for i, f := range s.Features {
		for j, p := range f.Points {
			l.Positions = append(l.Positions, p)
			if label := f.Value(name); label != "" && len(f.Points) > 1 {
				l.Names = append(l.Names, fmt.Sprintf("%s %d", label, j+1))
			} else if name >= 0 {
				l.Names = append(l.Names, label)
			}
			if kind >= 0 {
				l.Types = append(l.Types, f.Value(kind))
			}
			if hubs != nil {
				l.HubHeights = append(l.HubHeights, hubs[i])
			}
			if diameters != nil {
				l.Diameters = append(l.Diameters, diameters[i])
			}
		}
	}
	s.doubtLayout(kind >= 0, hubs != nil)
	return l, nil
}

// keepTurbines leaves only the features whose points are turbines.
func (s *source) keepTurbines() error {
	hasPoints := slices.ContainsFunc(s.Features, func(f gis.Feature) bool { return len(f.Points) > 0 })
	var kept []gis.Feature
	n := 0
	for _, f := range s.Features {
		if !hasPoints && len(f.Paths) > 0 {
			f.Points = slices.Concat(f.Paths...)
			if last := len(f.Points) - 1; last > 0 && f.Points[0] == f.Points[last] {
				f.Points = f.Points[:last]
			}
			s.guessf("the file has no points, so each corner of its lines is taken for a turbine: check their number, or save the turbines as points")
		}
		switch n += len(f.Points); {
		case n > wake.MaxTurbines:
			return table.Errorf(ErrLimit, f.Line, "", "the file has more than the limit of %d turbines", wake.MaxTurbines)
		case len(f.Points) > 0:
			kept = append(kept, f)
		case len(f.Paths)+len(f.Polygons) > 0:
			s.report.Dropped = table.AddDrop(s.report.Dropped, "line or polygon", 1)
		default:
			s.report.Dropped = table.AddDrop(s.report.Dropped, "feature with no place", 1)
			s.guessf("a feature has no place, and is left out: if it is a turbine, give it one")
		}
	}
	if s.Features = kept; n == 0 {
		return table.Errorf(ErrFormat, 0, "", "the file has no points to take for turbines; is it a boundary?")
	}
	return nil
}

var (
	// model matches the name of a type, such as V80, E-126 or "Generic 2 MW", and
	// not that of one turbine, such as T07 or G1.
	model = regexp.MustCompile(`(?i)^(?:[vgne]|mm|sg|swt|gw|ge)[- ]?(?:[3-9]\d|[12]\d\d|\d\.\d)(?:\D|$)|\d ?[mk]w\b|` +
		`vestas|gamesa|siemens|enercon|nordex|senvion|repower|goldwind|suzlon|^iea|^nrel`)
	rating    = regexp.MustCompile(`(?i)\d ?[mk]w\b`)
	noTurbine = regexp.MustCompile(`(?i)\b(?:(?:met ?)?mast|lidar|sodar|substation|oss|umspannwerk|messmast)\d*\b`)
)

// nameAndType returns the fields that name each turbine and its type, or −1.
func (s *source) nameAndType() (name, kind int) {
	kind = s.find(typeKeys)
	// A column headed "turbine" holds names as often as types.
	if either := s.find("turbine wtg wea windturbine eolienne anlage"); kind < 0 && either >= 0 {
		values := s.distinct(either)
		if 2*len(values) <= len(s.Features) || !slices.ContainsFunc(values, func(v string) bool { return !model.MatchString(v) }) {
			kind = either
		}
	}
	s.use(kind, "type", "")
	name = s.find("name turbinename turbineid wtgname wtgid label turbine wtg wea windturbine eolienne anlage nom bezeichnung title id ref no nr number")
	for i := 0; name < 0 && i < len(s.Fields); i++ {
		values := s.distinct(i)
		if !s.used[i] && len(values) == len(s.Features) && len(values) > 1 && !slices.ContainsFunc(values, func(v string) bool {
			_, isNumber := table.Number(v)
			return isNumber || len(v) > 24 || model.MatchString(v)
		}) {
			name = i
		}
	}
	return s.use(name, "name", ""), kind
}

// doubtLayout cautions about what the unused fields may say.
func (s *source) doubtLayout(hasTypes, hasHubs bool) {
	for i, field := range s.Fields {
		values := s.distinct(i)
		if j := slices.IndexFunc(values, noTurbine.MatchString); j >= 0 && len(values) > 1 && !hasWord(field, "description comment comments note notes") {
			s.guessf("%s may be no turbine, but every point is taken for one: delete those that are not", table.Quote(values[j]))
		}
		switch {
		case s.used[i] || len(values) == 0:
		case !hasHubs && hasWord(field, "hub height hauteur hohe hoehe") && !hasWord(field, "ground sea terrain base asl amsl nn elevation"):
			s.guessf("%s is not used: if it holds hub heights, call it hub_height", table.Quote(field))
		case len(values) == 1:
		case !hasTypes && (hasWord(field, "type model manufacturer make rated rating capacity leistung hersteller") || countOf(values, rating.MatchString) == len(values)):
			s.guessf("%s is not used, so the turbines are all of one type: if it tells their types, call it type", table.Quote(field))
		case hasWord(field, "status active enabled"):
			s.guessf("%s is not used, so every turbine counts: delete those that should not", table.Quote(field))
		}
	}
}

// hasWord reports whether a text has one of the words.
func hasWord(text, words string) bool {
	list := strings.Fields(words)
	return slices.ContainsFunc(table.Words(text[:min(len(text), 200)]), func(w string) bool { return slices.Contains(list, w) })
}

func countOf[T any](values []T, is func(T) bool) (n int) {
	for _, v := range values {
		if is(v) {
			n++
		}
	}
	return n
}

// On returns the layout with its positions on another plane, to 0.1 mm. On
// [geo.WGS84] they are longitudes from −180° to 180° and latitudes.
func (l Layout) On(plane geo.Plane) (Layout, error) {
	steps := 1e4
	if plane.Geographic() {
		steps = 1e9
	}
	moved := slices.Clone(l.Positions)
	for i, p := range moved {
		v, err := l.Plane.Convert(p, plane)
		if err != nil {
			return Layout{}, fmt.Errorf("layoutfile: %s: %w", l.called(), err)
		}
		if plane.Geographic() {
			v.X = math.Remainder(v.X, 360)
		}
		if v != p {
			moved[i] = r2.Vec{X: math.Round(v.X*steps) / steps, Y: math.Round(v.Y*steps) / steps}
		}
	}
	l.Plane, l.Positions, l.spare = plane, moved, nil
	return l, nil
}

func (l Layout) called() string {
	if l.Source == "" {
		return "the layout"
	}
	return l.Source
}

// at returns an entry of a list that may be empty.
func at[T any](list []T, i int) (entry T) {
	if i < len(list) {
		return list[i]
	}
	return entry
}
