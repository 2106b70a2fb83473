// Package report turns a plan into the tables that the result sheets and the PDF both show.
package report

import (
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
	if in.Edition == nil || in.Day == nil {
		packet.Sheets = []*Sheet{problemsSheet(landscape, problems, "")}
		return packet
	}

	v := newView(in, portrait, landscape)
	problems = withNotes(problems, v.plan.Notes)
	packet.Stamp = phrases(v.version(), dateText(v.day.Settings.MissionDate))
	packet.MadeAt = in.Edition.MadeAt
	packet.Sheets = []*Sheet{v.summary(problems)}
	if in.Baseline != nil {
		packet.Sheets = append(packet.Sheets, v.changes())
	}
	packet.Sheets = append(packet.Sheets, v.timeline(), v.schedule(), v.byHLZ())
	for _, crew := range v.crews {
		if len(crew.flights) > 0 {
			packet.Sheets = append(packet.Sheets, v.card(crew))
		}
	}
	packet.Sheets = append(packet.Sheets, v.spill(), problemsSheet(landscape, problems, packet.Stamp))
	return packet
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
