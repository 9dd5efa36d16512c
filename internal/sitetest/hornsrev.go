package sitetest

import (
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/windpower"
)

// HornsRev returns the 80 positions of Horns Rev 1 in UTM, as PyWake has them.
func HornsRev() []r2.Vec {
	first := []r2.Vec{
		{X: 423974, Y: 6151447}, {X: 424042, Y: 6150891}, {X: 424111, Y: 6150335}, {X: 424179, Y: 6149779},
		{X: 424247, Y: 6149224}, {X: 424315, Y: 6148668}, {X: 424384, Y: 6148112}, {X: 424452, Y: 6147556},
	}
	var positions []r2.Vec
	for column := range 10 {
		for _, p := range first {
			positions = append(positions, r2.Vec{X: p.X + 560*float64(column), Y: p.Y})
		}
	}
	return positions
}

// HornsRevWind returns the climate at Horns Rev 1, as PyWake has it.
func HornsRevWind() windpower.Climate {
	return windpower.Climate{Height: 70, Sectors: []windpower.Sector{
		{Direction: 0, Frequency: 0.03597152036, C: 9.176929, K: 2.392578},
		{Direction: 30, Frequency: 0.03948682039, C: 9.782334, K: 2.447266},
		{Direction: 60, Frequency: 0.05167395052, C: 9.531809, K: 2.412109},
		{Direction: 90, Frequency: 0.0700015407, C: 9.909545, K: 2.591797},
		{Direction: 120, Frequency: 0.08364547084, C: 10.04269, K: 2.755859},
		{Direction: 150, Frequency: 0.06434850064, C: 9.593921, K: 2.595703},
		{Direction: 180, Frequency: 0.08643194086, C: 9.584007, K: 2.583984},
		{Direction: 210, Frequency: 0.1177051012, C: 10.51499, K: 2.548828},
		{Direction: 240, Frequency: 0.1515757015, C: 11.39895, K: 2.470703},
		{Direction: 270, Frequency: 0.1473792015, C: 11.68746, K: 2.607422},
		{Direction: 300, Frequency: 0.100120501, C: 11.63732, K: 2.626953},
		{Direction: 330, Frequency: 0.05165975052, C: 10.08803, K: 2.326172},
	}}
}
