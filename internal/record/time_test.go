package record

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/sirocco-wind/sirocco/internal/testkit"
)

var stampLayouts = []string{
	time.DateTime, time.RFC3339, time.RFC1123, time.RFC1123Z, time.ANSIC, "2006-01-02T15:04", "2006/1/2 15:04:05.000", "02/01/2006 15:04", "1/2/2006 3:04:05 PM",
	"02.01.06 15:04", "06-01-02 15:04", "02-Jan-06 15:04", "January 2, 2006 3:04pm", "200601021504", "20060102:1504", "20060102T150405Z", "2006-01-02 15h04",
	"2006;1;2;15;4", "02/01/2006;15:04", "2006-01-02;1504", "2006;002;15:04", "2006;Jan;2;3:04 PM",
}

// Package time writes the stamps. Three days of them always cross midnight, so
// the step tells the day from the month.
func TestTimesReadBackInEveryLayout(t *testing.T) {
	headers := map[string]string{"2006;1;2;15;4": "year;month;day;hour;minute", "2006;002;15:04": "year;doy;time", "2006;Jan;2;3:04 PM": "année;mois;jour;heure"}
	testkit.Check(t, func(t *rapid.T) {
		layout := rapid.SampledFrom(stampLayouts).Draw(t, "layout")
		start := time.Unix(600*rapid.Int64Range(0, 4e6).Draw(t, "start"), 0).UTC()
		header, ok := headers[layout]
		if !ok {
			header = []string{"date", "date;time"}[strings.Count(layout, ";")]
		}
		newestFirst := rapid.Bool().Draw(t, "newest first")
		var (
			want []time.Time
			rows string
		)
		for i := range 24 {
			want = append(want, start.Add(time.Duration(i)*3*time.Hour))
			if row := want[i].Format(layout) + ";5\n"; newestFirst {
				rows = row + rows
			} else {
				rows += row
			}
		}
		r, err := readText(header+";speed\n"+rows, nil)
		require.NoError(t, err)
		require.Equal(t, want, r.Series[0].Time)
	})
}

func TestOtherWaysToWriteATime(t *testing.T) {
	for cell, want := range map[string]string{
		"2020-12-31 24:00":          "2021-01-01T00:00:00Z",
		"2020-06-01T12:00:00+01:00": "2020-06-01T12:00:00+01:00",
		"2020-06-01 12:00 UTC-3":    "2020-06-01T12:00:00-03:00",
		"13.06.2020 12:00 MESZ":     "2020-06-13T12:00:00+02:00",
		"1er août 2020 à 6h":        "2020-08-01T06:00:00Z",
		"3. März 2020 14 Uhr":       "2020-03-03T14:00:00Z",
		"6/13/2020 12:05\u202fa.m.": "2020-06-13T00:05:00Z",
		"2020-06":                   "2020-06-01T00:00:00Z",
		"43831.25":                  "2020-01-01T06:00:00Z",
		"1577836800000":             "2020-01-01T00:00:00Z",
		"2020010106.0":              "2020-01-01T06:00:00Z",
	} {
		times := mustRead(t, "time;speed\n"+cell+";5\n", nil).Series[0].Time
		if assert.Len(t, times, 1, cell) {
			assert.Equal(t, want, times[0].Format(time.RFC3339), cell)
		}
	}
}

func TestYearsOfMonthlyMeansAreNotTakenForDays(t *testing.T) {
	text := "date,speed\n"
	for i := range 24 {
		text += fmt.Sprintf("01/%02d/%d,5\n", i%12+1, 2020+i/12)
	}
	assert.Equal(t, time.February, mustRead(t, text, nil).Series[0].Time[1].Month())
}

func TestRowsThatShareABareDateAreAllKept(t *testing.T) {
	s := mustRead(t, "date,speed\n"+strings.Repeat("2020-01-01,5\n2020-01-01,6\n", 4), nil).Series[0]
	assert.Len(t, s.Speed, 8)
	assert.Nil(t, s.Time)
}

func TestEpochDayAgreesWithPackageTime(t *testing.T) {
	for day := time.Date(1896, 1, 1, 0, 0, 0, 0, time.UTC); day.Year() < 2005; day = day.AddDate(0, 0, 1) {
		got, ok := epochDay(day.Year(), int(day.Month()), day.Day())
		_, next := epochDay(day.Year(), int(day.Month()), day.Day()+1)
		if !ok || got != day.Unix()/86400 || next != (day.AddDate(0, 0, 1).Day() > 1) {
			t.Fatal(day, got, ok, next)
		}
	}
}

func FuzzParseStamp(f *testing.F) {
	for _, layout := range stampLayouts {
		f.Add([]byte(time.Date(2020, 2, 29, 13, 4, 5, 0, time.UTC).Format(layout)))
	}
	f.Fuzz(func(t *testing.T, cell []byte) {
		if s, ok := parseStamp(cell); ok {
			require.True(t, s.dated || s.timed)
			require.True(t, s.clock >= 0 && s.clock < 24*time.Hour+time.Second)
		}
	})
}
