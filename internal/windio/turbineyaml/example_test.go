package turbineyaml_test

import (
	"fmt"

	"github.com/sirocco-wind/sirocco/internal/windio/turbineyaml"
	"github.com/sirocco-wind/sirocco/internal/yamltree"
	"github.com/sirocco-wind/sirocco/turbine"
)

func ExampleReadFile() {
	var r yamltree.Reader
	t := turbineyaml.ReadFile(&r, turbineyaml.Encode(turbine.V80()).Bytes(), 0, 100)
	fmt.Println(t.RatedPower(), t.Diameter, t.HubHeight, r.Err)
	// Output: 2e+06 80 100 <nil>
}
