package xlsx

import (
	"fmt"
	"path/filepath"
	"slices"

	"liftplan/internal/words"
	"liftplan/model"
	"liftplan/xlsx/internal/graft"
)

func warning(format string, args ...any) model.Problem {
	return model.Problem{Severity: model.Warning, Message: fmt.Sprintf(format, args...)}
}

// brokenLink is the planner's formulas that point at a sheet which goes.
type brokenLink struct {
	sheet    string
	formulas []graft.Formula
}

// notes tells the planner what this save removes or breaks. holder is the file that still has it.
func (r *revision) notes(holder string) model.Problems {
	var notes model.Problems
	for _, name := range r.overwritten {
		notes = append(notes, warning(
			`someone had typed on the sheet "%s", which every run replaces. What they typed is in "%s". Keep notes on a sheet of your own.`, name, holder))
	}
	if r.overwritten != nil && r.results.Edition != nil {
		notes = append(notes, r.wb.retypedSchedule()...)
	}
	for _, name := range r.handedOver {
		note := warning(`the sheet "%s" holds a table or other work of yours, so it is left to you and shows an old plan. The new one is on a sheet beside it.`, name)
		note.Sheet = name
		notes = append(notes, note)
	}
	for _, link := range r.broken {
		notes = append(notes, aboutFormulas(link.formulas, fmt.Sprintf(
			`at the sheet "%s", which this plan does not have. Excel will show #REF!. Point at Schedule, which every plan has. The workbook as it was is in "%s".`,
			link.sheet, holder)))
	}
	if r.wb.book.IsSigned() {
		notes = append(notes, noteSignature(holder))
	}
	return notes
}

// aboutFormulas is a warning at the first of some formulas. where ends its sentence, as in "the name X points at ...".
func aboutFormulas(formulas []graft.Formula, where string) model.Problem {
	const mostNamed = 3
	var places []string
	for _, formula := range formulas {
		place := "the name " + formula.Name
		if formula.Cell != "" {
			place = fmt.Sprintf("the formula in %s!%s", formula.Sheet.Name, formula.Cell)
		} else if formula.Sheet != nil {
			place = "a chart, list or format on " + formula.Sheet.Name
		}
		places = append(places, place)
	}
	places = slices.Compact(places)
	verb := "point"
	if len(places) == 1 {
		verb = "points"
	}
	problem := warning("%s %s %s", words.FirstFew(places, mostNamed), verb, where)
	if first := formulas[0]; first.Sheet != nil {
		problem.Sheet, problem.Cell = first.Sheet.Name, first.Cell
	}
	return problem
}

func noteSignature(holder string) model.Problem {
	return warning(`the workbook was digitally signed, and the signature does not hold for what liftplan has written. `+
		`The signed workbook is kept as "%s". Sign the new one if it needs it.`, holder)
}

func noteOverwritten(saved Saved) model.Problem {
	return warning("there was already a file called %s. It is kept as %s.", filepath.Base(saved.Path), shortPath(saved.Backup, saved.Path))
}

// noteUnremembered keeps a copy's plan from being issued under a number that the workbook will give to another.
func noteUnremembered(edition *model.Edition, path string) model.Problem {
	return warning(
		"version %d is only in the copy, and %s may give that number to another plan. Before you issue it, plan %[2]s again when it can be written, and print from there.",
		edition.Version, filepath.Base(path))
}
