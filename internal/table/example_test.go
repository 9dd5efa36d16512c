package table_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/internal/xlsxtest"
)

// Of a workbook's sheets, the one that holds the table is read.
func ExampleOpen() {
	book := xlsxtest.Workbook("Notes", "Made in|2020", "Curve", "A title\n\nspeed|power|noise\n4|66|95\n10|1341|104")
	spec := table.Spec{Fields: []table.Field{{Name: "speed"}, {Name: "power"}}}
	t, report, err := table.Open(strings.NewReader(book), table.MaxSmall, "", func(l *table.Lines) (table.Table, error) {
		return table.Read(l, spec)
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(t.Floats["power"], "on rows", t.Lines, "of", report.Sheet, "without", report.Unused)
	// Output: [66 1341] on rows [4 5] of Curve without [noise]
}

// A French spreadsheet, with a title, semicolons, decimal commas and km/h.
func ExampleRead() {
	lines, err := table.NewLines(strings.NewReader("Station de Adrar\nMois;Vitesse (km/h)\n1;19,8\n2;16,2\n"), table.MaxSmall)
	if err != nil {
		log.Fatal(err)
	}
	t, err := table.Read(lines, table.Spec{Fields: []table.Field{{Name: "speed", Aliases: []string{"vitesse"}, Units: table.Speeds}}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.2f m/s on lines %d\n", t.Floats["speed"], t.Lines)
	// Output: [5.50 4.50] m/s on lines [3 4]
}
