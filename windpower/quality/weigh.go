package quality

import (
	"fmt"
	"math"
	"strings"
	"time"

	"github.com/sirocco-wind/sirocco/internal/cadence"
	"github.com/sirocco-wind/sirocco/internal/numeric"
	"github.com/sirocco-wind/sirocco/windpower"
)

// Weigh returns the series with a Weight that makes it stand for a year, and
// with the DirectionStep to which its directions were rounded, if any. The
// result shares its other columns with s.
//
// A reading counts for the time to the next one, up to the record's step at that
// time. A calendar month counts for its days, however many readings it has; but
// no reading is stretched more than tenfold, so that a few stray hours cannot
// speak for a month. Whole years without a gap get equal weights. The weights
// are in hours of the year.
//
// The cautions are for months that are missing or thin, a step too long for a
// yield, and a series without times, which gets no Weight.
func Weigh(s windpower.Series) (windpower.Series, []windpower.Caution, error) {
	wind := windpower.Series{Height: s.Height, Time: s.Time, Speed: s.Speed, Direction: s.Direction}
	if err := wind.Validate(); err != nil {
		return windpower.Series{}, nil, fmt.Errorf("quality: %w", err)
	}
	if s.DirectionStep == 0 {
		s.DirectionStep = roundingStep(s)
	}
	if len(s.Time) == 0 {
		return s, []windpower.Caution{coveragef("the record has no dates, so its sensors and seasons cannot be checked; " +
			"its rows are taken as a fair sample of a year")}, nil
	}
	readings := cadence.Of(s.Time, s.Speed)
	var covered [12]float64 // hours, by month
	var leap float64        // of February's, in leap years
	s.Weight = make([]float64, len(s.Speed))
	months := make([]uint8, len(readings.Rows))
	februaries := map[int]bool{} // by year, whether it has a leap day
	for i, row := range readings.Rows {
		year, month, _ := s.Time[row].Date()
		s.Weight[row], months[i] = float64(readings.Cover[i])/float64(time.Hour.Microseconds()), uint8(month-1)
		covered[month-1] += s.Weight[row]
		if _, seen := februaries[year]; month == time.February && !seen {
			februaries[year] = time.Date(year, time.February, 29, 0, 0, 0, 0, time.UTC).Month() == time.February
		}
	}
	for _, isLeap := range februaries {
		if isLeap {
			leap += 1 / float64(len(februaries))
		}
	}
	hours := [12]float64{31, 28 + leap, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31}
	for month := range hours {
		hours[month] *= 24
	}
	for i, row := range readings.Rows {
		s.Weight[row] *= min(hours[months[i]]/covered[months[i]], 10)
	}
	return s, coverageCautions(covered, hours, readings.Step()), nil
}

func coveragef(format string, args ...any) windpower.Caution {
	return windpower.Caution{Code: windpower.CautionCoverage, Text: fmt.Sprintf(format, args...)}
}

// longestStep is that of the four daily reports of a synoptic station, which
// are spot readings. Longer steps are means, or keep to one time of day.
const longestStep = 8 * time.Hour

func coverageCautions(covered, hours [12]float64, step time.Duration) (cautions []windpower.Caution) {
	var missing, thin []string
	for i := range covered {
		switch name := time.Month(i + 1).String(); {
		case covered[i] == 0:
			missing = append(missing, name)
		case covered[i] < hours[i]/2:
			thin = append(thin, fmt.Sprintf("%s (%.1f)", name, covered[i]/24))
		}
	}
	const advice = "measure for longer, or correct it against a long-term reference"
	if len(missing) > 0 {
		cautions = append(cautions, coveragef("the record misses %d of the 12 months (%s), and a season's yield can differ from a year's by 30 %% or more: %s",
			len(missing), strings.Join(missing, ", "), advice))
	} else if len(thin) > 0 {
		cautions = append(cautions, coveragef("the record has under half a month's days in %s, so those days may misstate their season: %s",
			strings.Join(thin, ", "), advice))
	}
	if step > longestStep {
		cautions = append(cautions, coveragef("the record's step is %.3g hours; means over so long hide the strong winds, "+
			"which understates a yield by 5 %% or more: use hourly or ten-minute readings", step.Hours()))
	}
	return cautions
}

// roundingStep returns the coarsest usual step that the directions keep to, or 0.
func roundingStep(s windpower.Series) float64 {
	for _, step := range []float64{45, 30, 22.5, 20, 15, 11.25, 10, 5} {
		n := int(360 / step)
		seen := make([]bool, n)
		var on, off int
		for row, d := range s.Direction {
			if math.IsNaN(d) || !(s.Speed[row] > 0) {
				continue
			}
			// Compass points are often written as whole degrees.
			if math.Abs(d-step*math.Round(d/step)) > 0.5 {
				if off++; off > len(s.Direction)/20 {
					break
				}
				continue
			}
			on, seen[numeric.Sector(d, n)] = on+1, true
		}
		// A few directions may be on a step by chance, or by design.
		if on >= 19*off && count(seen, true) > max(4, n/4) {
			return step
		}
	}
	return 0
}

// Years returns the time that a series' speeds cover, without its gaps, in years
// of 365 days. It is 0 unless the series has a time for each speed.
func Years(s windpower.Series) float64 {
	if len(s.Time) != len(s.Speed) {
		return 0
	}
	return float64(cadence.Of(s.Time, s.Speed).Total()) / float64((365 * day).Microseconds())
}
