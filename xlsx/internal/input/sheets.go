package input

import (
	"regexp"
	"slices"
	"strings"

	"liftplan/internal/schema"
	"liftplan/model"
	"liftplan/xlsx/internal/cell"
	"liftplan/xlsx/internal/worksheet"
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
			if isCopy && wanted != schema.FlightTimes && !r.hasProblemOn(tab) {
				r.report(model.Notice, tab, "A1", "this sheet is not read: only %s is. Move there whatever should be planned.", name)
			}
		}
	}
}

func (r *reader) hasProblemOn(tab string) bool {
	return slices.ContainsFunc(r.Problems, func(p model.Problem) bool { return p.Sheet == tab })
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

// preferSheetInUse deals with an input sheet that is hidden or empty, while one in sight has its headings and some rows.
// That one is read instead if it has one of the sheet's names. Either way there is a warning.
func (r *reader) preferSheetInUse(kind *schema.Sheet) {
	chosen := r.sheets.found[kind]
	named := tabsCalled(kind, r.sheets.others)
	var why string
	switch {
	case r.book.IsHidden(chosen):
		why = "hidden"
	case kind == schema.FlightTimes || kind == schema.Settings:
	case r.countRows(kind, chosen) == 0:
		why = "empty"
	}
	for _, tab := range slices.Concat(named, r.sheets.others) {
		isNamed := slices.Contains(named, tab)
		if why == "" && !isNamed || r.book.IsHidden(tab) || !r.couldStandIn(kind, tab, isNamed) {
			continue
		}
		switch {
		case why == "":
			r.report(model.Warning, tab, "A1", "this sheet is not read: only %s is. Move there whatever should be planned, and rename this one.", chosen)
		case isNamed && kind != schema.FlightTimes:
			r.report(model.Warning, tab, "A1", "this sheet is read in place of %s, which is %s. To be sure, delete or rename the one that is not meant.", chosen, why)
			r.sheets.found[kind] = tab
			r.sheets.others = slices.DeleteFunc(r.sheets.others, func(other string) bool { return other == tab })
		default:
			r.report(model.Warning, tab, "A1", "this sheet is not read: only %s is, which is %s. If this one is meant, delete that one and name this one %s.", chosen, why, kind.Name)
		}
		return
	}
}

var copySuffix = regexp.MustCompile(`^(?:\d|v\d+|copy|new|current|updated)$`)

// couldStandIn reports a tab that has what such an input sheet has: its headings and some rows, or a matrix's corner.
func (r *reader) couldStandIn(kind *schema.Sheet, tab string, isNamed bool) bool {
	if kind != schema.FlightTimes {
		return r.countRows(kind, tab) > 0
	}
	// A sheet such as Flight Times CH-47 is read in its own right, but Flight Times (2) is only a copy.
	if aircraft, isMatrix := aircraftOf(tab); !isNamed && isMatrix && !copySuffix.MatchString(aircraft) {
		return false
	}
	sheet, err := r.book.Glance(tab)
	return err == nil && slices.ContainsFunc(sheet.Rows, func(row worksheet.Row) bool { return slices.ContainsFunc(row.Cells, isCorner) })
}

// countRows counts the rows below a tab's headings that have more than one cell. It is -1 if the tab lacks a heading that such a sheet needs.
func (r *reader) countRows(kind *schema.Sheet, tab string) int {
	sheet, err := r.book.Glance(tab)
	if err != nil || sheet.Cut {
		return -1
	}
	t := &table{reader: r, kind: kind, sheet: sheet}
	top := t.headerRow()
	if top < 0 || t.missing() != nil {
		return -1
	}
	count := 0
	for _, row := range sheet.Rows[top+1:] {
		if len(row.Cells) > 1 {
			count++
		}
	}
	return count
}

// warnOfHiddenMatrices names an aircraft type's flight times that are hidden, while the common ones are in sight.
func (r *reader) warnOfHiddenMatrices() {
	common, ok := r.sheets.found[schema.FlightTimes]
	for aircraft, layout := range r.places.matrices {
		if ok && aircraft != "" && layout != nil && r.book.IsHidden(layout.sheet.Name) && !r.book.IsHidden(common) {
			r.report(model.Warning, layout.sheet.Name, "A1", "this sheet is hidden, but the %s teams fly by it, and not by %s. Unhide it, or delete it.", aircraft, common)
		}
	}
}
