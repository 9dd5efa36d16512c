package epsg_test

import (
	"fmt"

	"github.com/sirocco-wind/sirocco/internal/epsg"
)

func ExampleLookup() {
	zone32, _ := epsg.Lookup(25832)
	fmt.Println(zone32.Kind, zone32.Longitude, zone32.Scale)
	britain, _ := epsg.Lookup(epsg.Code("British_National_Grid"))
	fmt.Println(britain.Kind, epsg.Name(27700))
	// Output:
	// tmerc 9 0.9996
	// metres OSGB36 / British National Grid
}

func ExampleLikeWGS84() {
	fmt.Println(epsg.LikeWGS84("D_North_American_1983"), epsg.LikeWGS84("Nord_Sahara_1959"))
	// Output: true false
}
