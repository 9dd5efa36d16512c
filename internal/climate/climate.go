// Package climate reads and writes the files of wind climates for package
// windfile: tables of Weibull sectors or of flow cases, WAsP's .tab, .lib, .wrg
// and .rsf, and tables of speed-ups.
package climate

import (
	"cmp"

	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/internal/tablecheck"
	"github.com/sirocco-wind/sirocco/windpower"
)

// Options say which climate to take from a file that holds several.
type Options struct {
	Height    float64 // m above the ground; 0 if not given
	Roughness float64 // the ground's roughness length in m; 0 if not given
}

// Read returns the valid wind in the coming lines, whose format it detects from
// their content.
func Read(lines *table.Lines, o Options) (windpower.Wind, error) {
	wind, err := readAny(lines, o)
	if err != nil {
		return nil, err
	}
	return wind, tablecheck.Invalid(wind.Validate())
}

// validated is a wind that can say whether it is valid.
type validated interface {
	windpower.Wind
	Validate() error
}

func readAny(lines *table.Lines, o Options) (validated, error) {
	rows, head, ok := findWAsP(lines)
	if !ok {
		return readTable(lines, o)
	}
	lines.Skip(rows.titleLines)
	if isLib(head) {
		return readLib(rows, o)
	}
	return readTab(rows, o)
}

// windHeight returns the file's height, or failing that the options'.
func windHeight(lines *table.Lines, stated float64, o Options) float64 {
	if stated != 0 && o.Height != 0 && stated != o.Height {
		lines.Notef("the file's wind is at %g m, not %g m", stated, o.Height)
	}
	return cmp.Or(stated, o.Height)
}
