// P90 takes one windy year from a mast, with a stuck cup, to a long-term P50 and P90.
package main

import (
	"fmt"
	"log"
	"math"
	"math/rand/v2"
	"time"

	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/windpower"
	"github.com/sirocco-wind/sirocco/windpower/longterm"
	"github.com/sirocco-wind/sirocco/windpower/quality"
)

func main() {
	mast, reference := simulate() // windfile.ReadRecord reads real ones
	v80 := turbine.V80()

	// Remove what the sensors got wrong.
	clean, report, err := quality.Screen([]windpower.Series{mast}, nil)
	check(err)
	fmt.Println("screening found:", report.Findings[0].Reason)
	fmt.Printf("measured: %.1f m/s\n", windpower.MeanSpeed(clean[0]))

	// The reference has the years that the mast lacks.
	long, err := longterm.Correct(clean[0], reference, nil)
	check(err)
	fmt.Printf("long term: %.1f m/s, cautions %v\n", windpower.MeanSpeed(long.Wind), long.Cautions)

	// Take off losses and uncertainties. These are typical; a project has its own.
	gross := v80.AnnualEnergy(long.Wind)
	budget := turbine.TypicalBudget(turbine.Basis{Years: 1, Corrected: true, Sensitivity: v80.Sensitivity(long.Wind)})
	p50, p90 := budget.Exceeded(gross, 0.5, 20), budget.Exceeded(gross, 0.9, 20) // over 20 years
	fmt.Printf("gross %.1f, P50 %.1f, P90 %.1f GWh a year\n", gross.GWh(), p50.GWh(), p90.GWh())
}

// simulate makes up ten years at a station, and at a mast the fifth of them, which is a tenth windier.
func simulate() (mast, station windpower.Series) {
	random, east, north := rand.New(rand.NewPCG(1, 1)), 0.0, 0.0
	mast.Height = 70
	for t := time.Date(2015, 1, 1, 0, 0, 0, 0, time.UTC); t.Year() < 2025; t = t.Add(time.Hour) {
		east, north = 0.96*east+1.12*random.NormFloat64(), 0.96*north+1.12*random.NormFloat64()
		speed := math.Hypot(east, north)
		if t.Year() == 2019 {
			speed *= 1.1
			mast.Time, mast.Speed = append(mast.Time, t), append(mast.Speed, speed*(1.4+0.05*random.NormFloat64()))
		}
		station.Time, station.Speed = append(station.Time, t), append(station.Speed, speed)
	}
	for i := 3000; i < 3300; i++ {
		mast.Speed[i] = 12.3
	}
	return mast, station
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
