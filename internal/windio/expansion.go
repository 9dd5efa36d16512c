package windio

import (
	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/internal/yamltree"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
)

// largestConstant parts the two coefficients of the wake expansion. Published
// constants are below 0.1, and factors of the turbulence from 0.3 to 0.8.
const largestConstant = 0.15

// schemaConstant is the default that windIO's schema gives for k_a.
const schemaConstant = 0.04

// expansion returns the expansion of the deficit model at n, or 0 if that is
// the model's standard one. It reports whether it depends on the turbulence.
func (r *plantReader) expansion(n *yamltree.Node, standard float64) (k float64, turbulent bool) {
	given := r.Get(n, "wake_expansion_coefficient")
	if given == nil {
		given = n // early files have the coefficients beside the name
	}
	switch {
	case given != n && !given.Is(yamltree.Map):
		k = r.Number(given)
	case given.Get("k_a") != nil || given.Get("k_b") != nil:
		constant, factor := r.coefficients(given)
		k, turbulent = constant+factor*r.ambient, factor != 0
	case given.Get("k") != nil:
		k = r.Number(r.Get(given, "k"))
	case standard == wake.DefaultJensenExpansion:
		r.Cautionf(windpower.CautionGuess, "the file gives no wake expansion, and %g is used, which suits land; the sea needs about %g: state it as wake_expansion_coefficient, or give the Model option", standard, schemaConstant)
		return 0, false
	default:
		r.Notef("the file gives no wake expansion: %g is used", standard)
		return 0, false
	}
	if k <= 0 {
		r.Failf(given, table.ErrFormat, "the wake expansion is %g, and must be above 0", k)
	}
	if k == standard {
		k = 0
	}
	return k, turbulent
}

// coefficients tells the constant from the factor of the turbulence. The schema
// calls them k_a and k_b, and WIFA and foxes the reverse, so their size decides.
func (r *plantReader) coefficients(n *yamltree.Node) (constant, factor float64) {
	a, b := r.Number(r.Get(n, "k_a")), r.Number(r.Get(n, "k_b"))
	bySchema := true
	switch large := max(a, b) > largestConstant; {
	case r.ours && b == 0: // as written here, whatever its size
	case min(a, b) > largestConstant || !large && a != 0 && b != 0:
		r.Cautionf(windpower.CautionGuess, "programs differ on which of k_a = %g and k_b = %g multiplies the turbulence, and their sizes do not tell; k_b is taken, as in windIO's schema: if that is wrong, give the Model option", a, b)
	case large:
		bySchema = b > a
	default:
		bySchema = b == 0
	}
	if !bySchema {
		r.Notef("going by their sizes, k_b = %g is taken as the constant of the wake expansion and k_a = %g as the factor of the turbulence, as in WIFA and foxes", b, a)
		a, b = b, a
	} else {
		if n.Get("k_a") == nil {
			a = schemaConstant
		}
		if !r.ours || b != 0 {
			r.Notef("k_a = %g is taken as the constant of the wake expansion and k_b = %g as the factor of the turbulence, as in windIO's schema", a, b)
		}
	}
	if b != 0 {
		r.Notef("at the mean ambient turbulence of %.4g, the wake expansion is %.4g", r.ambient, a+b*r.ambient)
	}
	return a, b
}
