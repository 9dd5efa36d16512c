package kernel

// The generator replaces the functions of this file with instructions.

// lesser and greater skip the care that min and max take over NaN and −0.
func lesser(a, b float64) float64 {
	if a < b {
		return a
	}
	return b
}

func greater(a, b float64) float64 {
	if a > b {
		return a
	}
	return b
}

// above returns v if a > b, and otherwise 0, even if v is not finite.
func above(a, b, v float64) float64 {
	if a > b {
		return v
	}
	return 0
}

// total, largest and smallest finish a sum, maximum or minimum that a vector
// loop has kept for each element of the vector.
func total(v float64) float64    { return v }
func largest(v float64) float64  { return v }
func smallest(v float64) float64 { return v }

// floor takes a small number that is not negative.
func floor(v float64) float64 { return float64(int(v)) }

// lookUp returns the row of a table whose index is the whole part of v, which is within it.
func lookUp(table []Line, v float64) (a, b, c, d float64) {
	row := &table[int(v)]
	return row.Power, row.PowerSlope, row.Ct, row.CtSlope
}

// pick returns the row of a table that element l of a list names.
func pick(table []Place, pairs *list, l int) (a, b, c, d float64) {
	row := &table[pairs[l]]
	return row.X, row.Y, row.Hub, row.Radius
}

// pickSpan is pick for another table.
func pickSpan(table []Span, pairs *list, l int) (a, b, c float64) {
	row := &table[pairs[l]]
	return row.MinGrowth, row.MaxGrowth, row.Stray
}

// fill sets Width elements of a list to one value, from element n on.
func fill(pairs *list, n, value int) { pairs[n] = uint16(value) }

// keep appends l to pairs[:n] if v > 0, and returns the new length. It fills the
// rest of a vector after that with numbers from l up, under l + Width.
func keep(pairs *list, n, l int, v float64) int {
	pairs[n] = uint16(l)
	if v > 0 {
		n++
	}
	return n
}

// keepInCone is keep for a point that is under width + slope·x from an axis. It takes Width
// elements at a time on any processor.
func keepInCone(pairs *list, n, l int, x, y, axis, width, slope float32) int {
	pairs[n] = uint16(l)
	if edge, across := width+slope*x, axis-y; edge*edge > across*across {
		n++
	}
	return n
}

// setBits lists those of each mask, for keep in assembly.
//
//nolint:unused // the assembly reads it
var setBits = func() (t [1 << Width][Width]uint16) {
	for mask := range t {
		n := 0
		for bit := range uint16(Width) {
			t[mask][n] = bit
			n += mask >> bit & 1
		}
	}
	return t
}()
