package compat_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path"
	"reflect"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sirocco-wind/sirocco/bem"
	"github.com/sirocco-wind/sirocco/bem/bemfile"
	"github.com/sirocco-wind/sirocco/internal/compat"
	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/layout"
	"github.com/sirocco-wind/sirocco/layout/layoutfile"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/turbine/turbinefile"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/weibull"
	"github.com/sirocco-wind/sirocco/windpower"
	"github.com/sirocco-wind/sirocco/windpower/windfile"
)

// types has a value of each type that values.json names.
var types = map[string]reflect.Type{
	"[]bem.Solver":             reflect.TypeFor[[]bem.Solver](),
	"[]layout.GridMethod":      reflect.TypeFor[[]layout.GridMethod](),
	"[]turbine.Regulation":     reflect.TypeFor[[]turbine.Regulation](),
	"[]turbine.Shape":          reflect.TypeFor[[]turbine.Shape](),
	"[]wake.Superposition":     reflect.TypeFor[[]wake.Superposition](),
	"[]weibull.Method":         reflect.TypeFor[[]weibull.Method](),
	"[]windfile.Coordinates":   reflect.TypeFor[[]windfile.Coordinates](),
	"[]windfile.DateOrder":     reflect.TypeFor[[]windfile.DateOrder](),
	"[]windfile.Unit":          reflect.TypeFor[[]windfile.Unit](),
	"[]windpower.Class":        reflect.TypeFor[[]windpower.Class](),
	"[]windpower.Period":       reflect.TypeFor[[]windpower.Period](),
	"bem.Blade":                reflect.TypeFor[bem.Blade](),
	"bem.Control":              reflect.TypeFor[bem.Control](),
	"bem.Design":               reflect.TypeFor[bem.Design](),
	"bem.Element":              reflect.TypeFor[bem.Element](),
	"bem.OperatingPoint":       reflect.TypeFor[bem.OperatingPoint](),
	"bem.Options":              reflect.TypeFor[bem.Options](),
	"bem.Performance":          reflect.TypeFor[bem.Performance](),
	"bem.Polar":                reflect.TypeFor[bem.Polar](),
	"bem.PolarTable":           reflect.TypeFor[bem.PolarTable](),
	"bem.Rotor":                reflect.TypeFor[bem.Rotor](),
	"bem.RowError":             reflect.TypeFor[bem.RowError](),
	"bem.Section":              reflect.TypeFor[bem.Section](),
	"bem.SectionError":         reflect.TypeFor[bem.SectionError](),
	"bem.Surface":              reflect.TypeFor[bem.Surface](),
	"bemfile.BladeOptions":     reflect.TypeFor[bemfile.BladeOptions](),
	"layout.Circle":            reflect.TypeFor[layout.Circle](),
	"layout.GridLayout":        reflect.TypeFor[layout.GridLayout](),
	"layout.GridResult":        reflect.TypeFor[layout.GridResult](),
	"layout.Polygon":           reflect.TypeFor[layout.Polygon](),
	"layout.Problem":           reflect.TypeFor[layout.Problem](),
	"layout.Progress":          reflect.TypeFor[layout.Progress](),
	"layout.Result":            reflect.TypeFor[layout.Result](),
	"layout.Site":              reflect.TypeFor[layout.Site](),
	"layout.Violation":         reflect.TypeFor[layout.Violation](),
	"layoutfile.PlantOptions":  reflect.TypeFor[layoutfile.PlantOptions](),
	"turbine.Candidate":        reflect.TypeFor[turbine.Candidate](),
	"turbine.Derating":         reflect.TypeFor[turbine.Derating](),
	"turbine.EfficiencyCurve":  reflect.TypeFor[turbine.EfficiencyCurve](),
	"turbine.Energy":           reflect.TypeFor[turbine.Energy](),
	"turbine.ParametricCurve":  reflect.TypeFor[turbine.ParametricCurve](),
	"turbine.PowerTable":       reflect.TypeFor[turbine.PowerTable](),
	"turbine.Production":       reflect.TypeFor[turbine.Production](),
	"turbine.RankOptions":      reflect.TypeFor[turbine.RankOptions](),
	"turbine.ThrustTable":      reflect.TypeFor[turbine.ThrustTable](),
	"turbine.Turbine":          reflect.TypeFor[turbine.Turbine](),
	"turbinefile.Options":      reflect.TypeFor[turbinefile.Options](),
	"wake.Bastankhah":          reflect.TypeFor[wake.Bastankhah](),
	"wake.Bin":                 reflect.TypeFor[wake.Bin](),
	"wake.Extension":           reflect.TypeFor[wake.Extension](),
	"wake.Farm":                reflect.TypeFor[wake.Farm](),
	"wake.Flow":                reflect.TypeFor[wake.Flow](),
	"wake.FlowMap":             reflect.TypeFor[wake.FlowMap](),
	"wake.IEA37":               reflect.TypeFor[wake.IEA37](),
	"wake.Inflow":              reflect.TypeFor[wake.Inflow](),
	"wake.Jensen":              reflect.TypeFor[wake.Jensen](),
	"wake.Niayifar":            reflect.TypeFor[wake.Niayifar](),
	"wake.Plane":               reflect.TypeFor[wake.Plane](),
	"wake.Result":              reflect.TypeFor[wake.Result](),
	"wake.Source":              reflect.TypeFor[wake.Source](),
	"wake.Stop":                reflect.TypeFor[wake.Stop](),
	"wake.Target":              reflect.TypeFor[wake.Target](),
	"wake.TurbOPark":           reflect.TypeFor[wake.TurbOPark](),
	"wake.Yield":               reflect.TypeFor[wake.Yield](),
	"weibull.Distribution":     reflect.TypeFor[weibull.Distribution](),
	"weibull.Estimate":         reflect.TypeFor[weibull.Estimate](),
	"weibull.FitOptions":       reflect.TypeFor[weibull.FitOptions](),
	"weibull.Goodness":         reflect.TypeFor[weibull.Goodness](),
	"weibull.Gumbel":           reflect.TypeFor[weibull.Gumbel](),
	"weibull.Histogram":        reflect.TypeFor[weibull.Histogram](),
	"weibull.Trapezoids":       reflect.TypeFor[weibull.Trapezoids](),
	"weibull.Uncertainty":      reflect.TypeFor[weibull.Uncertainty](),
	"windfile.GridOptions":     reflect.TypeFor[windfile.GridOptions](),
	"windfile.Options":         reflect.TypeFor[windfile.Options](),
	"windfile.Record":          reflect.TypeFor[windfile.Record](),
	"windfile.Report":          reflect.TypeFor[windfile.Report](),
	"windfile.TabOptions":      reflect.TypeFor[windfile.TabOptions](),
	"windfile.WindOptions":     reflect.TypeFor[windfile.WindOptions](),
	"windpower.Bins":           reflect.TypeFor[windpower.Bins](),
	"windpower.Cases":          reflect.TypeFor[windpower.Cases](),
	"windpower.ClassMap":       reflect.TypeFor[windpower.ClassMap](),
	"windpower.Climate":        reflect.TypeFor[windpower.Climate](),
	"windpower.Grid":           reflect.TypeFor[windpower.Grid](),
	"windpower.JustusMikhail":  reflect.TypeFor[windpower.JustusMikhail](),
	"windpower.Lattice":        reflect.TypeFor[windpower.Lattice](),
	"windpower.LogLaw":         reflect.TypeFor[windpower.LogLaw](),
	"windpower.PowerLaw":       reflect.TypeFor[windpower.PowerLaw](),
	"windpower.Rose":           reflect.TypeFor[windpower.Rose](),
	"windpower.RoseOptions":    reflect.TypeFor[windpower.RoseOptions](),
	"windpower.Season":         reflect.TypeFor[windpower.Season](),
	"windpower.Sector":         reflect.TypeFor[windpower.Sector](),
	"windpower.Series":         reflect.TypeFor[windpower.Series](),
	"windpower.Summary":        reflect.TypeFor[windpower.Summary](),
	"windpower.SummaryOptions": reflect.TypeFor[windpower.SummaryOptions](),
	"windpower.Turbulence":     reflect.TypeFor[windpower.Turbulence](),
	"windpower.Zone":           reflect.TypeFor[windpower.Zone](),
}

