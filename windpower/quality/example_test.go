package quality_test

import (
	"fmt"
	"log"
	"time"

	"github.com/sirocco-wind/sirocco/windpower"
	"github.com/sirocco-wind/sirocco/windpower/quality"
)

func ExampleScreen() {
	s := windpower.Series{Height: 80, Speed: []float64{7.1, 7.4, 41.5, 7.9, 7.6, 0, 0, 0, 0, 0, 0, 0, 8.2, 7.7}}
	for i := range s.Speed {
		s.Time = append(s.Time, time.Date(2024, 1, 15, 6, 10*i, 0, 0, time.UTC))
	}
	clean, report, err := quality.Screen([]windpower.Series{s}, nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, f := range report.Findings {
		fmt.Printf("%s to %s: %v (%d)\n", f.From.Format("15:04"), f.To.Format("15:04"), f.Reason, f.Count)
	}
	fmt.Printf("%.2f m/s, not %.2f\n", windpower.MeanSpeed(clean[0]), windpower.MeanSpeed(s))
	// Output:
	// 06:20 to 06:20: spike (1)
	// 06:50 to 07:50: stuck (7)
	// 7.65 m/s, not 6.24
}

func ExampleWeigh() {
	// Two windy winters and one summer.
	var s windpower.Series
	for at := time.Date(2021, 10, 1, 0, 0, 0, 0, time.UTC); at.Year() < 2023 || at.Month() < time.April; at = at.Add(time.Hour) {
		speed := 9.0
		if at.Month() >= time.April && at.Month() < time.October {
			speed = 5
		}
		s.Time, s.Speed = append(s.Time, at), append(s.Speed, speed)
	}
	year, _, err := quality.Weigh(s)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.1f m/s, not %.1f\n", windpower.MeanSpeed(year), windpower.MeanSpeed(s))
	// Output: 7.0 m/s, not 7.7
}
