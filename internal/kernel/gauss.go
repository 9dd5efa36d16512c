package kernel

// Gauss follows GaussSource. It adds to sums the deficits of a Gaussian wake that grows
// by Expansion, and is felt at the hub.
func Gauss(f *Front, b *Batch, sums []Row) {
	if fitFarWakes(f, b); b.mixed > 0 {
		addMixedWakes(f, b, sums)
	} else {
		addFarWakes(f, b, sums)
	}
}
