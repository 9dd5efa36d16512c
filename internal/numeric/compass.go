package numeric

import "math"

// Compass brings a direction in degrees into [0, 360).
func Compass(direction float64) float64 {
	if direction > 0 && direction < 360 { // most are, and math.Mod is slow
		return direction
	}
	d := math.Mod(direction, 360)
	if d < 0 {
		d += 360
	}
	if d == 360 || d == 0 {
		return 0
	}
	return d
}

// Sector returns which of n sectors holds a direction in degrees. Sector i is
// centred on 360 i/n and includes its lower edge, even one such as 37.8° that a
// float64 cannot hold exactly.
func Sector(direction float64, n int) int {
	return int(Compass(direction)*float64(n)/360+0.5+1e-11) % n
}

// Nearest returns which of some sectors' centres is nearest to a direction, all
// in degrees. As in [Sector], an edge belongs to the sector clockwise of it.
func Nearest(direction float64, centres []float64) (nearest int) {
	least := math.Inf(1)
	for i, centre := range centres {
		if d := math.Abs(math.Remainder(direction+1e-9-centre, 360)); d < least {
			nearest, least = i, d
		}
	}
	return nearest
}
