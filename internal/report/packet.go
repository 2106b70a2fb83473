// Package report turns a plan into the tables that the result sheets and the PDF both show.
package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"
	"unicode/utf16"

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

// Packet is everything that is printed for one plan.
type Packet struct {
	// Banner goes at the top and bottom of every page.
	Banner string
	// Stamp says on every page which plan this is.
	Stamp string
	// MadeAt is when the plan was made.
	MadeAt time.Time
	Sheets []*Sheet
	// pages chooses the sheets of the PDF. Nil chooses all.
	pages pageChoice
}

// The text in the margins of every page.
var (
	BannerStyle = Style{Size: 10, Bold: true, Align: Center}
	StampStyle  = Style{Size: 8, Align: Center}
)

// Edge is the distance from the top of the page to the banner, and from the banner to the bottom.
const Edge Points = 20

// longestBanner is what is left of the 255 characters of a spreadsheet's footer. An ampersand takes two.
const longestBanner = 180

// Build lays out the packet.
func Build(in Input) *Packet {
	banner := in.Banner
	if in.Day != nil {
		banner = in.Day.Settings.Banner
	}
	packet := &Packet{Banner: fitBanner(oneLine(banner))}
	problems := slices.Clone(in.Problems)
	if packet.Banner != oneLine(banner) {
		problems = append(problems, model.Problem{Severity: model.Warning, Sheet: "Settings", Message: fmt.Sprintf(
			"the Banner is too long for the foot of a page, and is cut short. Keep it to %d characters", longestBanner)})
	}
	portrait, landscape := paperFor(612, 792, packet.Banner), paperFor(792, 612, packet.Banner)
	if in.Outlook != nil && in.Edition == nil {
		packet.Sheets = []*Sheet{outlookSheet(in.Outlook, portrait)}
		return packet
	}
	if in.Edition == nil || in.Day == nil {
		packet.Sheets = []*Sheet{problemsSheet(landscape, problems, "")}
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
	var mistakes []string
	packet.pages, mistakes = choosePages(cmp.Or(in.Pages, v.day.Settings.PDFPages), names)
	for _, message := range mistakes {
		problems = withNotes(problems, []model.Problem{{Severity: model.Warning, Sheet: "Settings", Message: message}})
	}
	packet.Sheets = slices.Concat([]*Sheet{v.summary(problems)}, sheets, []*Sheet{problemsSheet(landscape, problems, packet.Stamp)})
	return packet
}

// sheets lays out all that lies between the Summary and the Problems.
func (v *view) sheets(in Input) (sheets []*Sheet) {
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
	return slices.DeleteFunc(append(sheets, v.timesSheet()), func(sheet *Sheet) bool { return sheet == nil })
}

func fitBanner(banner string) string {
	length := 0
	for at, r := range banner {
		length += utf16.RuneLen(r) + strings.Count(string(r), "&")
		if length > longestBanner {
			return banner[:at] + "…"
		}
	}
	return banner
}

// paperFor leaves room for the banner at both ends of the page, and for the stamp at the foot.
func paperFor(width, height Points, banner string) Paper {
	const side, clearance = 22, 5
	var bannerHeight Points
	if banner != "" {
		bannerHeight = Points(len(BannerStyle.Wrap(banner, width-2*side))) * BannerStyle.LineHeight()
	}
	margin := Edge + bannerHeight + clearance
	return Paper{Width: width, Height: height, Side: side, Top: margin, Bottom: margin + StampStyle.LineHeight()}
}
