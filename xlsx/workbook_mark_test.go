package xlsx

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

func TestThePlannersOwnSummaryStays(t *testing.T) {
	d := newDesk(t, "Mine", "SUMMARY", memoryName)
	d.plan("A")
	ours := d.tabs()[3]
	for _, tab := range []string{"SUMMARY", memoryName} {
		if got := d.text(tab); got != tab {
			t.Errorf("the planner's %s holds %q, want it unchanged", tab, got)
		}
	}
	if !strings.HasPrefix(ours, "Summary ") {
		t.Errorf("the fourth tab is %q, want our Summary under another name", ours)
	}
	d.edit(func(f *excelize.File) error { return f.SetSheetName("SUMMARY", "Moved") })
	d.plan("A", "B")
	if got := d.tabs()[3]; got != ours {
		t.Errorf("%s is now called %s, so formulas that point at it broke", ours, got)
	}
	d.wantRemembered(2)
}

func TestACopiedOrRenamedSheetIsThePlanners(t *testing.T) {
	d := newDesk(t, "Mine")
	d.plan("A")
	mark := d.open().book.Sheet("Schedule").Label(markName)
	d.edit(func(f *excelize.File) error {
		// Excel copies a sheet's local names with it.
		at, err := f.NewSheet("Schedule (2)")
		d.must(err)
		d.must(f.CopySheet(slices.Index(f.GetSheetList(), "Schedule"), at))
		d.must(f.SetDefinedName(&excelize.DefinedName{Name: markName, RefersTo: `"` + mark + `"`, Scope: "Schedule (2)"}))
		return f.SetSheetName("Route A", "Route B")
	})
	copied, renamed := d.text("Schedule (2)"), d.text("Route B")
	d.wantNoNotes(d.plan("B"))
	for tab, want := range map[string]string{"Schedule (2)": copied, "Route B": renamed} {
		if got := d.text(tab); got != want {
			t.Errorf("the planner's %s holds %q, want %q", tab, got, want)
		}
	}
	d.wantIn(d.text("Schedule"), "For B")
	for tab, want := range map[string]bool{"Schedule": true, "Schedule (2)": false, "Mine": false} {
		if got := d.open().isOurs(tab); got != want {
			t.Errorf("%s is ours: got %v, want %v", tab, got, want)
		}
	}
}

func TestTypingOnOurSheetsIsReported(t *testing.T) {
	for name, change := range map[string]func(*excelize.File) error{
		"a note":    func(f *excelize.File) error { return f.SetCellStr("Route A", "Z90", "call first") },
		"a formula": func(f *excelize.File) error { return f.SetCellFormula("Route A", "Z90", "1+1") },
		"a comment": func(f *excelize.File) error { return f.AddComment("Route A", excelize.Comment{Cell: "B2", Text: "hi"}) },
		"the top":   func(f *excelize.File) error { return f.SetCellStr("Route A", "A1", "approved") },
	} {
		t.Run(name, func(t *testing.T) {
			d := newDesk(t, "Mine")
			d.plan("A")
			d.edit(change)
			d.wantNoNotes(d.fail()) // nothing is lost yet
			typed := d.bytes()
			saved := d.plan("B")
			if len(saved.Notes) != 1 {
				t.Fatalf("got the notes %v", saved.Notes)
			}
			d.wantIn(saved.Notes[0].Message, "Route A", filepath.Base(saved.Backup))
			d.wantIn(d.text("Problems"), filepath.Base(saved.Backup))
			for range 4 {
				d.wantNoNotes(d.plan("B"))
			}
			d.wantBackup(saved.Backup, typed)
			for part := range d.parts() {
				for _, kind := range []string{"comments", "drawings"} {
					if strings.Contains(part, kind) {
						t.Errorf("%s was left behind", part)
					}
				}
			}
		})
	}
}

func TestSortingAndFormattingAreNotTyping(t *testing.T) {
	d := newDesk(t, "Mine")
	d.plan("A", "B")
	d.edit(func(f *excelize.File) error {
		found, err := f.SearchSheet("Schedule", "For A")
		d.must(err)
		_, row, err := excelize.CellNameToCoordinates(found[0])
		d.must(err)
		d.must(f.DuplicateRowTo("Schedule", row, row+2))
		d.must(f.RemoveRow("Schedule", row))
		return f.SetColWidth("Schedule", "A", "B", 40)
	})
	d.wantNoNotes(d.plan("A", "B"))
}

func TestASheetWithThePlannersTableBecomesTheirs(t *testing.T) {
	d := newDesk(t, "Mine")
	d.plan("A")
	d.edit(func(f *excelize.File) error { return f.AddTable("Schedule", &excelize.Table{Range: "A50:B52"}) })
	if saved := d.plan("B"); len(saved.Notes) != 1 {
		t.Errorf("got the notes %v", saved.Notes)
	}
	d.wantIn(d.text("Schedule"), outOfDateWords, "For A")
	d.wantNoNotes(d.plan("B"))
	tables, err := d.view().GetTables("Schedule")
	d.must(err)
	if len(tables) != 1 {
		t.Errorf("got the tables %v, want 1", tables)
	}
}
