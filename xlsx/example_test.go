package xlsx_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"liftplan/solve"
	"liftplan/xlsx"
)

// From opening a workbook to saving its plan. Without an Output, the plan goes into the workbook itself.
func Example() {
	planned := filepath.Join(os.TempDir(), fmt.Sprintf("planned-%d.xlsx", os.Getpid()))
	defer os.Remove(planned) //nolint:errcheck // A temporary file that stays does no harm.

	workbook, err := xlsx.Open("testdata/typed/tidy.xlsx")
	if err != nil {
		log.Fatal(err)
	}
	input := workbook.Read()
	if input.Problems.HasErrors() {
		log.Fatal(input.Problems)
	}
	plan, err := solve.Solve(context.Background(), input.Day, solve.Options{})
	if err != nil {
		log.Fatal(err)
	}
	saved, err := workbook.SavePlan(input, plan, xlsx.SaveOptions{Output: planned})
	if err != nil {
		log.Fatal(err)
	}

	if workbook, err = xlsx.Open(saved.Path); err != nil {
		log.Fatal(err)
	}
	fmt.Println("the workbook holds version", workbook.History().Latest().Version)
	// Output: the workbook holds version 1
}
