package report

import (
	"slices"

	"liftplan/internal/layout"
	"liftplan/internal/words"
	"liftplan/model"
)

// mostProblems keeps the sheet quick when one mistake repeats over a whole matrix.
const mostProblems = 2000

var severities = []model.Severity{model.Error, model.Warning, model.Notice}

// withNotes adds the plan's notes that the problems do not already hold.
func withNotes(problems model.Problems, notes []model.Problem) model.Problems {
	for _, note := range notes {
		if !slices.ContainsFunc(problems, func(p model.Problem) bool { return p.Message == note.Message }) {
			problems = append(problems, note)
		}
	}
	return problems
}

// countProblems is "2 errors and 1 notice".
func countProblems(problems model.Problems) string {
	var counts []string
	for _, severity := range severities {
		count := 0
		for _, p := range problems {
			if p.Severity == severity {
				count++
			}
		}
		if count > 0 {
			counts = append(counts, words.Count(count, string(severity)))
		}
	}
	return words.And(counts)
}

func problemsSheet(paper layout.Paper, problems model.Problems, stamp string) *layout.Sheet {
	sheet := layout.NewSheet("Problems", paper, 1, newGlue(nil))
	sheet.ScreenOnly = true
	sheet.Line(titleStyle, "Problems")
	advice := when(len(problems) > 0, countProblems(problems)+". Warnings and notices do not stop planning.")
	if problems.HasErrors() {
		advice = countProblems(problems) + ". No new plan was made. Mend the errors, save, and run liftplan again."
	}
	if slices.ContainsFunc(problems, hasCell) {
		advice += " Click a cell's address to go there."
	}
	if len(problems) > mostProblems {
		advice += " The first " + words.Thousands(mostProblems) + " are listed."
	}
	sheet.Line(noteStyle, phrases(stamp, advice))

	slices.SortStableFunc(problems, func(a, b model.Problem) int {
		return slices.Index(severities, a.Severity) - slices.Index(severities, b.Severity)
	})
	records := make([][]field, min(len(problems), mostProblems))
	for i := range records {
		p := problems[i]
		severity := bodyStyle
		if p.Severity == model.Error {
			severity.Bold, severity.Ink = true, layout.AlarmRed
		}
		address := bodyStyle.Text(p.Cell)
		if hasCell(p) {
			address.Style.Ink, address.Link = linkBlue, &layout.Link{Sheet: p.Sheet, Cell: p.Cell}
		}
		records[i] = []field{
			always("Severity", severity.Text(sentence(string(p.Severity)))),
			always("Sheet", bodyStyle.Text(p.Sheet)),
			always("Cell", address),
			always("What is wrong, and what to do", bodyStyle.Text(p.Message)),
		}
	}
	return fillOrSay(sheet, records, "No problems were found.")
}

func hasCell(p model.Problem) bool { return p.Sheet != "" && p.Cell != "" }
