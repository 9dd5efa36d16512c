package layoutfile_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"strings"
	"testing/fstest"

	"github.com/sirocco-wind/sirocco/layout"
	"github.com/sirocco-wind/sirocco/layout/layoutfile"
	"github.com/sirocco-wind/sirocco/turbine"
)

func ExampleReadPositions() {
	const sheet = `Turbine;Easting (m);Northing (m)
WT01;423974;6151447
WT02;424042;6150891
`
	positions, _, err := layoutfile.ReadPositions(strings.NewReader(sheet))
	if err != nil {
		log.Fatal(err)
	}
	if err := layoutfile.WritePositions(os.Stdout, positions); err != nil {
		log.Fatal(err)
	}
	// Output:
	// x,y
	// 423974,6151447
	// 424042,6150891
}

// A square plot, less a circle round a well.
func ExampleReadBoundary() {
	const sheet = `x,y,role,radius
0,0,area,
3120,0,,
3120,3120,,
0,3120,,
1500,800,exclusion,250
`
	boundary, _, err := layoutfile.ReadBoundary(strings.NewReader(sheet))
	if err != nil {
		log.Fatal(err)
	}
	site := boundary.(layout.Site)
	fmt.Println(site.Areas, site.Exclusions)
	// Output:
	// [[{0 0} {3120 0} {3120 3120} {0 3120}]] [{{1500 800} 250}]
}

// Two turbines in line with a steady wind. On disk, use [os.DirFS] or [os.Root].
func ExampleReadPlant() {
	files := fstest.MapFS{
		"plant.yaml": {Data: []byte(`
name: Two in a row
site:
  boundaries: {circle: {center: {x: 250, y: 0}, radius: 300}}
  energy_resource:
    wind_resource:
      wind_direction: [270]
      wind_speed: [8]
      probability: {data: [1], dims: [wind_direction]}
wind_farm:
  layouts:
    - coordinates: {x: [0, 500], y: [0, 0]}
  turbines: !include turbines/2MW.yaml
attributes:
  analysis:
    wind_deficit_model: {name: Jensen, wake_expansion_coefficient: {k_a: 0.05}}
`)},
		"turbines/2MW.yaml": {Data: []byte(`
hub_height: 80
rotor_diameter: 100
performance:
  power_curve: {power_wind_speeds: [4, 12, 25], power_values: [0, 2000000, 2000000]}
  Ct_curve: {Ct_wind_speeds: [4, 25], Ct_values: [0.8, 0.8]}
`)},
	}
	p, _, err := layoutfile.ReadPlant(files, "plant.yaml", nil)
	if err != nil {
		log.Fatal(err)
	}
	result, err := p.Farm.AnnualEnergy(context.Background(), p.Wind, &p.Conditions)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s: %v gross, %v net\n", p.Name, result.Gross, result.Net)
	// Output:
	// Two in a row: 17.52 GWh gross, 13.22 GWh net
}

// Turbines from a register and a plot from Google Earth, on one plane.
func ExampleOverlay() {
	const register = `name,latitude,longitude,hub_height
A,55.48,7.83,70
B,55.48,7.84,80
`
	const outline = `<kml><Placemark><Polygon><outerBoundaryIs><LinearRing><coordinates>
7.82,55.47 7.86,55.47 7.86,55.50 7.82,55.50
</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark></kml>`

	turbines, _, err := layoutfile.ReadLayout(strings.NewReader(register), nil)
	if err != nil {
		log.Fatal(err)
	}
	plot, _, err := layoutfile.ReadPlot(strings.NewReader(outline), nil)
	if err != nil {
		log.Fatal(err)
	}
	m, err := layoutfile.Overlay([]layoutfile.Layout{turbines}, []layoutfile.Plot{plot}, nil)
	if err != nil {
		log.Fatal(err)
	}
	farm, _, err := m.Layouts[0].Farm(turbine.V80(), nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s, with true north at %+.2f°\n", m.Plane.Name(), farm.North)
	for i, at := range farm.Positions {
		fmt.Printf("%.0f, hub %g m, %.0f m inside the plot\n", at, farm.Turbine(i).HubHeight, -m.Boundary().Distance(at))
	}
	// Output:
	// EPSG:32632 (UTM zone 32N), with true north at +0.96°
	// {426055 6148830}, hub 70 m, 632 m inside the plot
	// {426687 6148819}, hub 80 m, 1113 m inside the plot
}
