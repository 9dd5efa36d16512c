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
)

// PlantFlags are the flags that give a farm its turbine, wind, air and model.
type PlantFlags struct {
	// Field is how the wind varies over the site.
	Field *FieldFlags

	c            *cli.Command
	turbines     *cli.TurbineFlags
	wakes        *WakeFlags
	climate      *ClimateFlags
	shear        *cli.ShearFlag
	system, root string
}

// NewPlantFlags defines -system, -root, -shear, and the turbine, climate, field
// and wake flags.
func NewPlantFlags(c *cli.Command, places *PlaceFlags) *PlantFlags {
	f := &PlantFlags{
		c: c, turbines: c.TurbineFlags("v80"), wakes: NewWakeFlags(c, "bastankhah", "that of the turbine's curves"),
		climate: NewClimateFlags(c), shear: c.ShearFlag(),
	}
	f.Field = NewFieldFlags(c, f.climate, places)
	c.Lookup("shear").Usage = "takes the wind from its own height to each hub: a power law's `ALPHA`, justus, or log:ROUGHNESS\n(default: the plant's own, else none)"
	c.StringVar(&f.system, "system", "", "a windIO plant `FILE`; the wind flags override what it says")
	c.StringVar(&f.root, "root", "", "the `DIR` that the plant's includes cannot leave (default: the one above its own)")
	return f
}

// Read returns the plant of -system, or else the given one, as the other flags
// change it. The turbine flags apply to a plant that has no turbine yet. Place
// then sets the turbines down, before the wind is read for their hub height.
func (f *PlantFlags) Read(ctx context.Context, p layoutfile.Plant, place func(*layoutfile.Plant) error) (layoutfile.Plant, error) {
	model, err := f.wakes.named()
	if err := cmp.Or(f.wakes.Validate(), f.climate.Validate(), f.Field.Validate(), err); err != nil {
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
		p.Farm.Types[0], err = f.turbines.Read(ctx, f.wakes.Density)
	}
	if err == nil {
		err = place(&p)
	}
	for _, t := range p.Farm.Types {
		err = cmp.Or(err, checkTurbine(t))
	}
	if err != nil {
		return p, err
	}
	if f.c.Given("climate") {
		p.Conditions.Shear = nil // that of the plant goes with its own wind
		p.Wind, _, err = f.climate.Read(ctx, p.Farm.Types[0].HubHeight)
	}
	if err == nil {
		err = f.Field.Read(ctx)
	}
	if err == nil {
		err = f.Field.Apply(ctx, &p)
	}
	if err == nil && f.c.Given("shear") {
		p.Conditions.Shear, _, err = f.shear.Profile()
		// A shear widens the steps of speed on their way up to the hub.
		p.Conditions.SpeedStep = cmp.Or(p.Conditions.SpeedStep, 0.5)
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

// ReadTurbine returns the turbine of the flags, if it has all that a wake needs.
func ReadTurbine(ctx context.Context, flags *cli.TurbineFlags, density float64) (turbine.Turbine, error) {
	t, err := flags.Read(ctx, density)
	return t, cmp.Or(err, checkTurbine(t))
}

func checkTurbine(t turbine.Turbine) error {
	switch {
	case t.Thrust.Len() == 0:
		return fmt.Errorf("%s has no thrust curve, which wakes need: give -turbine a file with a ct column", t.Name)
	case t.Diameter == 0:
		return errors.New("the turbine's file has no rotor diameter: give -diameter")
	case t.HubHeight == 0:
		return errors.New("the turbine's file has no hub height: give -hub")
	}
	return nil
}
