package shapefile_test

import (
	"encoding/binary"
	"fmt"

	"github.com/sirocco-wind/sirocco/internal/gis/shapefile"
)

// A Shapefile's header starts with the code 9994, and has the version 1000.
func ExampleIs() {
	head := make([]byte, 100)
	binary.BigEndian.PutUint32(head, 9994)
	binary.LittleEndian.PutUint32(head[28:], 1000)
	fmt.Println(shapefile.Is(head), shapefile.Is([]byte("x,y\n")))
	// Output: true false
}
