package wake

import (
	"iter"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/kernel"
)

// behind yields the rotors in a cone behind r, in batches that are not empty.
// Every engine on the kernels takes its geometry from here.
func (s *solver) behind(r *rotor, cone kernel.Cone) iter.Seq[*kernel.Batch] {
	return func(yield func(*kernel.Batch) bool) {
		cone.X, cone.Y = s.x[r.rank], s.y[r.rank]
		if s.source.Stray = 0; r.yaw != nil {
			s.source.Stray = s.skew(r.yaw)
			cone.Width += s.source.Stray
		}
		for from := r.rank + 1; from < len(s.places); from += kernel.BatchSize {
			if s.gather(from, &cone, r.kind.HubHeight); s.batch.N > 0 && !yield(s.batch) {
				return
			}
		}
	}
}

// gather fills the batch with the rotors in a cone at the height of a hub,
// among those of kernel.BatchSize ranks.
func (s *solver) gather(from int, cone *kernel.Cone, hub float64) {
	b, places, kinds := s.batch, s.places, s.kinds
	to := min(from+kernel.BatchSize, len(places))
	kernel.Reach(b, cone, s.x[from:to], s.y[from:to])
	b.MakeRoom()
	for i := range b.Target[:b.N] {
		j := from + b.Target[i]
		p := &places[j]
		k := &kinds[p.kind]
		y, rise := p.y-cone.Y, k.HubHeight-hub
		b.Target[i], b.X[i], b.Y[i], b.R2[i], b.Radius[i] = j, p.x-cone.X, y, y*y+rise*rise, k.Diameter/2
	}
}

// scatter turns derivatives by each pair's geometry into those by position.
func (s *solver) scatter(r *rotor, b *kernel.Batch, slopes []r2.Vec) {
	var sum r2.Vec
	for i, j := range b.Target[:b.N] {
		var slope r2.Vec
		slope.X, slope.Y = s.free.back(b.DX[i], 2*b.Y[i]*b.DR2[i])
		target := &slopes[s.places[j].turbine]
		*target, sum = r2.Add(*target, slope), r2.Add(sum, slope)
	}
	source := &slopes[s.places[r.rank].turbine]
	*source = r2.Sub(*source, sum)
}
