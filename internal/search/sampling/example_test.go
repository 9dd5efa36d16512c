package sampling_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"

	"github.com/sirocco-wind/sirocco/internal/search/constraint"
	"github.com/sirocco-wind/sirocco/internal/search/sampling"
	"github.com/sirocco-wind/sirocco/internal/search/searchtest"
)

// A circle holds seven points a radius apart, but not eight.
func ExampleSampler_Pack() {
	ctx, rng := context.Background(), rand.New(rand.NewPCG(1, 2))
	for _, turbines := range []int{7, 8} {
		sampler, err := sampling.New(ctx, searchtest.Disc(161, turbines), rng)
		if err != nil {
			panic(err)
		}
		layout, err := sampler.Pack(ctx, rng)
		fmt.Println(len(layout), errors.Is(err, constraint.ErrNoRoom))
	}
	// Output:
	// 7 false
	// 0 true
}
