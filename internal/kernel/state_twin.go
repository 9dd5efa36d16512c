package kernel

// Width is the number of values in the widest vector.
const Width = 8

// Padded returns n rounded up to whole vectors.
func Padded(n int) int { return (n + Width - 1) &^ (Width - 1) }

// MaxLanes is the most flow cases that are solved together.
const MaxLanes = 32

// A Row holds one value for each lane: each flow case of one wind direction.
type Row [MaxLanes]float64

// FrontSize is the most turbines that are solved together.
const FrontSize = 8

// A Front is turbines that have received all their wakes, so that none waits for
// another. The steps of one turbine are a chain, in which the processor would idle,
// and it overlaps those of several. Speeds are in m/s, lengths in m and powers in W.
type Front struct {
	Sources [FrontSize]Source
	Places  [FrontSize]Place
	Spans   [FrontSize]Span

	Ambient, Weight Row // each case's turbulence intensity and probability
	Total           Row // power of the turbines solved so far
	Ambience        Row // Niayifar: 0.73 I₀^0.0325
	Base            Row // TurbOPark: spread(α)

	// The adjoints take a front of one. These are its derivatives by Speed, and
	// those of the farm's mean power by its rows and by the logarithm of its free speed.
	CtSlope, PowerSlope                              Row
	DScale, DLoad, DWidth, DGrowth, DMix, DCt, DFree Row

	sigma, sigmaByX, sigmaByCt Row // scratch
	far, near, free            Row // for blockage

	N, Lanes        int
	Expansion       float64
	Linear, Square  float64 // 1 for the way that deficits add, 0 for the other
	Limit, Epsilon  float64 // Width = Epsilon D √β(Limit)
	Widest, Typical float64 // the most that Width/D can be, and that from which Excess counts
	Wide            float64 // the σ from which a pair is far, and takes a shorter formula
	Relative        float64 // 1 if deficits are shares of the free speed that they slow, else 0
	Speedup, Bend   float64 // a turbine's own wind, as in package freewind
	Coupled         float64 // 1 if the wake depends on Ct, else 0
	Check           float64 // NaN if Operate has left a lane unread
}

// A Source is one turbine of a front.
type Source struct {
	Speed, Ct, Power Row

	Scale         Row // the speed of which the deficit is a share
	Load          Row // Ct D²/8
	Width, Growth Row // σ at the rotor, and the factor of its growth downwind
	Excess        Row // Width less the typical one
	Mix           Row // Niayifar: added turbulence at x = D
	Rate          Row // TurbOPark: b/D
	Skew          Row // the angle a₀ at which a yawed rotor's wake leaves it

	Cone             Cone
	Index            int     // in Sources
	Free, Kind       int     // its row of free speeds, and its curves
	Lanes            int     // the front's, or 0 if its wake reaches no rotor
	Diameter, CutOut float64 // the latter is the last speed of the power curve
	Odds             float64 // as in package freewind
	_                [7]int  // to whole cache lines
}

// source returns one of a front's. If Go's compiler saw how, it would work the address
// out again for each row in each lane.
//
//go:noinline
func source(f *Front, k int) *Source { return &f.Sources[k] }

// sourceOf returns that of pair i.
//
//go:noinline
func sourceOf(f *Front, b *Batch, i int) *Source { return &f.Sources[b.Source[i]] }

// A Span bounds a source's wake in all lanes, by the least and the greatest growth
// of σ, and by how far its axis moves to the side.
type Span struct{ MinGrowth, MaxGrowth, Stray, _ float64 }

// BatchSize is the most pairs of a batch.
const BatchSize = 128

// A column has a value for each pair. A list has a number for each, or names some of
// the pairs. Its elements are short, since a store that spans two cache lines is slow.
type (
	column [BatchSize + Width]float64
	list   [BatchSize + Width]uint16
)

// A Batch is pairs of a source of the front, and a rotor in its wake.
type Batch struct {
	work []work
	_    [4]int // with the allocator's header, this starts the columns on a cache line

	X, Y    column // distance downwind and across
	R2      column // squared distance from the wake's axis
	Radius  column // the rotor's
	DX, DR2 column // derivatives of mean power by X and R2

	mirror2  column    // squared distance from the wake's image under the ground
	diameter column    // the source's
	factor   column    // the part of a wake that all lanes share
	least    column    // the least σ of any lane
	r        column    // √R2
	inner    column    // above 0 if the rotor is within 2σ of the axis in every lane
	outer    column    // above 0 if a part of it may be in some lane
	terms    column    // of the series in disc
	fit      [8]column // the coefficients of a far pair's polynomial

	Source, Target list // the source's Index, and the rotor's rank

	// These are the lists of sortByWidth and sortByMixing.
	near, far, partly, broadly, wholly      list
	nNear, nFar, nPartly, nBroadly, nWholly int

	N        int
	From, To int     // the ranks that Reach looks at
	Split    int     // for Blockages
	count    float64 // is N
	mixed    float64 // above 0 if some pair is near
}

// Ready prepares a filled batch for the wakes. A small farm in one wind is solved in less
// time than it takes to clear the room for a full batch, so that is made as needed.
func (b *Batch) Ready() {
	if b.count = float64(b.N); b.N > len(b.work) {
		b.work = make([]work, min(2*b.N+len(b.work), BatchSize))
	}
}

// A work holds one rotor's values between the passes of a loop.
type work struct {
	inv           Row // 1/σ²
	offset        Row // r²/2σ², from the wake's axis, and at most farOffset
	direct, image Row // the series of disc, for the wake and its image
}

// A Place is a turbine in the wind's frame, with the height of its hub.
type Place struct {
	X, Y, Hub, Radius float64
	Turbine           int
}

// Ranks are the turbines in their order along the wind. For Reach, X and Y are those of
// Places in single precision, and then have a vector's padding, at a Y of infinity.
type Ranks struct {
	Places []Place
	X, Y   []float32
	Blur   float64 // at least Rounding times any coordinate
}

// Rounding bounds the error of a cone's edge in single precision, as a share of the coordinates.
const Rounding = 1e-6

// A Cone bounds a wake: from its source, its half-width grows from Width by Slope
// for each metre downwind.
type Cone struct{ Width, Slope float64 }

// Abreast is the distance downwind, in m, within which two turbines count as
// side by side. It is well above the rounding of rotated UTM coordinates.
const Abreast = 1e-6
