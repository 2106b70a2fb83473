package xlsx

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"liftplan/internal/carry"
	"liftplan/internal/words"
	"liftplan/model"
	"liftplan/xlsx/internal/graft"
	"liftplan/xlsx/internal/input"
	"liftplan/xlsx/internal/opc"
	"liftplan/xlsx/internal/worksheet"
)

const awaitingPlan = "This day has no plan yet. The sheet is kept because formulas point at it."

// ErrSheetTooLarge says that NextDay cannot edit an input sheet, which happens when formats fill it to its last row.
var ErrSheetTooLarge = errors.New("an input sheet is too large to edit")

// NextDayOptions say how the next day's workbook is made.
type NextDayOptions struct {
	// Plan is the old day's, or nil if it has none.
	Plan *model.Plan
	// CarrySpill moves what the Plan does not fly to the next day, but for AMRs marked Do not fly.
	CarrySpill bool
	// Extension is how the new file's name ends: ".xlsx" or ".xlsm". Empty is as the workbook's does.
	Extension string
}

// NextDay is the next day's workbook, and an account of what became of the old day's rows.
type NextDay struct {
	// Data is the file, for Create to write.
	Data []byte
	// Input is the new workbook, as Read gives it.
	Input *Input
	// These AMRs are in the new workbook: Carried were spilled and have moved to the new day,
	// Later are dated for it or for a later day, and Standing repeat.
	Carried, Later, Standing []model.AMRID
	// These have been taken out: Spilled were not flown and not carried, Cancelled are marked Do not fly, and Past are the rest, which are over.
	Spilled, Cancelled, Past []model.AMRID
	// PastEvents have been taken out, and LaterEvents are kept.
	PastEvents, LaterEvents int
	// Notes are about the new workbook, and name its cells.
	Notes model.Problems
}

// Extension is how the name of a copy of the workbook ends: ".xlsm" if it may hold macros, and otherwise ".xlsx".
func (wb *Workbook) Extension() string {
	if strings.HasSuffix(wb.book.Extension(), "m") {
		return ".xlsm"
	}
	return ".xlsx"
}

// NextDay copies the workbook for the day after its mission date. It changes only what belongs to the old day:
// the date, Now, Issued version, the requests and events that are over, the result sheets and the remembered plans.
// A workbook with errors gives a model.Problems error.
func (wb *Workbook) NextDay(options NextDayOptions) (*NextDay, error) {
	today := wb.Read()
	if today.Day == nil {
		return nil, today.Problems
	}
	if options.Extension == "" {
		options.Extension = wb.Extension()
	}
	waiting := carry.Waiting(today.Day.AMRs, cmp.Or(options.Plan, &model.Plan{}))
	turnover := input.NextDay(wb.data, wb.isOurs, waiting, options.CarrySpill)
	next := &NextDay{
		Carried: turnover.Carried, Later: turnover.Later, Standing: turnover.Standing,
		Spilled: turnover.Spilled, Cancelled: turnover.Cancelled, Past: turnover.Over,
		PastEvents: turnover.EventsOver, LaterEvents: turnover.LaterEvents,
	}
	book, err := wb.editable()
	if err != nil {
		return nil, err
	}
	if err := next.turn(wb, book, turnover, options.Extension); errors.Is(err, opc.ErrTooLarge) {
		return nil, ErrSheetTooLarge
	} else if err != nil {
		return nil, refuseContent(err)
	}
	if next.Data, err = finish(book); err != nil {
		return nil, err
	}
	made, err := load("", next.Data)
	if err != nil {
		return nil, err
	}
	next.Input = made.Read()
	next.Notes = append(next.Input.Locate(turnover.Notes), next.Notes...)
	return next, nil
}

