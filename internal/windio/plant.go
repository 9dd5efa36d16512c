// Package windio reads and writes a plant in windIO, the YAML schema of IEA
// Wind Task 37. Package layoutfile holds its public face, and docs/windio.md
// says how each key is read.
//
// Each part of a plant has a file here: the farm, the site, their place on a
// plane, the wind and the wake model. The turbine is in package turbineyaml,
// which needs no farm.
package windio

import (
	"cmp"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/internal/windio/turbineyaml"
	"github.com/sirocco-wind/sirocco/internal/yamltree"
	"github.com/sirocco-wind/sirocco/layout"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
	"github.com/sirocco-wind/sirocco/windpower/geo"
)

const extension = turbineyaml.Extension

// Plant is what a file holds. The fields are those of layoutfile.Plant.
type Plant struct {
	Name       string
	Farm       wake.Farm
	Wind       windpower.Wind
	Conditions wake.Options
	// Site is valid, or has no areas if there is no boundary.
	Site  layout.Site
	Plane geo.Plane
	Names []string
}

// Options are those of layoutfile.PlantOptions.
type Options struct {
	Model  wake.Model
	Layout int
	Plane  geo.Plane
}

type plantReader struct {
	Options
	*yamltree.Reader
	root    *yamltree.Node
	ours    bool    // this library wrote the file
	ambient float64 // the wind's mean turbulence
}

// harmless lists the keys of windIO and WIFA that cannot change the energy of
// an engineering wake model on flat ground: infrastructure, stored results,
// settings of other solvers, and the state of the atmosphere that those need.
var harmless = strings.Fields(`bathymetry roads electrical_substations electrical_collection_array foundations o_&_m
	simulation_output scada_data model_outputs_specification outputs net_aep gross_aep array_efficiency flow_model
	design_variables method initial_design final_design minimum_spacing
	hpc_config mesh run_type layers_description apm_additional_terms apm_grid wm_coupling
	deflection_model ti_superposition free_stream_ti coefficents ss_alpha grid n_x_grid_points n_y_grid_points
	background_averaging wind_speed_exponent_for_power wind_speed_exponent_for_ct long_name standard_name`)

func isHarmless(key string) bool { return slices.Contains(harmless, key) || turbineyaml.Harmless(key) }

// Read reads the wind_energy_system file called name, and all that it includes.
func Read(fsys fs.FS, name string, opts Options) (Plant, table.Report, error) {
	root, err := yamltree.Load(fsys, path.Clean(name))
	if err != nil {
		return Plant{}, table.Report{}, err
	}
	r := plantReader{Options: opts, Reader: &yamltree.Reader{Report: table.Report{Format: "windIO"}}, root: root}
	if root.Get("site") == nil || root.Get("wind_farm") == nil {
		r.Failf(root, table.ErrFormat, "this is not a windIO wind_energy_system file, which has a site and a wind_farm%s", whatPart(root))
	}
	r.ours = strings.HasPrefix(root.Get("attributes", "flow_model", "name").Text(), extension+" ")
	p := r.plant()
	if r.Err == nil {
		r.ListUnused(root, isHarmless)
	}
	if r.Err != nil {
		return Plant{}, table.Report{}, r.Err
	}
	r.Report.Rows = len(p.Farm.Positions)
	return p, r.Report, nil
}

// whatPart names the part of a plant that a file holds alone, to end a message.
func whatPart(root *yamltree.Node) string {
	for _, part := range [][2]string{{"layouts", "wind farm"}, {"boundaries", "site"}, {"wind_resource", "energy resource"}, {"performance", "turbine"}} {
		if items := root.Items(); len(items) > 0 && items[0].Get(part[0]) != nil {
			return "; it is a plant's " + part[1] + ", so give the file that includes it"
		}
	}
	return ""
}

func (r *plantReader) plant() (p Plant) {
	site, farms := r.Get(r.root, "site"), r.Get(r.root, "wind_farm")
	f := r.farms(farms)
	g := r.ground(site, r.Get(r.root, "optimisation", "constraints"))
	p = Plant{Name: r.Get(r.root, "name").Text(), Farm: f.Farm, Names: f.names, Plane: r.place(f.layouts, g.located())}
	if r.Err != nil {
		return p
	}
	for _, l := range f.layouts {
		p.Farm.Positions = append(p.Farm.Positions, l.points...)
	}
	if len(p.Farm.Positions)+len(g.areas) == 0 {
		p.Plane = cmp.Or(p.Plane, f.layouts[0].plane)
	}
	p.Site = r.site(site, g, p.Plane)
	r.Check(farms, p.checkPlace)
	p.Farm.North = r.north(p, f.north, f.layouts[0].plane)

	resource := r.Need(site, "energy_resource")
	r.wind(&p, r.Need(resource, "wind_resource"), f.layouts[0].plane)
	p.Conditions.Blockage = r.blockage(r.root.Get("attributes"))
	for _, part := range append([]*yamltree.Node{site, resource}, farms.Items()...) {
		r.Ignore(part, "name") // the plant's name stands for those of its parts
	}
	if p.Farm.Model = r.Model; r.Model == nil {
		p.Farm.Model = r.model(r.Get(r.root, "attributes"))
	} else {
		r.Pass(r.root, "attributes")
	}
	r.Check(farms, p.Farm.Validate)
	return p
}

// Encode returns a plant as one file.
func Encode(p Plant) ([]byte, error) {
	if err := cmp.Or(p.Farm.Validate(), p.Conditions.Validate()); err != nil {
		return nil, err
	}
	if len(p.Names) > 0 && len(p.Names) != len(p.Farm.Positions) {
		return nil, fmt.Errorf("%w: the plant has %d turbines and %d Names; give one for each, or none", layout.ErrInvalid, len(p.Farm.Positions), len(p.Names))
	}
	if n := len(p.Conditions.Yaw); n > 0 && n != len(p.Farm.Positions) {
		return nil, fmt.Errorf("%w: the plant has %d turbines and %d angles of Yaw; give one for each, or none", layout.ErrInvalid, len(p.Farm.Positions), n)
	}
	wind, errWind := encodeWind(p)
	model, errModel := encodeModel(p.Farm.Model, p.Conditions.Blockage)
	if err := cmp.Or(checkShapes(p.Site), p.checkPlace(), errWind, errModel); err != nil {
		return nil, err
	}
	site := encodeSite(p).Map("energy_resource", fields().Text("name", p.Name).Map("wind_resource", wind))
	text := fields().Text("name", p.Name).Map("wind_farm", encodeFarm(p)).Map("attributes", model).Map("site", site).Bytes()
	if err := yamltree.CheckSize(text); err != nil {
		return nil, fmt.Errorf("the file could not be read back, so bin its wind first: %w", err)
	}
	return text, nil
}

func fields() *yamltree.Fields { return yamltree.NewFields() }
