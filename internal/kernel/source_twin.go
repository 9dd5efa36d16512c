package kernel

import "math"

// The loops of this file work out, once for each front, what a wake has in common for all
// rotors. Package wake has the models' formulas in their plain form.

// JensenSource sets Scale to the square of the deficit at the rotor.
//
//kernel:vector JensenSource
func jensenSourceGo(f *Front, free []Row) {
	for k := range f.N {
		s := source(f, k)
		u := &free[s.Free]
		for l := range s.Lanes {
			d := u[l] * centre(s.Ct[l])
			s.Scale[l] = d * d
		}
	}
}

// GaussSource sets Scale to Speed, and sets Load, Width and Excess.
//
//kernel:vector GaussSource
func gaussSourceGo(f *Front) {
	for k := range f.N {
		s := source(f, k)
		d := s.Diameter
		area, width, typical := d*d*0.125, f.Epsilon*d, f.Typical*d
		for l := range s.Lanes {
			ct := s.Ct[l]
			s.Scale[l] = s.Speed[l]
			s.Load[l] = ct * area
			sigma := width * rootBeta(ct)
			s.Width[l] = sigma
			s.Excess[l] = sigma - typical
		}
	}
}

// IEA37Source sets Scale, Load and Width for a thrust coefficient of 8/9. A
// turbine that has cut out casts no wake.
//
//kernel:vector IEA37Source
func iea37SourceGo(f *Front, free []Row) {
	for k := range f.N {
		s := source(f, k)
		u, d := &free[s.Free], s.Diameter
		load, width := d*d*(1.0/9), d*(math.Sqrt2/4)
		for l := range s.Lanes {
			s.Scale[l] = u[l] - above(s.Speed[l], s.CutOut, above(tiny, s.Ct[l], u[l]))
			s.Load[l] = load
			s.Width[l] = width
		}
	}
}

// NiayifarBase sets Ambience, which all sources share.
//
//kernel:vector NiayifarBase
func niayifarBaseGo(f *Front) {
	for l := range f.Lanes {
		f.Ambience[l] = 0.73 * exp(0.0325*log(f.Ambient[l]))
	}
}

// intensity returns the turbulence at a rotor.
func intensity(ambient, added float64) float64 { return math.Sqrt(ambient*ambient + added*added) }

// growthAt returns Niayifar's growth of σ, from the square of the turbulence at a rotor.
func growthAt(square float64) float64 { return 0.3837*math.Sqrt(square) + 0.003678 }

// NiayifarSpans sets the extremes of growth in the first Spans, from the turbulence that so
// many turbines have received.
//
//kernel:vector NiayifarSpans
func niayifarSpansGo(f *Front, added []Row) {
	for k := range added {
		span, row := &f.Spans[k], &added[k]
		least, most := math.MaxFloat64, 0.0
		for l := range f.Lanes {
			square := f.Ambient[l]*f.Ambient[l] + row[l]*row[l]
			least = lesser(least, square)
			most = greater(most, square)
		}
		span.MaxGrowth = growthAt(largest(most))
		span.MinGrowth = growthAt(smallest(least))
	}
}

// NiayifarSource is GaussSource, and sets Mix and Growth too. The rows of added start with
// the first source's. Each pass hides a root behind other arithmetic.
//
//kernel:vector NiayifarSource
func niayifarSourceGo(f *Front, added []Row) {
	for k := range f.N {
		s := source(f, k)
		d := s.Diameter
		area, width := d*d*0.125, f.Epsilon*d
		for l := range s.Lanes {
			ct := s.Ct[l]
			s.Mix[l] = greater(centre(ct), tiny)
			s.Scale[l] = s.Speed[l]
			s.Load[l] = ct * area
			s.Width[l] = width * rootBeta(ct)
		}
	}
	for k := range f.N {
		s := source(f, k)
		for l := range s.Lanes {
			s.Mix[l] = 0.8325 * logRatio(2, s.Mix[l])
		}
	}
	for k := range f.N {
		s, row := source(f, k), &added[k]
		for l := range s.Lanes {
			s.Growth[l] = growthAt(f.Ambient[l]*f.Ambient[l] + row[l]*row[l])
			s.Mix[l] = above(s.Ct[l], 0, f.Ambience[l]*bell(s.Mix[l]))
		}
	}
}

// TurbOParkSource sets Load, Width, Growth and Rate.
//
//kernel:vector TurbOParkSource
func turbOParkSourceGo(f *Front) {
	for k := range f.N {
		s := source(f, k)
		for l := range s.Lanes {
			ct, d := s.Ct[l], s.Diameter
			length := d * math.Sqrt(greater(ct, tiny))
			root := math.Sqrt(1 - lesser(ct, f.Limit))
			both := 1 / (length * root) // one division serves for two
			s.Load[l] = ct * d * d * 0.125
			s.Width[l] = f.Epsilon * d * math.Sqrt(0.5+0.5*length*both)
			s.Growth[l] = 0.05 * length
			s.Rate[l] = 0.8 * f.Ambient[l] * root * both
		}
	}
}

// TurbOParkBase sets Base, which all sources share.
//
//kernel:vector TurbOParkBase
func turbOParkBaseGo(f *Front) {
	for l := range f.Lanes {
		base, _ := spread(1.5 * f.Ambient[l])
		f.Base[l] = base
	}
}

// spread returns the integral in TurbOPark's width, and z times its derivative.
func spread(z float64) (value, root float64) {
	root = math.Sqrt(z*z + 1)
	return root - log((root+1)/z), root
}
