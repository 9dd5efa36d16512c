package record

import (
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/windpower"
)

// hourly returns a table of hourly rows, whose other cells come from a function.
func hourly(header string, rows int, cells func(row int) string) string {
	text := "time," + header + "\n"
	for i := range rows {
		text += time.Date(2020, 1, 1, i, 0, 0, 0, time.UTC).Format(time.DateTime) + "," + cells(i) + "\n"
	}
	return text
}

func cautionsOf(r Record, code windpower.CautionCode) (text string) {
	for _, c := range r.Report.Cautions {
		if c.Code == code {
			text += c.Text + "\n"
		}
	}
	return text
}

func TestAGuessNeverOutranksAStatement(t *testing.T) {
	for _, c := range []struct{ stated, guessed string }{
		{"Wind speed 10 m (m/s)", "ws_95"}, {"Ff (m/s)", "ff10"}, {"wind speed", "V80"}, {"Ch1 (m/s)", "V"},
		{"wind speed (m/s)", "forecast wind speed (m/s)"}, {"wind speed (m/s)", "wind speed"}, {"ws_80m", "ws_80m_predicted"},
		{"wspd_80m", "wspd_3s_80m"}, {"Vmoy_60m", "Vmax_60m"},
	} {
		for _, text := range []string{c.stated + "," + c.guessed + "\n5,9\n", c.guessed + "," + c.stated + "\n9,5\n"} {
			r := mustRead(t, text, nil)
			assert.Equal(t, []float64{5}, r.Series[0].Speed, text)
			assert.Len(t, slices.Concat(r.Series, r.Twins), 1, text)
			assert.Equal(t, []string{c.guessed}, r.Report.Unused, text)
		}
	}
	const text = "ws_10m (m/s),ws_95 (m/s)\n5,9\n"
	assert.Contains(t, cautionsOf(mustRead(t, text, nil), windpower.CautionGuess), `not from "ws_95 (m/s)"`)
	r := mustRead(t, text, &Options{Height: 95})
	assert.Equal(t, []float64{9}, r.Series[0].Speed, "the option confirms the guess")
	assert.Empty(t, r.Report.Cautions)
}

func TestEqualClaimsAreAQuestion(t *testing.T) {
	for header, want := range map[string]string{"ff,ff10": `"ff" and "ff10"`, "speed,speed": "columns A and B", "T11 wind speed,T12 wind speed": "Speed option"} {
		_, err := readText(header+"\n5,9\n", nil)
		assert.ErrorIs(t, err, table.ErrAmbiguous, header)
		assert.ErrorContains(t, err, want)
	}
}

func TestValuesTellWhatALetterIs(t *testing.T) {
	r := mustRead(t, hourly("V,P", 12, func(i int) string { return fmt.Sprintf("%d,%d", 3+i%5, 500+90*i) }), nil)
	assert.Nil(t, r.Series[0].Pressure, "power, which strays as no pressure does")
	assert.Contains(t, cautionsOf(r, windpower.CautionGuess), `"V" is taken as the speed`)
	r = mustRead(t, hourly("V,P", 12, func(i int) string { return fmt.Sprintf("%d,%d", 3+i%5, 950+i) }), nil)
	assert.InDelta(t, 95000, r.Series[0].Pressure[0], 1e-9)

	_, err := readText(hourly("V", 12, func(i int) string { return fmt.Sprintf("12.5%d", i%10) }), nil)
	assert.ErrorIs(t, err, table.ErrColumn, "a battery")

	r = mustRead(t, hourly("Speed,SD", 40, func(i int) string { return []string{"5,3.7", "6,"}[min(i, 1)] }), nil)
	assert.Nil(t, r.Series[0].Deviation, "one figure for the whole record")
}

const booms = "time,Spd80mN,Spd80mS,Spd80mSStd,Spd80mNStd,Spd40m,Dir78m\n2020-01-01 00:00,,8,0.8,0.7,5,90\n2020-01-01 01:00,7,9,0.9,0.6,6,100\n"

