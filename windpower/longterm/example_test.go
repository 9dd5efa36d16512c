package longterm_test

import (
	"fmt"
	"log"
	"math"
	"time"

	"github.com/sirocco-wind/sirocco/windpower"
	"github.com/sirocco-wind/sirocco/windpower/longterm"
)

// records makes up ten years at an airport, and the last two at a site whose
// wind is 1.3 times as strong and whose clock is an hour ahead. The last year is windy.
func records() (site, airport windpower.Series) {
	site.Height = 80
	for at := time.Date(2011, 1, 1, 0, 0, 0, 0, time.UTC); at.Year() <= 2020; at = at.Add(time.Hour) {
		speed := 5 + 3*math.Sin(2*math.Pi*float64(at.Hour())/24)
		if at.Year() == 2020 {
			speed *= 1.1
		}
		airport.Time, airport.Speed = append(airport.Time, at), append(airport.Speed, speed)
		if at.Year() >= 2019 {
			site.Time, site.Speed = append(site.Time, at.Add(time.Hour)), append(site.Speed, 1.3*speed)
		}
	}
	return site, airport
}

func ExampleCorrect() {
	site, airport := records()
	long, err := longterm.Correct(site, airport, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("slope %.2f, clock ahead by %v\n", long.Line.Slope, long.Offset)
	fmt.Printf("%.1f m/s measured, %.1f in the long term\n", windpower.MeanSpeed(site), windpower.MeanSpeed(long.Wind))
	// Output:
	// slope 1.30, clock ahead by 1h0m0s
	// 6.8 m/s measured, 6.6 in the long term
}

func ExampleBacktest() {
	site, airport := records()
	trials, err := longterm.Backtest(site, airport, nil, nil)
	if err != nil {
		log.Fatal(err)
	}
	corrected, uncorrected := trials.Errors()
	fmt.Printf("one year predicts the other to %.0f %%, or to %.0f %% uncorrected\n", 100*corrected, 100*uncorrected)
	// Output: one year predicts the other to 0 %, or to 10 % uncorrected
}
