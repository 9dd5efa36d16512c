package cli

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/sirocco-wind/sirocco/windpower"
)

// ShearFlag is the flag that takes a wind to hub height.
type ShearFlag struct {
	profile windpower.Profile
	text    string
}

// ShearFlag defines -shear.
func (c *Command) ShearFlag() *ShearFlag {
	f := &ShearFlag{}
	c.Func("shear", "how the wind grows with height: a power law's `ALPHA`, justus, or log:ROUGHNESS\n"+
		"(default: fitted where the record has several heights, else 1/7)", f.set)
	return f
}

func (f *ShearFlag) set(value string) error {
	value = strings.ToLower(value)
	if value == "justus" {
		f.profile, f.text = windpower.JustusMikhail{}, "Justus-Mikhail profile, as given"
		return nil
	}
	digits, isLog := strings.CutPrefix(value, "log:")
	v, err := strconv.ParseFloat(digits, 64)
	if err != nil {
		return errors.New("give an exponent such as 0.14, or justus, or a roughness in m as in log:0.03")
	}
	if isLog {
		law := windpower.LogLaw{Roughness: v}
		f.profile, f.text = law, fmt.Sprintf("log law with roughness %g m, as given", v)
		return law.Validate()
	}
	law := windpower.PowerLaw{Alpha: v}
	f.profile, f.text = law, fmt.Sprintf("power law with α = %g, as given", v)
	return law.Validate()
}

// Profile returns the profile of -shear, and a phrase that says what it is and
// why. Without the flag it is fitted to a record's series if they have several
// heights, and is otherwise the 1/7 power law.
func (f *ShearFlag) Profile(series ...windpower.Series) (windpower.Profile, string, error) {
	if f.profile != nil {
		return f.profile, f.text, nil
	}
	placed, heights := placed(series)
	if heights < 2 {
		return windpower.PowerLaw{Alpha: 1.0 / 7}, "power law with α = 1/7, assumed as there is only one height", nil
	}
	law, err := windpower.FitShear(placed...)
	if err != nil {
		return nil, "", fmt.Errorf("give -shear, as none can be fitted: %w", err)
	}
	return law, fmt.Sprintf("power law with α = %.4f, fitted to the record's %d heights", law.Alpha, heights), nil
}

// assumed reports whether the profile is neither given nor fitted.
func (f *ShearFlag) assumed(series []windpower.Series) bool {
	_, heights := placed(series)
	return f.profile == nil && heights < 2
}

// placed returns the series that can show shear, and the number of their heights.
func placed(series []windpower.Series) (valid []windpower.Series, heights int) {
	seen := map[float64]bool{}
	for _, s := range series {
		if s.Height > 0 && s.Validate() == nil {
			valid, seen[s.Height] = append(valid, s), true
		}
	}
	return valid, len(seen)
}
