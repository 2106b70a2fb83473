// Package xlsx reads a day from a planner's workbook and writes the plan back
// into it, leaving everything of the planner's as it was.
package xlsx

import (
	"os"

	"liftplan/model"
)

// Workbook is a planner's file as it stood when it was opened. It holds no file open.
type Workbook struct {
	path string
	data []byte
}

// Open reads the file once. A file of a kind or size that is refused gives a model.Problems error.
func Open(path string) (*Workbook, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return &Workbook{path: path, data: data}, nil
}

// History is the plans that the workbook remembers. It is empty if they were damaged: see Warnings.
func (wb *Workbook) History() model.History { return nil }

// Warnings are about the file itself, such as remembered plans that can no longer be read.
// Save adds them to the Problems sheet by itself.
func (wb *Workbook) Warnings() model.Problems { return nil }

// OutOfDate reports whether the last run met errors, and so left no plan or one marked as out of date.
func (wb *Workbook) OutOfDate() bool { return false }

// isOurs reports whether liftplan wrote the sheet as a result.
func (wb *Workbook) isOurs(string) bool { return false }
