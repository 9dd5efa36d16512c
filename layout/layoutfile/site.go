package layoutfile

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/layout"
)

// simplest returns a site's only area if there is no more to it, else the site.
func simplest(s layout.Site) layout.Boundary {
	if len(s.Areas) == 1 && len(s.Exclusions) == 0 && s.Setback == 0 {
		return s.Areas[0]
	}
	return s
}

// flatten returns a boundary as a valid site, with plain polygons for those that
// have holes, since no format that we write holds a site within a site.
func flatten(b layout.Boundary) (layout.Site, error) {
	site, ok := b.(layout.Site)
	if !ok {
		site = layout.Site{Areas: []layout.Boundary{b}}
	}
	if err := site.Validate(); err != nil {
		return site, err
	}
	flat := layout.Site{Setback: site.Setback}
	for _, area := range site.Areas {
		if rings := ringsOf(area); rings != nil && site.Setback == 0 { // a setback would widen the slits
			area = slit(rings, r2.Vec{X: 1})
		}
		flat.Areas = append(flat.Areas, area)
	}
	for _, exclusion := range site.Exclusions {
		if rings := ringsOf(exclusion); rings != nil { // a tower could stand in a slit, so a twin covers it
			flat.Exclusions, exclusion = append(flat.Exclusions, slit(rings, r2.Vec{X: 1})), slit(rings, r2.Vec{Y: 1})
		}
		flat.Exclusions = append(flat.Exclusions, exclusion)
	}
	if len(flat.Exclusions) > len(site.Exclusions) || slices.ContainsFunc(site.Areas, func(b layout.Boundary) bool { return ringsOf(b) != nil }) {
		return flat, flat.Validate()
	}
	return flat, nil
}

// ringsOf returns the outline and the holes of a site that is one polygon with
// holes inside it, or else nil.
func ringsOf(b layout.Boundary) (rings []layout.Polygon) {
	site, ok := b.(layout.Site)
	if !ok || len(site.Areas) != 1 || site.Setback != 0 {
		return nil
	}
	for i, part := range slices.Concat(site.Areas, site.Exclusions) {
		ring, ok := part.(layout.Polygon)
		if !ok || i > 0 && slices.ContainsFunc(ring, func(p r2.Vec) bool { return rings[0].Distance(p) > 0.1 }) {
			return nil
		}
		rings = append(rings, ring)
	}
	return rings
}

// slit returns one polygon for an outline and its holes. Each hole is joined to
// the outline by a cut of no width, which runs in the given direction.
func slit(rings []layout.Polygon, direction r2.Vec) layout.Polygon {
	ahead := func(a, b r2.Vec) int { return cmp.Compare(r2.Dot(a, direction), r2.Dot(b, direction)) }
	outline, holes := slices.Clone(rings[0]), slices.Clone(rings[1:])
	// The foremost hole goes first, so that no cut passes through one yet to come.
	slices.SortFunc(holes, func(a, b layout.Polygon) int { return ahead(slices.MaxFunc(b, ahead), slices.MaxFunc(a, ahead)) })
	for _, hole := range holes {
		tip := slices.MaxFunc(hole, ahead)
		edge, nearest := 0, math.Inf(1)
		for i, a := range outline {
			b := outline[(i+1)%len(outline)]
			left, right := r2.Cross(direction, r2.Sub(a, tip)), r2.Cross(direction, r2.Sub(b, tip))
			if (left > 0) != (right > 0) {
				hit := r2.Add(a, r2.Scale(left/(left-right), r2.Sub(b, a)))
				if d := r2.Dot(r2.Sub(hit, tip), direction); d > -0.1 && d < nearest {
					edge, nearest = i, d
				}
			}
		}
		mouth := tip
		if !math.IsInf(nearest, 1) {
			mouth = r2.Add(tip, r2.Scale(nearest, direction))
		}
		i := slices.Index(hole, tip)
		cut := slices.Concat(layout.Polygon{mouth}, hole[i:], hole[:i+1], layout.Polygon{mouth})
		if signedArea(hole)*signedArea(rings[0]) > 0 {
			slices.Reverse(cut)
		}
		outline = slices.Insert(outline, edge+1, cut...)
	}
	return outline
}

func signedArea(ring layout.Polygon) (area float64) {
	for i := 1; i < len(ring); i++ {
		area += r2.Cross(r2.Sub(ring[i-1], ring[0]), r2.Sub(ring[i], ring[0])) / 2
	}
	return area
}
