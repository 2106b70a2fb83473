package input

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"liftplan/internal/words"
	"liftplan/model"
)

// maxListed is how many problems of one severity are listed for a sheet. Beyond it they have a common cause.
const maxListed = 1000

// tidyProblems puts errors first, and then follows the sheets from the top.
func (r *reader) tidyProblems() {
	type placed struct {
		model.Problem
		severity, sheet, row, column int
	}
	var all []placed
	seen := map[model.Problem]bool{}
	for _, problem := range r.Problems {
		// A merged cell is read once for each row that it covers.
		if !seen[problem] {
			seen[problem] = true
			column, row, _ := excelize.CellNameToCoordinates(problem.Cell)
			severity := slices.Index([]model.Severity{model.Error, model.Warning, model.Notice}, problem.Severity)
			all = append(all, placed{problem, severity, slices.Index(r.book.Names(), problem.Sheet), row, column})
		}
	}
	slices.SortStableFunc(all, func(a, b placed) int {
		return cmp.Or(a.severity-b.severity, a.sheet-b.sheet, a.row-b.row, a.column-b.column)
	})
	r.Problems = nil
	listed := 0
	for i, p := range all {
		if i > 0 && (p.severity != all[i-1].severity || p.sheet != all[i-1].sheet) {
			listed = 0
		}
		if listed == maxListed {
			p.Message = fmt.Sprintf("from here on, this sheet's %ss are not listed. Mend those above, and run again.", p.Severity)
		}
		if listed++; listed <= maxListed+1 {
			r.Problems = append(r.Problems, p.Problem)
		}
	}
}

// rowsInWords gives "row 5", or "rows 3, 7-9".
func rowsInWords(numbers []int) string {
	const mostRuns = 30
	var runs []string
	for start := 0; start < len(numbers); {
		if len(runs) == mostRuns {
			runs = append(runs, fmt.Sprintf("and %d more", len(numbers)-start))
			break
		}
		end := start
		for end+1 < len(numbers) && numbers[end+1] == numbers[end]+1 {
			end++
		}
		run := strconv.Itoa(numbers[start])
		if end > start {
			run += "-" + strconv.Itoa(numbers[end])
		}
		runs, start = append(runs, run), end+1
	}
	if len(numbers) == 1 {
		return "row " + runs[0]
	}
	return "rows " + strings.Join(runs, ", ")
}

// listInWords joins the first few items, and counts the rest.
func listInWords(items []string) string {
	const most = 12
	return words.FirstFew(items, most)
}

func isOrAre(count int) string {
	if count == 1 {
		return "is"
	}
	return "are"
}
