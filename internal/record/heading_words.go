package record

import (
	"slices"
	"strings"
)

// A sense is the set of meanings that the words of a heading have.
type sense uint32

const (
	saysNothing sense = 1 << iota // a known word that changes nothing
	saysWind
	saysSpeed
	saysDirection
	saysTemperature
	saysPressure
	saysHumidity
	saysDeviation
	saysMean
	saysExtreme
	saysOther // some other quantity, or a flag
	saysSea
	saysEast
	saysNorth
	saysU
	saysV
	saysAir
	saysAvailability
	saysPercentile
	saysUnknown
)

var vocabulary = func() map[string]sense {
	words := map[string]sense{}
	for meaning, list := range map[sense]string{
		saysNothing: `at of the in de du des la le en a au auf bei der im am above ground level agl height hub hauteur hohe hoehe sol
			out surface station stations stn atm atmospheric atmospherique barometric absolute abs
			relative rel ch channel sensor capteur mast scalar horizontal horiz hor true measured observed mesuree hourly daily horaire
			journaliere sustained component from value valeur wert smp wvt wvc sfc merra era corrected m meter meters metre metres ft feet
			n s e w ne nw se sw north south east west nord sud top primary b c d vector dry analog
			nne ene ese sse ssw wsw wnw nnw data boom uid sonic backup redundant secondary predominant prevailing
			horaria horario estacao estacion nivel seco atmosferica relativa`,
		saysAir:                  "air luft lucht aire outside outdoor ambient ambiante amb aussen exterieure exterior ext external met meteo weather",
		saysWind:                 "wind winds vent wnd vento viento vind",
		saysSpeed:                "speed speeds spd velocity vel vitesse vitesses vit geschwindigkeit geschw velocidad velocidade velocita snelheid hastighet hastighed",
		saysWind | saysSpeed:     "ws wsp wspd wspeed wdsp wg ff cup anem anemo anemometer anemometre sfcwind sknt",
		saysDirection:            "direction directions dir richtung bearing direcao direccao direccion direzione richting riktning retning",
		saysWind | saysDirection: "wd wdir wr dd drct vane girouette",
		saysTemperature:          "t ta tt tc tf temp tmp temperature temperatur temperatura temperatuur tair drybulb bulb bulbo",
		saysPressure:             "p ps sp bp pres press pressure pression druck baro barometer pstat qfe pre pressao presion pressione druk tryck",
		saysHumidity:             "rh hr rf hum rhum relh relhum humidity humidite feuchte feuchtigkeit umidade humedad umidita",
		saysDeviation:            "sd std stdev stddev stdv dev deviation standard sigma sig ecart ecarttype stdabw abweichung sdu dispersion desvio desviacion",
		saysMean:                 "avg ave av average mean moy moyen moyenne mittel mittelwert mittlere mw media medio promedio gemiddelde medel",
		saysExtreme: `max min maximum minimum maximal maximale minimale maxi mini gust gusts gst peak rafale rafales pointe
			boe boen boee boeen spitze spitzen hi high highest low lowest fastest extreme range tmx tmn maxima minima rajada racha raffica stoot byvind`,
		saysOther: `ti turbulence intensity intensite flag flags qc quality qualite code source uncert uncertainty count samples status error
			vertical vert vertikal z upward chill run power wpd puissance energy density shear veer rotor generator shaft sound current
			wave soil water dew dewpoint wet vapor vapour specific panel battery friction variance var cov time timestamp date heure zeit
			tendency change diff difference class sector type index stress frequency frequence probability nacelle yaw
			int internal inside indoor logger cabinet gear gearbox oil dampf orvalho rocio volt volts voltage batt ptemp`,
		saysOther | saysAvailability: "availability avail disponibilite verfugbarkeit recovery",
		saysPercentile:               "percentile pctl quantile",
		saysSea:                      "sea sealevel msl slp mslp mer pmer qnh qff altimeter reduced reduite reduziert",
		saysEast:                     "eastward zonal ugrd uwnd ua",
		saysNorth:                    "northward meridional vgrd vwnd va",
		saysU:                        "u",
		saysV:                        "v",
	} {
		for word := range strings.FieldsSeq(list) {
			words[word] = meaning
		}
	}
	return words
}()

// particles are small words of other languages. They are too short to help in
// taking a run of letters apart.
var particles = []string{"do", "da", "del", "di", "el", "ao", "ar", "na", "gr"}

// counters are the words after which a number counts things, and is no height.
var counters = []string{"ch", "channel", "sensor", "no", "nr", "id", "turbine", "wt", "wtg", "wec", "wea", "station", "site", "member"}

func senseOf(word string) (senses sense) {
	if slices.Contains(particles, word) {
		return saysNothing
	}
	for _, part := range segment(word, 2) {
		senses |= vocabulary[part] | saysNothing
	}
	if senses != 0 {
		return senses
	}
	if rest, ok := strings.CutPrefix(word, "v"); ok && vocabulary[rest]&(saysMean|saysExtreme|saysDeviation) != 0 { // Vmoy, Vmax
		return saysV | vocabulary[rest]
	}
	// A word that we cannot take apart may still give itself away.
	for _, stem := range []string{"gust", "max", "min", "rafale", "spitze", "std", "sigma", "speed", "wind", "direction", "richtung", "geschw", "flag", "chill"} {
		if strings.Contains(word, stem) {
			senses |= vocabulary[stem]
		}
	}
	return senses | saysUnknown
}

// segment cuts a run of letters such as "windspeedavg" into the fewest known
// words and units of at least the given length; nil if it cannot.
func segment(word string, shortest int) []string {
	if vocabulary[word] != 0 {
		return []string{word}
	}
	if len(word) > 40 {
		return nil
	}
	best := make([][]string, len(word)+1)
	best[0] = []string{}
	for end := 1; end <= len(word); end++ {
		for start := 0; start <= end-shortest; start++ {
			part := word[start:end]
			if best[start] != nil && (vocabulary[part] != 0 || suffixUnits[part] && end == len(word) && (start > 0 || len(part) > 2)) &&
				(best[end] == nil || len(best[start]) < len(best[end])-1) {
				best[end] = append(slices.Clip(best[start]), part)
			}
		}
	}
	return best[len(word)]
}
