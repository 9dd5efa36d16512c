package kernel

import "math"

// The loops of this file serve the layout search's surrogate of a farm, in
// which a wake is a Gaussian share of the free speed that depends on geometry
// alone. Two opposite winds then give a pair of turbines the same wake, so the
// lanes are axes: lines on which the wind blows one way or the other.

// A Vec holds one value for each axis of a block.
type Vec [Width]float64

// Degree is that of the polynomials in [Axes].
const Degree = 8

// MaxShare is the lost share of the speed beyond which those polynomials go on as lines.
const MaxShare = 0.55

// Axes is a block of axes.
type Axes struct {
	East, North Vec // unit vectors
	// Along and Against give a turbine's energy in the two winds, as
	// polynomials in the share of its speed that it has lost.
	Along, Against [Degree + 1]Vec
}

// A Side is one turbine's state in the winds that blow one way along a block's axes.
type Side struct {
	Sum          Vec // of shares or their squares
	Share, Slope Vec // the share lost, and the derivative of energy by it
	Pull         Vec // the derivative of energy by Sum
}

// A Cell is one turbine in one block of axes.
type Cell struct {
	Along, Against Side
	ByX, ByY       Vec     // derivatives of the farm's energy by X and Y
	X, Y           float64 // m
	Width, Load    float64 // of its wake: σ at the rotor, and Ct D²/8
	Scale          float64 // multiplies the polynomials
	Energy         float64
	_              [2]float64 // keeps cells aligned to vectors
}

// A Link joins two cells of a block that may wake each other.
type Link struct {
	A, B, Block int
	Width, Load float64
}

// A Trace is what [SurrogateWakes] leaves for [SurrogateAdjoint].
type Trace struct{ Downwind, ByX, ByY Vec }

// A Surrogate holds the constants of the model.
type Surrogate struct {
	Growth         float64 // of σ
	Linear, Square float64 // as in Source
	Gain           float64 // 1, or 0 to trace links without adding their wakes again
}

// shallow keeps the deficit on the axis clear of its singularity near the rotor.
const shallow = 0.05

// SurrogateWakes adds each link's wake to the sums of its two cells.
//
//kernel:vector SurrogateWakes
func surrogateWakesGo(f *Surrogate, axes []Axes, cells []Cell, links []Link, traces []Trace) {
	for i := range links {
		link, trace := &links[i], &traces[i]
		a, b, axis := &cells[link.A], &cells[link.B], &axes[link.Block]
		dx, dy := b.X-a.X, b.Y-a.Y
		for l := range Width {
			x := dx*axis.East[l] + dy*axis.North[l]
			y := dy*axis.East[l] - dx*axis.North[l]
			sigma := link.Width + f.Growth*math.Abs(x)
			free, least := sigma*sigma-link.Load, shallow*sigma*sigma
			root := math.Sqrt(greater(free, least))
			both := 1 / (sigma * root)
			inv := both * root
			c := greater(1-root*inv, 0)
			y *= inv
			e := exp(greater(-0.5*y*y, -100))
			d := c * e
			term := f.Gain * d * (f.Linear + f.Square*d)
			ahead := above(x, 0, term)
			b.Along.Sum[l] += ahead
			a.Against.Sum[l] += ahead
			term -= ahead
			a.Along.Sum[l] += term
			b.Against.Sum[l] += term

			e *= inv * (f.Linear + 2*f.Square*d)
			byAcross := -(c * y * e)
			byAlong := f.Growth * e * (c*y*y - above(free, least, link.Load*both))
			byAlong = above(x, 0, 2*byAlong) - byAlong
			trace.Downwind[l] = x
			trace.ByX[l] = byAlong*axis.East[l] - byAcross*axis.North[l]
			trace.ByY[l] = byAlong*axis.North[l] + byAcross*axis.East[l]
		}
	}
}

