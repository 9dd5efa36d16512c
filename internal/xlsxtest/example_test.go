package xlsxtest_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/internal/xlsxtest"
)

func ExampleWorkbook() {
	book := xlsxtest.Workbook("Mast", "day|speed\n45351@date|4.5")
	text, _, err := table.Open(strings.NewReader(book), table.MaxSmall, "", (*table.Lines).Rest)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s", text)
	// Output:
	// day,speed
	// 2024-02-29,4.5
}
