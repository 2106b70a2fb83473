package xlsx

import (
	"fmt"

	"liftplan/internal/schema"
	"liftplan/model"
	"liftplan/xlsx/internal/graft"
	"liftplan/xlsx/internal/safefile"
)

// AddInputs puts the sheets of a template into an existing workbook, after its own.
// A workbook that is refused, or has an input sheet already, gives a model.Problems error.
func AddInputs(path string, template []byte) (Saved, error) {
	wb, err := Open(path)
	if err != nil {
		return Saved{}, err
	}
	if err := wb.refuseInputs(); err != nil {
		return Saved{}, err
	}
	source, err := parse(template)
	if err != nil {
		return Saved{}, fmt.Errorf("reading the template: %w", err)
	}
	if err := appendSheets(wb.book, source); err != nil {
		return Saved{}, refuseContent(err)
	}
	data, err := finish(wb.book)
	if err != nil {
		return Saved{}, err
	}
	return write(safefile.Request{
		Path:     path,
		Original: wb.data,
		Keep:     func([]byte) safefile.Keep { return safefile.KeepBackup },
		Render:   func(safefile.Outcome) ([]byte, error) { return data, nil },
	})
}

func inputSheetsIn(book *graft.Book) []*graft.Sheet {
	var found []*graft.Sheet
	for _, input := range schema.Sheets() {
		if sheet := book.Sheet(input.Name); sheet != nil {
			found = append(found, sheet)
		}
	}
	return found
}

func (wb *Workbook) refuseInputs() error {
	if wb.Read().IsLiftplan {
		return refusal(`the workbook already has liftplan's input sheets. Fill them in, and use "liftplan solve".`)
	}
	var problems model.Problems
	for _, sheet := range inputSheetsIn(wb.book) {
		problems = append(problems, model.Problem{Severity: model.Error, Sheet: sheet.Name, Message: fmt.Sprintf(
			`the workbook already has a sheet called "%s", and an input sheet needs that name. Rename yours if it is something else, and try again.`,
			sheet.Name)})
	}
	if problems == nil {
		return nil
	}
	return problems
}

func appendSheets(book, source *graft.Book) error {
	if err := book.TakeGlobalNames(source); err != nil {
		return err
	}
	first := len(book.Sheets())
	for _, sheet := range source.Sheets() {
		tab, err := book.Insert(freeName(book, sheet.Name), len(book.Sheets()))
		if err != nil {
			return err
		}
		if err := tab.Take(sheet); err != nil {
			return err
		}
	}
	return book.Sheets()[first].Activate()
}
