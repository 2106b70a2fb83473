// Package layout fits sheets of text, figures, pictures and charts to pages. It knows nothing of plans.
// Text is measured and wrapped here, so that the workbook and the PDF show the same pages.
package layout

import (
	"slices"
	"strings"
	"time"
	"unicode/utf16"
)

// Packet is a set of sheets that share a banner and a stamp.
type Packet struct {
	// Banner goes at the top and bottom of every page.
	Banner string
	// Stamp says on every page which plan this is.
	Stamp string
	// MadeAt is when the plan was made.
	MadeAt time.Time
	Sheets []*Sheet
}

// Printed returns the sheets that go into the PDF.
func (p *Packet) Printed() []*Sheet {
	return slices.DeleteFunc(slices.Clone(p.Sheets), func(s *Sheet) bool { return s.Unprinted })
}

// The text in the margins of every page.
var (
	BannerStyle = Style{Size: 10, Bold: true, Align: Center}
	StampStyle  = Style{Size: 8, Align: Center}
)

// Edge is the distance from the top of the page to the banner, and from the banner to the bottom.
const Edge Points = 20

// LongestBanner is what is left of the 255 characters of a spreadsheet's footer. An ampersand takes two.
const LongestBanner = 180

// FitBanner puts a banner on one line, and cuts it short after LongestBanner.
func FitBanner(banner string) string {
	banner = OneLine(banner)
	length := 0
	for at, r := range banner {
		length += utf16.RuneLen(r) + strings.Count(string(r), "&")
		if length > LongestBanner {
			return banner[:at] + "…"
		}
	}
	return banner
}

// Paper is a page and its margins. The banner and the stamp go in the margins.
type Paper struct {
	Width, Height     Points
	Side, Top, Bottom Points
}

// BodyWidth is the width between the margins.
func (p Paper) BodyWidth() Points { return p.Width - 2*p.Side }

// BodyHeight is the height between the margins.
func (p Paper) BodyHeight() Points { return p.Height - p.Top - p.Bottom }

// Portrait is upright letter paper.
func (p *Packet) Portrait() Paper { return paperFor(612, 792, p.Banner) }

// Landscape is letter paper on its side.
func (p *Packet) Landscape() Paper { return paperFor(792, 612, p.Banner) }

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
