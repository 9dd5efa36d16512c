// Package terrain computes how hills speed the wind up and slow it down, from a
// map of elevation. On land that often matters more than wakes do.
//
// [New] takes a map and the place of a mast. Its [Model] is a [windpower.Field],
// which every solver and search takes through its options:
//
//	hills, err := terrain.New(ctx, elevation, &terrain.Options{Mast: &mast})
//	result, err := farm.AnnualEnergy(ctx, wind, &wake.Options{Field: hills})
//
// # The model
//
// The flow is linear, neutral and attached, over one roughness length z₀, in the
// manner of Jackson and Hunt (1975). Each wave of the ground, of wavenumber
// K = 1/L, disturbs the wind at a height z as it would a potential flow, and shear
// strengthens that near the ground:
//
//	G = exp(−Kz) [ln(1 + L/z₀) / ln(1 + max(z, l)/z₀)]²,  where l ln(l/z₀) = 2κ²L
//
// Three Fourier transforms then give the wind from every direction at one
// height. No constant is fitted.
//
// # Limits
//
// At the top of Askervein Hill, between 15 and 49 m, the speed is off by 7 %.
//
//   - Nothing is sheltered, so speeds in a steep lee are too high. Where slopes
//     pass 0.3 the flow separates, and hill tops are too fast as well.
//     [Model.RIX] measures that, and [Model.Steep] keeps a search off it.
//   - Coasts, forests and other changes of roughness are left out, and so is
//     the stability of the air.
//   - The map should reach 4 km past every turbine and the mast.
//
// A result has a caution where the ground is steep, or the map small or coarse.
package terrain
