package report

import (
	"slices"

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

func problemsSheet(paper Paper, problems model.Problems, stamp string) *Sheet {
	sheet := newSheet("Problems", paper, 1)
	sheet.ScreenOnly = true
	sheet.line(titleStyle, "Problems")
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
	sheet.line(noteStyle, phrases(stamp, advice))

	slices.SortStableFunc(problems, func(a, b model.Problem) int {
		return slices.Index(severities, a.Severity) - slices.Index(severities, b.Severity)
	})
	records := make([][]field, min(len(problems), mostProblems))
	for i := range records {
		p := problems[i]
		severity := bodyStyle
		if p.Severity == model.Error {
			severity = severity.bold().inked(alarmRed)
		}
		address := bodyStyle.text(p.Cell)
		if hasCell(p) {
			address.Style.Ink, address.Link = linkBlue, &Link{p.Sheet, p.Cell}
		}
		records[i] = []field{
			always("Severity", severity.text(sentence(string(p.Severity)))),
			always("Sheet", bodyStyle.text(p.Sheet)),
			always("Cell", address),
			always("What is wrong, and what to do", bodyStyle.text(p.Message)),
		}
	}
	return sheet.fillOrSay(records, "No problems were found.")
}

func hasCell(p model.Problem) bool { return p.Sheet != "" && p.Cell != "" }
