package windio_test

import (
	"fmt"
	"log"
	"testing/fstest"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/windio"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
)

func ExampleEncode() {
	text, err := windio.Encode(windio.Plant{
		Farm:  wake.NewFarm(turbine.V80(), []r2.Vec{{}, {X: 560}}, wake.Jensen{Expansion: 0.04}),
		Wind:  windpower.Cases{Direction: []float64{270}, Speed: []float64{8}, Probability: []float64{1}},
		Names: []string{"west", "east"},
	})
	if err != nil {
		log.Fatal(err)
	}
	p, _, err := windio.Read(fstest.MapFS{"plant.yaml": {Data: text}}, "plant.yaml", windio.Options{})
	fmt.Println(p.Names, p.Farm.Model, err)
	// Output: [west east] jensen <nil>
}
