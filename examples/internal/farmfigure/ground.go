package farmfigure

import (
	"fmt"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg/draw"

	"github.com/sirocco-wind/sirocco/examples/internal/figure"
	"github.com/sirocco-wind/sirocco/layout/layoutfile"
	"github.com/sirocco-wind/sirocco/windpower"
	"github.com/sirocco-wind/sirocco/windpower/terrain"
)

// Speedups returns [Layout] over a map of the field's mean speed-up at the first
// hub, and over the contours of any terrain.
func Speedups(p layoutfile.Plant, existing int) *figure.Figure {
	// Each direction counts by its share of the mean speed.
	var weights [12]float64
	cases, _ := p.Wind.FlowCases(windpower.Bins{DirectionStep: 30}) // the farm has been solved in this wind
	total := 0.0
	for i, d := range cases.Direction {
		weights[int(d/30+12.5)%12] += cases.Probability[i] * cases.Speed[i]
		total += cases.Probability[i] * cases.Speed[i]
	}
	box, hub, field := extent(p), p.Farm.Types[0].HubHeight, everywhere(p)
	f := Ground(fmt.Sprintf("Speed-up at %g m", hub), "Mean speed-up", box, func(at r2.Vec) (mean float64) {
		for sector, weight := range weights {
			mean += weight / total * field.Speedup(at, hub, 30*float64(sector))
		}
		return mean
	})
	if hills, ok := p.Conditions.Field.(*terrain.Model); ok {
		Contours(f, hills.Ground(), box)
	}
	outline(f, p.Boundary)
	towers(f, p.Farm.Positions, existing)
	frame(f, box)
	return f
}

// Ground returns a map of some value over a box.
func Ground(title, label string, box r2.Box, value func(r2.Vec) float64) *figure.Figure {
	cell := math.Sqrt(box.Size().X*box.Size().Y) / 200
	g := windpower.Grid{Lattice: windpower.Lattice{Columns: 1 + int(box.Size().X/cell), Rows: 1 + int(box.Size().Y/cell), West: box.Min.X, South: box.Min.Y}}
	g.DX, g.DY = box.Size().X/float64(g.Columns), box.Size().Y/float64(g.Rows)
	for i := range g.Columns * g.Rows {
		g.Speeds = append(g.Speeds, value(r2.Vec{X: g.X(i % g.Columns), Y: g.Y(i / g.Columns)}))
	}
	f := newMap(title)
	f.HeatMap(label, g)
	frame(f, box)
	return f
}

// everywhere fills the gaps of a plant's field from the nearest turbine, so that a figure can be drawn.
func everywhere(p layoutfile.Plant) windpower.Field {
	return windpower.FieldFunc(func(at r2.Vec, height, direction float64) float64 {
		if s := p.Conditions.Field.Speedup(at, height, direction); s > 0 {
			return s
		}
		nearest := slices.MinFunc(p.Farm.Positions, func(a, b r2.Vec) int {
			return int(math.Copysign(1, r2.Norm2(r2.Sub(a, at))-r2.Norm2(r2.Sub(b, at))))
		})
		return p.Conditions.Field.Speedup(nearest, height, direction)
	})
}

// Contours adds about a dozen of the ground's contours within a box.
func Contours(f *figure.Figure, ground windpower.Elevation, box r2.Box) {
	g := window(ground, box)
	if g.columns < 2 || g.rows < 2 {
		return
	}
	extremes := plotter.NewHeatMap(g, nil)
	step := 1.0
	for i := 0; (extremes.Max-extremes.Min)/step > 16; i++ {
		step *= []float64{2, 2.5, 2}[i%3]
	}
	var x, y []float64
	for level := step * math.Floor(extremes.Min/step+1); level < extremes.Max; level += step {
		for i := range (g.columns - 1) * (g.rows - 1) {
			x, y = g.cross(x, y, i%(g.columns-1), i/(g.columns-1), level)
		}
	}
	if x != nil {
		*f.Line(fmt.Sprintf("Contours, every %g m", step), x, y) = draw.LineStyle{Color: color.RGBA{R: 0x6b, G: 0x4a, B: 0x2b, A: 0xff}, Width: 0.4}
	}
}

// A sample is every few cells of a part of the ground.
type sample struct {
	ground                             windpower.Elevation
	column, row, columns, rows, stride int
}

func window(e windpower.Elevation, box r2.Box) sample {
	cell := func(x, edge, width float64, n int) int { return int(min(max((x-edge)/width, 0), float64(n-1))) }
	s := sample{ground: e, column: cell(box.Min.X, e.West, e.DX, e.Columns), row: cell(box.Min.Y, e.South, e.DY, e.Rows)}
	columns, rows := cell(box.Max.X, e.West, e.DX, e.Columns)-s.column, cell(box.Max.Y, e.South, e.DY, e.Rows)-s.row
	s.stride = 1 + max(columns, rows)/200
	s.columns, s.rows = 1+columns/s.stride, 1+rows/s.stride
	return s
}

func (s sample) Dims() (columns, rows int) { return s.columns, s.rows }
func (s sample) X(c int) float64           { return s.ground.X(s.column + c*s.stride) }
func (s sample) Y(r int) float64           { return s.ground.Y(s.row + r*s.stride) }
func (s sample) Z(c, r int) float64        { return s.ground.Z(s.column+c*s.stride, s.row+r*s.stride) }

// cross appends the strokes of a contour through one square, each followed by a NaN to lift the pen.
func (s sample) cross(x, y []float64, column, row int, level float64) (_, _ []float64) {
	corners, ends := [5][2]int{{column, row}, {column + 1, row}, {column + 1, row + 1}, {column, row + 1}, {column, row}}, 0
	for k, a := range corners[:4] {
		b := corners[k+1]
		if from, to := s.Z(a[0], a[1]), s.Z(b[0], b[1]); (from < level) != (to < level) {
			t := (level - from) / (to - from)
			x, y = append(x, s.X(a[0])+t*(s.X(b[0])-s.X(a[0]))), append(y, s.Y(a[1])+t*(s.Y(b[1])-s.Y(a[1])))
			if ends++; ends%2 == 0 {
				x, y = append(x, math.NaN()), append(y, math.NaN())
			}
		}
	}
	return x, y
}
