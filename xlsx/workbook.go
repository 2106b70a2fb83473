// Package xlsx reads a day from a planner's workbook and writes the plan back
// into it, leaving everything of the planner's as it was.
package xlsx

import (
	"errors"
	"slices"

	"liftplan/model"
	"liftplan/xlsx/internal/graft"
	"liftplan/xlsx/internal/opc"
	"liftplan/xlsx/internal/safefile"
)

// Workbook is a planner's file as it stood when it was opened. It holds no file open.
type Workbook struct {
	path string
	data []byte
	// book is for reading: each save edits one of its own.
	book    *graft.Book
	history model.History
	// forgot is true when the workbook had remembered plans, and they cannot be read.
	forgot bool
	// unclaimed are sheets of ours that have lost their marks and been changed. They become the planner's.
	unclaimed []*graft.Sheet
}

// Open reads the file once. A file of a kind or size that is refused gives a model.Problems error.
func Open(path string) (*Workbook, error) {
	data, err := readFile(path)
	if err != nil {
		return nil, err
	}
	return load(path, data)
}

func readFile(path string) ([]byte, error) {
	data, err := safefile.Read(path, maxFileSize)
	switch {
	case errors.Is(err, safefile.ErrNotOrdinary):
		return nil, refusal("this is a folder or a device, not a workbook. Name an .xlsx file.")
	case errors.Is(err, safefile.ErrTooLarge):
		return nil, refuseFileSize()
	}
	return data, err
}

func load(path string, data []byte) (*Workbook, error) {
	book, err := admit(data)
	if err != nil {
		return nil, err
	}
	if err := refuseNewer(book); err != nil {
		return nil, err
	}
	wb := &Workbook{path: path, data: data, book: book, unclaimed: restoreMarks(book)}
	if wb.history, err = recall(book); err != nil {
		wb.forgot = true
	}
	return wb, nil
}

// parse opens a workbook that is known to be of a good kind and size.
func parse(data []byte) (*graft.Book, error) {
	pkg, err := opc.Read(data)
	if err != nil {
		return nil, err
	}
	return graft.Open(pkg)
}

// History is the plans that the workbook remembers. It is empty if they were damaged: see Warnings.
func (wb *Workbook) History() model.History { return slices.Clone(wb.history) }

// Warnings are about the file itself, such as remembered plans that can no longer be read.
// Save adds them to the Problems sheet by itself.
func (wb *Workbook) Warnings() model.Problems {
	warnings := wb.warnOfStrays()
	if wb.forgot {
		warnings = append(warnings, warning(`the earlier plans that this workbook remembered are lost: its hidden sheet "%s" was changed or removed, `+
			`as Excel's Document Inspector does. The next plan is made afresh and replaces the result sheets, so clear the setting Issued version. `+
			`To replan against an earlier plan, go back to a copy in the folder "liftplan backups".`, memoryName))
	}
	return warnings
}

// OutOfDate reports whether the last run met errors, and so left no plan or one marked as out of date.
func (wb *Workbook) OutOfDate() bool {
	return slices.ContainsFunc(resultSheets(wb.book), func(s ownSheet) bool { return s.state == outdated })
}

// OutlookInputs is the Inputs of the outlook that the workbook shows. It is empty if there is none, or it is marked as out of date.
func (wb *Workbook) OutlookInputs() string {
	if sheet, ok := wb.resultSheet(outlookRole); ok && sheet.state == current {
		return sheet.Label(outlookLabel)
	}
	return ""
}

func (wb *Workbook) resultSheet(wanted role) (ownSheet, bool) {
	for _, sheet := range resultSheets(wb.book) {
		if sheet.role == wanted {
			return sheet, true
		}
	}
	return ownSheet{}, false
}

// isOurs reports whether the sheet is a result or the memory. A copy of one is not: the planner may have made it an input.
func (wb *Workbook) isOurs(name string) bool {
	sheet := wb.book.Sheet(name)
	if sheet == nil {
		return false
	}
	_, own := asOwn(sheet)
	return own || sheet == memorySheet(wb.book)
}

// InUse reports whether a spreadsheet program has the file open.
func InUse(path string) bool { return WhyInUse(path) != "" }

// WhyInUse says how the file is known to be open, in words that follow its name: "is open in Excel". It is empty if it is not.
func WhyInUse(path string) string { return safefile.WhyInUse(path) }

// IsByproduct reports whether path is a lock file, or one of liftplan's backups, copies or temporary files.
func IsByproduct(path string) bool { return safefile.IsByproduct(path) }
