package main

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/sirocco-wind/sirocco/examples/internal/cli/clitest"
)

// The expected values come from a separate scoring of these models, beside PyWake's others.
func TestScoresMatchASeparateScoring(t *testing.T) {
	r := clitest.JSON[result](t, program)
	for name, want := range map[string][3]float64{
		"niayifar": {0.042, 0.019, 0.670}, "jensen": {0.059, 0.022, 0.697}, "turbopark": {0.129, -0.114, 0.629}, "bastankhah": {0.132, -0.112, 0.633},
	} {
		assert.InDeltaSlice(t, want[:], []float64{r.Errors[name], r.Biases[name], r.Efficiency[name]}, 0.0006, name)
	}
	assert.InDelta(t, 0.659, r.Efficiency["measured"], 0.0006)
	assert.Len(t, r.Errors, len(models))
	assert.Len(t, clitest.Saved(t, program), len(rows)+3)
}
