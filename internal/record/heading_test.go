package record

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/sirocco-wind/sirocco/internal/table"
)

func TestOnlyAMeanIsTakenForTheSpeed(t *testing.T) {
	for _, name := range []string{
		"gust (m/s)", "WindGustKMH", "wind_speed_max", "MAXWINDSPEED", "Spd80mNStd", "SPD80MNMAX", "ws_80m_sd", "WS_10m_min", "Vitesse max", "Rafales (km/h)",
		"Écart-type vitesse", "Windspitze (m/s)", "peak wind speed", "Speed TI", "wind chill", "wind run", "rotor speed", "wind speed flag", "vmax", "wind power",
		"Wind speed P90 (m/s)", "ws_q95", "speed 90th percentile", "Wind Speed Dispersion (m/s)", "Ch16_Avg_V", "CH10Min (m/s)", "Supply (V)",
	} {
		r := mustRead(t, "time,"+name+",speed\n2020-01-01,9,5\n", nil)
		assert.Equal(t, []float64{5}, r.Series[0].Speed, name)
		_, err := readText("time,"+name+"\n2020-01-01,9\n", nil)
		assert.ErrorIs(t, err, table.ErrColumn, name)
	}
}

func TestHeadingsGiveHeightAndUnit(t *testing.T) {
	for name, want := range map[string][2]float64{ // the height, and 36 in m/s
		"WS50M": {50, 36}, "Spd30mN": {30, 36}, "wind_speed_250hPa": {0, 36}, "Spd60mS": {60, 36}, "ws_80": {80, 36}, "v1_40m_avg": {40, 36}, "WindSpeedMPH": {0, 16.0934},
		"wind_speed_kmh": {0, 10}, "Vent moyen 10 min (km/h)": {0, 10}, "Speed @ 100 ft [kts]": {30.48, 18.52}, "speed 2": {0, 36},
		"Wind speed Sensor 1 (m/s)": {0, 36}, "WTG12 wind speed": {0, 36}, "T12 wind speed": {0, 36}, "Speed 80 m S (m/s)": {80, 36}, "Wind speed P50": {0, 36},
		"Ch12_Anem_58.50m_WSW_Avg_m/s": {58.5, 36}, "FF (0.1 m/s)": {0, 3.6}, "wind speed (m s-1)": {0, 36}, "Cup [cm/s]": {0, 0.36},
		"Vitesse du vent à 50 m en km/h": {50, 10}, "sknt": {10, 18.52}, "ws80_ms": {80, 36}, "wind_kph": {0, 10},
	} {
		s := mustRead(t, "time;"+name+"\n2020-01-01;36\n", nil).Series[0]
		assertReadings(t, want[:], []float64{s.Height, s.Speed[0]}, name)
	}
}

func TestCodesAreMissingOnlyWhereTheyCannotBeReadings(t *testing.T) {
	r := mustRead(t, "speed (km/h),direction,pressure (hPa),humidity\n"+
		"99.9,99,999.9,99.9\n18,990,850,50\n-999,999,999.9,50\n9999,-1,851,-99\n#N/A,,998,M\n95,360,999.9,50\n99.9,0,999,50\n", nil)
	s := r.Series[0]
	assertReadings(t, []float64{noReading, 5, noReading, noReading, noReading, 26.389, 27.75}, s.Speed, "speed")
	assertReadings(t, []float64{99, noReading, noReading, noReading, noReading, 360, 0}, s.Direction, "direction")
	assertReadings(t, []float64{noReading, 85000, noReading, 85100, 99800, 99990, 99900}, s.Pressure, "pressure")
	assertReadings(t, []float64{0.999, 0.5, 0.5, noReading, noReading, 0.5, 0.5}, s.Humidity, "humidity")
	assert.Contains(t, r.Report.Dropped, table.Drop{Reason: `missing "speed (km/h)"`, Count: 4})
}
