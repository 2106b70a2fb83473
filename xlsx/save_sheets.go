package xlsx

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf16"

	"liftplan/internal/report"
	"liftplan/model"
	"liftplan/xlsx/internal/draw"
	"liftplan/xlsx/internal/graft"
	"liftplan/xlsx/internal/input"
)

const (
	outOfDateWords  = "OUT OF DATE"
	afterErrors     = outOfDateWords + ": do not fly this; see the Problems sheet."
	afterHandover   = outOfDateWords + ": liftplan no longer updates this sheet."
	longestTabName  = 31
	outOfDateColour = "FFC00000"
)

// revision is the change that some results make to a workbook.
type revision struct {
	wb      *Workbook
	results Results
	// overwritten names our sheets that someone has typed on, and that go.
	overwritten []string
	// handedOver names our sheets that hold a planner's table, and so become theirs.
	handedOver []string
}

func (wb *Workbook) revise(results Results) *revision {
	r := &revision{wb: wb, results: results}
	for _, sheet := range resultSheets(wb.book) {
		switch {
		case !r.replaces(sheet):
		case sheet.HasTables():
			r.handedOver = append(r.handedOver, sheet.Name)
		case sheet.typedOn():
			r.overwritten = append(r.overwritten, sheet.Name)
		}
	}
	return r
}

func (r *revision) replaces(sheet ownSheet) bool {
	return r.results.Edition != nil || sheet.role == problemsRole
}

// losesSomething reports whether the backup will be the only file that holds something of the planner's.
func (r *revision) losesSomething() bool {
	return len(r.overwritten) > 0 || r.wb.forgot && r.results.Edition != nil
}

// notes tells the planner what became of their changes to our sheets. holder is the file that still has them.
func (r *revision) notes(holder string) model.Problems {
	var notes model.Problems
	for _, name := range r.overwritten {
		notes = append(notes, model.Problem{Severity: model.Warning, Message: fmt.Sprintf(
			`someone had typed on the sheet "%s", which every run replaces. What they typed is in "%s". Keep notes on a sheet of your own.`,
			name, holder)})
	}
	for _, name := range r.handedOver {
		notes = append(notes, model.Problem{Severity: model.Warning, Sheet: name, Message: fmt.Sprintf(
			`the sheet "%s" holds a table or a pivot table of yours, so it is left to you and shows an old plan. The new one is on a sheet beside it.`,
			name)})
	}
	return notes
}

// render returns the workbook's new file.
func (r *revision) render(problems model.Problems) ([]byte, error) {
	book, err := parse(r.wb.data)
	if err != nil {
		return nil, err
	}
	restoreMarks(book)
	content := report.Input{Day: r.results.Day, Edition: r.results.Edition, Baseline: r.results.Baseline, Problems: problems}
	if content.Day == nil {
		content.Banner = input.Banner(r.wb.data, r.wb.isOurs)
	}
	drawn, err := draw.Packet(report.Build(content), draw.Options{Taken: r.isPlanners, Date1904: book.Uses1904()})
	if err != nil {
		return nil, fmt.Errorf("drawing the result sheets: %w", err)
	}
	scratch, err := parse(drawn.Data)
	if err != nil {
		return nil, fmt.Errorf("drawing the result sheets: %w", err)
	}
	if err := r.apply(book, scratch, drawn.Sheets); err != nil {
		return nil, refuseContent(err)
	}
	return finish(book)
}

// finish returns the book's file, once it has been seen to open.
func finish(book *graft.Book) ([]byte, error) {
	data, err := book.Marshal()
	if err != nil {
		return nil, refuseContent(err)
	}
	if _, err := parse(data); err != nil {
		return nil, fmt.Errorf("the new workbook would not open: %w", err)
	}
	return data, nil
}

func (r *revision) isPlanners(name string) bool {
	sheet := r.wb.book.Sheet(name)
	if sheet == nil {
		return false
	}
	_, own := asOwn(sheet)
	return !own || slices.Contains(r.handedOver, sheet.Name)
}

func (r *revision) apply(book, scratch *graft.Book, drawn []draw.Sheet) error {
	if err := r.retire(book, drawn); err != nil {
		return err
	}
	tabs, err := tabsFor(book, drawn)
	if err != nil {
		return err
	}
	for i, tab := range tabs {
		if err := tab.Take(scratch.Sheet(drawn[i].Name)); err != nil {
			return err
		}
		written, err := digestOf(tab)
		if err != nil {
			return err
		}
		ownSheet{Sheet: tab, role: roleOf(drawn[i].Wanted), outOfDate: r.results.Edition == nil, written: written}.mark()
	}
	if r.results.Edition != nil {
		if err := remember(book, r.results.History); err != nil {
			return err
		}
	}
	book.RefreshFormulas(tabs)
	return tabs[0].Activate()
}

// retire deals with those of our sheets that get no new content.
func (r *revision) retire(book *graft.Book, drawn []draw.Sheet) error {
	wanted := map[role]bool{}
	for _, sheet := range drawn {
		wanted[roleOf(sheet.Wanted)] = true
	}
	for _, sheet := range resultSheets(book) {
		var err error
		switch {
		case !r.replaces(sheet):
			sheet.outOfDate = true
			sheet.mark()
			err = sheet.Stamp(afterErrors, outOfDateColour)
		case slices.Contains(r.handedOver, sheet.Name):
			sheet.SetLabel(markName, "")
			err = sheet.Stamp(afterHandover, outOfDateColour)
		case !wanted[sheet.role]:
			err = sheet.Remove()
		}
		if err != nil {
			return err
		}
		// A second sheet in the same role, brought in from another workbook, goes too.
		delete(wanted, sheet.role)
	}
	return nil
}

// tabsFor finds or adds the tab for each drawn sheet. One that exists keeps its name and place, and a new one joins its neighbours.
func tabsFor(book *graft.Book, drawn []draw.Sheet) ([]*graft.Sheet, error) {
	existing := resultSheets(book)
	next := len(book.Sheets())
	if len(existing) > 0 {
		next = existing[0].Position()
	}
	tabs := make([]*graft.Sheet, len(drawn))
	for i, sheet := range drawn {
		if at := slices.IndexFunc(existing, func(s ownSheet) bool { return s.role == roleOf(sheet.Wanted) }); at >= 0 {
			tabs[i] = existing[at].Sheet
		} else {
			var err error
			if tabs[i], err = book.Insert(freeName(book, sheet.Name), next); err != nil {
				return nil, err
			}
		}
		next = tabs[i].Position() + 1
	}
	return tabs, nil
}

// freeName returns name, or a variant of it if the book has such a sheet.
func freeName(book *graft.Book, name string) string {
	free := name
	for n := 2; book.Sheet(free) != nil; n++ {
		ending, stem := fmt.Sprintf(" (%d)", n), []rune(name)
		for len(utf16.Encode(stem))+len(ending) > longestTabName {
			stem = stem[:len(stem)-1]
		}
		free = strings.TrimSpace(string(stem)) + ending
	}
	return free
}
