package wake

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/sirocco-wind/sirocco/internal/freewind"
	"github.com/sirocco-wind/sirocco/internal/kernel"
	"github.com/sirocco-wind/sirocco/internal/numeric"
	"github.com/sirocco-wind/sirocco/windpower"
)

// A caseSet is a table of flow cases in order of direction, cut into blocks.
type caseSet struct {
	windpower.Cases
	rows   []int // each case's row in the table as given; nil if unchanged
	blocks []block
	gap    float64 // between the directions before any spread, degrees; 0 if there is only one
	whole  bool    // the caller gave the table, which should then cover all of the time
}

// A block is a run of cases of one direction, which is one worker's job.
type block struct {
	direction float64
	from, to  int
}

// blockSize is the most cases of a block.
const blockSize = 8 * kernel.MaxLanes

// rows appends the indices of the block's cases.
func (b block) rows(rows []int) []int {
	for i := b.from; i < b.to; i++ {
		rows = append(rows, i)
	}
	return rows
}

// casesOf cuts a wind into cases that span the turbines' range of speeds.
func (p *plant) casesOf(ctx context.Context, w windpower.Wind) (*caseSet, error) {
	if w == nil {
		return nil, fmt.Errorf("%w: the wind is nil", ErrInvalid)
	}
	bins := windpower.Bins{DirectionStep: p.options.DirectionStep, SpeedStep: p.options.SpeedStep}
	if p.site.Resource != nil {
		// Each place's kinks of the power curve fall between the reference speeds.
		bins.SpeedStep = cmp.Or(bins.SpeedStep, 0.5)
	}
	height := 0.0
	if p.options.Shear != nil {
		// The range depends on the wind's height, which only its cases tell.
		coarse, err := w.FlowCases(windpower.Bins{DirectionStep: 360, SpeedStep: 10})
		if err != nil {
			return nil, err
		}
		height = coarse.Height
	}
	var err error
	if bins.MinSpeed, bins.MaxSpeed, err = p.speedRange(height); err != nil {
		return nil, err
	}
	cases, err := w.FlowCases(bins)
	if err != nil {
		return nil, err
	}
	if err := cmp.Or(ctx.Err(), cases.Validate()); err != nil {
		return nil, err
	}
	directions, gap := freewind.Directions(cases)
	if cases, err = freewind.Spreading(ctx, cases, p.options.Spread, p.options.SpreadSectors); err != nil {
		return nil, cmp.Or(ctx.Err(), fmt.Errorf("%w: %w", ErrInvalid, err))
	}
	set := newCaseSet(cases)
	if _, set.whole = w.(windpower.Cases); len(directions) > 1 {
		set.gap = gap
	}
	return set, ctx.Err()
}

// newCaseSet takes a valid table.
func newCaseSet(c windpower.Cases) *caseSet {
	set := &caseSet{Cases: c}
	if n := len(c.Direction); !slices.IsSorted(c.Direction) || c.Direction[0] < 0 || c.Direction[n-1] >= 360 {
		set.sort()
	}
	set.blocks = set.split(blockSize)
	return set
}

// split returns the runs of cases of one direction, each of at most size cases.
func (c *caseSet) split(size int) []block {
	blocks := make([]block, 0, min(len(c.Direction), 360))
	for from := 0; from < len(c.Direction); {
		b := block{c.Direction[from], from, from + 1}
		for b.to < len(c.Direction) && b.to-from < size && c.Direction[b.to] == b.direction {
			b.to++
		}
		blocks = append(blocks, b)
		from = b.to
	}
	return blocks
}

func (c *caseSet) sort() {
	type key struct {
		direction float64
		row       int
	}
	keys := make([]key, len(c.Direction))
	for i, d := range c.Direction {
		keys[i] = key{numeric.Compass(d), i}
	}
	slices.SortFunc(keys, func(a, b key) int {
		if a.direction != b.direction {
			return cmp.Compare(a.direction, b.direction)
		}
		return a.row - b.row
	})
	c.rows, c.Direction = make([]int, len(keys)), make([]float64, len(keys))
	for i, k := range keys {
		c.rows[i], c.Direction[i] = k.row, k.direction
	}
	for _, column := range []*[]float64{&c.Speed, &c.Probability, &c.Turbulence} {
		sorted := make([]float64, len(*column))
		for i := range sorted {
			sorted[i] = (*column)[c.rows[i]]
		}
		*column = sorted
	}
}

func (c *caseSet) row(i int) int {
	if c.rows == nil {
		return i
	}
	return c.rows[i]
}

// given returns a column in the table's own order.
func (c *caseSet) given(column []float64) []float64 {
	if c.rows == nil {
		return column
	}
	unsorted := make([]float64, len(column))
	for i, v := range column {
		unsorted[c.rows[i]] = v
	}
	return unsorted
}
