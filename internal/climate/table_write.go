package climate

import (
	"io"

	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/internal/tablecheck"
	"github.com/sirocco-wind/sirocco/windpower"
)

// WriteSectors writes a climate as CSV, if it is valid.
func WriteSectors(w io.Writer, c windpower.Climate) error {
	if err := c.Validate(); err != nil {
		return err
	}
	columns := []table.Output{{Name: "direction"}, {Name: "frequency"}, {Name: "c"}, {Name: "k"}}
	for _, s := range c.Sectors {
		for i, v := range []float64{s.Direction, s.Frequency, s.C, s.K} {
			columns[i].Floats = append(columns[i].Floats, v)
		}
	}
	return writeTable(w, tablecheck.AppendConstant(columns, "calm", c.Calm), c.Height)
}

// WriteCases writes flow cases as CSV, if they are valid.
func WriteCases(w io.Writer, c windpower.Cases) error {
	if err := c.Validate(); err != nil {
		return err
	}
	columns := []table.Output{{Name: "direction", Floats: c.Direction}, {Name: "speed", Floats: c.Speed}, {Name: "probability", Floats: c.Probability}}
	if len(c.Turbulence) > 0 {
		columns = append(columns, table.Output{Name: "turbulence", Floats: c.Turbulence})
	}
	return writeTable(w, columns, c.Height)
}

func writeTable(w io.Writer, columns []table.Output, height float64) error {
	return table.Write(w, tablecheck.AppendConstant(columns, "height", height)...)
}
