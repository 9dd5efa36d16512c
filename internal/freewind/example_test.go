package freewind_test

import (
	"fmt"

	"github.com/sirocco-wind/sirocco/internal/freewind"
	"github.com/sirocco-wind/sirocco/windpower"
)

// With an exponent of 1/4, sixteen times the height has twice the speed.
func ExampleSite() {
	site := freewind.Site{Shear: windpower.PowerLaw{Alpha: 0.25}, North: -2}
	speed, err := site.Speed(4, 10, 160)
	fmt.Printf("%.1f m/s from %g°, %v\n", speed, site.Bearing(270), err)
	// Output: 8.0 m/s from 268°, <nil>
}

// A wake costs 200 kW at 5 m/s, 400 kW at 10 m/s, and nothing at 20 m/s.
func ExampleTypical() {
	typical := freewind.Typical{Power: func(v float64) float64 { return 2e5 * min(v, 12) }}
	typical.Add(0.25, freewind.State{Speed: 5, Thrust: 0.9})
	typical.Add(0.25, freewind.State{Speed: 10, Thrust: 0.6})
	typical.Add(0.5, freewind.State{Speed: 20, Thrust: 0.1})
	fmt.Printf("%.2f m/s, Ct %.2f\n", typical.Mean().Speed, typical.Mean().Thrust)
	// Output: 8.33 m/s, Ct 0.70
}
