package spare_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/sirocco-wind/sirocco/internal/spare"
)

func ExampleSlices() {
	var store spare.Slices[float64]
	first := store.Take(3)
	first[0] = 7
	store.Give(first)
	fmt.Println(store.Take(3))
	// Output: [0 0 0]
}

func TestTakeGivesZerosAndHoldsLittleMore(t *testing.T) {
	var store spare.Slices[int]
	for _, given := range []int{0, 5, 10, 15, 100} {
		store.Give(slices.Repeat([]int{1}, given))
		got := store.Take(10)
		require.Equal(t, make([]int, 10), got)
		require.LessOrEqual(t, cap(got), 20)
	}
}

// A pool may drop any slice, so this takes many rounds.
func TestASliceIsReusedUnlessItIsHuge(t *testing.T) {
	for n, want := range map[int]bool{1000: true, 100_000: false} {
		var store spare.Slices[byte]
		reused := false
		for range 50 {
			given := make([]byte, n)
			store.Give(given)
			reused = reused || &store.Take(n)[0] == &given[0]
		}
		require.Equal(t, want, reused, n)
	}
}
