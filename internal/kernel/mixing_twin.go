package kernel

import "math"

// The loops of this file add Niayifar's turbulence, which a rotor is given for the share of
// it that lies within 2σ of a wake's axis.

// never is a breadth that no wake has.
const never = 1 / tiny

// sortByMixing follows boundWakes. It lists the rotors that lie wholly within 2σ in every lane,
// and so need no lens. Of those that may lie partly within it, it lists as broadly the ones
// whose radius 2σ exceeds by a factor of breadth. It sets factor to (x/D)^−0.32.
func sortByMixing(b *Batch, breadth float64) {
	partly, broadly, wholly := 0, 0, 0
	for l := range b.N {
		inner, live := b.inner[l], present(b, l)
		cut, beyond := lesser(lesser(b.outer[l], tiny-inner), live), 2*b.least[l]-breadth*b.Radius[l]
		wholly = keep(&b.wholly, wholly, l, lesser(inner, live))
		partly = keep(&b.partly, partly, l, lesser(cut, tiny-beyond))
		broadly = keep(&b.broadly, broadly, l, lesser(cut, beyond))
	}
	b.nPartly = partly
	b.nBroadly = broadly
	b.nWholly = wholly
	for l := range b.N {
		b.factor[l] = logRatio(b.X[l], b.diameter[l])
	}
	for l := range b.N {
		b.factor[l] = bell(0.32 * b.factor[l])
	}
}

// cosines starts the lens of a rotor of radius 1 and a wake whose axis is r away, where
// half is 1/2r. It puts the wake's radius squared in inv, and the cosines in direct and image.
func cosines(w *work, l int, wake, r, half float64) {
	area := wake * wake
	gap := 1 - area
	w.inv[l] = area
	w.direct[l] = greater(lesser((r*r+gap)*half, 1), -1)
	w.image[l] = greater(lesser((r*r-gap)*half/wake, 1), -1)
}

// raiseTurbulence follows cosines, for the lists partly and wholly.
func raiseTurbulence(f *Front, b *Batch, added []Row) {
	for k := range b.nPartly {
		i := int(b.partly[k])
		s, w, row, factor := sourceOf(f, b, i), &b.work[i], &added[b.Target[i]], b.factor[i]*(1/math.Pi)
		for l := range f.Lanes {
			row[l] = greater(s.Mix[l]*factor*(segment(w.direct[l])+w.inv[l]*segment(w.image[l])), row[l])
		}
	}
	for k := range b.nWholly {
		i := int(b.wholly[k])
		s, row, factor := sourceOf(f, b, i), &added[b.Target[i]], b.factor[i]
		for l := range f.Lanes {
			row[l] = greater(s.Mix[l]*factor, row[l])
		}
	}
}

// raiseInBroadWakes does the work of cosines and raiseTurbulence for the list broadly.
func raiseInBroadWakes(f *Front, b *Batch, added []Row) {
	for k := range b.nBroadly {
		i := int(b.broadly[k])
		s, row, x, factor, half := sourceOf(f, b, i), &added[b.Target[i]], b.X[i], b.factor[i], 0.5*b.Radius[i]
		// The cosine of the rotor's arc is start − slope·σ².
		slope := 1 / (b.r[i] * half)
		start := (0.25*b.R2[i] + half*half) * slope
		for l := range f.Lanes {
			sigma := s.Width[l] + s.Growth[l]*x
			row[l] = greater(s.Mix[l]*factor*broadLens(start-slope*(sigma*sigma), half/sigma), row[l])
		}
	}
}