// polynomial returns the energy of one lane at a share, and its derivative.
func polynomial(c *[Degree + 1]Vec, l int, share float64) (energy, slope float64) {
	within := lesser(share, MaxShare)
	value, derivative := 0.0, 0.0
	for k := Degree; k >= 0; k-- {
		derivative = derivative*within + value
		value = value*within + c[k][l]
	}
	return value + derivative*(share-within), derivative
}

func settleSide(f *Surrogate, side *Side, c *[Degree + 1]Vec, l int, scale float64) float64 {
	root := math.Sqrt(side.Sum[l] + tiny)
	share := f.Linear*side.Sum[l] + f.Square*root
	energy, slope := polynomial(c, l, share)
	slope *= scale
	side.Sum[l] = 0
	side.Share[l] = share
	side.Slope[l] = slope
	side.Pull[l] = slope * (f.Linear + f.Square*0.5/root)
	return energy * scale
}

// SurrogateSettle turns the sums of one block's cells into their energy and pulls,
// and clears the sums and the derivatives.
//
//kernel:vector SurrogateSettle
func surrogateSettleGo(f *Surrogate, axis *Axes, cells []Cell) {
	for i := range cells {
		cell := &cells[i]
		energy := 0.0
		for l := range Width {
			energy += settleSide(f, &cell.Along, &axis.Along, l, cell.Scale)
			energy += settleSide(f, &cell.Against, &axis.Against, l, cell.Scale)
			cell.ByX[l] = 0
			cell.ByY[l] = 0
		}
		cell.Energy = total(energy)
	}
}

// SurrogateAdjoint adds each link's part to the derivatives of its two cells.
//
//kernel:vector SurrogateAdjoint
func surrogateAdjointGo(cells []Cell, links []Link, traces []Trace) {
	for i := range links {
		link, trace := &links[i], &traces[i]
		a, b := &cells[link.A], &cells[link.B]
		for l := range Width {
			pull := either(trace.Downwind[l], b.Along.Pull[l]+a.Against.Pull[l], a.Along.Pull[l]+b.Against.Pull[l])
			x, y := pull*trace.ByX[l], pull*trace.ByY[l]
			b.ByX[l] += x
			b.ByY[l] += y
			a.ByX[l] -= x
			a.ByY[l] -= y
		}
	}
}

// either returns ahead if x is positive, and otherwise behind.
func either(x, ahead, behind float64) float64 { return above(x, 0, ahead) + above(tiny, x, behind) }

// SurrogateProbe adds to a new turbine's Energy what it would gain the settled
// cells of one block: its own energy, less its wakes' cost to first order.
//
//kernel:vector SurrogateProbe
func surrogateProbeGo(f *Surrogate, axis *Axes, cells []Cell, probe *Cell) {
	gain := 0.0
	for l := range Width {
		along, against := 0.0, 0.0
		for i := range cells {
			cell := &cells[i]
			dx, dy := cell.X-probe.X, cell.Y-probe.Y
			x := dx*axis.East[l] + dy*axis.North[l]
			y := dy*axis.East[l] - dx*axis.North[l]
			sigma := 0.5*(cell.Width+probe.Width) + f.Growth*math.Abs(x)
			inv := 1 / (sigma * sigma)
			d := centre(lesser(0.5*(cell.Load+probe.Load)*inv, 1-shallow)) * exp(greater(-0.5*y*y*inv, -100))
			term := d * (f.Linear + f.Square*d)
			ahead := above(x, 0, term)
			against += ahead
			along += term - ahead
			share := either(x, cell.Along.Share[l], cell.Against.Share[l])
			change := f.Linear*term + f.Square*(math.Sqrt(share*share+term)-share)
			gain += change * either(x, cell.Along.Slope[l], cell.Against.Slope[l])
		}
		first, _ := polynomial(&axis.Along, l, f.Linear*along+f.Square*math.Sqrt(along))
		second, _ := polynomial(&axis.Against, l, f.Linear*against+f.Square*math.Sqrt(against))
		gain += probe.Scale * (first + second)
	}
	probe.Energy += total(gain)
}
