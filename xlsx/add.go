package xlsx

import (
	"cmp"
	"fmt"
	"slices"

	"liftplan/internal/schema"
	"liftplan/model"
	"liftplan/xlsx/internal/graft"
	"liftplan/xlsx/internal/safefile"
)

// templateNames starts the defined names that the template's drop-downs and banner use.
const templateNames = "Liftplan_"

// CreateInputs writes a template as a new workbook. If the name is taken, the error is fs.ErrExist.
func CreateInputs(path string, template []byte) error {
	book, err := parse(template)
	if err != nil {
		return fmt.Errorf("reading the template: %w", err)
	}
	markFormatOn(book.Sheet(schema.AMRs.Name))
	data, err := finish(book)
	if err != nil {
		return err
	}
	return Create(path, data)
}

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
	book, err := wb.editable()
	if err != nil {
		return Saved{}, err
	}
	if err := appendSheets(book, source); err != nil {
		return Saved{}, refuseContent(err)
	}
	data, err := finish(book)
	if err != nil {
		return Saved{}, err
	}
	saved, err := write(safefile.Request{
		Path:     path,
		Original: wb.data,
		Keep:     func([]byte) safefile.Keep { return backupKind(wb.book, false) },
		Render:   func(safefile.Outcome) ([]byte, error) { return data, nil },
	})
	if err == nil && wb.book.IsSigned() {
		saved.Notes = append(saved.Notes, noteSignature(shortPath(cmp.Or(saved.Backup, path), path)))
	}
	return saved, err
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

// renameClashes gives other names to the template's sheets whose names the planner has used.
func renameClashes(book, source *graft.Book) error {
	for _, sheet := range source.Sheets() {
		name := freeName(book, sheet.Name)
		if name != sheet.Name && sheet.Name == schema.Events.Name {
			// The reader knows that sheet by its synonyms, but not as "Events (2)".
			if at := slices.IndexFunc(schema.Events.Synonyms, func(other string) bool { return book.Sheet(other) == nil }); at >= 0 {
				name = schema.Events.Synonyms[at]
			}
		}
		if name != sheet.Name {
			if err := sheet.Rename(name); err != nil {
				return err
			}
		}
	}
	return nil
}

func appendSheets(book, source *graft.Book) error {
	if err := renameClashes(book, source); err != nil {
		return err
	}
	if err := book.TakeGlobalNames(source); err != nil {
		return err
	}
	first := len(book.Sheets())
	for _, sheet := range source.Sheets() {
		tab, err := book.Insert(sheet.Name, len(book.Sheets()))
		if err != nil {
			return err
		}
		if err := tab.Take(sheet); err != nil {
			return err
		}
	}
	markFormatOn(book.Sheet(schema.AMRs.Name))
	return book.Sheets()[first].Activate()
}
