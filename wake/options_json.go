package wake

import (
	"cmp"
	"encoding/json"
	"fmt"

	"github.com/sirocco-wind/sirocco/windpower"
)

type optionsJSON struct {
	Density       float64    `json:"density,omitempty"`
	Turbulence    float64    `json:"turbulence,omitempty"`
	Shear         *shearJSON `json:"shear,omitempty"`
	Spread        float64    `json:"spread,omitempty"`
	SpreadSectors bool       `json:"spread_sectors,omitempty"`
	Blockage      bool       `json:"blockage,omitempty"`
	Yaw           []float64  `json:"yaw,omitempty"`
	DirectionStep float64    `json:"direction_step,omitempty"`
	SpeedStep     float64    `json:"speed_step,omitempty"`

	// The steps are also read by their fields' names.
	DirectionField float64 `json:"DirectionStep,omitempty"`
	SpeedField     float64 `json:"SpeedStep,omitempty"`
}

type shearJSON struct {
	Name      string  `json:"name"`
	Alpha     float64 `json:"alpha,omitempty"`
	Roughness float64 `json:"roughness,omitempty"`
}

func (o Options) plain() optionsJSON {
	return optionsJSON{
		Density: o.Density, Turbulence: o.Turbulence, Spread: o.Spread, SpreadSectors: o.SpreadSectors,
		Blockage: o.Blockage, Yaw: o.Yaw, DirectionStep: o.DirectionStep, SpeedStep: o.SpeedStep,
	}
}

// MarshalJSON writes those of the keys density, turbulence, shear, spread,
// spread_sectors, blockage, yaw, direction_step and speed_step that are set. The
// shear's name is "power-law", with an alpha; "log-law", with a roughness; or
// "justus-mikhail". Progress is left out. Any other shear, or a Field, is an
// error, since the energy would silently change without it.
func (o Options) MarshalJSON() ([]byte, error) {
	out := o.plain()
	switch shear := o.Shear.(type) {
	case nil:
	case windpower.PowerLaw:
		out.Shear = &shearJSON{Name: "power-law", Alpha: shear.Alpha}
	case windpower.LogLaw:
		out.Shear = &shearJSON{Name: "log-law", Roughness: shear.Roughness}
	case windpower.JustusMikhail:
		out.Shear = &shearJSON{Name: "justus-mikhail"}
	default:
		return nil, fmt.Errorf("%w: a shear of type %T has no JSON form; store the options with a nil Shear", ErrInvalid, shear)
	}
	if o.Field != nil {
		return nil, fmt.Errorf("%w: a field has no JSON form; store the options with a nil Field", ErrInvalid)
	}
	return json.Marshal(out)
}

// UnmarshalJSON reads what [Options.MarshalJSON] writes. An option whose key is
// absent keeps its value.
func (o *Options) UnmarshalJSON(data []byte) error {
	in := o.plain()
	if err := json.Unmarshal(data, &in); err != nil {
		return fmt.Errorf("%w: options: %w", ErrInvalid, err)
	}
	if s := in.Shear; s != nil {
		shear, ok := map[string]windpower.Profile{
			"power-law": windpower.PowerLaw{Alpha: s.Alpha}, "log-law": windpower.LogLaw{Roughness: s.Roughness}, "justus-mikhail": windpower.JustusMikhail{},
		}[s.Name]
		if !ok {
			return fmt.Errorf("%w: the shear is named %.40q; use power-law, log-law or justus-mikhail", ErrInvalid, s.Name)
		}
		o.Shear = shear
	}
	o.Density, o.Turbulence, o.Spread, o.SpreadSectors, o.Blockage, o.Yaw = in.Density, in.Turbulence, in.Spread, in.SpreadSectors, in.Blockage, in.Yaw
	o.DirectionStep, o.SpeedStep = cmp.Or(in.DirectionField, in.DirectionStep), cmp.Or(in.SpeedField, in.SpeedStep)
	return nil
}
