package pointtable_test

import (
	"fmt"
	"strings"

	"github.com/sirocco-wind/sirocco/internal/gis/pointtable"
	"github.com/sirocco-wind/sirocco/internal/table"
)

func ExampleRead() {
	t, _, err := table.Open(strings.NewReader("lat,lon\n27°54'N,0°18'W\n"), table.MaxSmall, "", func(l *table.Lines) (pointtable.Table, error) {
		return pointtable.Read(l, pointtable.Options{Degrees: true})
	})
	fmt.Printf("%.1f %v\n", t.Degrees, err)
	// Output: [{-0.3 27.9}] <nil>
}
