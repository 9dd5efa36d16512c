// Package windio reads and writes a plant in windIO, the YAML schema of IEA
// Wind Task 37. Package layoutfile holds its public face, and docs/windio.md
// says how each key is read.
//
// Each part of a plant has a file here: the farm, the site, the wind and the
// wake model. The turbine is in package turbineyaml, which needs no farm.
package windio

import (
	"cmp"
	"fmt"
	"io/fs"
	"path"

	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/internal/windio/turbineyaml"
	"github.com/sirocco-wind/sirocco/internal/yamltree"
	"github.com/sirocco-wind/sirocco/layout"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
)

const extension = turbineyaml.Extension

// Plant is what a file holds. The fields are those of layoutfile.Plant.
type Plant struct {
	Name       string
	Farm       wake.Farm
	Wind       windpower.Wind
	Conditions wake.Options
	// Site is valid and holds no other site, or has no areas if there is no boundary.
	Site layout.Site
}

// Options are those of layoutfile.PlantOptions.
type Options struct {
	Model  wake.Model
	Layout int
}

type plantReader struct {
	Options
	*yamltree.Reader
}

// Read reads the wind_energy_system file called name, and all that it includes.
func Read(fsys fs.FS, name string, opts Options) (Plant, table.Report, error) {
	root, err := yamltree.Load(fsys, path.Clean(name))
	if err != nil {
		return Plant{}, table.Report{}, err
	}
	r := plantReader{opts, &yamltree.Reader{Report: table.Report{Format: "windIO"}}}
	if root.Get("site") == nil || root.Get("wind_farm") == nil {
		r.Failf(root, table.ErrFormat, "this is not a windIO wind_energy_system file, which has a site and a wind_farm")
	}
	site := r.Get(root, "site")
	p := Plant{Name: root.Get("name").Text()}
	r.NoteUnread(site, "name boundaries exclusions energy_resource")
	p.Farm = r.farm(r.Get(root, "wind_farm"))
	p.Site = r.site(site, r.Get(root, "optimisation", "constraints"))
	r.wind(&p, r.Need(r.Need(site, "energy_resource"), "wind_resource"))
	if p.Farm.Model = r.Model; r.Model == nil {
		p.Farm.Model = r.model(r.Get(root, "attributes"), p.Conditions.Turbulence)
	}
	r.Check(root.Get("wind_farm"), p.Farm.Validate)
	if r.Err != nil {
		return Plant{}, table.Report{}, r.Err
	}
	r.Report.Rows = len(p.Farm.Positions)
	return p, r.Report, nil
}

// Encode returns a plant as one file.
func Encode(p Plant) ([]byte, error) {
	if err := cmp.Or(p.Farm.Validate(), p.Conditions.Validate()); err != nil {
		return nil, err
	}
	wind, errWind := encodeWind(p)
	model, errModel := encodeModel(p.Farm.Model)
	if err := cmp.Or(errWind, errModel); err != nil {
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
