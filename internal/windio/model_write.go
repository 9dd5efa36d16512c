package windio

import (
	"errors"
	"fmt"

	"github.com/sirocco-wind/sirocco/internal/yamltree"
	"github.com/sirocco-wind/sirocco/wake"
)

func encodeModel(model wake.Model, blockage bool) (*yamltree.Fields, error) {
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
	if blockage {
		analysis.Map("blockage_model", fields().Text("name", selfSimilar))
	}
	return fields().Map("flow_model", fields().Text("name", flowModel(model))).Map("analysis", analysis), nil
}
