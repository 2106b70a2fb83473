package xlsx

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"liftplan/internal/words"
	"liftplan/model"
	"liftplan/xlsx/internal/cell"
	"liftplan/xlsx/internal/graft"
)

// A program may strip a workbook of its hidden names, and so of our marks. Excel's Document
// Inspector takes the memory too. Old route cards would then stay beside the new ones, looking current.

const (
	// routePrefix starts the name of a team's card.
	routePrefix = "Route "
	// besideSuffix ends the name of a sheet of ours when the planner has one of that name.
	besideSuffix = " (liftplan)"
	// headRows is how many filled rows at the top of a result sheet may hold its stamp.
	headRows = 4
)

var (
	// resultNames are the result sheets, but for the cards.
	resultNames = []string{
		"Summary", "Changes", "Alternatives", "Timeline", "Map", "Schedule", "By HLZ", "By unit", "Times used", "Spill", "Outlook", "Problems",
	}
	// A stamp is a line such as "15 MAR 2027 · Version 3 (draft) · Times are local".
	stampDate    = regexp.MustCompile(`\b\d\d [A-Z]{3} \d{4}\b.* · | · .*\b\d\d [A-Z]{3} \d{4}\b`)
	stampVersion = regexp.MustCompile(`\bVersion (\d{1,6}) \(`)
)

// head is what the top of a sheet says.
type head struct {
	title string
	// stamped is true if it has the line that says which plan the sheet shows. version is 0 if that has no number.
	stamped bool
	version int
	// outOfDate is true if we have marked it so.
	outOfDate bool
}

func headOf(sheet *graft.Sheet) (h head) {
	rows, _ := sheet.Rows() // A sheet that cannot be read counts as not stamped.
	if len(rows) > 0 && strings.HasPrefix(rows[0][0].Value, outOfDateWords) {
		h.outOfDate, rows = true, rows[1:]
	}
	for i, row := range rows[:min(len(rows), headRows)] {
		if i == 0 {
			h.title = row[0].Value
		}
		for _, c := range row {
			version := stampVersion.FindStringSubmatch(c.Value)
			switch {
			case c.IsFormula:
			case version != nil && stampDate.MatchString(c.Value):
				h.stamped = true
				h.version, _ = strconv.Atoi(version[1]) // The pattern admits only digits.
			case strings.HasPrefix(h.title, "Outlook") && stampDate.MatchString(c.Value),
				h.title == "Problems" && strings.Contains(c.Value, "run liftplan again"):
				h.stamped = true
			}
		}
	}
	return h
}

// unmarkedResults lists the sheets that have no mark, but the name and the stamp of a result sheet.
// A copy that the planner has given another name is not among them.
func unmarkedResults(book *graft.Book) (found []ownSheet) {
	for _, sheet := range book.Sheets() {
		wanted := strings.TrimSuffix(sheet.Name, besideSuffix)
		team, isCard := strings.CutPrefix(wanted, routePrefix)
		if !sheet.IsWorksheet() || !isCard && !slices.Contains(resultNames, wanted) || sheet.Label(markName) != "" {
			continue
		}
		// A long team name is cut in the middle to fit the tab, so only its start is compared.
		team, _, _ = strings.Cut(team, "…")
		if h := headOf(sheet); h.stamped && (!isCard || strings.Contains(cell.BareKey(h.title), cell.BareKey(team))) {
			own := ownSheet{Sheet: sheet, role: roleOf(wanted), state: current}
			if h.outOfDate {
				own.state = outdated
			}
			found = append(found, own)
		}
	}
	return found
}

// restoreMarks gives our sheets their marks back. It returns those that it cannot, since someone has changed them.
func restoreMarks(book *graft.Book) (changed []*graft.Sheet) {
	memory := memorySheet(book)
	switch {
	case memory == nil && len(resultSheets(book)) == 0:
		markByContent(book)
	case memory != nil && memory.Label(markName) == "":
		for mark := range strings.FieldsSeq(memoryLines(memory)[marksLine]) {
			for _, sheet := range book.Sheets() {
				switch own, ok := parseMark(sheet, mark); {
				case !ok || sheet.Label(markName) != "":
				case !own.typedOn():
					own.mark()
				case headOf(sheet).stamped:
					changed = append(changed, sheet)
				}
			}
		}
	}
	return changed
}

// markByContent cannot tell whether someone has typed on a sheet. The workbook counts as having lost its memory, so its backup is kept.
func markByContent(book *graft.Book) {
	for _, sheet := range unmarkedResults(book) {
		// Beside "Summary (liftplan)", "Summary" is the planner's, whatever they have pasted into it.
		if book.Sheet(sheet.Name+besideSuffix) == nil {
			sheet.written, _ = digestOf(sheet.Sheet) // It cannot fail, since headOf has read the same rows.
			sheet.mark()
		}
	}
}

// warnOfStrays names the sheets that look like results, and that no run will replace or mark as out of date.
func (wb *Workbook) warnOfStrays() model.Problems {
	var names []string
	for _, sheet := range unmarkedResults(wb.book) {
		if sheet.state == current && !slices.Contains(wb.unclaimed, sheet.Sheet) {
			names = append(names, `"`+sheet.Name+`"`)
		}
	}
	if names == nil {
		return nil
	}
	return model.Problems{{Severity: model.Warning, Message: fmt.Sprintf(
		"an earlier plan is still shown on %s, which liftplan does not update. Delete what you do not need, and rename the rest.", words.And(names))}}
}

// LostVersion is the highest version that the result sheets show, if the workbook has lost its memory, and otherwise 0.
// Cards with that number may be in crews' hands, so the next plan should take a higher one.
func (wb *Workbook) LostVersion() (version int) {
	if wb.forgot {
		for _, sheet := range resultSheets(wb.book) {
			version = max(version, headOf(sheet.Sheet).version)
		}
	}
	return version
}
