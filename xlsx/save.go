package xlsx

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"liftplan/model"
	"liftplan/xlsx/internal/graft"
	"liftplan/xlsx/internal/safefile"
)

// Results is what Save writes.
type Results struct {
	Day *model.Day
	// History replaces the plans that the workbook remembers. It is ignored without an Edition.
	History model.History
	// Edition is the plan to show. Without one or an Outlook, only the Problems sheet is written,
	// and the plan that the workbook shows is marked as out of date.
	Edition *model.Edition
	// Baseline is the plan that Edition was replanned against, or nil.
	Baseline *model.Edition
	Problems model.Problems
	// Alternatives, unless empty, are shown side by side on a sheet of their own. Edition is one of them.
	Alternatives []model.Edition
	// Outlook, when set, is shown on a sheet of its own. Without an Edition, only that sheet is written.
	Outlook *model.Outlook
	// KeepOutlook leaves the Outlook sheet that the workbook has, because it still holds.
	KeepOutlook bool
}

func (r Results) onlyProblems() bool { return r.Edition == nil && r.Outlook == nil }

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
	// MayPass is true if the reason for the copy may be gone in a moment, so that it is worth saving again.
	MayPass bool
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
	request.Keep = func([]byte) safefile.Keep { return backupKind(wb.book, precious) }
	inPlace := options.Output == "" || isSameFile(options.Output, wb.path)
	if !inPlace {
		if err := wb.checkOutputName(options.Output); err != nil {
			return Saved{}, err
		}
		request.Path, request.Original = options.Output, nil
		request.Keep = func(old []byte) safefile.Keep {
			replaced, err := load("", old)
			if precious = err != nil || !replaced.isEarlierOutput(results); err != nil {
				return safefile.KeepPrecious
			}
			return backupKind(replaced.book, precious)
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
			if isExport(old) {
				return safefile.KeepNothing
			}
			replaced, err := load("", old)
			if precious = err != nil || replaced.hasInputsOrResults(); err != nil {
				return safefile.KeepPrecious
			}
			return backupKind(replaced.book, precious)
		},
		Render: func(safefile.Outcome) ([]byte, error) { return data, nil },
	})
	if precious && saved.Backup != "" {
		saved.Notes = append(saved.Notes, noteOverwritten(saved))
	}
	return saved, err
}

// isExport picks out a file that is not worth a backup: an empty one, a PDF or a KML.
func isExport(data []byte) bool {
	const rootWithin = 256
	start := string(data[:min(len(data), rootWithin)])
	return start == "" || strings.HasPrefix(start, "%PDF") || strings.HasPrefix(start, "<?xml") && strings.Contains(start, "<kml")
}

func write(request safefile.Request) (Saved, error) {
	outcome, err := safefile.Write(request)
	if refused := model.Problems(nil); errors.As(err, &refused) {
		return Saved{}, refused
	}
	saved := Saved{Path: outcome.Path, Diverted: outcome.Diverted, MayPass: outcome.MayPass, Backup: outcome.Backup}
	if outcome.StaleLock != "" {
		saved.Notes = model.Problems{{Severity: model.Notice, Message: fmt.Sprintf(
			"the lock file %s is old, so it was taken as left over from a crash. It can be deleted.", filepath.Base(outcome.StaleLock))}}
	}
	if outcome.AccessChanged {
		saved.Notes = append(saved.Notes, warning("%s had permissions of its own, and this account may not give them to the new file. "+
			"Ask the drive's administrator to set them again, on the folder if they are to last.", filepath.Base(outcome.Path)))
	}
	return saved, err
}

func backupKind(replaced *graft.Book, precious bool) safefile.Keep {
	switch {
	case replaced.IsSigned():
		return safefile.KeepSigned
	case precious:
		return safefile.KeepPrecious
	}
	return safefile.KeepBackup
}

// isEarlierOutput reports whether the workbook holds results for the same mission date, unsigned and with nothing typed on them.
func (wb *Workbook) isEarlierOutput(results Results) bool {
	if latest := wb.history.Latest(); results.Edition != nil && latest != nil && latest.MissionDate != results.Edition.MissionDate {
		return false
	}
	sheets := resultSheets(wb.book)
	return len(sheets) > 0 && !wb.forgot && !wb.book.IsSigned() && !slices.ContainsFunc(sheets, ownSheet.typedOn)
}

func (wb *Workbook) hasInputsOrResults() bool {
	return len(inputSheetsIn(wb.book)) > 0 || len(resultSheets(wb.book)) > 0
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
	first, firstErr := os.Stat(a)
	second, secondErr := os.Stat(b)
	return firstErr == nil && secondErr == nil && os.SameFile(first, second)
}

// shortPath names a file as seen from a workbook's folder, which has another path on each machine.
func shortPath(path, workbook string) string {
	if short, err := filepath.Rel(filepath.Dir(workbook), path); err == nil {
		return short
	}
	return path
}

// SavePlan writes a plan for input.Day into the workbook, as its next version.
// Save gives control over the rest, such as the plan that a replan is compared with.
func (wb *Workbook) SavePlan(input *Input, plan *model.Plan, options SaveOptions) (Saved, error) {
	if input.Day == nil {
		return Saved{}, input.Problems
	}
	if err := model.Check(input.Day, plan); err != nil {
		return Saved{}, err
	}
	edition := model.NewEdition(input.Day, plan)
	edition.Inputs, edition.MadeAt = input.Day.Fingerprint(), time.Now().Truncate(time.Second)
	history := wb.History().Add(edition)
	return wb.Save(Results{Day: input.Day, History: history, Edition: history.Latest(), Problems: input.Problems}, options)
}

// Shows reports whether the results are only problems, and the Problems sheet already lists just those.
// An unattended run then need not write the file again.
func (wb *Workbook) Shows(results Results) bool {
	if !results.onlyProblems() || !wb.OutOfDate() {
		return false
	}
	data, err := wb.revise(results).render(slices.Concat(results.Problems, wb.Warnings()))
	if err != nil {
		return false
	}
	revised, err := parse(data)
	if err != nil {
		return false
	}
	return slices.EqualFunc(resultSheets(wb.book), resultSheets(revised), func(a, b ownSheet) bool {
		return a.role == b.role && a.state == b.state && a.written == b.written
	})
}
