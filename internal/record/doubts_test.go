package record

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/sirocco-wind/sirocco/windpower"
)

func TestAFileThatStatesEverythingGetsNoCaution(t *testing.T) {
	r := mustRead(t, hourly("Speed 80 m (m/s),Gust 80 m (m/s),Direction 78 m,Temperature,Dew point (°C),Sea level pressure (hPa),Battery (V)", 200,
		func(i int) string { return fmt.Sprintf("%d,20,%d,%d,3,1013,12", 3+i%9, i, i%20) }), nil)
	assert.Empty(t, r.Report.Cautions)
	assert.Equal(t, []string{"Gust 80 m (m/s)", "Dew point (°C)", "Sea level pressure (hPa)", "Battery (V)"}, r.Report.Unused)
}

func TestEachGuessIsACaution(t *testing.T) {
	for _, c := range []struct {
		text string
		opts Options
		want string
	}{
		{"speed\n5\n", Options{}, "m/s is assumed"},
		{"ws_80 (m/s)\n5\n", Options{}, "taken as 80 m"},
		{"speed (m/s),Probe 2 (hPa)\n5,900\n", Options{}, `no pressure, which "Probe 2 (hPa)" may hold; the Pressure option`},
		{"speed (m/s),Mastkopf temp\n5,9\n", Options{}, `no temperature, which "Mastkopf temp"`},
		{"speed (m/s),direction\n5,Nordnordvest\n", Options{}, "no direction"},
		{"speed (m/s),date\n5,yesterday\n", Options{}, "the Time option"},
		{"speed (mph),temp\n5,30\n", Options{}, "taken as °F"},
		{"speed (m/s),gust (m/s)\n5,9\n", Options{Speed: "gust"}, "gusts or other extremes"},
		{"speed (m/s),mslp\n5,1013\n", Options{Pressure: "mslp"}, "sea level"},
	} {
		r := mustRead(t, c.text, &c.opts)
		assert.Contains(t, cautionsOf(r, windpower.CautionGuess), c.want)
		assert.Len(t, r.Report.Cautions, 1, c.text)
	}
}

func TestDirectionsThatKeepToASmallRangeAreNotDegrees(t *testing.T) {
	for want, write := range map[string]func(degrees int) float64{
		"radians":    func(d int) float64 { return float64(d) * math.Pi / 180 },
		"as radians": func(d int) float64 { return math.Remainder(float64(d)*math.Pi/180, 2*math.Pi) },
		"tens":       func(d int) float64 { return float64(d / 10) },
	} {
		r := mustRead(t, hourly("speed (m/s),direction", 144, func(i int) string { return fmt.Sprint("5,", write(10*(i%36))) }), nil)
		assert.InDelta(t, 270, r.Series[0].Direction[27], 1e-9, want)
		assert.Contains(t, cautionsOf(r, windpower.CautionGuess), want)
	}
	r := mustRead(t, hourly("speed (m/s),direction", 144, func(i int) string { return fmt.Sprint("5,", 1+i%12) }), nil)
	assert.Contains(t, cautionsOf(r, windpower.CautionGuess), "sectors")
}

func TestLowAvailabilityIsCountedAndTheSpeedsStay(t *testing.T) {
	r := mustRead(t, "80m Speed (m/s),80m Data Availability (%),40m Speed (m/s),Quality 40m (%),Turbine availability\n5,79,4,99,0\n6,80,4,100,0\n,0,4,100,0\n", nil)
	assertReadings(t, []float64{5, 6, noReading}, r.Series[0].Speed, "speed")
	assertReadings(t, []float64{0.79, 0.8, 0}, r.Series[0].Availability, "at 80 m")
	assertReadings(t, []float64{0.99, 1, 1}, r.Series[1].Availability, "at 40 m")
	assert.Contains(t, cautionsOf(r, windpower.CautionSensor), "(1 of 2 at 80 m)")
}

func TestAirThatIsAlwaysZeroHasNoSensor(t *testing.T) {
	s := mustRead(t, hourly("speed,Ext Temp (C),Rel Humidity (%)", 8, func(int) string { return "5,0.00,0.00" }), nil).Series[0]
	assert.Nil(t, s.Temperature)
	assert.Nil(t, s.Humidity)
}

func TestASoundFileThatCannotServeIsToldWhy(t *testing.T) {
	for text, want := range map[string]string{
		"PARAMETER,YEAR,JAN,FEB,MAR,APR,MAY,JUN,JUL,AUG,SEP,OCT,NOV,DEC,ANN\nPS,2015" + strings.Repeat(",99", 13) + "\nWS10M,2015" + strings.Repeat(",3", 13): "monthly means",
		"datetime,tempmax,windspeed (km/h)\n2020-01-01,20,30\n":          "the day's highest speed",
		"DATE,HourlyWindSpeed\n2020-01-01,10\n":                          "mph in version 1",
		"time,a,b,c,d,e,f,g,h,i,tuuli\n2020-01-01,1,2,3,4,5,6,7,8,9,5\n": `"tuuli"`,
	} {
		_, err := readText(text, nil)
		assert.ErrorContains(t, err, want)
	}
}