func (next *NextDay) turn(old *Workbook, book *graft.Book, turnover input.Turnover, extension string) error {
	if book.IsSigned() {
		next.Notes = append(next.Notes, warning("the old workbook's digital signature does not hold for this one. Sign it if it needs it."))
	}
	lostMacros, err := book.SetExtension(extension)
	if err != nil {
		return err
	}
	if lostMacros {
		next.Notes = append(next.Notes, warning("the macros are left behind, since an .xlsx file cannot hold them. To keep them, give the new workbook a name that ends in .xlsm."))
	}
	formulas := old.plannersFormulas()
	if err := next.dropResults(old, book, formulas); err != nil {
		return err
	}
	for _, edit := range turnover.Edits {
		if err := next.apply(book, edit, formulas); err != nil {
			return err
		}
	}
	markFormatOn(book.Sheet(turnover.RequestSheet))
	return book.Sheet(turnover.RequestSheet).Activate()
}

// dropResults removes our sheets. One that a formula points at stays, empty: Excel would turn the formula into #REF! for good.
func (next *NextDay) dropResults(old *Workbook, book *graft.Book, formulas []graft.Formula) error {
	var errs []error
	for _, sheet := range old.unclaimed {
		errs = append(errs, handOver(book.Sheet(sheet.Name)))
	}
	for _, sheet := range resultSheets(book) {
		if sheet.typedOn() && !sheet.HasTables() {
			next.notice("", `what was typed on the result sheet "%s" stays behind in the old workbook.`, sheet.Name)
		}
		switch {
		case sheet.HasTables():
			next.notice(sheet.Name, `the sheet "%s" holds a table of yours, so it is kept, marked as out of date.`, sheet.Name)
			errs = append(errs, handOver(sheet.Sheet))
		case len(pointingAt(formulas, sheet.Name)) > 0:
			book.Recalculate()
			errs = append(errs, sheet.await())
		default:
			errs = append(errs, sheet.Remove())
		}
	}
	if memory := memorySheet(book); memory != nil {
		errs = append(errs, memory.Remove())
	}
	return errors.Join(errs...)
}

// await empties the sheet until the day is planned.
func (s ownSheet) await() (err error) {
	s.RemovePrintRanges()
	if err := s.SetLines([]string{awaitingPlan}); err != nil {
		return err
	}
	s.state = awaiting
	s.written, err = digestOf(s.Sheet)
	s.mark()
	return err
}

func (next *NextDay) apply(book *graft.Book, edit worksheet.Edit, formulas []graft.Formula) error {
	sheet := book.Sheet(edit.Sheet)
	// The formulas in the sheet's own cells are left out, since Apply finds those itself.
	elsewhere := slices.DeleteFunc(pointingAt(formulas, edit.Sheet), func(f graft.Formula) bool {
		return f.Sheet != nil && f.Sheet.Name == edit.Sheet && f.Cell != ""
	})
	edited, err := sheet.Apply(edit, elsewhere)
	if err != nil {
		return err
	}
	isPlanners := func(f graft.Formula) bool {
		return f.Cell != "" || f.Name != "" && !strings.HasPrefix(f.Name, templateNames)
	}
	if edited.HasFormulas || sheet.HasTables() || slices.ContainsFunc(elsewhere, isPlanners) {
		book.Recalculate()
	}
	if edited.Orphans != nil {
		next.Notes = append(next.Notes, aboutFormulas(edited.Orphans, fmt.Sprintf("at a row of %s that belonged to the old day, and is now empty.", edit.Sheet)))
	}
	if edited.Replaced != nil {
		next.notice(edit.Sheet, "the new day's values took the place of your formulas in %s.", words.And(edited.Replaced))
	}
	if edited.Gaps > 0 {
		next.notice(edit.Sheet, "the list has %s in it, where your formulas, comments or formats kept later rows from moving up. Delete the gaps if you like.",
			words.Count(edited.Gaps, "empty row"))
	}
	return nil
}

func (next *NextDay) notice(sheet, format string, args ...any) {
	next.Notes = append(next.Notes, model.Problem{Severity: model.Notice, Sheet: sheet, Message: fmt.Sprintf(format, args...)})
}
