package layoutfile

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/sirocco-wind/sirocco/layout"
	"github.com/sirocco-wind/sirocco/windpower/geo"
)

// Distances, in m.
const (
	maxSpan     = 500e3 // of a site
	maxGap      = 50e3  // between a plot and its turbines
	nearby      = 5e3   // an exclusion within this of the site is kept
	earthRadius = 6371e3
)

// A part is a layout or a plot in an overlay.
type part struct {
	name    string
	plane   *geo.Plane
	corners []r2.Vec     // of its turbines, or its areas, or else its exclusions
	site    *layout.Site // nil for a layout
	assumed bool         // its plane is a guess
	space   []r3.Vec     // the corners, once they are checked
}

func (p *part) onlyExcludes() bool { return p.site != nil && len(p.site.Areas) == 0 }

// inSpace returns points in m from the centre of the Earth, or on their own
// plane if that is not on the globe. Distances there hold across any zone.
func inSpace(points []r2.Vec, plane geo.Plane) ([]r3.Vec, error) {
	space := make([]r3.Vec, len(points))
	for i, p := range points {
		if space[i] = (r3.Vec{X: p.X, Y: p.Y}); !plane.OnGlobe() {
			continue
		}
		at, err := plane.Locate(p)
		if err != nil {
			return nil, err
		}
		sinLon, cosLon := math.Sincos(at.Longitude * math.Pi / 180)
		sinLat, cosLat := math.Sincos(at.Latitude * math.Pi / 180)
		space[i] = r3.Scale(earthRadius, r3.Vec{X: cosLat * cosLon, Y: cosLat * sinLon, Z: sinLat})
	}
	return space, nil
}

// A ball holds some points in space.
type ball struct {
	centre r3.Vec
	radius float64
}

// ballOf returns a ball round the points, and about the greatest distance between two.
func ballOf(points []r3.Vec) (b ball, span float64) {
	farthest := func(from r3.Vec) (far r3.Vec, distance float64) {
		far = from
		for _, p := range points {
			if d := r3.Norm(r3.Sub(p, from)); d > distance {
				far, distance = p, d
			}
		}
		return far, distance
	}
	one, _ := farthest(points[0])
	other, span := farthest(one)
	b.centre = r3.Scale(0.5, r3.Add(one, other))
	_, b.radius = farthest(b.centre)
	return b, span
}

func (b ball) gap(other ball) float64 {
	return r3.Norm(r3.Sub(b.centre, other.centre)) - b.radius - other.radius
}

// siteOf returns the corners of the turbines and areas, or of all if there are none.
func siteOf(parts []*part) (site []r3.Vec) {
	for _, p := range parts {
		if !p.onlyExcludes() {
			site = append(site, p.space...)
		}
	}
	for i := 0; site == nil && i < len(parts); i++ {
		site = parts[i].space
	}
	return site
}

func centreOf(parts []*part) geo.Point {
	b, _ := ballOf(siteOf(parts))
	c := b.centre
	return geo.Point{Longitude: math.Atan2(c.Y, c.X) * 180 / math.Pi, Latitude: math.Atan2(c.Z, math.Hypot(c.X, c.Y)) * 180 / math.Pi}
}

// checkParts returns an error unless the parts lie close enough to be one site.
func checkParts(parts []*part) (err error) {
	balls := make([]ball, len(parts))
	for i, p := range parts {
		if p.space, err = inSpace(p.corners, *p.plane); err != nil {
			return fmt.Errorf("%s: %w%s", p.name, err, advice(p))
		}
		var span float64
		if balls[i], span = ballOf(p.space); span > maxSpan && !p.onlyExcludes() {
			return fmt.Errorf("%w: %s spans over %.0f km, and a site may span %.0f km: look for a stray point, a wrong sign or a second site in it",
				layout.ErrInvalid, p.name, math.Floor(span/1e3), maxSpan/1e3)
		}
	}
	for i, p := range parts {
		// A plot must be near the turbines, and exclusions near those or an area.
		gap, nearest := math.Inf(1), p
		for j, q := range parts {
			if d := balls[i].gap(balls[j]); d < gap && (p.site != nil && q.site == nil || p.onlyExcludes() && !q.onlyExcludes()) {
				gap, nearest = d, q
			}
		}
		if nearest != p && gap > maxGap {
			return fmt.Errorf("%w: %s is too far from %s to be of the same site, at over %.0f km%s",
				layout.ErrInvalid, p.name, nearest.name, math.Floor(gap/1e3), advice(p, nearest))
		}
	}
	if _, span := ballOf(siteOf(parts)); span > maxSpan && slices.ContainsFunc(parts, func(p *part) bool { return !p.onlyExcludes() }) {
		return fmt.Errorf("%w: the files together span over %.0f km, and a site may span %.0f km%s", layout.ErrInvalid, math.Floor(span/1e3), maxSpan/1e3, advice(parts...))
	}
	return nil
}

// advice returns the likeliest mend for parts that are out of place.
func advice(parts ...*part) string {
	for _, p := range parts {
		if p.assumed {
			return fmt.Sprintf("; %s states no coordinate system, and %s does not fit: name its system by the Plane option", p.name, p.plane.Name())
		}
	}
	if len(parts) == 1 {
		return ""
	}
	return "; check each file's coordinate system, and that latitude and longitude are not swapped"
}

// dropDistant takes from each file of exclusions those that cannot touch the site.
func dropDistant(parts []*part) {
	site, _ := ballOf(siteOf(parts))
	for _, p := range parts {
		if p.site != nil {
			site.radius += p.site.Setback
			_, reach := cornersOf(p.site.Areas...)
			site.radius += reach
		}
	}
	for _, p := range parts {
		if p.onlyExcludes() {
			p.site.Exclusions = slices.DeleteFunc(slices.Clone(p.site.Exclusions), func(b layout.Boundary) bool {
				corners, reach := cornersOf(b)
				space, err := inSpace(corners, *p.plane)
				if err != nil || len(space) == 0 {
					return false
				}
				own, _ := ballOf(space)
				return own.gap(site) > reach+nearby
			})
		}
	}
}
