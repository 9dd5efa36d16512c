package bemfile_test

import (
	"bytes"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sirocco-wind/sirocco/bem"
	"github.com/sirocco-wind/sirocco/bem/bemfile"
)

func TestAWrittenBladeReadsBackExactly(t *testing.T) {
	low, high := bem.NACA0012().Tables()[0], bem.NACA0012().Tables()[0]
	low.Reynolds, high.Reynolds, high.Drag[3] = 2e5, 1.5e6, 0.5
	two, err := bem.NewPolar(low, high)
	require.NoError(t, err)
	designed, err := bem.Design{TipRadius: 5, Blades: 3, TipSpeedRatio: 7, Polar: bem.NACA0012()}.Optimal()
	require.NoError(t, err)
	stations := bem.Blade{HubRadius: 0.4, TipRadius: 3, Sections: []bem.Section{
		{Radius: 1, Chord: 0.3, Twist: 0.5, Polar: two}, {Radius: 2, Chord: 0.2, Polar: bem.NACA0012()}, {Radius: 2.9, Chord: 0.1, Twist: -0.25, Polar: two},
	}}
	for count, blade := range []bem.Blade{designed.Blade, stations} {
		var b bytes.Buffer
		polars, err := bemfile.WriteBlade(&b, blade)
		require.NoError(t, err)
		require.Len(t, polars, count+1)
		files := fstest.MapFS{"blade.csv": {Data: b.Bytes()}}
		for name, polar := range polars {
			var b bytes.Buffer
			require.NoError(t, bemfile.WritePolar(&b, polar))
			files[name] = &fstest.MapFile{Data: b.Bytes()}
		}
		again, report, err := bemfile.ReadBlade(files, "blade.csv", nil)
		require.NoError(t, err)
		assert.Equal(t, blade, again)
		assert.Empty(t, report.Cautions)
		assert.Empty(t, report.Notes)
	}
	var b bytes.Buffer
	_, err = bemfile.WriteBlade(&b, bem.Blade{})
	assert.ErrorIs(t, err, bem.ErrInvalid)
	assert.ErrorIs(t, bemfile.WritePolar(&b, bem.Polar{}), bem.ErrInvalid)
	assert.Zero(t, b.Len())
}

func TestATwistThatLooksLikeRadiansGetsACaution(t *testing.T) {
	for text, cautions := range map[string]int{
		"r,chord,twist\n1,0.3,0.23\n2,0.2,0.02\n":       1,
		"r,chord,twist (rad)\n1,0.3,0.23\n2,0.2,0.02\n": 0,
		"r,chord,twist\n1,0.3,0\n2,0.2,0\n":             0,
		"r,chord,twist\n1,0.3,13\n2,0.2,0.1\n":          0,
	} {
		_, report, err := bemfile.ReadBlade(fstest.MapFS{"b.csv": {Data: []byte(text)}}, "b.csv", &bemfile.BladeOptions{Polars: []bem.Polar{bem.NACA0012()}})
		require.NoError(t, err)
		assert.Len(t, report.Cautions, cautions, text)
	}
}
