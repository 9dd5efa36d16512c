package shapefile

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/gis"
	"github.com/sirocco-wind/sirocco/internal/table"
)

// maxRings is the most rings of one shape.
const maxRings = 2000

// nest sorts the rings of shape n into outlines and their holes. The format
// tells them apart by the way that they run, but many writers do not keep to
// that. So a ring is a hole if the smallest ring round it is an outline.
func nest(rings [][]r2.Vec, n int) ([]gis.Polygon, error) {
	if len(rings) > maxRings {
		return nil, table.Errorf(table.ErrLimit, 0, "", "shape %d has more than the limit of %d rings: split it into single parts", n+1, maxRings)
	}
	type ring struct {
		points  []r2.Vec
		area    float64
		box     r2.Box
		polygon int // that it is the outline of, or -1
	}
	sorted := make([]ring, len(rings))
	for i, points := range rings {
		r := ring{points: points, box: r2.Box{Min: points[0], Max: points[0]}, polygon: -1}
		for j, p := range points[1:] {
			r.area += r2.Cross(r2.Sub(points[j], points[0]), r2.Sub(p, points[0]))
			r.box.Min = r2.Vec{X: min(r.box.Min.X, p.X), Y: min(r.box.Min.Y, p.Y)}
			r.box.Max = r2.Vec{X: max(r.box.Max.X, p.X), Y: max(r.box.Max.Y, p.Y)}
		}
		sorted[i] = r
	}
	slices.SortStableFunc(sorted, func(a, b ring) int { return cmp.Compare(math.Abs(b.area), math.Abs(a.area)) })

	var polygons []gis.Polygon
	for i, r := range sorted {
		parent := -1
		for _, outer := range slices.Backward(sorted[:i]) {
			if outer.box.Contains(r.box.Center()) && gis.Within(r.points, outer.points) {
				parent = outer.polygon
				break
			}
		}
		if parent >= 0 {
			polygons[parent] = append(polygons[parent], r.points)
		} else {
			sorted[i].polygon, polygons = len(polygons), append(polygons, gis.Polygon{r.points})
		}
	}
	return polygons, nil
}
