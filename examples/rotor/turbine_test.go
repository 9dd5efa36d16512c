package main

import (
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/sirocco-wind/sirocco/examples/internal/cli/clitest"
	"github.com/sirocco-wind/sirocco/internal/testkit"
)

func TestAReshapedBladeReadsBackWithItsEnergy(t *testing.T) {
	out, site := t.TempDir(), []string{"-rpm", "100", "-k", "2", "-c", "7"}
	shaped := clitest.JSON[result](t, program, append(site, "-optimize", "-steps", "5", "-out", out)...)
	assert.Greater(t, *shaped.Annual, shaped.Start)
	assert.Equal(t, shaped.Start, *clitest.JSON[result](t, program, site...).Annual)
	assert.Equal(t, shaped.Annual, clitest.JSON[result](t, program, append(site, "-blade", filepath.Join(out, "blade.csv"))...).Annual)
	clitest.Fails(t, program, "would overwrite", append(site, "-optimize", "-blade", filepath.Join(out, "blade.csv"), "-out", out)...)
	clitest.Fails(t, program, "-optimize needs", "-optimize")
	clitest.Fails(t, program, "-rated has no effect", "-rpm", "100", "-rated", "20")
}

// The power is CCBlade's.
func TestGeometryFlags(t *testing.T) {
	r := clitest.JSON[result](t, program, "-blade", testkit.Path(t, "data/nrel5mw/blade.csv"), "-hub-radius", "1.5", "-tip-radius", "63",
		"-cone", "2.5", "-tilt", "5", "-yaw", "20", "-shear", "0.2", "-hub", "90")
	assert.InEpsilon(t, 2983943.86, r.Power, 1e-6)
	assert.Len(t, r.Azimuths, 8)
	clitest.Fails(t, program, "reach the ground", "-hub", "4")
	clitest.Fails(t, program, "(-hub)", "-shear", "0.2")
}
