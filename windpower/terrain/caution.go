package terrain

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/planar"
	"github.com/sirocco-wind/sirocco/windpower"
)

const (
	rugged  = 0.05 // the RIX beyond which linear models are known to fail
	margin  = 3000 // m; beyond it the error is within a third of that at 4 km
	coarse  = 125  // m; a little over the 3″ of global maps
	surveys = 100  // the most places whose RIX is found, as that takes a millisecond
)

func caution(format string, args ...any) windpower.Caution {
	return windpower.Caution{Code: windpower.CautionTerrain, Text: fmt.Sprintf(format, args...)}
}

// doubtf keeps the first few doubts about the whole map.
func (m *Model) doubtf(format string, args ...any) {
	if len(m.doubts) < 3 {
		m.doubts = append(m.doubts, caution(format, args...))
	}
}

func (m *Model) doubtMap() {
	g := m.ground
	if cell := max(g.DX, g.DY); cell > coarse {
		m.doubtf("the map's cells are %.0f m wide, which flattens hills and understates their speed-up: use a map of 50 m, cut to 15 km round the site", cell)
	}
	if lowest := slices.Min(g.Altitudes); lowest < -50 && slices.Max(g.Altitudes) > 0 {
		m.doubtf("the ground falls to %.0f m at %s: if that is the sea bed, set it to 0, since the wind meets the surface", lowest, name(g, slices.Index(g.Altitudes, lowest)))
	}
}

// Cautions doubts the speed-ups at some places, and at the mast, if the ground is
// steep there or the map ends within 3 km. The height plays no part.
func (m *Model) Cautions(places []r2.Vec, _ float64) []windpower.Caution {
	if m.mast != nil {
		places = append([]r2.Vec{*m.mast}, places...)
	}
	box, stride := m.ground.Bounds(), 1+len(places)/surveys
	var slope, rix worst
	edge := worst{value: math.Inf(-1)}
	for i, at := range places {
		if m.checkPlace(at) != nil {
			continue
		}
		slope.meet(at, m.Slope(at))
		edge.meet(at, -min(at.X-box.Min.X, box.Max.X-at.X, at.Y-box.Min.Y, box.Max.Y-at.Y))
		if i%stride == 0 {
			rix.meet(at, m.RIX(at))
		}
	}
	cautions := slices.Clone(m.doubts)
	const advice = "the flow separates, so hill tops and lees are too fast in this model, often by 10 % or more: check them with a mast or with CFD"
	switch {
	case rix.value > rugged:
		cautions = append(cautions, caution("%.0f %% of the ground round %s is steeper than 0.3 (RIX), where %s", 100*rix.value, planar.Name(rix.at), advice))
	case slope.value > critical:
		cautions = append(cautions, caution("the slope at %s is %.2f, and above 0.3 %s", planar.Name(slope.at), slope.value, advice))
	}
	if d := -edge.value; d < margin {
		off := 0.08 / math.Pow(max(d, 500)/500, 2.0/3) // as measured from 0.5 to 4 km
		cautions = append(cautions, caution("the map ends %.0f m from %s, which may put the speed-up off by %.2f: use one that reaches 4 km past every turbine and the mast",
			d, planar.Name(edge.at), off))
	}
	return cautions
}

// A worst is the place with the greatest value so far.
type worst struct {
	at    r2.Vec
	value float64
}

func (w *worst) meet(at r2.Vec, value float64) {
	if value > w.value {
		*w = worst{at, value}
	}
}
