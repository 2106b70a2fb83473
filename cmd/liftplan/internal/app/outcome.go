// Package app joins the parts: it reads a workbook, plans the day, and writes the plan back.
// It prints nothing. Each run returns an Outcome for the command line to show.
package app

import (
	"errors"
	"fmt"
	"runtime/debug"
	"time"

	"liftplan/internal/report"
	"liftplan/model"
	"liftplan/xlsx"
)

// Status is how a run on one workbook ended.
type Status int

// The statuses, from best to worst.
const (
	Skipped  Status = iota // left alone, for the reason in Outcome.Skip
	Done                   // planned, or nothing wrong
	Diverted               // planned, but written to a copy
	Refused                // the workbook has errors, or is of a kind that is refused
	Failed                 // anything unexpected
)

// Outcome is what a run on one workbook did.
type Outcome struct {
	File string
	// Day is the day that Edition plans.
	Day *model.Day
	// Edition is the plan that was written, or nil.
	Edition *model.Edition
	// Baseline is the plan that Edition's changes are counted from, or nil.
	Baseline *model.Edition
	// Alternatives, Outlook and Totals are set if they were written.
	Alternatives []model.Edition
	Outlook      *model.Outlook
	Totals       *report.Totals
	Problems     model.Problems
	// Workbook, PDF and KML have no Path unless they were written.
	Workbook, PDF, KML xlsx.Saved
	// Deadline is when the time limit ended, from the flag or the setting. It is zero without one.
	Deadline time.Time
	// Skip says why the file was left alone.
	Skip Skip
	// Interrupted is true when planning was cut short by the user.
	Interrupted bool
	// Err is a failure that is not the workbook's fault.
	Err error
}

// Skip is a reason to leave a file alone, in words that follow its name.
type Skip string

// The reasons to leave a file alone.
const (
	NotLiftplan Skip = "is not a liftplan workbook"
	Byproduct   Skip = "is a lock file, a backup or one of liftplan's own copies"
	UpToDate    Skip = "has not changed since the last run"
)

// Status sums the outcome up.
func (o *Outcome) Status() Status {
	switch {
	case o.Problems.HasErrors():
		return Refused
	case o.Err != nil:
		return Failed
	case o.Skip != "":
		return Skipped
	case o.Workbook.Diverted != "" || o.PDF.Diverted != "" || o.KML.Diverted != "":
		return Diverted
	}
	return Done
}

// fail files an error under Problems if it is the workbook's fault, and otherwise under Err.
func (o *Outcome) fail(err error) {
	if problems, ok := errors.AsType[model.Problems](err); ok && problems.HasErrors() {
		o.Problems = append(o.Problems, problems...)
	} else {
		o.Err = err
	}
}

// survivePanic, deferred, turns a bug into a failed outcome, so that the other files of a batch are still planned.
func (o *Outcome) survivePanic() {
	if cause := recover(); cause != nil {
		o.Problems, o.Err = nil, &PanicError{Cause: fmt.Sprint(cause), Stack: debug.Stack()}
	}
}

// PanicError is a bug in liftplan.
type PanicError struct {
	Cause string
	Stack []byte
}

func (e *PanicError) Error() string {
	return "liftplan met a fault of its own (" + e.Cause + "). Please report it, with the workbook if you can"
}
