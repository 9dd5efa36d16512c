package windfile_test

import (
	"errors"
	"fmt"
	"log"
	"strings"

	"github.com/sirocco-wind/sirocco/windpower/windfile"
)

// A French spreadsheet, with a title, decimal commas, gusts and a gap.
func ExampleReadRecord() {
	const file = `Mesures du vent à 10 m
Date;Vitesse (km/h);Rafale (km/h);Direction
13/01/2024 06:00;18,0;41;NO
13/01/2024 09:00;-999;38;N
13/01/2024 12:00;27,0;52;NE
`
	record, err := windfile.ReadRecord(strings.NewReader(file), nil)
	if err != nil {
		log.Fatal(err)
	}
	s := record.Series[0]
	fmt.Printf("%.1f m/s from %v\n", s.Speed, s.Direction)
	fmt.Println(record.Report)
	// Output:
	// [5.0 NaN 7.5] m/s from [315 0 45]
	// format: semicolon-separated table (UTF-8), 3 rows
	// time: "Date"
	// speed at 10 m: "Vitesse (km/h)" in km/h
	// direction at 10 m: "Direction" in degrees
	// unused: "Rafale (km/h)"
	// dropped: 1 × missing "Vitesse (km/h)"
	// note: numbers have decimal commas
	// note: dates are read with the day first
}

// An error for an ambiguous file names the option that settles it.
func ExampleOptions() {
	const file = "date,speed\n01/02/2024,5.2\n"
	_, err := windfile.ReadRecord(strings.NewReader(file), nil)
	fmt.Println(errors.Is(err, windfile.ErrAmbiguous), err)

	record, err := windfile.ReadRecord(strings.NewReader(file), &windfile.Options{Dates: windfile.DayFirst})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(record.Series[0].Time[0].Month())
	// Output:
	// true windfile: column "date": dates such as 01/02/2024 may have the day or the month first: set the Dates option to dmy or mdy
	// February
}

// Two yearly files in NOAA's ISD-Lite format make one record.
func ExampleJoin() {
	var years []windfile.Record
	for _, file := range []string{
		"2021 01 01 00   112   -10 10190    70    62     0 -9999 -9999\n",
		"2020 12 31 21   135   -12 10185    60    46     0 -9999 -9999\n",
	} {
		year, err := windfile.ReadRecord(strings.NewReader(file), nil)
		if err != nil {
			log.Fatal(err)
		}
		years = append(years, year)
	}
	record, err := windfile.Join(years...)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(record.Report.Format, record.Series[0].Speed)
	// Output: NOAA ISD-Lite [4.6 6.2]
}
