package xlsx

import "slices"

// Shows reports whether the last run left the Problems sheet just as saving these results, which have no plan, would.
func (wb *Workbook) Shows(results Results) bool {
	if results.Edition != nil || !wb.OutOfDate() {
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
		return a.role == b.role && a.outOfDate == b.outOfDate && a.written == b.written
	})
}