func TestASecondAnemometerIsATwinWithItsOwnDeviation(t *testing.T) {
	r := mustRead(t, booms, &Options{Unit: table.Speeds[0]})
	require.Len(t, r.Series, 2)
	require.Len(t, r.Twins, 1)
	assert.Equal(t, []float64{0.7, 0.6}, r.Series[0].Deviation)
	assert.Equal(t, windpower.Series{Height: 80, Time: r.Series[0].Time, Speed: []float64{8, 9}, Direction: []float64{90, 100}, Deviation: []float64{0.8, 0.9}}, r.Twins[0])
	assert.Empty(t, r.Report.Unused)
	assert.Empty(t, r.Report.Cautions)

	r = mustRead(t, booms, &Options{Speed: "Spd80mS"})
	assert.Equal(t, []float64{8, 9}, r.Series[0].Speed)
	assertReadings(t, []float64{noReading, 7}, r.Twins[0].Speed, "twin")

	r = mustRead(t, "ws_60.19m,ws_60.2m,ws_60.2m (km/h),ws_58m\n5,6,21.6,7\n", &Options{Height: 60, Speed: "ws_60.2m (km/h)"})
	assert.Len(t, r.Series, 2, "booms a centimetre apart are one level")
	assert.Empty(t, mustRead(t, "ws_60m (m/s),ws_60m (km/h)\n5,18\n", nil).Twins, "one anemometer in two units")
}

func TestATwinLeadsWhereTheFirstAnemometerIsDead(t *testing.T) {
	for dead, twins := range map[string]int{"0.35": 1, "-999": 0} {
		r := mustRead(t, hourly("Spd80mN,Spd80mS", 8, func(i int) string { return fmt.Sprint(dead, ",", 5+i) }), &Options{Height: 80})
		assert.Equal(t, 5.0, r.Series[0].Speed[0])
		assert.Len(t, r.Twins, twins)
	}
}

func TestJoinKeepsTwinsOnTheRowsOfTheirSeries(t *testing.T) {
	single := mustRead(t, "time,Spd80mN (m/s),rain\n2019-12-31 23:00,4,0\n", nil)
	joined, err := Join([]Record{single, mustRead(t, booms, nil)})
	require.NoError(t, err)
	require.Len(t, joined.Twins, 1)
	assert.Equal(t, joined.Series[0].Time, joined.Twins[0].Time)
	assertReadings(t, []float64{noReading, 8, 9}, joined.Twins[0].Speed, "twin")
	assert.Equal(t, []string{"rain"}, joined.Report.Unused)
	assert.Contains(t, cautionsOf(joined, windpower.CautionGuess), "no unit")
}

func TestAnyColumnCanBeNamed(t *testing.T) {
	const text = "k,j,a,b,c,d,e,f (km/h)\n2020-01-13,6,90,1.8,10,950,50,18\n"
	want := windpower.Series{
		Time: []time.Time{time.Date(2020, 1, 13, 6, 0, 0, 0, time.UTC)}, Speed: []float64{5}, Direction: []float64{90}, Deviation: []float64{0.5},
		Temperature: []float64{283.15}, Pressure: []float64{95000}, Humidity: []float64{0.5},
	}
	for _, opts := range []Options{
		{Time: "k+j", Speed: "f", Direction: "a", Deviation: "b", Temperature: "c", Pressure: "d", Humidity: "e"},
		{Time: "2 + 1", Speed: "H", Direction: "3", Deviation: "4", Temperature: "5", Pressure: "6", Humidity: "G"},
	} {
		r := mustRead(t, text, &opts)
		assert.Equal(t, want.Time, r.Series[0].Time)
		for i, column := range columnsOf(&r.Series[0]) {
			assertReadings(t, *columnsOf(&want)[i], *column, opts.Speed)
		}
		assert.Empty(t, r.Report.Cautions)
	}
	for _, c := range [][2]string{
		{"p,q,r,s,speed\n2020,1,13,600,5\n", "p+q+r+s"}, {"Day,Month,Year,x,speed\n13,1,2020,6,5\n", "Day+Month+Year+x"},
		{"y,doy,x,speed\n2020,13,06:00,5\n", "y+doy+x"}, {"date,a+b,speed\n1999-01-01,1578895200,5\n", "a+b"},
	} {
		assert.Equal(t, want.Time, mustRead(t, c[0], &Options{Time: c[1]}).Series[0].Time, c[1])
	}
	bare := mustRead(t, "2020-01-13 06:00;5;90\n", &Options{Speed: "B", Direction: "C"}).Series[0]
	assert.Equal(t, windpower.Series{Time: want.Time, Speed: want.Speed, Direction: want.Direction}, bare)
}

func TestABadNameIsRefusedWithEveryHeading(t *testing.T) {
	const text = "a,b,c,d,e,f,g,h,i,speed,speed,cup 2 raw\nx,2,3,4,5,6,7,8,9,5,6,7\n"
	for want, opts := range map[string]Options{
		`"cup 2 raw"`: {Speed: "J", Pressure: "baro"}, "columns J and K": {Speed: "speed"},
		"so does another": {Speed: "J", Direction: "J"}, `"x" is no date`: {Speed: "J", Time: "a"},
	} {
		_, err := readText(text, &opts)
		assert.ErrorContains(t, err, want)
	}
}
