package xlsx

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode/utf16"

	"liftplan/internal/draw"
	"liftplan/internal/layout"
	"liftplan/internal/report"
	"liftplan/model"
	"liftplan/xlsx/internal/graft"
	"liftplan/xlsx/internal/input"
)

const (
	outOfDateWords  = "OUT OF DATE"
	afterErrors     = outOfDateWords + ": do not fly this; see the Problems sheet."
	afterHandover   = outOfDateWords + ": liftplan no longer updates this sheet."
	longestTabName  = 31
	outOfDateColour = "FFC00000"
	// outlookLabel is the hidden name, local to the Outlook sheet, that holds the outlook's Inputs.
	outlookLabel = "liftplan_outlook"
)

// revision is the change that some results make to a workbook.
type revision struct {
	wb      *Workbook
	results Results
	// overwritten names our sheets that someone has typed on, and that go.
	overwritten []string
	// handedOver names our sheets that become the planner's.
	handedOver []string
	broken     []brokenLink
	// formulas are those of the planner's that name a sheet.
	formulas []graft.Formula
}

func (wb *Workbook) revise(results Results) *revision {
	r := &revision{wb: wb, results: results, formulas: wb.plannersFormulas()}
	for _, sheet := range wb.unclaimed {
		r.handedOver = append(r.handedOver, sheet.Name)
	}
	for _, sheet := range resultSheets(wb.book) {
		switch {
		case !r.replaces(sheet):
		case sheet.HasTables():
			r.handedOver = append(r.handedOver, sheet.Name)
		case sheet.typedOn():
			r.overwritten = append(r.overwritten, sheet.Name)
		}
	}
	r.findBrokenLinks()
	return r
}

// replaces reports whether the sheet gets new content, or goes.
func (r *revision) replaces(sheet ownSheet) bool {
	switch {
	case r.results.onlyProblems():
		return sheet.role == problemsRole
	case sheet.role == outlookRole:
		return r.results.Outlook != nil || !r.results.KeepOutlook
	}
	return r.results.Edition != nil
}

func (r *revision) findBrokenLinks() {
	// The packet is laid out only if a formula points at one of our sheets, since that takes time.
	packet := sync.OnceValue(func() *layout.Packet { return r.packet(nil) })
	for _, sheet := range resultSheets(r.wb.book) {
		pointing := pointingAt(r.formulas, sheet.Name)
		if len(pointing) > 0 && r.replaces(sheet) && !slices.Contains(r.handedOver, sheet.Name) &&
			!slices.ContainsFunc(packet().Sheets, func(s *layout.Sheet) bool { return roleOf(s.Name) == sheet.role }) {
			r.broken = append(r.broken, brokenLink{sheet.Name, pointing})
		}
	}
}

func (wb *Workbook) plannersFormulas() []graft.Formula {
	return wb.book.Formulas(func(s *graft.Sheet) bool { return wb.isOurs(s.Name) })
}

func pointingAt(formulas []graft.Formula, sheet string) []graft.Formula {
	return slices.DeleteFunc(slices.Clone(formulas), func(f graft.Formula) bool { return !f.PointsAt(sheet) })
}

// losesSomething reports whether the backup will be the only file that holds something of the planner's.
func (r *revision) losesSomething() bool {
	return len(r.overwritten) > 0 || len(r.broken) > 0 || r.wb.forgot && r.results.Edition != nil
}

func (r *revision) packet(problems model.Problems) *layout.Packet {
	results := r.results
	content := report.Input{
		Day: results.Day, Edition: results.Edition, Baseline: results.Baseline, Problems: problems,
		Alternatives: results.Alternatives, Outlook: results.Outlook,
	}
	if content.Day == nil {
		content.Banner = input.Banner(r.wb.data, r.wb.isOurs)
	}
	return report.Build(content)
}

// render returns the workbook's new file.
func (r *revision) render(problems model.Problems) ([]byte, error) {
	book, err := r.wb.editable()
	if err != nil {
		return nil, err
	}
	drawn, err := draw.Packet(r.packet(problems), draw.Options{Taken: r.isPlanners, Date1904: book.Uses1904()})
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

// editable returns a book of its own for one save to change.
func (wb *Workbook) editable() (*graft.Book, error) {
	book, err := parse(wb.data)
	if err == nil {
		restoreMarks(book)
	}
	return book, err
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
		own := ownSheet{Sheet: tab, role: roleOf(drawn[i].Wanted), state: current, written: written}
		if r.results.onlyProblems() {
			own.state = outdated
		}
		if own.mark(); own.role == outlookRole {
			tab.SetLabel(outlookLabel, r.results.Outlook.Inputs)
		}
	}
	if r.results.Edition != nil {
		if err := remember(book, r.results.History); err != nil {
			return err
		}
	}
	// Both books are searched, since a formula may point at a sheet that was just removed or just added.
	if slices.ContainsFunc(slices.Concat(resultSheets(r.wb.book), resultSheets(book)), func(s ownSheet) bool {
		return len(pointingAt(r.formulas, s.Name)) > 0
	}) {
		book.Recalculate()
	}
	return tabs[0].Activate()
}

// retire removes, hands over or marks as out of date those of our sheets that get no new content.
func (r *revision) retire(book *graft.Book, drawn []draw.Sheet) error {
	wanted := map[role]bool{}
	for _, sheet := range drawn {
		wanted[roleOf(sheet.Wanted)] = true
	}
	for _, name := range r.handedOver {
		if err := handOver(book.Sheet(name)); err != nil {
			return err
		}
	}
	for _, sheet := range resultSheets(book) {
		var err error
		switch {
		case !r.replaces(sheet) && r.results.onlyProblems() && sheet.state != awaiting:
			sheet.state = outdated
			sheet.mark()
			err = sheet.Stamp(afterErrors, outOfDateColour)
		case !r.replaces(sheet):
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

// handOver makes a sheet of ours the planner's, and says on it that its plan is old.
func handOver(sheet *graft.Sheet) error {
	sheet.SetLabel(markName, "")
	return sheet.Stamp(afterHandover, outOfDateColour)
}

// tabsFor finds or adds the tab for each drawn sheet. One that exists keeps its name and place, and a new one joins its neighbours.
func tabsFor(book *graft.Book, drawn []draw.Sheet) ([]*graft.Sheet, error) {
	existing := resultSheets(book)
	next := len(book.Sheets())
	// A sheet that is written alone, such as the Outlook, goes after the plan's sheets.
	if len(existing) > 0 && len(drawn) == 1 {
		next = existing[len(existing)-1].Position() + 1
	} else if len(existing) > 0 {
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