const release = "testdata/v1"

func index[T any](t *testing.T, name string) (entries []T) {
	t.Helper()
	data, err := os.ReadFile(path.Join(release, name))
	require.NoError(t, err)
	require.NoError(t, json.Unmarshal(data, &entries))
	require.NotEmpty(t, entries)
	return entries
}

// The expected values are those that the release held when it wrote the JSON.
func TestReleasedJSONOpensWholeAndKeepsItsKeys(t *testing.T) {
	for _, stored := range index[struct {
		Type, Facts string
		JSON        json.RawMessage
	}](t, "values.json") {
		t.Run(stored.Type, func(t *testing.T) {
			require.Contains(t, types, stored.Type)
			value := reflect.New(types[stored.Type])
			decoder := json.NewDecoder(bytes.NewReader(stored.JSON))
			decoder.DisallowUnknownFields()
			require.NoError(t, decoder.Decode(value.Interface()))
			assert.Equal(t, stored.Facts, compat.Facts(value))
			written, err := json.Marshal(value.Elem().Interface())
			require.NoError(t, err)
			var before, after any
			require.NoError(t, errors.Join(json.Unmarshal(stored.JSON, &before), json.Unmarshal(written, &after)))
			assert.Equal(t, before, withoutNewKeys(after, before))
		})
	}
}

