// Package pdf prints a packet with no spreadsheet program.
package pdf

import (
	"bytes"
	"fmt"
	"io"
	"slices"

	"codeberg.org/go-pdf/fpdf"

	"liftplan/internal/report"
)

const fontFamily = "sans"

// printer draws on one document.
type printer struct {
	*fpdf.Fpdf
	packet *report.Packet
	// font is the type last chosen on this page.
	font report.Style
	// lacking is true once this page has a character that could not be printed.
	lacking bool
	// pictures counts those printed so far, since each needs a name of its own.
	pictures int
}

// Write prints the packet. The same packet gives the same bytes.
func Write(w io.Writer, packet *report.Packet) error {
	p := &printer{Fpdf: fpdf.New("P", "pt", "Letter", ""), packet: packet}
	p.SetAutoPageBreak(false, 0)
	p.SetCatalogSort(true)
	p.SetTitle("Lift plan: "+packet.Stamp, true)
	p.SetCreator("liftplan", false)
	p.SetCreationDate(packet.MadeAt)
	p.SetModificationDate(packet.MadeAt)
	// fpdf writes into the font that it is given.
	p.AddUTF8FontFromBytes(fontFamily, "", bytes.Clone(report.FontFile(false)))
	p.AddUTF8FontFromBytes(fontFamily, "B", bytes.Clone(report.FontFile(true)))
	for _, sheet := range packet.Printed() {
		p.sheet(sheet)
	}
	if err := p.Output(w); err != nil {
		return fmt.Errorf("writing the PDF: %w", err)
	}
	return nil
}

func (p *printer) sheet(sheet *report.Sheet) {
	starts := slices.Concat([]int{sheet.Repeated}, sheet.Breaks, []int{len(sheet.Rows)})
	pages := len(starts) - 1
	for page := range pages {
		p.AddPageFormat("P", fpdf.SizeType{Wd: float64(sheet.Paper.Width), Ht: float64(sheet.Paper.Height)})
		p.font, p.lacking = report.Style{}, false
		if page == 0 {
			p.setFont(report.StampStyle)
			p.Bookmark(p.printable(sheet.Name), 0, 0)
		}
		p.grid(sheet, slices.Concat(sheet.Rows[:sheet.Repeated], sheet.Rows[starts[page]:starts[page+1]]))
		p.margins(sheet.Paper, fmt.Sprintf("page %d of %d", page+1, pages))
	}
}

// margins prints the banner at both ends of the page, and the stamp above the lower one.
func (p *printer) margins(paper report.Paper, page string) {
	area := box{x: paper.Side, y: report.Edge, width: paper.Width - 2*paper.Side}
	if p.packet.Banner != "" {
		lines := report.BannerStyle.Wrap(p.packet.Banner, area.width)
		area.height = report.Points(len(lines)) * report.BannerStyle.LineHeight()
		p.text(area, report.BannerStyle, lines)
		area.y = paper.Height - report.Edge - area.height
		p.text(area, report.BannerStyle, lines)
	}
	stamp := page
	if p.packet.Stamp != "" {
		stamp = p.packet.Stamp + " · " + page
	}
	if p.lacking {
		stamp += " · " + lackingNote
	}
	line := report.StampStyle.LineHeight()
	area.y, area.height = paper.Height-report.Edge-area.height-line, line
	p.text(area, report.StampStyle, []string{stamp})
}
