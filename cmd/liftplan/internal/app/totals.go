package app

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"

	"liftplan/cmd/liftplan/internal/totals"
	"liftplan/internal/draw"
	"liftplan/internal/report"
	"liftplan/model"
	"liftplan/xlsx"
)

// Totals adds up the plans of the batch, and writes a workbook of its own to output.
// It calls progress before each file. It writes nothing unless every file that was named can be read.
func (b *Batch) Totals(ctx context.Context, output string, progress func(stage string)) (outcome Outcome) {
	outcome.File = output
	defer outcome.survivePanic()
	if old, err := open(output); err == nil && (old.IsLiftplan || len(old.history) > 0) {
		outcome.Err = UsageError(fmt.Sprintf("the totals have a workbook of their own, and would replace %s, which is a planner's. Give --output another name.", output))
		return outcome
	}
	var workbooks []totals.Workbook
	var passedOver []string
	for i, e := range b.entries {
		if ctx.Err() != nil {
			outcome.Err = errors.New("not written, since the run was stopped")
			return outcome
		}
		progress(fmt.Sprintf("Totals: workbook %d of %d", i+1, len(b.entries)))
		src, reason, err := b.openPlanned(e, output)
		switch {
		case err != nil:
			outcome.File = e.path
			outcome.fail(err)
			return outcome
		case reason != "":
			passedOver = append(passedOver, fmt.Sprintf("%s was passed over: %s.", e.path, reason))
		case src != nil:
			workbooks = append(workbooks, totals.Workbook{File: e.path, History: src.history, Day: src.Day})
		}
	}
	sum, warnings := totals.Sum(workbooks)
	for _, message := range slices.Concat(passedOver, warnings) {
		outcome.Problems = append(outcome.Problems, model.Problem{Severity: model.Warning, Message: message})
	}
	if sum == nil {
		outcome.fail(model.Problems{{Severity: model.Error, Message: "none of these workbooks holds a plan, so there is nothing to add up. Plan them first."}})
		return outcome
	}
	sum.PassedOver = slices.Concat(passedOver, sum.PassedOver)
	book, err := draw.Packet(report.BuildTotals(sum), draw.Options{})
	if err == nil {
		outcome.Workbook, err = xlsx.Replace(output, book.Data)
	}
	if err != nil {
		outcome.fail(err)
		return outcome
	}
	outcome.Totals, outcome.Problems = sum, slices.Concat(outcome.Problems, outcome.Workbook.Notes)
	return outcome
}

// openPlanned opens a workbook that holds a plan, or gives the reason to pass it over.
// It gives neither for a file that nobody would expect to be counted, such as the last totals.
func (b *Batch) openPlanned(e entry, output string) (src *source, reason string, err error) {
	if e.err != nil {
		return nil, "", e.err
	}
	if b.Several && xlsx.IsByproduct(e.path) {
		return nil, "it " + string(Byproduct), nil
	}
	src, err = open(e.path)
	switch {
	case err != nil && e.inFolder:
		return nil, "it cannot be read (" + err.Error() + ")", nil
	case err != nil:
		return nil, "", err
	case len(src.history) > 0:
		return src, "", nil
	case IsSameFile(e.path, output) || e.inFolder && !src.IsLiftplan:
		return nil, "", nil
	}
	return nil, "it holds no plan", nil
}

// IsSameFile reports whether two names lead to one file that exists.
func IsSameFile(a, b string) bool {
	first, firstErr := os.Stat(a)
	second, secondErr := os.Stat(b)
	return firstErr == nil && secondErr == nil && os.SameFile(first, second)
}