// withoutNewKeys takes from a JSON tree the keys that an older one lacks.
func withoutNewKeys(tree, older any) any {
	switch v := tree.(type) {
	case map[string]any:
		old, _ := older.(map[string]any)
		for key := range v {
			if counterpart, ok := old[key]; ok {
				v[key] = withoutNewKeys(v[key], counterpart)
			} else {
				delete(v, key)
			}
		}
	case []any:
		old, _ := older.([]any)
		for i := range min(len(v), len(old)) {
			v[i] = withoutNewKeys(v[i], old[i])
		}
	}
	return tree
}

// The expected values are those that the release read from its own files, and
// the energies those that it computed.
func TestReleasedFilesOpenWhole(t *testing.T) {
	for _, stored := range index[struct {
		Name, Facts string
		MWh         float64
	}](t, "files.json") {
		t.Run(stored.Name, func(t *testing.T) {
			value, report := open(t, stored.Name)
			assert.Equal(t, stored.Facts, compat.Facts(value))
			if p, ok := reflect.TypeAssert[layoutfile.Plant](value); ok && len(p.Farm.Positions) > 0 {
				result, err := p.Farm.AnnualEnergy(t.Context(), p.Wind, &p.Conditions)
				require.NoError(t, err)
				assert.InDelta(t, stored.MWh, result.Net.MWh(), 1e-6*stored.MWh)
				assert.Empty(t, report.Unused)
			}
		})
	}
}

// open reads a file with the reader that its folder is named for.
func open(t *testing.T, name string) (reflect.Value, table.Report) {
	t.Helper()
	data, err := os.ReadFile(path.Join(release, name))
	require.NoError(t, err)
	switch r := bytes.NewReader(data); path.Dir(name) {
	case "wind":
		return got(windfile.ReadWind(r, nil))(t)
	case "turbine":
		return got(turbinefile.Read(r, nil))(t)
	case "positions":
		return got(layoutfile.ReadPositions(r))(t)
	case "blade":
		plate, err := bem.NewPolar(bem.PolarTable{Angles: []float64{-180, 180}, Lift: []float64{0, 0}, Drag: []float64{1, 1}})
		require.NoError(t, err)
		return got(bemfile.ReadBlade(os.DirFS(release), name, &bemfile.BladeOptions{Polars: []bem.Polar{plate}}))(t)
	case "boundary":
		return got(layoutfile.ReadBoundary(r))(t)
	}
	return got(layoutfile.ReadPlant(os.DirFS(release), name, nil))(t)
}

func got[T any](value T, report table.Report, err error) func(*testing.T) (reflect.Value, table.Report) {
	return func(t *testing.T) (reflect.Value, table.Report) {
		t.Helper()
		require.NoError(t, err)
		return reflect.ValueOf(value), report
	}
}

func ExampleFacts() {
	fmt.Println(compat.Facts(reflect.ValueOf(wake.Farm{TypeOf: []int{0, 1}, Model: wake.Jensen{Expansion: 0.04}})))
	// Output: {Model:Jensen{Expansion:0.04} TypeOf:[0 1]}
}
