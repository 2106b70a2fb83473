package examples_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/xuri/excelize/v2"
)

// picture is a file of docs/images: the first printed page of a sheet.
type picture struct {
	name, workbook, sheet string
	// rows, unless 0, is how many of the sheet's rows to show at most.
	rows int
}

var pictures = []picture{
	{"hlzs", plannedBook, "HLZs", 8},
	{"teams", plannedBook, "Teams", 0},
	{"amrs", plannedBook, "AMRs", 14},
	{"events", blankBook, "Events", 0},
	{"summary", plannedBook, "Summary", 0},
	{"spill", plannedBook, "Spill", 0},
	{"map", plannedBook, "Map", 0},
	{"timeline", plannedBook, "Timeline", 0},
	{"route-card", issuedBook, "Route TALON 11", 0},
	{"by-unit", issuedBook, "By unit", 26},
	{"changes", replannedBook, "Changes", 20},
	{"outlook", weekBook, "Outlook", 0},
	{"alternatives", weekBook, "Alternatives", 0},
}

func (p picture) file() string { return filepath.Join("..", "docs", "images", p.name+".png") }

func TestEveryPictureIsThere(t *testing.T) {
	for _, p := range pictures {
		if _, err := os.Stat(p.file()); err != nil {
			t.Errorf("%s %s", p.file(), remedy)
		}
	}
}

// takePictures needs LibreOffice, Poppler and ImageMagick. A picture that fails does not stop the others.
func (s scratch) takePictures() error {
	const dotsPerInch = "130"
	var failures []error
	var ready []picture
	convert := []string{"-env:UserInstallation=file://" + filepath.ToSlash(s.path("profile")), "--headless", "--convert-to", "pdf", "--outdir", string(s)}
	for _, p := range pictures {
		if err := s.edit(p.workbook, p.name+".xlsx", p.isolate); err != nil {
			failures = append(failures, fmt.Errorf("the picture %s: %w", p.name, err))
			continue
		}
		ready, convert = append(ready, p), append(convert, s.path(p.name+".xlsx"))
	}
	if err := run("soffice", convert...); err != nil {
		return err
	}
	for _, p := range ready {
		page := s.path(p.name)
		failures = append(failures,
			run("pdftoppm", "-png", "-singlefile", "-r", dotsPerInch, page+".pdf", page),
			run("convert", page+".png", "-trim", "+repage", "-bordercolor", "white", "-border", "12", "+dither", "-colors", "128", "-strip", "PNG8:"+p.file()))
	}
	return errors.Join(failures...)
}

// isolate leaves only the picture's rows to be printed, with no header or footer.
func (p picture) isolate(file *excelize.File) error {
	sheets := file.GetSheetList()
	at := slices.Index(sheets, p.sheet)
	if at < 0 {
		return fmt.Errorf("%s has no sheet %s", p.workbook, p.sheet)
	}
	file.SetActiveSheet(at)
	failures := []error{file.SetHeaderFooter(p.sheet, nil)}
	for _, other := range slices.Delete(sheets, at, at+1) {
		// LibreOffice prints a hidden sheet that has a print area. Most sheets have none to delete.
		_ = file.DeleteDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Area", Scope: other})
		failures = append(failures, file.SetSheetVisible(other, false))
	}
	// An input sheet's first row is for the banner, and a result sheet's for a mark such as OUT OF DATE.
	failures = append(failures, file.SetRowVisible(p.sheet, 1, false))
	rows := must(file.GetRows(p.sheet))
	for row := p.lastShown(rows) + 1; row <= len(rows); row++ {
		failures = append(failures, file.SetRowVisible(p.sheet, row, false))
	}
	return errors.Join(failures...)
}

// lastShown ends the picture above the last title, if that would be left with only its headings under it.
func (p picture) lastShown(rows [][]string) int {
	const titleAndHeadings = 3
	if p.rows == 0 || p.rows >= len(rows) {
		return len(rows)
	}
	for last := p.rows; last >= p.rows-titleAndHeadings; last-- {
		if len(rows[last-1]) == 0 {
			return last
		}
	}
	return p.rows
}
