package turbinefile_test

import (
	"bytes"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/turbine/turbinefile"
)

func TestABudgetReadsBackAndItsNamesStayText(t *testing.T) {
	want := turbine.TypicalBudget(turbine.Basis{Years: 1.5, Extrapolation: 12})
	want.Losses = append(want.Losses, turbine.Item{Name: "=1+1", Value: 0.5}, turbine.Item{Name: "Total", Value: 0.01})
	var file bytes.Buffer
	require.NoError(t, turbinefile.WriteBudget(&file, want))
	assert.Contains(t, file.String(), "\n'=1+1,loss,0.5\n")
	got, report, err := turbinefile.ReadBudget(&file, nil)
	require.NoError(t, err)
	assert.Equal(t, want, got)
	assert.Empty(t, report.Cautions)
}

func TestABudgetsValuesMayBeFractionsOrPerCent(t *testing.T) {
	for _, text := range []string{
		"name,kind,value\ndowntime,loss,0.03\ncables,Loss,0.005\n",
		"Item;Type;Value (%)\ndowntime;loss;3\ncables;loss;0,5\n",
		"name,loss\ndowntime,3\ncables,0.5\n",
		"name,loss\ntext,%\ndowntime,3\ncables,0.5\n\nFrom the contract,\n",
		"name,loss\ndowntime,3\ncables,0.5\nTotal,3.485\n",
	} {
		b, _, err := turbinefile.ReadBudget(strings.NewReader(text), nil)
		require.NoError(t, err, text)
		assert.InDelta(t, 1-0.97*0.995, b.Loss(), 1e-12, text)
	}
	for want, text := range map[string]string{
		"may be a fraction or per cent": "name,loss\ncables,0.5\n",
		"add a column kind":             "name,value\ncables,0.02\n",
		`line 2, column "kind"`:         "name,kind,value\ncables,uncertainty,0.02\n",
		`line 2, column "loss (%)"`:     "name,loss (%)\ncables,to come\ndowntime,0.03\n",
		`line 2, column "value (%)"`:    "name,kind,value (%)\ncables,loss,n/a\ndowntime,loss,0.03\n",
		`line 3, column "loss"`:         "name,loss\ndowntime,0.03\ncables,\n",
		`line 4, column "value"`:        "name,kind,value\ndowntime,loss,0.03\n\ncables,loss,\n",
		"not from 0 to 100":             "name,loss\ncables,-0.02\n",
		"limit":                         "name,loss\n" + strings.Repeat("cables,0.001\n", 1001),
	} {
		_, _, err := turbinefile.ReadBudget(strings.NewReader(text), nil)
		assert.ErrorContains(t, err, want)
	}
}

func FuzzReadBudget(f *testing.F) {
	f.Add("name,kind,value (%)\ndowntime,loss,3\ncup,speed,2\nweather,year-to-year,4\ncurve,energy,3\n")
	f.Fuzz(func(t *testing.T, text string) {
		if b, _, err := turbinefile.ReadBudget(strings.NewReader(text), nil); err == nil {
			b.Sensitivity = 2
			require.NoError(t, b.Validate())
		}
	})
}
