package surrogate

import (
	"maps"
	"math"
	"slices"

	"github.com/sirocco-wind/sirocco/internal/kernel"
	"github.com/sirocco-wind/sirocco/internal/search/objective"
)

// maxAxes is the most lines of wind that a model has. They are then 2.8° apart,
// about the angle that a far wake's σ spans, so little falls between them.
const maxAxes = 64

// A span is the angle that a block of axes covers.
type span struct{ east, north, sinHalf float64 }

// addAxes takes the wind's own directions if they are few, and otherwise shares
// each between the two nearest of maxAxes. Their angles are from true north,
// and their vectors on the plane. It returns the sector and the block of a direction.
func (m *Model) addAxes(e *objective.Energy, t int, fits *powerFits) (sectorOf func(direction float64) (key, block int)) {
	distinct := map[float64]bool{}
	for i, direction := range e.Cases.Direction {
		if e.Cases.Probability[i] > 0 {
			distinct[math.Mod(direction+720, 180)] = true
		}
	}
	angles := slices.Sorted(maps.Keys(distinct))
	even := len(angles) > maxAxes || len(angles) == 0
	if even {
		angles = make([]float64, maxAxes)
		for i := range angles {
			angles[i] = float64(i) * 180 / maxAxes
		}
	}
	for block := range slices.Chunk(angles, kernel.Width) {
		var axes kernel.Axes
		for l := range kernel.Width {
			axes.East[l], axes.North[l] = math.Sincos(e.Site.Bearing(block[min(l, len(block)-1)]) * math.Pi / 180)
		}
		first, last := e.Site.Bearing(block[0])*math.Pi/180, e.Site.Bearing(block[len(block)-1])*math.Pi/180
		east, north := math.Sincos((first + last) / 2)
		m.axes, m.spans = append(m.axes, axes), append(m.spans, span{east, north, math.Sin((last - first) / 2)})
	}

	add := func(axis int, against bool, weight float64, fit *powerFit) {
		side := &m.axes[axis/kernel.Width].Along
		if against {
			side = &m.axes[axis/kernel.Width].Against
		}
		for degree, c := range fit {
			side[degree][axis%kernel.Width] += weight * c
		}
	}
	total := max(e.MeanPower(t), 1e-9)
	for i, direction := range e.Cases.Direction {
		weight, fit := e.Cases.Probability[i]/total, fits.at(e.Speed(t, i))
		direction = math.Mod(direction+720, 360)
		if axis, found := slices.BinarySearch(angles, math.Mod(direction, 180)); !even {
			if found {
				add(axis, direction < 180, weight, fit)
			}
			continue
		}
		whole, part := math.Modf(direction * maxAxes / 180)
		for step, share := range []float64{1 - part, part} {
			at := (int(whole) + step) % (2 * maxAxes)
			add(at%maxAxes, at < maxAxes, weight*share, fit)
		}
	}
	return func(direction float64) (key, block int) {
		direction = math.Mod(direction+720, 360)
		if even { // a field changes slowly with the direction, so four axes share a sector
			at := int(math.Round(direction*maxAxes/180)) % (2 * maxAxes)
			return at / 4, at % maxAxes / kernel.Width
		}
		axis, _ := slices.BinarySearch(angles, math.Mod(direction, 180))
		return 2*axis + int(direction/180), min(axis, len(angles)-1) / kernel.Width
	}
}
