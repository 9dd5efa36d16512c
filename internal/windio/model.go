package windio

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/internal/yamltree"
	"github.com/sirocco-wind/sirocco/wake"
)

// analysis is a wake model in windIO's words. The expansion is a + b × turbulence.
type analysis struct {
	deficit    string
	a, b       float64
	atHub      bool // the wake is taken at the hub, not averaged over the rotor
	local      bool // the deficit scales with the source's waked speed
	turbulence string
	ceps       float64
}

const (
	bastankhah2014 = "Bastankhah2014"
	useModelOption = "choose another with the Model option"
)

func describe(model wake.Model) (analysis, bool) {
	switch m := model.(type) {
	case wake.Jensen:
		return analysis{deficit: "Jensen", a: cmp.Or(m.Expansion, wake.DefaultJensenExpansion), atHub: m.AtHub, turbulence: "None"}, true
	case wake.Bastankhah:
		return analysis{deficit: bastankhah2014, a: cmp.Or(m.Expansion, wake.DefaultBastankhahExpansion), atHub: true, local: true, turbulence: "None", ceps: 0.2}, true
	case wake.Niayifar:
		return analysis{deficit: bastankhah2014, a: 0.003678, b: 0.3837, local: true, turbulence: "CrespoHernandez", ceps: 0.2}, true
	case wake.TurbOPark:
		return analysis{deficit: "TurbOPark", turbulence: "None", ceps: 0.25}, true
	case wake.IEA37:
		return analysis{deficit: bastankhah2014, a: wake.DefaultBastankhahExpansion, atHub: true, turbulence: "None"}, true
	}
	return analysis{}, false
}

func superposition(m wake.Model) string {
	if m.Superposition() == wake.Squares {
		return "Squared"
	}
	return "Linear"
}

func (a analysis) averaging() string {
	if a.atHub {
		return "center"
	}
	return "grid"
}

// flowModel names a model in full, for windIO calls three of ours Bastankhah2014.
func flowModel(m wake.Model) string { return fmt.Sprint(extension, " ", m) }

func encodeModel(model wake.Model) (*yamltree.Fields, error) {
	if model == nil {
		model = wake.Bastankhah{}
	}
	a, ok := describe(model)
	if !ok {
		return nil, fmt.Errorf("%w: windIO cannot hold a wake model of type %T", errors.ErrUnsupported, model)
	}
	deficit := fields().Text("name", a.deficit)
	if a.a != 0 {
		deficit.Map("wake_expansion_coefficient", fields().Number("k_a", a.a).Number("k_b", a.b))
	}
	analysis := fields().
		Map("wind_deficit_model", deficit.Nonzero("ceps", a.ceps).Bool("use_effective_ws", a.local)).
		Text("axial_induction_model", "1D").
		Map("turbulence_model", fields().Text("name", a.turbulence)).
		Map("superposition_model", fields().Text("ws_superposition", superposition(model))).
		Map("rotor_averaging", fields().Text("wake_averaging", a.averaging()))
	return fields().Map("flow_model", fields().Text("name", flowModel(model))).Map("analysis", analysis), nil
}

// model returns the wake model that the attributes name.
func (r *plantReader) model(attributes *yamltree.Node, turbulence float64) wake.Model {
	n := r.Get(attributes, "analysis")
	var model wake.Model = wake.Bastankhah{}
	switch name := r.Get(n, "wind_deficit_model", "name"); table.Key(name.Text()) {
	case "":
		r.Notef("the file names no wake model: Bastankhah's is used")
		fallthrough
	case "bastankhah2014", "bastankhah":
		named := []wake.Model{wake.Niayifar{}, wake.IEA37{}}
		if i := slices.IndexFunc(named, func(m wake.Model) bool { return flowModel(m) == r.Get(attributes, "flow_model", "name").Text() }); i >= 0 {
			model = named[i]
		} else {
			model = wake.Bastankhah{Expansion: r.expansion(n, wake.DefaultBastankhahExpansion, turbulence)}
		}
	case "jensen":
		atHub := r.Get(n, "rotor_averaging", "wake_averaging").Text() == "center"
		model = wake.Jensen{Expansion: r.expansion(n, wake.DefaultJensenExpansion, turbulence), AtHub: atHub}
	case "turbopark":
		model = wake.TurbOPark{}
	default:
		r.Failf(name, errors.ErrUnsupported, "the wake model %.40q is not supported: %s", name.Text(), useModelOption)
	}
	r.compare(n, model)
	return model
}

// expansion returns the file's expansion, or 0 if that is the model's default.
func (r *plantReader) expansion(n *yamltree.Node, standard, turbulence float64) float64 {
	given := r.Get(n, "wind_deficit_model", "wake_expansion_coefficient")
	if given == nil {
		r.Notef("the file gives no wake expansion: %g is used", standard)
		return 0
	}
	k := 0.04 // the schema's default
	if a := r.Get(given, "k_a"); a != nil {
		k = r.Number(a)
	}
	if b := r.Number(r.Get(given, "k_b")); b != 0 {
		k += b * cmp.Or(turbulence, wake.DefaultTurbulence)
		r.Notef("the wake expansion is k_a + k_b × the ambient turbulence of %.4g, which is %.4g", cmp.Or(turbulence, wake.DefaultTurbulence), k)
	}
	if k <= 0 {
		r.Failf(given, table.ErrFormat, "the wake expansion is %g, and must be above 0", k)
	}
	if k == standard {
		return 0
	}
	return k
}

// compare checks the file's other settings against those that are built into
// the model. One that makes it another model is an error; a finer one is noted.
func (r *plantReader) compare(n *yamltree.Node, model wake.Model) {
	a, _ := describe(model)
	for _, s := range []struct {
		path, ours string
		fatal      bool
	}{
		{"superposition_model.ws_superposition", superposition(model), true},
		{"blockage_model.name", "None", true},
		{"turbulence_model.name", a.turbulence, false},
		{"axial_induction_model", "1D", false},
		{"rotor_averaging.wake_averaging", a.averaging(), false},
		{"wind_deficit_model.use_effective_ws", fmt.Sprint(a.local), false},
		{"wind_deficit_model.ceps", fmt.Sprint(a.ceps), false},
	} {
		switch theirs := r.Get(n, strings.Split(s.path, ".")...); {
		case theirs == nil || strings.EqualFold(theirs.Text(), s.ours):
		case s.fatal:
			r.Failf(theirs, errors.ErrUnsupported, "%s %.40q is not supported with the %v model, which has %s: %s", s.path, theirs.Text(), model, s.ours, useModelOption)
		default:
			r.Notef("%s %.40q is not applied: the %v model has its own", s.path, theirs.Text(), model)
		}
	}
}
