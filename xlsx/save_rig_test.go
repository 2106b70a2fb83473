package xlsx

import (
	"archive/zip"
	"bytes"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"liftplan/internal/daytest"
	"liftplan/model"
)

// desk is a planner's file, and the things that happen to it.
type desk struct {
	testing.TB
	path string
}

// newDesk starts with a workbook that has the named sheets, each with its name in A1.
func newDesk(tb testing.TB, sheets ...string) *desk {
	d := &desk{tb, filepath.Join(tb.TempDir(), "day.xlsx")}
	file := excelize.NewFile()
	d.must(file.SetSheetName("Sheet1", sheets[0]))
	for _, name := range sheets {
		_, err := file.NewSheet(name)
		d.must(err)
		d.must(file.SetCellStr(name, "A1", name))
	}
	d.must(file.SaveAs(d.path))
	return d
}

func (d *desk) must(err error) {
	d.Helper()
	if err != nil {
		d.Fatal(err)
	}
}

func (d *desk) open() *Workbook {
	d.Helper()
	wb, err := Open(d.path)
	d.must(err)
	return wb
}

// resultsFor is a plan in which each of the teams flies one AMR.
func (d *desk) resultsFor(teams ...model.TeamName) Results {
	day, plan := daytest.Paper(), &model.Plan{}
	day.Teams = nil
	for _, team := range teams {
		amr := daytest.AMR(model.AMRID("For "+team), 1, daytest.Leg(daytest.Alpha, daytest.Bravo, 800, 900, 4))
		amr.Legs[0].Remarks = "=1+1\r\n_x000D_ _x1_ <&> \x01 "
		alone := daytest.Paper(amr)
		alone.Teams[0].Name = team
		day.Teams, day.AMRs = append(day.Teams, alone.Teams...), append(day.AMRs, amr)
		plan.Routes = append(plan.Routes, daytest.Best(alone).Routes...)
	}
	history := d.open().History().Add(model.NewEdition(day, daytest.Settle(day, plan)))
	return Results{Day: day, History: history, Edition: history.Latest()}
}

func (d *desk) save(results Results) Saved {
	d.Helper()
	saved, err := d.open().Save(results, SaveOptions{})
	d.must(err)
	return saved
}

func (d *desk) plan(teams ...model.TeamName) Saved { return d.save(d.resultsFor(teams...)) }

func (d *desk) fail() Saved {
	return d.save(Results{Problems: model.Problems{{Severity: model.Error, Message: "no HLZ is called Alpah."}}})
}

func (d *desk) view() *excelize.File {
	d.Helper()
	file, err := excelize.OpenFile(d.path)
	d.must(err)
	return file
}

// edit opens and saves the file as a spreadsheet program would.
func (d *desk) edit(change func(*excelize.File) error) {
	d.Helper()
	file := d.view()
	d.must(change(file))
	d.must(file.Save())
}

func (d *desk) typeIn(sheet, cell, text string) {
	d.edit(func(f *excelize.File) error { return f.SetCellStr(sheet, cell, text) })
}

func (d *desk) cell(sheet, cell string) string {
	d.Helper()
	value, err := d.view().GetCellValue(sheet, cell)
	d.must(err)
	return value
}

func (d *desk) text(sheet string) string {
	d.Helper()
	rows, err := d.view().GetRows(sheet)
	d.must(err)
	return strings.Join(slices.Concat(rows...), " ")
}

func (d *desk) tabs() []string { return d.view().GetSheetList() }

func (d *desk) bytes() []byte {
	data, err := os.ReadFile(d.path)
	d.must(err)
	return data
}

func (d *desk) parts() map[string]string {
	d.Helper()
	data := d.bytes()
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	d.must(err)
	parts := map[string]string{}
	for _, file := range archive.File {
		content, err := file.Open()
		d.must(err)
		text, err := io.ReadAll(content)
		d.must(err)
		parts[file.Name] = string(text)
	}
	return parts
}

func (d *desk) editParts(change func(parts map[string]string)) {
	parts := d.parts()
	change(parts)
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for _, name := range slices.Sorted(maps.Keys(parts)) {
		content, err := archive.Create(name)
		d.must(err)
		_, err = io.WriteString(content, parts[name])
		d.must(err)
	}
	d.must(archive.Close())
	d.must(os.WriteFile(d.path, data.Bytes(), 0o600))
}

// patch replaces text in a part.
func (d *desk) patch(part, old, replacement string) {
	d.Helper()
	d.editParts(func(parts map[string]string) {
		if !strings.Contains(parts[part], old) {
			d.Fatalf("%s has no %s", part, old)
		}
		parts[part] = strings.ReplaceAll(parts[part], old, replacement)
	})
}

// attach adds a part that the workbook links to.
func (d *desk) attach(kind, name, content string) {
	d.editParts(func(parts map[string]string) { parts["xl/"+name] = content })
	d.patch("xl/_rels/workbook.xml.rels", "</Relationships>", `<Relationship Id="`+kind+`" Target="`+name+
		`" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/`+kind+`"/></Relationships>`)
}

func (d *desk) wantIn(text string, wanted ...string) {
	d.Helper()
	for _, want := range wanted {
		if !strings.Contains(text, want) {
			d.Errorf("%q is not in %q", want, text)
		}
	}
}

func (d *desk) wantNoNotes(saved Saved) {
	d.Helper()
	if len(saved.Notes) > 0 {
		d.Errorf("got the notes %v", saved.Notes)
	}
}

func (d *desk) wantTab(name string) {
	d.Helper()
	if tabs := d.tabs(); !slices.Contains(tabs, name) {
		d.Errorf("got the tabs %q, want %s among them", tabs, name)
	}
}

func (d *desk) wantTabs(want []string) {
	d.Helper()
	if got := d.tabs(); !slices.Equal(got, want) {
		d.Errorf("got the tabs %q, want %q", got, want)
	}
}

func (d *desk) wantRemembered(plans int) {
	d.Helper()
	if got := len(d.open().History()); got != plans {
		d.Errorf("the workbook remembers %d plans, want %d", got, plans)
	}
}

func (d *desk) wantWarnings(count int) {
	d.Helper()
	if got := d.open().Warnings(); len(got) != count {
		d.Errorf("got the warnings %v, want %d", got, count)
	}
}

func (d *desk) wantNoEdits() {
	d.Helper()
	if got := d.open().Edits(); got != nil {
		d.Errorf("got the edits %v, want none", got)
	}
}

func (d *desk) wantUnchanged(before []byte) {
	d.Helper()
	if !bytes.Equal(d.bytes(), before) {
		d.Error("the file was changed, want it left as it was")
	}
}

func (d *desk) wantBackup(path string, content []byte) {
	d.Helper()
	if kept, err := os.ReadFile(path); err != nil {
		d.Errorf("the backup cannot be read: %v", err)
	} else if !bytes.Equal(kept, content) {
		d.Errorf("%s does not hold the workbook as it was", path)
	}
}
