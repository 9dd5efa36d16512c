package cli

import (
	"slices"

	"github.com/sirocco-wind/sirocco/windpower"
)

// Caution prints cautions at this point of the text, and adds them to those of
// the run, which its JSON object lists. One that the run has already is skipped.
func (c *Command) Caution(cautions ...windpower.Caution) {
	for _, caution := range cautions {
		caution.Text = c.withFlags(caution.Text)
		if c.addCaution(caution) {
			c.Printf("Caution (%s): %s\n", caution.Code, oneLine(caution.Text))
		}
	}
}

// Cautions returns the cautions of the run so far, its readers' included.
func (c *Command) Cautions() []windpower.Caution {
	return append([]windpower.Caution{}, c.cautions...) // never null in JSON
}

func (c *Command) addCaution(caution windpower.Caution) bool {
	if slices.Contains(c.cautions, caution) {
		return false
	}
	c.cautions = append(c.cautions, caution)
	return true
}
