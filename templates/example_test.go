package templates_test

import (
	"fmt"
	"log"
	"os"
	"path/filepath"

	"liftplan/templates"
	"liftplan/xlsx"
)

// A program can fill the template from its own data. Here it changes an example.
func ExampleWorkbook() {
	day, err := templates.Example("desert")
	if err != nil {
		log.Fatal(err)
	}
	day.Settings.Unit = "Task Force Dune"
	data, err := templates.Workbook(day)
	if err != nil {
		log.Fatal(err)
	}

	folder, err := os.MkdirTemp("", "liftplan")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(folder) //nolint:errcheck // A temporary folder that stays does no harm.
	path := filepath.Join(folder, "day.xlsx")
	if err := xlsx.Create(path, data); err != nil {
		log.Fatal(err)
	}

	workbook, err := xlsx.Open(path)
	if err != nil {
		log.Fatal(err)
	}
	read := workbook.Read().Day
	fmt.Println(read.Settings.Unit, "has", len(read.Teams), "teams")
	// Output: Task Force Dune has 5 teams
}
