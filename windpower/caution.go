package windpower

import "fmt"

// Caution is a reason to doubt a result that was computed all the same.
// Readers, screening and solvers return cautions as values, and clean input
// gets none.
type Caution struct {
	// Code is the kind of doubt, for a program to act on.
	Code CautionCode `json:"code"`
	// Text says what is doubtful, by how much if that is known, and what to do.
	// Its wording may change between releases.
	Text string `json:"text"`
}

// CautionCode is a kind of doubt. Later releases may add more.
type CautionCode string

// The kinds of doubt.
const (
	CautionGuess      CautionCode = "guess"      // a reader guessed a column, unit or height, or passed over a column that may matter
	CautionSensor     CautionCode = "sensor"     // readings are stuck, iced, spikes or flagged as poor
	CautionCoverage   CautionCode = "coverage"   // months or flow cases are missing, or the time step is too long for a yield
	CautionReference  CautionCode = "reference"  // a long-term reference is weak, short or drifting
	CautionHeight     CautionCode = "height"     // the wind is not at hub height, and no shear is given
	CautionDirections CautionCode = "directions" // a table has too few directions for wakes
	CautionTurbulence CautionCode = "turbulence" // the wake model depends on a turbulence that was assumed
	CautionSpacing    CautionCode = "spacing"    // rotors would strike each other
	CautionSearch     CautionCode = "search"     // the time ran out before a step of a search finished
	CautionCurve      CautionCode = "curve"      // a power curve stops while rising, or is normalised
	CautionTerrain    CautionCode = "terrain"    // the ground is too steep for the terrain model, or its map too small
)

// String returns the code and the text, as in "guess: the file gives no unit".
func (c Caution) String() string { return fmt.Sprintf("%s: %s", c.Code, c.Text) }
