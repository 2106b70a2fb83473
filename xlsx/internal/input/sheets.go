package input

import (
	"slices"
	"strings"

	"liftplan/internal/schema"
	"liftplan/model"
	"liftplan/xlsx/internal/cell"
)

// sheetNames says which tab holds each input sheet.
type sheetNames struct {
	found map[*schema.Sheet]string
	// others are the planner's own, and the matrices of aircraft types.
	others []string
}

// findSheets reports whether enough of the input sheets are there for the workbook to be meant for liftplan.
func (r *reader) findSheets(isResult func(sheet string) bool) bool {
	r.sheets.found = map[*schema.Sheet]string{}
	tabs := slices.DeleteFunc(slices.Clone(r.book.Names()), isResult)
	telling := false
	for _, wanted := range schema.Sheets() {
		if candidates := tabsCalled(wanted, tabs); candidates != nil {
			chosen := candidates[0]
			r.sheets.found[wanted] = chosen
			telling = telling || slices.Contains([]string{"hlzs", "amrs", "flighttimes"}, tabKey(chosen))
			tabs = slices.DeleteFunc(tabs, func(tab string) bool { return tab == chosen })
		}
	}
	r.sheets.others = tabs
	count := len(r.sheets.found)
	isLiftplan := count >= 5 || count >= 3 && telling
	if isLiftplan {
		for _, kind := range schema.Sheets() {
			if _, found := r.sheets.found[kind]; found {
				r.preferSheetInUse(kind)
			}
		}
		r.noticeCopies()
	}
	return isLiftplan
}

// tabsCalled lists the tabs that have one of a sheet's names, the best spelling first.
func tabsCalled(wanted *schema.Sheet, tabs []string) (found []string) {
	if slices.Contains(tabs, wanted.Name) {
		found = []string{wanted.Name}
	}
	for _, spelling := range append([]string{wanted.Name}, wanted.Synonyms...) {
		for _, tab := range tabs {
			if tabKey(tab) == cell.BareKey(spelling) && !slices.Contains(found, tab) {
				found = append(found, tab)
			}
		}
	}
	return found
}

// tabKey leaves out the number in "1. Settings".
func tabKey(tab string) string { return strings.TrimLeft(cell.BareKey(tab), "0123456789") }

// noticeCopies speaks of a sheet such as "AMRs (2)", which the planner may believe is read.
func (r *reader) noticeCopies() {
	for _, tab := range r.sheets.others {
		for wanted, name := range r.sheets.found {
			key := tabKey(tab)
			isCopy := strings.HasPrefix(key, cell.BareKey(wanted.Name)) || key == cell.BareKey(wanted.Synonyms[0])
			isReported := slices.ContainsFunc(r.Problems, func(p model.Problem) bool { return p.Sheet == tab })
			if isCopy && wanted != schema.FlightTimes && !isReported {
				r.report(model.Notice, tab, "A1", "this sheet is not read: only %s is. Move there whatever should be planned.", name)
			}
		}
	}
}

func (r *reader) reportMissingSheet(wanted *schema.Sheet) {
	for _, tab := range r.sheets.others {
		if _, near := resembles(tabKey(tab), cell.BareKey(wanted.Name)); near {
			r.report(model.Error, wanted.Name, "", "there is no sheet called %s. If %s is meant, rename it.", wanted.Name, cell.Quote(tab))
			return
		}
	}
	r.report(model.Error, wanted.Name, "", "there is no sheet called %s. Rename the sheet that is meant, or copy one from a workbook made by: liftplan new FILE", wanted.Name)
}
