package main

import (
	"cmp"
	"fmt"

	"github.com/sirocco-wind/sirocco/examples/internal/cli"
	"github.com/sirocco-wind/sirocco/examples/internal/farmcli"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/weibull"
	"github.com/sirocco-wind/sirocco/windpower"
	"github.com/sirocco-wind/sirocco/windpower/quality"
	"github.com/sirocco-wind/sirocco/windpower/windfile"
)

// result is the program's JSON object. Energies are those of a year.
type result struct {
	Height     float64              `json:"height"`  // of the record, m
	Weibull    weibull.Distribution `json:"weibull"` // at Height
	Hub        float64              `json:"hub_height"`
	Climate    []sector             `json:"climate"` // at Hub
	Density    float64              `json:"density"`
	Turbulence float64              `json:"turbulence"`                  // ambient, at the hub
	Single     float64              `json:"single_mwh"`                  // of a lone turbine, in the farm's wind
	Fitted     float64              `json:"single_fit_mwh"`              // the same, from Climate
	Record     float64              `json:"single_record_mwh,omitempty"` // from the record, before any long-term correction
	farmcli.Energy
	Model      string    `json:"model"`
	LossRange  []float64 `json:"wake_loss_range,omitempty"` // the least and the greatest, over the models
	P50        float64   `json:"p50_gwh"`
	P75        float64   `json:"p75_gwh"` // this and P90 are of the mean over 20 years
	P90        float64   `json:"p90_gwh"`
	P75OneYear float64   `json:"p75_one_year_gwh"`
	P90OneYear float64   `json:"p90_one_year_gwh"`

	Losses               []turbine.Item `json:"losses"`
	Uncertainties        []turbine.Item `json:"uncertainties"` // shares of the energy, over 20 years
	Uncertainty          float64        `json:"uncertainty"`
	UncertaintyOneYear   float64        `json:"uncertainty_one_year"`
	Sensitivity          float64        `json:"sensitivity"`
	TypicalLosses        bool           `json:"typical_losses"`
	TypicalUncertainties bool           `json:"typical_uncertainties"`

	Regular  float64 `json:"regular_gwh,omitempty"` // net, with the new turbines on a grid
	Existing int     `json:"existing"`
	farmcli.Layout
	Interrupted bool              `json:"interrupted"`
	File        windfile.Report   `json:"file,omitzero"`
	Screening   []quality.Finding `json:"screening,omitempty"`
	LongTerm    *cli.LongTerm     `json:"long_term,omitempty"`
}

type sector struct {
	windpower.Sector
	Calm float64 `json:"calm"`
}

func (a *assessment) result() result {
	b := a.budget
	r := result{
		Height: a.site.climate.Height, Weibull: a.site.fit, Hub: a.hub.Height, Density: a.site.density,
		Single: a.single.AnnualEnergy.MWh(), Fitted: a.fitted.MWh(), Record: a.recorded.MWh(),
		Turbulence: cmp.Or(a.plant.Conditions.Turbulence, wake.DefaultTurbulence), Energy: farmcli.NewEnergy(a.search.Energy),
		Model: fmt.Sprint(a.plant.Farm.Model), LossRange: a.lossRange,
		P50: a.exceeded(0.5, life).GWh(), P75: a.exceeded(0.75, life).GWh(), P90: a.exceeded(0.9, life).GWh(),
		P75OneYear: a.exceeded(0.75, 1).GWh(), P90OneYear: a.exceeded(0.9, 1).GWh(),
		Losses: b.Losses, Uncertainties: b.Uncertainties(life), Uncertainty: b.Uncertainty(life), UncertaintyOneYear: b.Uncertainty(1),
		Sensitivity: b.Sensitivity, TypicalLosses: b.typicalLosses, TypicalUncertainties: b.typicalUncertainties,
		Regular: a.regular.Net.GWh(), Existing: a.existing, Layout: a.layout,
		Interrupted: a.search.Interrupted, File: a.site.Mast.Record.Report,
		Screening: a.site.Mast.Screening.Findings, LongTerm: a.site.LongTerm,
	}
	if a.site.climateFile != nil {
		r.File = *a.site.climateFile
	}
	for _, s := range a.hub.Sectors {
		r.Climate = append(r.Climate, sector{s, a.hub.Calm})
	}
	return r
}
