package layout_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sirocco-wind/sirocco/internal/testkit"
	"github.com/sirocco-wind/sirocco/layout"
	"github.com/sirocco-wind/sirocco/layout/layoutfile"
	"github.com/sirocco-wind/sirocco/wake"
)

// score returns the energy, in MWh a year, of a stored layout, which must be feasible.
func score(t *testing.T, p layout.Problem, name string) float64 {
	f, err := os.Open(filepath.Join("testdata", "records", name+".csv"))
	require.NoError(t, err)
	defer func() { require.NoError(t, f.Close()) }()
	positions, _, err := layoutfile.ReadPositions(f)
	require.NoError(t, err)
	require.Len(t, positions, p.Add)
	violations, err := p.Check(positions)
	require.NoError(t, err)
	require.Empty(t, violations)
	p.Farm.Positions = positions
	energy, err := p.Farm.AnnualEnergy(t.Context(), p.Wind, nil)
	require.NoError(t, err)
	t.Logf("%s: %.2f MWh", name, energy.Net.MWh())
	return energy.Net.MWh()
}

// docs/performance.md names the sources of the best known energies.
func TestOurRecordLayoutsReachTheBestKnown(t *testing.T) {
	assert.InDelta(t, 424_131.95, score(t, iea37(16, 1300), "iea37-16"), 0.01)
	assert.Greater(t, score(t, iea37(36, 2000), "iea37-36"), 882_382.78)
	assert.Greater(t, score(t, iea37(64, 3000), "iea37-64"), 1_543_800.47)
}

func TestOurRecordLayoutOfCase4PassesTheBestKnown(t *testing.T) {
	plant, _, err := layoutfile.ReadPlant(os.DirFS(testkit.Path(t, "data/windio")),
		"wind_energy_system/IEA37_case_study_4_wind_energy_system.yaml", &layoutfile.PlantOptions{Model: wake.IEA37{}})
	require.NoError(t, err)
	plant.Farm.Positions = nil
	assert.Greater(t, score(t, layout.Problem{Farm: plant.Farm, Wind: plant.Wind, Boundary: plant.Boundary, Add: 81}, "iea37-case4"), 2_913_220.60)
}
