package xlsx

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"liftplan/model"
	"liftplan/xlsx/internal/safefile"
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
func (wb *Workbook) Save(results Results, options SaveOptions) (Saved, error) {
	change := wb.revise(results)
	request := safefile.Request{Path: wb.path, Original: wb.data}
	precious := change.losesSomething()
	request.Keep = func([]byte) safefile.Keep { return backupKind(precious) }
	inPlace := options.Output == "" || isSameFile(options.Output, wb.path)
	if !inPlace {
		if err := wb.checkOutputName(options.Output); err != nil {
			return Saved{}, err
		}
		request.Path, request.Original = options.Output, nil
		request.Keep = func(old []byte) safefile.Keep {
			precious = !isEarlierOutput(old, results)
			return backupKind(precious)
		}
	}

	var notes model.Problems
	request.Render = func(outcome safefile.Outcome) ([]byte, error) {
		holder := wb.path
		if inPlace && outcome.Backup != "" {
			holder = outcome.Backup
		}
		notes = change.notes(shortPath(holder, wb.path))
		if inPlace && outcome.Diverted != "" && results.Edition != nil && wb.history.Version(results.Edition.Version) == nil {
			notes = append(notes, noteUnremembered(results.Edition, wb.path))
		}
		return change.render(slices.Concat(results.Problems, wb.Warnings(), notes))
	}
	saved, err := write(request)
	if err != nil {
		return Saved{}, err
	}
	if !inPlace && precious && saved.Backup != "" {
		notes = append(notes, noteOverwritten(saved))
	}
	saved.Notes = append(notes, saved.Notes...)
	return saved, nil
}

// Create writes a new file, whole or not at all. If the name is taken, the error is fs.ErrExist.
func Create(path string, data []byte) error { return safefile.Create(path, data) }

// Replace writes a file that liftplan makes from nothing, such as a PDF or a study, whole or not at all.
// A workbook that it replaces is kept as a backup. If the file is open elsewhere, a copy is written beside it.
func Replace(path string, data []byte) (Saved, error) {
	precious := false
	saved, err := write(safefile.Request{
		Path: path,
		Keep: func(old []byte) safefile.Keep {
			if len(old) == 0 || strings.HasPrefix(string(old[:min(len(old), 5)]), "%PDF") {
				return safefile.KeepNothing
			}
			precious = hasInputsOrResults(old)
			return backupKind(precious)
		},
		Render: func(safefile.Outcome) ([]byte, error) { return data, nil },
	})
	if precious && saved.Backup != "" {
		saved.Notes = append(saved.Notes, noteOverwritten(saved))
	}
	return saved, err
}

func write(request safefile.Request) (Saved, error) {
	outcome, err := safefile.Write(request)
	if refused := model.Problems(nil); errors.As(err, &refused) {
		return Saved{}, refused
	}
	saved := Saved{Path: outcome.Path, Diverted: outcome.Diverted, Backup: outcome.Backup}
	if outcome.StaleLock != "" {
		saved.Notes = model.Problems{{Severity: model.Notice, Message: fmt.Sprintf(
			"the lock file %s is old, so it was taken as left over from a crash. It can be deleted.", filepath.Base(outcome.StaleLock))}}
	}
	return saved, err
}

func backupKind(precious bool) safefile.Keep {
	if precious {
		return safefile.KeepPrecious
	}
	return safefile.KeepBackup
}

func noteOverwritten(saved Saved) model.Problem {
	return model.Problem{Severity: model.Warning, Message: fmt.Sprintf(
		"there was already a file called %s. It is kept as %s.", filepath.Base(saved.Path), shortPath(saved.Backup, saved.Path))}
}

// noteUnremembered keeps a copy's plan from being issued under a number that the workbook will give to another.
func noteUnremembered(edition *model.Edition, path string) model.Problem {
	return model.Problem{Severity: model.Warning, Message: fmt.Sprintf(
		"version %d is only in the copy, and %s may give that number to another plan. Before you issue it, plan %[2]s again when it can be written, and print from there.",
		edition.Version, filepath.Base(path))}
}

// isEarlierOutput reports whether a file holds this mission date's results, with nothing typed on them.
func isEarlierOutput(data []byte, results Results) bool {
	old, err := load("", data)
	if err != nil {
		return false
	}
	if results.Edition != nil && len(old.history) > 0 && old.history[len(old.history)-1].MissionDate != results.Edition.MissionDate {
		return false
	}
	sheets := resultSheets(old.book)
	return len(sheets) > 0 && !slices.ContainsFunc(sheets, ownSheet.typedOn)
}

func hasInputsOrResults(data []byte) bool {
	book, err := admit(data)
	return err != nil || len(inputSheetsIn(book)) > 0 || len(resultSheets(book)) > 0
}

// checkOutputName refuses a name under which Excel would not open the file.
func (wb *Workbook) checkOutputName(output string) error {
	given, needed := strings.ToLower(filepath.Ext(output)), wb.book.Extension()
	if given != needed && slices.Contains([]string{".xlsx", ".xlsm", ".xltx", ".xltm", ".xlsb", ".xls", ".ods", ".csv", ".pdf"}, given) {
		return fmt.Errorf("cannot write %s: Excel opens this workbook only if its name ends in %s", output, needed)
	}
	return nil
}

func isSameFile(a, b string) bool {
	first, err := os.Stat(a)
	if err != nil {
		return false
	}
	second, err := os.Stat(b)
	return err == nil && os.SameFile(first, second)
}

// shortPath names a file as seen from a workbook's folder, which has another path on each machine.
func shortPath(path, workbook string) string {
	if short, err := filepath.Rel(filepath.Dir(workbook), path); err == nil {
		return short
	}
	return path
}
