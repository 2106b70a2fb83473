package xlsx

import (
	"errors"

	"liftplan/model"
)

// Results is what Save writes.
type Results struct {
	Day *model.Day
	// History replaces the plans that the workbook remembers. It is ignored without an Edition.
	History model.History
	// Edition is the plan to show. Without one, only the Problems sheet is written,
	// and the plan that the workbook shows is marked as out of date.
	Edition *model.Edition
	// Baseline is the plan that Edition was replanned against, or nil.
	Baseline *model.Edition
	Problems model.Problems
}

// SaveOptions say where Save writes.
type SaveOptions struct {
	// Output, when set, is written in place of the workbook's own file, which is left alone.
	Output string
}

// Saved says what became of the file.
type Saved struct {
	// Path is the file that was written.
	Path string
	// Diverted is empty if Path is the file that was meant. Otherwise Path is a copy beside
	// it, and Diverted says why, in words that follow the file's name: "is open in Excel".
	Diverted string
	// Backup holds the version that was replaced, if there was one.
	Backup string
	// Notes are what saving has to tell the planner, beyond Results.Problems and Workbook.Warnings.
	Notes model.Problems
}

// Save writes the results into the workbook. The file is at every moment the old one or the new one, whole.
func (wb *Workbook) Save(Results, SaveOptions) (Saved, error) {
	return Saved{}, errors.ErrUnsupported
}

// AddInputs puts the sheets of a template into an existing workbook.
// A workbook that is refused, or has a sheet of the same name, gives a model.Problems error.
func AddInputs(path string, template []byte) (Saved, error) {
	return Saved{}, errors.ErrUnsupported
}

// Create writes a new file, whole or not at all. If the name is taken, the error is fs.ErrExist.
func Create(path string, data []byte) error { return errors.ErrUnsupported }

// Replace writes a file that liftplan makes from nothing, such as a PDF or a study, whole or not at all.
// A workbook that it replaces is kept as a backup. If the file is open elsewhere, a copy is written beside it.
func Replace(path string, data []byte) (Saved, error) { return Saved{}, errors.ErrUnsupported }

// InUse reports whether a spreadsheet program has the file open.
func InUse(path string) bool { return false }

// IsByproduct reports whether path is a lock file, or one of liftplan's backups, copies or temporary files.
func IsByproduct(path string) bool { return false }
