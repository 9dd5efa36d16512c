package freewind

import (
	"context"
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/numeric"
	"github.com/sirocco-wind/sirocco/internal/planar"
	"github.com/sirocco-wind/sirocco/windpower"
)

// Climates is a resource as the field of cases that are counted by its
// Reference. It lets a search use fewer cases than the resource itself gives.
type Climates struct{ *windpower.Resource }

// SetField gives the site its field, which may be nil. A wind that is a resource
// is its own field. The wind may be nil too.
func (s *Site) SetField(field windpower.Field, wind windpower.Wind) error {
	if r, ok := wind.(*windpower.Resource); ok {
		if field != nil && field != windpower.Field(r) && field != (Climates{r}) {
			return errors.New("the wind is a resource, which has the climate of each place already; leave out the Field option")
		}
		field = Climates{r}
	}
	s.Field, s.Resource = field, nil
	if c, ok := field.(Climates); ok {
		s.Resource = c.Resource
		if err := c.Validate(); err != nil {
			return err
		}
		s.centres = make([]float64, len(c.Reference.Sectors))
		for i, sector := range c.Reference.Sectors {
			s.centres[i] = sector.Direction
		}
	}
	return nil
}

// Prepare does any long work that the field needs for a height in m.
func (s *Site) Prepare(ctx context.Context, height float64) error {
	if p, ok := s.Field.(interface {
		Prepare(context.Context, float64) error
	}); ok {
		return p.Prepare(ctx, height)
	}
	return nil
}

// Cautions returns the field's reasons to doubt it at some places and a height, in m.
func (s *Site) Cautions(places []r2.Vec, height float64) []windpower.Caution {
	if c, ok := s.Field.(interface {
		Cautions([]r2.Vec, float64) []windpower.Caution
	}); ok {
		return c.Cautions(places, height)
	}
	return nil
}

// A Local is the wind of one place in one direction. A reference speed v becomes
// Speedup·v·(v/pivot)^Bend, and its probability is multiplied by Odds. Only a
// resource has a Bend, or Odds other than 1.
type Local struct{ Speedup, Bend, Odds float64 }

// Factor returns the local speed over a reference speed that is so many pivots.
func (l Local) Factor(pivots float64) float64 {
	if l.Bend == 0 || pivots == 0 {
		return l.Speedup
	}
	return l.Speedup * math.Pow(pivots, l.Bend)
}

// Inverse returns the reference speed at which the local one is u, in m/s.
func (l Local) Inverse(u float64, h Heading) float64 {
	if l.Bend == 0 {
		return u / l.Speedup
	}
	return h.Pivot * math.Pow(u/(l.Speedup*h.Pivot), 1/(1+l.Bend))
}

// A Heading is a direction in degrees, with what all places share in it.
type Heading struct {
	Direction float64
	Pivot     float64 // m/s
	sector    int
}

// Heading returns that of a direction from true north.
func (s *Site) Heading(direction float64) Heading {
	h := Heading{Direction: direction, Pivot: 1}
	if s.Resource != nil {
		h.sector = numeric.Nearest(direction, s.centres)
		if c := s.Resource.Reference.Sectors[h.sector]; c.Frequency > 0 {
			h.Pivot = c.C
		}
	}
	return h
}

// A Spot is a place in a site that has a field.
type Spot struct {
	field   windpower.Field
	at      r2.Vec
	height  float64
	sectors []Local // of a resource
}

// Spot returns that of a place and a height, in m.
func (s *Site) Spot(at r2.Vec, height float64) Spot {
	spot := Spot{field: s.Field, at: at, height: height}
	if s.Resource == nil {
		return spot
	}
	own, err := s.Resource.Climate(at, height)
	if err != nil {
		return spot // the resource's own Speedup is NaN here
	}
	reference, total := s.Resource.Reference, 0.0
	for _, sector := range reference.Sectors {
		total += sector.Frequency
	}
	spot.sectors = make([]Local, len(own.Sectors))
	for i, to := range own.Sectors {
		// This takes each quantile of one Weibull distribution to that of the other.
		if from := reference.Sectors[i]; from.Frequency > 0 && to.Frequency > 0 && reference.Calm < 1 {
			spot.sectors[i] = Local{to.C / from.C, from.K/to.K - 1, to.Frequency * (1 - own.Calm) * total / (from.Frequency * (1 - reference.Calm))}
		} else {
			spot.sectors[i] = Local{Speedup: 1}
		}
	}
	return spot
}

// Local returns the wind at the spot, and whether the field has one there.
func (p *Spot) Local(h Heading) (Local, bool) {
	if p.sectors != nil {
		return p.sectors[h.sector], true
	}
	s := p.field.Speedup(p.at, p.height, h.Direction)
	return Local{Speedup: s, Odds: 1}, s > 0 && s <= maxSpeedup
}

// maxSpeedup is far beyond any hill, and well short of a speed-up in per cent.
const maxSpeedup = 10

// Fault says why [Spot.Local] has no wind, and names the place.
func (p *Spot) Fault(h Heading) error {
	if c, ok := p.field.(interface{ Check(r2.Vec, float64) error }); ok {
		if err := c.Check(p.at, p.height); err != nil {
			return err
		}
	}
	return fmt.Errorf("the speed-up at %s, %g m above the ground, is %g in a wind from %g°; it must be above 0 and at most %d, with 1 for no change",
		planar.Name(p.at), p.height, p.field.Speedup(p.at, p.height, h.Direction), h.Direction, maxSpeedup)
}
