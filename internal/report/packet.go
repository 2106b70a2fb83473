// Package report decides what the pages of a plan say. Package layout fits that to paper.
package report

import (
	"cmp"
	"fmt"
	"slices"

	"liftplan/internal/layout"
	"liftplan/model"
)

// Input is what a packet is built from.
type Input struct {
	// Day may be nil when there is no Edition.
	Day *model.Day
	// Edition is the plan to show. Without one, the packet holds only the Problems sheet.
	Edition *model.Edition
	// Baseline is the plan that Edition was replanned against, or nil.
	Baseline *model.Edition
	// Problems are listed together with the plan's own notes, each once.
	Problems model.Problems
	// Banner stands in for the setting when Day is nil.
	Banner string
	// Pages, unless empty, overrules the setting PDF pages.
	Pages string
	// Alternatives, unless empty, are the plans to show side by side.
	Alternatives []model.Edition
	// Outlook, when set, gets a sheet. Without an Edition it is the packet's only sheet.
	Outlook *model.Outlook
}

// Build lays out the packet.
func Build(in Input) *layout.Packet {
	banner := in.Banner
	if in.Day != nil {
		banner = in.Day.Settings.Banner
	}
	packet := &layout.Packet{Banner: layout.FitBanner(banner)}
	problems := slices.Clone(in.Problems)
	if packet.Banner != layout.OneLine(banner) {
		problems = append(problems, model.Problem{Severity: model.Warning, Sheet: "Settings", Message: fmt.Sprintf(
			"the Banner is too long for the foot of a page, and is cut short. Keep it to %d characters", layout.LongestBanner)})
	}
	portrait, landscape := packet.Portrait(), packet.Landscape()
	if in.Outlook != nil && in.Edition == nil {
		packet.Sheets = []*layout.Sheet{outlookSheet(in.Outlook, portrait)}
		return packet
	}
	if in.Edition == nil || in.Day == nil {
		packet.Sheets = []*layout.Sheet{problemsSheet(landscape, problems, "")}
		return packet
	}

	v := newView(in, portrait, landscape)
	problems = withNotes(problems, v.plan.Notes)
	packet.Stamp = phrases(v.version(), dateText(v.day.Settings.MissionDate))
	packet.MadeAt = in.Edition.MadeAt
	sheets := v.sheets(in)

	// The Summary and the Problems come last, since they tell of a mistake in the choice of pages.
	names := []string{"Summary", "Problems"}
	for _, sheet := range sheets {
		names = append(names, sheet.Name)
	}
	pages, mistakes := choosePages(cmp.Or(in.Pages, v.day.Settings.PDFPages), names)
	for _, message := range mistakes {
		problems = withNotes(problems, []model.Problem{{Severity: model.Warning, Sheet: "Settings", Message: message}})
	}
	packet.Sheets = slices.Concat([]*layout.Sheet{v.summary(problems)}, sheets, []*layout.Sheet{problemsSheet(landscape, problems, packet.Stamp)})
	for _, sheet := range packet.Sheets {
		sheet.Unprinted = !pages.holds(sheet)
	}
	return packet
}

// sheets lays out all that lies between the Summary and the Problems.
func (v *view) sheets(in Input) (sheets []*layout.Sheet) {
	if in.Baseline != nil {
		sheets = append(sheets, v.changes())
	}
	if len(in.Alternatives) > 0 {
		sheets = append(sheets, v.alternatives(in.Alternatives))
	}
	sheets = append(sheets, v.timeline(), v.mapSheet(), v.schedule(), v.byHLZ(), v.byUnit())
	for _, crew := range v.crews {
		if len(crew.flights) > 0 {
			sheets = append(sheets, v.card(crew))
		}
	}
	sheets = append(sheets, v.spill())
	if in.Outlook != nil {
		sheets = append(sheets, outlookSheet(in.Outlook, v.portrait))
	}
	// A day without positions has no map, and no sheet of times.
	return slices.DeleteFunc(append(sheets, v.timesSheet()), func(sheet *layout.Sheet) bool { return sheet == nil })
}
