package searchtest_test

import (
	"fmt"

	"github.com/sirocco-wind/sirocco/internal/search/searchtest"
)

func Example() {
	fmt.Println(searchtest.Disc(500, 3).Gaps, searchtest.Westerly().UnitPower)
	// Output: [160 160 160] 696000
}
