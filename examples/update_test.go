package examples_test

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"liftplan/internal/report"
	"liftplan/solve"
	"liftplan/templates"
	"liftplan/xlsx"
)

func TestMain(m *testing.M) {
	wanted := flag.Bool("update", false, "write the examples and the pictures of docs/images")
	flag.Parse()
	if *wanted {
		if err := update(); err != nil {
			log.Fatal(err)
		}
	}
	os.Exit(m.Run())
}

func update() error {
	if !solve.CanProve() {
		return errors.New("the example should show a proven plan: run make highs first")
	}
	for _, example := range templates.ExampleNames() {
		if err := os.WriteFile(example+".xlsx", filled(example), 0o644); err != nil {
			return err
		}
	}
	// Planning elsewhere leaves no backups here.
	scratch, err := os.MkdirTemp("", "liftplan-examples")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch) //nolint:errcheck // A temporary folder that stays does no harm.
	planned := filepath.Join(scratch, plannedBook)
	if output, err := exec.Command("go", "run", "../cmd/liftplan", "solve", plannedExample+".xlsx", "--output", planned, "--pdf", filepath.Join(scratch, plannedPDF)).CombinedOutput(); err != nil {
		return fmt.Errorf("planning the example: %w %s", err, output)
	}
	for _, name := range []string{plannedBook, plannedPDF} {
		if err := os.WriteFile(name, must(os.ReadFile(filepath.Join(scratch, name))), 0o644); err != nil {
			return err
		}
	}
	workbook := must(xlsx.Open(planned))
	sheets := report.Build(report.Input{Day: workbook.Read().Day, Edition: workbook.History().Latest()}).Sheets
	named := func(name string) int {
		return slices.IndexFunc(sheets, func(s *report.Sheet) bool { return s.Name == name })
	}
	return errors.Join(picture(sheets, named("Timeline"), "timeline"), picture(sheets, named("Route Team 3"), "route-card"))
}

// picture renders a sheet's page of the PDF, down to its last row.
func picture(sheets []*report.Sheet, index int, name string) error {
	const dotsPerInch, border = 110, 20
	page := 1
	for _, earlier := range sheets[:index] {
		page += len(earlier.Breaks) + 1
	}
	sheet := sheets[index]
	height := report.Points(border)
	for _, row := range sheet.Rows {
		height += row.Height * report.Points(sheet.Scale)
	}
	dots := func(length report.Points) string { return strconv.Itoa(int(length * dotsPerInch / 72)) }
	output, err := exec.Command("pdftoppm", "-png", "-singlefile", "-r", strconv.Itoa(dotsPerInch), "-f", strconv.Itoa(page),
		"-y", dots(sheet.Paper.Top), "-H", dots(height), plannedPDF, filepath.Join("..", "docs", "images", name)).CombinedOutput()
	if err != nil {
		return fmt.Errorf("pdftoppm: %w %s", err, output)
	}
	return nil
}
