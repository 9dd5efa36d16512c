package climate_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/sirocco-wind/sirocco/internal/climate"
	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/windpower"
)

// A WAsP .tab file of two sectors and two classes of speed.
func ExampleRead() {
	const tab = "Mast\n55 14 30\n2 1 0\n40 60\n4 250 500\n8 750 500\n"
	wind, report, err := table.Open(strings.NewReader(tab), table.MaxSmall, "", func(l *table.Lines) (windpower.Wind, error) {
		return climate.Read(l, climate.Options{})
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s: %.1f\n", report.Format, wind.(windpower.Rose).Shares)
	// Output: WAsP .tab: [[0.1 0.3] [0.3 0.3]]
}
