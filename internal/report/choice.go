package report

import (
	"fmt"
	"slices"
	"strings"

	"liftplan/internal/layout"
	"liftplan/internal/words"
)

// cardPrefix begins the name of every route card.
const cardPrefix = "Route "

// Besides a sheet's own name, the setting PDF pages takes these.
const (
	allPages   = "All"
	usualPages = "Usual"
	allCards   = "Route cards"
)

// pageNames are the names that the setting takes on any day, in the packet's order.
var pageNames = []string{
	"Summary", "Changes", "Alternatives", "Timeline", "Map", "Schedule", "By HLZ", "By unit", allCards,
	"Spill", "Outlook", timesSheetName, "Problems", usualPages, allPages,
}

// onRequest are the sheets that the usual packet leaves out. The first two go out in pieces, to each HLZ and each unit.
var onRequest = []string{"By HLZ", "By unit", "Problems"}

// pageKey is a name as it is compared: in lower case, with single spaces.
func pageKey(name string) string {
	key := strings.ToLower(layout.OneLine(name))
	if slices.Contains([]string{"cards", "card", "routes", "route", "route card"}, key) {
		return pageKey(allCards)
	}
	return key
}

func samePage(a, b string) bool { return pageKey(a) == pageKey(b) }

func isCard(name string) bool { return strings.HasPrefix(pageKey(name), strings.ToLower(cardPrefix)) }

func splitPages(list string) []string {
	names := strings.FieldsFunc(list, func(r rune) bool { return r == ',' || r == ';' || r == '\n' })
	for i, name := range names {
		names[i] = layout.OneLine(name)
	}
	return slices.DeleteFunc(names, func(name string) bool { return name == "" })
}

// CheckPages returns an error for the first name in a list of PDF pages that no day has.
func CheckPages(list string) error {
	for _, name := range splitPages(list) {
		if !isPageName(name) && !isCard(name) {
			return fmt.Errorf(`no page is called "%s". Choose from %s, with commas between them, or name one card, such as Route Team 1`,
				name, words.And(pageNames))
		}
	}
	return nil
}

func isPageName(name string) bool {
	return slices.ContainsFunc(pageNames, func(known string) bool { return samePage(known, name) })
}

// pageChoice is the names of the pages that the PDF holds.
type pageChoice []string

func (c pageChoice) holds(sheet *layout.Sheet) bool {
	usual := !sheet.ScreenOnly && !slices.Contains(onRequest, sheet.Name)
	return slices.ContainsFunc(c, func(name string) bool {
		return samePage(name, sheet.Name) || samePage(name, allPages) && !sheet.ScreenOnly ||
			samePage(name, usualPages) && usual || samePage(name, allCards) && isCard(sheet.Name)
	})
}

// choosePages reads a list of pages against the names of this plan's sheets. It passes over a name that it
// does not know, with a warning. If that leaves no page, it chooses the usual packet.
func choosePages(list string, sheets []string) (choice pageChoice, warnings []string) {
	for _, name := range splitPages(list) {
		switch err := CheckPages(name); {
		case slices.ContainsFunc(sheets, func(sheet string) bool { return pageChoice{name}.holds(&layout.Sheet{Name: sheet}) }):
			choice = append(choice, name)
		case err != nil:
			warnings = append(warnings, "PDF pages: "+err.Error())
		case !isPageName(name):
			warnings = append(warnings, fmt.Sprintf(`PDF pages: this plan has no card "%s". Check the team's name, and that it flies`, name))
		}
	}
	if len(choice) == 0 {
		if len(splitPages(list)) > 0 {
			warnings = append(warnings, "PDF pages: this plan has none of the pages named, so the PDF holds the usual packet")
		}
		return pageChoice{usualPages}, warnings
	}
	return choice, warnings
}
