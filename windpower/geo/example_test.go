package geo_test

import (
	"fmt"
	"log"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/windpower/geo"
)

func Example() {
	turbine := geo.Point{Longitude: 12.63, Latitude: 54.61}
	plane := geo.UTM(turbine)
	at, err := plane.Project(turbine)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s: x %.0f m, y %.0f m\n", plane.Name(), at.X, at.Y)
	fmt.Printf("true north is %.2f° clockwise from y\n", plane.North(at))
	// Output:
	// EPSG:32633 (UTM zone 33N): x 346942 m, y 6053975 m
	// true north is 1.93° clockwise from y
}

func ExampleParse() {
	plane, err := geo.Parse("+proj=utm +zone=32 +datum=WGS84")
	if err != nil {
		log.Fatal(err)
	}
	at, err := plane.Locate(r2.Vec{X: 500000, Y: 0})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(plane, at.Longitude, at.Latitude)
	// Output: EPSG:32632 9 0
}
