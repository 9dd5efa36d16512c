package cadence_test

import (
	"fmt"
	"math"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/sirocco-wind/sirocco/internal/cadence"
)

func at(minutes ...int) (times []time.Time, speeds []float64) {
	for _, m := range minutes {
		times, speeds = append(times, time.Unix(int64(60*m), 0)), append(speeds, 5)
	}
	return times, speeds
}

func minutes(r cadence.Readings) (cover []int64) {
	for _, c := range r.Cover {
		cover = append(cover, c/time.Minute.Microseconds())
	}
	return cover
}

func ExampleOf() {
	// Ten-minute readings with an outage, then hourly ones.
	r := cadence.Of(at(0, 10, 20, 30, 40, 50, 60, 70, 500, 510, 570, 630, 690, 750, 810, 870))
	fmt.Println(minutes(r)[:9], r.Step())
	// Output: [10 10 10 10 10 10 10 60 10] 1h0m0s
}

func TestAReadingCoversTheTimeToTheNextUpToTheStep(t *testing.T) {
	for name, c := range map[string]struct {
		times []int
		cover []int64
	}{
		"alone":          {[]int{0}, []int64{60}},
		"two":            {[]int{0, 10}, []int64{10, 10}},
		"an outage":      {[]int{0, 10, 20, 900, 910, 920}, []int64{10, 10, 10, 10, 10, 10}},
		"a special":      {[]int{0, 60, 120, 135, 180, 240, 300}, []int64{60, 60, 15, 45, 60, 60, 60}},
		"a repeat":       {[]int{0, 60, 60, 120}, []int64{60, 30, 30, 60}},
		"out of order":   {[]int{20, 0, 10}, []int64{10, 10, 10}},
		"a slower step":  {[]int{0, 10, 20, 80, 140, 200, 260, 320}, []int64{10, 10, 60, 60, 60, 60, 60, 60}},
		"a quicker step": {[]int{0, 60, 120, 180, 240, 300, 310, 320, 330}, []int64{60, 60, 60, 60, 60, 10, 10, 10, 10}},
	} {
		assert.Equal(t, c.cover, minutes(cadence.Of(at(c.times...))), name)
	}
}

func TestRowsWithNoSpeedTakeNoTime(t *testing.T) {
	times, speeds := at(0, 30, 60, 90, 120)
	speeds[1], speeds[3] = math.NaN(), math.NaN()
	r := cadence.Of(times, speeds)
	assert.Equal(t, []int{0, 2, 4}, r.Rows)
	assert.Equal(t, 3*time.Hour.Microseconds(), r.Total())
}
