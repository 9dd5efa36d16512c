package geo_test

import (
	"context"
	"fmt"
	"log"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/windpower"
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

func ExampleResample() {
	atlas := windpower.Grid{
		Lattice: windpower.Lattice{Columns: 2, Rows: 2, West: 8.99, South: -0.01, DX: 0.01, DY: 0.01, Geographic: true},
		Speeds:  []float64{6, 7, 8, 9},
	}
	site := r2.NewBox(499950, -50, 500050, 50) // round 9° E on the equator
	g, err := geo.Resample(context.Background(), atlas, geo.UTM(geo.Point{Longitude: 9}), &geo.ResampleOptions{Box: site, Cell: 100})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.2f m/s in %s\n", g.Z(0, 0), g.CRS)
	// Output: 7.50 m/s in EPSG:32632
}
