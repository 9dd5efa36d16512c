package climate

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/internal/tablecheck"
	"github.com/sirocco-wind/sirocco/windpower"
)

const sectorHeadings = "sector secteur sektor"

var sectorHeading = regexp.MustCompile(`^se(?:ctor|cteur|ktor)(?:s|val|values?|table)?$`)

func tableSpec() table.Spec {
	optional := func(name string, units []table.Unit, aliases string) table.Field {
		return table.Field{Name: name, Aliases: strings.Fields(aliases), Units: units, Optional: true, Codes: true, Missing: table.KeepNaN}
	}
	speed := optional("speed", table.Speeds, "wind_speed ws wspd v vitesse vitesse_du_vent windgeschwindigkeit geschwindigkeit")
	spec := table.Spec{Matters: matters, Fields: []table.Field{
		{Name: "direction", Units: table.Angles, Compass: true, Codes: true, Aliases: strings.Fields(
			"wind_direction dir wd wdir angle sector_centre sector_center direction_du_vent windrichtung richtung " + sectorHeadings)},
		{Name: "frequency", Units: table.Fractions, Codes: true, Aliases: strings.Fields(
			"probability freq prob sector_probability sector_frequency relative_frequency frequency_of_occurrence occurrence share f p frequence probabilite haufigkeit haeufigkeit wahrscheinlichkeit")},
		optional("c", table.Speeds, "weibull_c weibull_a a scale weibull_scale echelle facteur_d_echelle parametre_d_echelle skalenparameter skalierungsfaktor"),
		optional("k", nil, "weibull_k shape weibull_shape forme facteur_de_forme parametre_de_forme formparameter formfaktor"),
		optional("calm", table.Fractions, "calms calm_share calme calmes windstille kalmen"),
		speed,
		optional("turbulence", table.Fractions, "turbulence_intensity ti intensite_de_turbulence turbulenz turbulenzintensitat"),
		optional("height", table.Lengths, "hauteur hohe hoehe"),
	}}
	// Programs head columns with the names of their arrays, as FLORIS does with
	// wind_speeds and freq_val.
	for i, f := range spec.Fields {
		for _, name := range append([]string{f.Name}, f.Aliases...) {
			endings := []string{"_val", "_value", "_values", "_table"}
			if stem, ok := strings.CutSuffix(name, "y"); ok {
				spec.Fields[i].Aliases = append(spec.Fields[i].Aliases, stem+"ies")
			} else if len(name) > 2 {
				endings = append(endings, "s")
			}
			for _, ending := range endings {
				spec.Fields[i].Aliases = append(spec.Fields[i].Aliases, name+ending)
			}
		}
	}
	return spec
}

// matters says why an unused column may change a result.
func matters(heading string) string {
	name, _ := table.CutBrackets(heading)
	has := func(words string) bool {
		return slices.ContainsFunc(table.Words(name), func(word string) bool { return slices.Contains(strings.Fields(words), word) })
	}
	switch {
	case has("power energy"): // such as the power density, which follows from the rest
	case has("height z hauteur hohe hoehe"):
		return `if it is the wind's height above the ground, head it "height"`
	case has("ti turbulence turbulenz"):
		return `only a table of cases holds turbulence, under the heading "turbulence"; otherwise give it with the farm's conditions`
	case has("calm calms"):
		return `if it is the share of calms, head it "calm"`
	case has("density rho shear"):
		return "a climate holds neither air density nor shear, so give them with the site's conditions"
	}
	return ""
}

// leave moves a column that was read to the report's unused ones.
func leave(lines *table.Lines, t table.Table, name string) {
	heading, ok := t.Headings[name]
	if !ok {
		return
	}
	lines.Unuse(name)
	if why := matters(name); why != "" {
		lines.Cautionf(windpower.CautionGuess, "the column %s is not used: %s", table.Quote(heading), why)
	}
}

func readTable(lines *table.Lines, o Options) (validated, error) {
	t, err := table.Read(lines, tableSpec())
	if err != nil {
		return nil, err
	}
	height, errHeight := tablecheck.Constant(t, "height", t.Floats)
	calm, errCalm := tablecheck.Constant(t, "calm", t.Floats)
	if err := cmp.Or(errHeight, errCalm, checkSectorNumbers(t)); err != nil {
		return nil, err
	}
	height = windHeight(lines, height, o)
	switch c, k := t.Floats["c"], t.Floats["k"]; {
	case c != nil && k != nil:
		leave(lines, t, "speed")
		leave(lines, t, "turbulence")
		return sectors(t, windpower.Climate{Height: height, Calm: calm})
	case c != nil || k != nil || t.Floats["speed"] == nil:
		return nil, table.Errorf(table.ErrColumn, 0, "", "a climate needs both the columns c and k; a table of cases, speed and neither of those")
	case calm != 0:
		return nil, table.Errorf(table.ErrAmbiguous, 0, t.Headings["calm"], "a table of cases has no calm share: give calms as a row of speed 0")
	}
	for _, name := range []string{"speed", "turbulence"} {
		if i := slices.IndexFunc(t.Floats[name], math.IsNaN); i >= 0 {
			return nil, table.Errorf(table.ErrFormat, t.Lines[i], t.Headings[name], "the %s is missing: fill it in or delete the row", name)
		}
	}
	return windpower.Cases{
		Height:      height,
		Direction:   t.Floats["direction"],
		Speed:       t.Floats["speed"],
		Probability: t.Floats["frequency"],
		Turbulence:  t.Floats["turbulence"],
	}, nil
}

// checkSectorNumbers refuses sectors 1, 2, 3, … where degrees belong.
func checkSectorNumbers(t table.Table) error {
	heading, directions := t.Headings["direction"], t.Floats["direction"]
	if top := slices.Max(directions); top > 0 && top <= 36 && sectorHeading.MatchString(table.Key(heading)) {
		return table.Errorf(table.ErrAmbiguous, 0, heading, "these look like the sectors' numbers: add a column direction, in degrees")
	}
	return nil
}

func sectors(t table.Table, climate windpower.Climate) (windpower.Climate, error) {
	for i, line := range t.Lines {
		s := windpower.Sector{Direction: t.Floats["direction"][i], Frequency: t.Floats["frequency"][i], K: t.Floats["k"][i], C: t.Floats["c"][i]}
		switch {
		case s.Frequency < 0:
			return climate, table.Errorf(table.ErrFormat, line, t.Headings["frequency"], "the frequency %g is negative", s.Frequency)
		case s.Frequency > 0 && !(s.K > 0 && s.C > 0):
			return climate, table.Errorf(table.ErrFormat, line, "", "c is %g and k is %g: a sector with wind needs both, above 0", s.C, s.K)
		case math.IsNaN(s.K + s.C):
			s.K, s.C = 0, 0
		}
		climate.Sectors = append(climate.Sectors, s)
	}
	return climate, nil
}
