package kernel

// Width is the number of values in the widest vector.
const Width = 8

// Padded returns n rounded up to whole vectors.
func Padded(n int) int { return (n + Width - 1) &^ (Width - 1) }

// MaxLanes is the most flow cases that are solved together.
const MaxLanes = 32

// A Row holds one value for each lane: each flow case of one wind direction.
type Row [MaxLanes]float64

// A Source is the turbine whose wake is being cast. Speeds are in m/s, lengths
// in m and powers in W.
type Source struct {
	Ambient, Weight Row // each case's turbulence intensity and probability
	Total           Row // power of the turbines solved so far

	Speed, Ct, Power    Row
	CtSlope, PowerSlope Row // derivatives by Speed

	Scale         Row // the speed of which the deficit is a share
	Load          Row // Ct D²/8
	Width, Growth Row // σ at the rotor, and the factor of its growth downwind
	Mix           Row // Niayifar: added turbulence at x = D
	Ambience      Row // Niayifar: 0.73 I₀^0.0325
	Intensity     Row // Niayifar: turbulence at the source
	Rate, Base    Row // TurbOPark: b/D, and spread(α)

	Skew Row // the angle a₀ at which a yawed rotor's wake leaves it

	// Derivatives of the farm's mean power by the rows above, and by the logarithm of the free speed.
	DScale, DLoad, DWidth, DGrowth, DMix, DCt, DFree Row

	sigma, sigmaByX, sigmaByCt Row // scratch
	far, near, free            Row // for blockage

	Lanes               int
	Diameter, Expansion float64
	CutOut              float64 // the last speed of the power curve
	Linear, Square      float64 // 1 for the way that deficits add, 0 for the other
	Limit, Epsilon      float64 // Width = Epsilon D √β(Limit)
	Relative            float64 // 1 if deficits are shares of the free speed that they slow, else 0
	Speedup, Bend, Odds float64 // the source's own wind, as in package freewind
	Coupled             float64 // 1 if the wake depends on Ct, else 0

	Mean                 float64 // Σ Weight·Power
	MinWidth, MaxWidth   float64 // at any thrust
	MinGrowth, MaxGrowth float64
	Stray                float64 // how far the wake of a yawed source moves to the side at most
}

// BatchSize is the most turbines that [Reach] looks at in one call.
const BatchSize = 128

// A Batch lists rotors in the wake of one source.
type Batch struct {
	work []work

	X, Y    [BatchSize + Width]float64 // distance downwind and across
	R2      [BatchSize + Width]float64 // squared distance from the wake's axis
	Mirror2 [BatchSize + Width]float64 // the same from its image under the ground
	Radius  [BatchSize + Width]float64
	Factor  [BatchSize + Width]float64 // the part of a wake that all lanes share
	DX, DR2 [BatchSize + Width]float64 // derivatives of mean power by X and R2
	Target  [BatchSize + Width]int     // the rotor's row
	Terms   [BatchSize + Width]int     // of the series in disc
	// Partly and Wholly list the rotors, by their indices here, that lie within 2σ of the axis.
	Partly, Wholly      [BatchSize + Width]int
	N, NPartly, NWholly int
	Split               int     // the first so many take another loop than the rest
	Count               float64 // is N
}

// MakeRoom prepares for the wakes on N rotors. A small farm in one wind is solved in less
// time than it takes to clear the room for a full batch.
func (b *Batch) MakeRoom() {
	if b.N > len(b.work) {
		b.work = make([]work, min(2*b.N, BatchSize))
	}
}

// A work holds one rotor's values between the passes of a loop.
type work struct {
	inv           Row // 1/σ²
	offset        Row // r²/2σ², from the wake's axis
	direct, image Row // the series of disc, for the wake and its image
}

// A Cone bounds a wake: from (X, Y), in the wind's frame, its half-width grows
// from Width by Slope for each metre downwind.
type Cone struct{ X, Y, Width, Slope float64 }

// Abreast is the distance downwind, in m, within which two turbines count as
// side by side. It is well above the rounding of rotated UTM coordinates.
const Abreast = 1e-6
