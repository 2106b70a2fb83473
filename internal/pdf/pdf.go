// Package pdf prints a packet with no spreadsheet program.
package pdf

import (
	"bytes"
	"fmt"
	"io"
	"slices"

	"codeberg.org/go-pdf/fpdf"

	"liftplan/internal/layout"
)

const fontFamily = "sans"

// printer draws on one document.
type printer struct {
	*fpdf.Fpdf
	packet *layout.Packet
	// font is the type last chosen on this page.
	font layout.Style
	// lacking is true once this page has a character that could not be printed.
	lacking bool
	// pictures counts those printed so far, since each needs a name of its own.
	pictures int
}

// Write prints the packet. The same packet gives the same bytes.
func Write(w io.Writer, packet *layout.Packet) error {
	p := &printer{Fpdf: fpdf.New("P", "pt", "Letter", ""), packet: packet}
	p.SetAutoPageBreak(false, 0)
	p.SetCatalogSort(true)
	p.SetTitle("Lift plan: "+packet.Stamp, true)
	p.SetCreator("liftplan", false)
	p.SetCreationDate(packet.MadeAt)
	p.SetModificationDate(packet.MadeAt)
	// fpdf writes into the font that it is given.
	p.AddUTF8FontFromBytes(fontFamily, "", bytes.Clone(layout.FontFile(false)))
	p.AddUTF8FontFromBytes(fontFamily, "B", bytes.Clone(layout.FontFile(true)))
	for _, sheet := range packet.Printed() {
		p.sheet(sheet)
	}
	if err := p.Output(w); err != nil {
		return fmt.Errorf("writing the PDF: %w", err)
	}
	return nil
}

func (p *printer) sheet(sheet *layout.Sheet) {
	starts := slices.Concat([]int{sheet.Repeated}, sheet.Breaks, []int{len(sheet.Rows)})
	pages := len(starts) - 1
	for page := range pages {
		p.AddPageFormat("P", fpdf.SizeType{Wd: float64(sheet.Paper.Width), Ht: float64(sheet.Paper.Height)})
		p.font, p.lacking = layout.Style{}, false
		if page == 0 {
			p.setFont(layout.StampStyle)
			p.Bookmark(p.printable(sheet.Name), 0, 0)
		}
		p.rows(sheet, slices.Concat(sheet.Rows[:sheet.Repeated], sheet.Rows[starts[page]:starts[page+1]]))
		p.margins(sheet.Paper, fmt.Sprintf("page %d of %d", page+1, pages))
	}
}

// margins prints the banner at both ends of the page, and the stamp above the lower one.
func (p *printer) margins(paper layout.Paper, page string) {
	area := box{x: paper.Side, y: layout.Edge, width: paper.Width - 2*paper.Side}
	if p.packet.Banner != "" {
		lines := layout.BannerStyle.Wrap(p.packet.Banner, area.width)
		area.height = layout.Points(len(lines)) * layout.BannerStyle.LineHeight()
		p.text(area, layout.BannerStyle, lines)
		area.y = paper.Height - layout.Edge - area.height
		p.text(area, layout.BannerStyle, lines)
	}
	stamp := page
	if p.packet.Stamp != "" {
		stamp = p.packet.Stamp + " · " + page
	}
	if p.lacking {
		stamp += " · " + lackingNote
	}
	line := layout.StampStyle.LineHeight()
	area.y, area.height = paper.Height-layout.Edge-area.height-line, line
	p.text(area, layout.StampStyle, []string{stamp})
}
