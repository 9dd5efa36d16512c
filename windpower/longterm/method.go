package longterm

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/sirocco-wind/sirocco/windpower"
)

// Method is a way to fit the slope m of the site's speed y on the reference's x.
// As text and in JSON it is its name.
type Method int

// The methods, in the sums of squares and products about the means.
const (
	// VarianceRatio ("variance-ratio") is m = √(Syy/Sxx). It keeps the spread of
	// the site's speeds, on which a yield depends.
	VarianceRatio Method = iota
	// Orthogonal ("orthogonal") is m = (Syy − Sxx + √((Syy − Sxx)² + 4 Sxy²))/(2 Sxy),
	// the line nearest to the points. It fails at a low correlation.
	Orthogonal
	// LeastSquares ("least-squares") is m = Sxy/Sxx. It gives a good mean, but
	// too little spread, which misstates a yield by some 4 %.
	LeastSquares
)

var methodNames = []string{"variance-ratio", "orthogonal", "least-squares"}

func (m Method) valid() bool { return m >= VarianceRatio && m <= LeastSquares }

// String returns the method's name.
func (m Method) String() string {
	if !m.valid() {
		return fmt.Sprintf("Method(%d)", int(m))
	}
	return methodNames[m]
}

// MarshalText returns the method's name.
func (m Method) MarshalText() ([]byte, error) {
	return []byte(m.String()), Options{Method: m}.Validate()
}

// UnmarshalText takes a method's name, in any letter case.
func (m *Method) UnmarshalText(text []byte) error {
	i := slices.Index(methodNames, strings.ToLower(string(text)))
	if i < 0 {
		return errorf(windpower.ErrInvalid, "the method %q is not one of %s", text, strings.Join(methodNames, ", "))
	}
	*m = Method(i)
	return nil
}

// Line predicts the site's speed from the reference's.
type Line struct {
	Slope float64 `json:"slope"`
	// Intercept is in m/s.
	Intercept float64 `json:"intercept"`
	// Pairs is the number of steps to which it was fitted.
	Pairs int `json:"pairs"`
}

// Predict returns the site's speed for one at the reference, both in m/s.
func (l Line) Predict(reference float64) float64 { return max(0, l.Slope*reference+l.Intercept) }

// moments are the running means and centred sums of pairs, by Welford's method.
type moments struct{ n, x, y, xx, xy, yy float64 }

func (s *moments) add(x, y float64) {
	s.n++
	dx, dy := x-s.x, y-s.y
	s.x, s.y = s.x+dx/s.n, s.y+dy/s.n
	s.xx, s.xy, s.yy = s.xx+dx*(x-s.x), s.xy+dx*(y-s.y), s.yy+dy*(y-s.y)
}

func (s moments) correlation() float64 { return min(1, s.xy/math.Sqrt(s.xx*s.yy)) }

func (m Method) line(s moments) Line {
	slope := math.Sqrt(s.yy / s.xx)
	switch m {
	case Orthogonal:
		slope = (s.yy - s.xx + math.Hypot(s.yy-s.xx, 2*s.xy)) / (2 * s.xy)
	case LeastSquares:
		slope = s.xy / s.xx
	}
	return Line{Slope: slope, Intercept: s.y - slope*s.x, Pairs: int(s.n)}
}

// fewestPairs is the least that a line is fitted to.
const fewestPairs = 50

// A model is a line for each sector, and one for all.
type model struct {
	all     Line
	sectors []Line
}

func (o Options) fit(both overlap) (model, moments) {
	var all moments
	sectors := make([]moments, o.Sectors)
	for i, p := range both.pairs {
		if all.add(p.Reference, p.Site); both.sectors[i] >= 0 {
			sectors[both.sectors[i]].add(p.Reference, p.Site)
		}
	}
	m := model{all: o.Method.line(all)}
	for _, s := range sectors {
		line := m.all
		if s.n >= fewestPairs && s.xy > 0 && o.Sectors > 1 {
			line = o.Method.line(s)
		}
		m.sectors = append(m.sectors, line)
	}
	return m, all
}

func (m model) predict(speed float64, sector int) float64 {
	if sector < 0 {
		return m.all.Predict(speed)
	}
	return m.sectors[sector].Predict(speed)
}
