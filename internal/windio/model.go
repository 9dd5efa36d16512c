package windio

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/internal/yamltree"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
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
	selfSimilar    = "SelfSimilarityDeficit2020"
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

// either returns the first of two keys that n has: version 2's, or version 1's.
func (r *plantReader) either(n *yamltree.Node, key, older string) *yamltree.Node {
	if value := r.Get(n, key); value != nil {
		return value
	}
	return r.Get(n, older)
}

// model returns the wake model that the attributes name.
func (r *plantReader) model(attributes *yamltree.Node) wake.Model {
	n := r.either(attributes, "analysis", "analyses")
	deficit := r.either(n, "wind_deficit_model", "wake_model")
	name := deficit
	if deficit.Is(yamltree.Scalar) {
		deficit = nil
	} else {
		name = r.Get(deficit, "name")
	}
	var (
		model     wake.Model
		k         float64
		turbulent bool
	)
	switch family(name.Text(), r.Get(attributes, "flow_model", "name").Text()) {
	case "":
		r.Notef("the file names no wake model: Bastankhah's is used")
		fallthrough
	case "bastankhah":
		k, turbulent = r.expansion(deficit, wake.DefaultBastankhahExpansion)
		model = wake.Bastankhah{Expansion: k}
	case "jensen":
		k, turbulent = r.expansion(deficit, wake.DefaultJensenExpansion)
		model = wake.Jensen{Expansion: k, AtHub: n.Get("rotor_averaging", "wake_averaging").Text() == "center"}
	case "turbopark":
		model, turbulent = wake.TurbOPark{}, true
	case "niayifar":
		model, turbulent = wake.Niayifar{}, true
	case "iea37":
		model = wake.IEA37{}
	default:
		r.Failf(name, errors.ErrUnsupported, "the wake model %.60q is not supported: %s", name.Text(), useModelOption)
		return nil
	}
	r.compare(n, deficit, model, turbulent)
	return model
}

// blockage reports whether the attributes ask for that. Our one model of it stands
// in for another only if the Model option has set the file's models aside.
func (r *plantReader) blockage(attributes *yamltree.Node) bool {
	name := r.Get(r.either(attributes, "analysis", "analyses"), "blockage_model", "name")
	switch {
	case name == nil || same(name.Text(), "None"):
		return false
	case same(name.Text(), selfSimilar):
		return true
	case r.Model == nil:
		r.Failf(name, errors.ErrUnsupported, "the blockage_model %.40q is not supported: name %s or None, or %s", name.Text(), selfSimilar, useModelOption)
	default:
		r.Cautionf(windpower.CautionGuess, "the blockage_model %.40q is not supported, and is left out: the Blockage option adds %s", name.Text(), selfSimilar)
	}
	return false
}

// family returns the word for the model that a file names, or "?" if it is not
// one of ours. Version 1 of windIO names it in free text.
func family(name, flow string) string {
	words, key := table.Words(name), table.Key(name)
	has := func(word string) bool { return slices.Contains(words, word) }
	switch {
	case key == "":
		return ""
	case strings.Contains(key, "turbopark"):
		return "turbopark"
	case has("turbo") || has("super") || has("2016") || has("local"):
	case has("niayifar"), has("bastankhah") && flow == flowModel(wake.Niayifar{}):
		return "niayifar"
	case strings.Contains(key, "iea37"), has("bastankhah") && (has("simplified") || flow == flowModel(wake.IEA37{})):
		return "iea37"
	case has("bastankhah"):
		return "bastankhah"
	case has("jensen") || has("noj") || key == "park":
		return "jensen"
	}
	return "?"
}

// compare checks the file's other settings against those that are built into
// the model. One that makes it another model is an error, and a finer one gets
// a caution if it bears on this model.
func (r *plantReader) compare(n, deficit *yamltree.Node, model wake.Model, turbulent bool) {
	a, _ := describe(model)
	type setting struct {
		parent       *yamltree.Node
		key, ours    string
		label        string // for the key, where it does not say enough
		fatal, spare bool
	}
	ambientOnly := strings.EqualFold(deficit.Get("wake_expansion_coefficient", "free_stream_ti").Text(), "true")
	settings := []setting{
		{parent: r.Get(n, "superposition_model"), key: "ws_superposition", ours: superposition(model), fatal: true},
		{parent: r.Get(n, "turbulence_model"), key: "name", label: "turbulence_model", ours: a.turbulence, spare: !turbulent || ambientOnly},
		{parent: n, key: "axial_induction_model", ours: "1D"},
		{parent: r.Get(n, "rotor_averaging"), key: "wake_averaging", ours: a.averaging()},
		{parent: deficit, key: "use_effective_ws", ours: fmt.Sprint(a.local)},
		{parent: deficit, key: "ceps", ours: fmt.Sprint(a.ceps), spare: a.deficit == "Jensen"},
	}
	if model == (wake.Niayifar{}) || model == (wake.IEA37{}) {
		given := r.Get(deficit, "wake_expansion_coefficient")
		settings = append(settings, setting{parent: given, key: "k_a", ours: fmt.Sprint(a.a)}, setting{parent: given, key: "k_b", ours: fmt.Sprint(a.b)})
	}
	var differing []string
	for _, s := range settings {
		if !s.parent.Is(yamltree.Map) {
			r.Get(s.parent, s.key) // which is a fault, unless the parent is absent
		}
		switch theirs := s.parent.Get(s.key); {
		case theirs == nil || same(theirs.Text(), s.ours):
			r.Get(s.parent, s.key)
		case s.fatal:
			r.Failf(theirs, errors.ErrUnsupported, "%s %.40q is not supported with the %v model, which has %s: %s", cmp.Or(s.label, s.key), theirs.Text(), model, s.ours, useModelOption)
		default:
			if r.Pass(s.parent, s.key); !s.spare {
				differing = append(differing, fmt.Sprintf("%s is %s and not %.40q", cmp.Or(s.label, s.key), s.ours, theirs.Text()))
			}
		}
	}
	if differing != nil {
		r.Cautionf(windpower.CautionGuess, "the %v model has settings of its own, so its wake loss may differ from the one that the file means: %s", model, strings.Join(differing, "; "))
	}
}

// same reports whether two settings are one word or one number.
func same(a, b string) bool {
	x, errX := strconv.ParseFloat(a, 64)
	y, errY := strconv.ParseFloat(b, 64)
	return strings.EqualFold(a, b) || errX == nil && errY == nil && x == y
}
