package farmcli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/sirocco-wind/sirocco/examples/internal/cli"
	"github.com/sirocco-wind/sirocco/layout/layoutfile"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
	"github.com/sirocco-wind/sirocco/windpower/windfile"
)

// PlantFlags are the flags that give a farm its turbine, wind, air and model.
type PlantFlags struct {
	c                     *cli.Command
	turbines              *cli.TurbineFlags
	wakes                 *WakeFlags
	system, root, climate string
	roughness             float64
}

// NewPlantFlags defines -system, -root, -climate, -roughness, and the turbine
// and wake flags.
func NewPlantFlags(c *cli.Command) *PlantFlags {
	f := &PlantFlags{c: c, turbines: c.TurbineFlags("v80"), wakes: NewWakeFlags(c, "that of the turbine's curves")}
	c.StringVar(&f.system, "system", "", "a windIO plant `FILE`; the wind flags override what it says")
	c.StringVar(&f.root, "root", "", "the `DIR` that the plant's includes cannot leave (default: the one above its own)")
	c.StringVar(&f.climate, "climate", "", "the wind at hub height: a CSV, .tab or .lib `FILE`")
	c.Float64Var(&f.roughness, "roughness", 0, "the ground's roughness length in `metres`, for a .lib file")
	return f
}

// Read returns the plant of -system, or else the given one, as the other flags
// change it. The turbine flags apply to a plant that has no turbine yet.
func (f *PlantFlags) Read(ctx context.Context, p layoutfile.Plant) (layoutfile.Plant, error) {
	model, err := f.wakes.named()
	if err := cmp.Or(f.wakes.Validate(), err); err != nil {
		return p, err
	}
	if f.c.Given("system") {
		p, err = f.readSystem(ctx, model)
	} else {
		err = f.c.Unused("without -system", "root")
	}
	if err != nil {
		return p, err
	}
	if len(p.Farm.Types) > 0 {
		err = f.turbines.Unused("on a plant that has its own turbines")
	} else {
		p.Farm.Types = make([]turbine.Turbine, 1)
		p.Farm.Types[0], err = ReadTurbine(ctx, f.turbines, f.wakes.Density)
	}
	if err != nil {
		return p, err
	}
	if f.c.Given("climate") {
		p.Conditions.Shear = nil // the file is at hub height already
		p.Wind, err = f.readClimate(ctx, p.Farm.Types[0].HubHeight)
	} else {
		err = f.c.Unused("without -climate", "roughness")
	}
	if err != nil {
		return p, err
	}
	err = f.wakes.Apply(&p)
	return p, err
}

func (f *PlantFlags) readSystem(ctx context.Context, model wake.Model) (layoutfile.Plant, error) {
	var opts layoutfile.PlantOptions
	if f.c.Given("model") {
		opts.Model = model
	}
	var p layoutfile.Plant
	// ReadPlant opens the file itself; this names it in any error.
	err := f.c.Read(ctx, f.system, func(io.Reader) error {
		root, name, err := f.openRoot()
		if err != nil {
			return err
		}
		defer func() { _ = root.Close() }() // nothing was written
		var report layoutfile.Report
		if p, report, err = layoutfile.ReadPlant(f.c.FS(root.FS()), name, &opts); err == nil {
			f.c.ShowReport(f.system, report)
		}
		return err
	})
	return p, err
}

// openRoot returns the folder that includes may reach, and the plant file's name in it.
func (f *PlantFlags) openRoot() (*os.Root, string, error) {
	file, err := resolve(f.system)
	if err != nil {
		return nil, "", err
	}
	dir, err := resolve(cmp.Or(f.root, filepath.Dir(filepath.Dir(file))))
	if err != nil {
		return nil, "", fmt.Errorf("-root: %w", err)
	}
	name, err := filepath.Rel(dir, file)
	if err != nil || !filepath.IsLocal(name) {
		return nil, "", fmt.Errorf("it is not under -root %s", f.root)
	}
	root, err := os.OpenRoot(dir)
	return root, filepath.ToSlash(name), err
}

func resolve(path string) (string, error) {
	path, err := filepath.Abs(path)
	if err != nil {
		return "", err
	}
	return filepath.EvalSymlinks(path)
}

func (f *PlantFlags) readClimate(ctx context.Context, hub float64) (windpower.Wind, error) {
	return read(ctx, f.c, f.climate, func(r io.Reader) (windpower.Wind, windfile.Report, error) {
		return windfile.ReadWind(r, &windfile.WindOptions{Height: hub, Roughness: f.roughness})
	})
}

// ReadTurbine returns the turbine of the flags, if it has all that a wake needs.
func ReadTurbine(ctx context.Context, flags *cli.TurbineFlags, density float64) (turbine.Turbine, error) {
	t, err := flags.Read(ctx, density)
	switch {
	case err != nil:
		return t, err
	case t.Thrust.Len() == 0:
		return t, fmt.Errorf("%s has no thrust curve, which wakes need: give -turbine a file with a ct column", t.Name)
	case t.Diameter == 0:
		return t, errors.New("the turbine's file has no rotor diameter: give -diameter")
	case t.HubHeight == 0:
		return t, errors.New("the turbine's file has no hub height: give -hub")
	}
	return t, nil
}
