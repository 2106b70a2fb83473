package xlsx

import "slices"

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
