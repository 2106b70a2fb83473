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
	"testing"

	"github.com/xuri/excelize/v2"

	"liftplan/internal/schema"
	"liftplan/solve"
	"liftplan/templates"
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
		return errors.New("the example should show what is proven of its plan: run make highs first")
	}
	for _, example := range templates.ExampleNames() {
		if err := os.WriteFile(example+".xlsx", filled(example), 0o644); err != nil {
			return err
		}
	}
	// Planning elsewhere leaves no backups here.
	folder, err := os.MkdirTemp("", "liftplan-examples")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder) //nolint:errcheck // A temporary folder that stays does no harm.
	s := scratch(folder)
	if err := s.followTheGuide(); err != nil {
		return err
	}
	for _, name := range []string{plannedBook, plannedPDF} {
		if err := os.WriteFile(name, must(os.ReadFile(s.path(name))), 0o644); err != nil {
			return err
		}
	}
	return s.takePictures()
}

// scratch is a folder for the workbooks that are pictured.
type scratch string

func (s scratch) path(name string) string { return filepath.Join(string(s), name) }

// The workbooks that followTheGuide leaves, beside plannedBook.
const (
	blankBook     = "blank.xlsx"
	issuedBook    = "issued.xlsx"
	replannedBook = "replanned.xlsx"
	weekBook      = "week.xlsx"
)

// followTheGuide does to the example what docs/guide.md has a planner do.
func (s scratch) followTheGuide() error {
	program := s.path("liftplan.exe")
	if err := run("go", "build", "-o", program, "../cmd/liftplan"); err != nil {
		return err
	}
	for _, name := range []string{plannedBook, weekBook} {
		if err := os.WriteFile(s.path(name), filled(plannedExample), 0o644); err != nil {
			return err
		}
	}
	if err := run(program, "new", s.path(blankBook)); err != nil {
		return err
	}
	if err := run(program, "solve", s.path(plannedBook), "--pdf", s.path(plannedPDF)); err != nil {
		return err
	}
	if err := s.edit(plannedBook, issuedBook, func(file *excelize.File) error { return set(file, schema.IssuedVersion, "1") }); err != nil {
		return err
	}
	if err := run(program, "solve", s.path(issuedBook)); err != nil {
		return err
	}
	err := s.edit(issuedBook, replannedBook, func(file *excelize.File) error {
		event := []string{"Down", "TALON 21", "", "", "1300", "1600", "", "Chip light"}
		belowTheLast := fmt.Sprint("A", len(must(file.GetRows(schema.Events.Name)))+1)
		return errors.Join(set(file, schema.Now, "1300"), file.SetSheetRow(schema.Events.Name, belowTheLast, &event))
	})
	if err != nil {
		return err
	}
	err = s.edit(weekBook, weekBook, func(file *excelize.File) error {
		return errors.Join(set(file, schema.OutlookDays, "5"), set(file, schema.Alternatives, schema.Yes))
	})
	if err != nil {
		return err
	}
	return run(program, "solve", s.path(replannedBook), s.path(weekBook))
}

// edit saves a changed copy of a workbook.
func (s scratch) edit(from, to string, change func(*excelize.File) error) error {
	file, err := excelize.OpenFile(s.path(from))
	if err != nil {
		return err
	}
	return errors.Join(change(file), file.SaveAs(s.path(to)), file.Close())
}

// set types a setting's value.
func set(file *excelize.File, setting *schema.Column, value string) error {
	row := slices.IndexFunc(must(file.GetRows(schema.Settings.Name)), func(row []string) bool { return slices.Contains(row, setting.Heading) })
	return file.SetCellStr(schema.Settings.Name, fmt.Sprint("B", row+1), value)
}

func run(program string, args ...string) error {
	if output, err := exec.Command(program, args...).CombinedOutput(); err != nil {
		return fmt.Errorf("%s %v: %w\n%s", filepath.Base(program), args, err, output)
	}
	return nil
}
