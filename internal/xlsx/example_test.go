package xlsx_test

import (
	"archive/zip"
	"fmt"
	"io"
	"log"

	"github.com/sirocco-wind/sirocco/internal/xlsx"
)

func ExampleOpen() {
	z, err := zip.OpenReader("testdata/openpyxl-1904.xlsx")
	if err != nil {
		log.Fatal(err)
	}
	book, err := xlsx.Open(func(name string) (io.Reader, error) { return z.Open(name) })
	if err != nil {
		log.Fatal(err)
	}
	rows, err := book.Rows(book.Sheets[0])
	if err != nil {
		log.Fatal(err)
	}
	for rows.Scan() {
		first := rows.Row.Cells[0]
		fmt.Printf("%s%d: %s\n", xlsx.ColumnName(first.Column), rows.Row.Number, first.Text)
	}
	fmt.Println(rows.Err(), z.Close())
	// Output:
	// B2: Wind <speed>
	// B4: 2024-02-29 23:50:00
	// <nil> <nil>
}
