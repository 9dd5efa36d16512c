package record_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/sirocco-wind/sirocco/internal/record"
	"github.com/sirocco-wind/sirocco/internal/table"
)

func ExampleRead() {
	lines, err := table.NewLines(strings.NewReader("time,Speed 80 m (km/h)\n2024-01-01 00:00,36\n"), record.MaxBytes)
	if err != nil {
		log.Fatal(err)
	}
	r, err := record.Read(lines, record.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.Series[0].Speed, "m/s at", r.Series[0].Height, "m")
	// Output: [10] m/s at 80 m
}
