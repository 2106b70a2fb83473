package draw

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/xuri/excelize/v2"

	"liftplan/internal/layout"
)

// lastRepeated is the number of the last row that prints on every page.
func (p *painter) lastRepeated() int { return p.numbers[p.sheet.Repeated] - 1 }

func (p *painter) lastCell() string {
	return address(len(p.sheet.Widths)-1, p.numbers[len(p.sheet.Rows)]-1)
}

func (p *painter) filter() error {
	if !p.sheet.Filterable {
		return nil
	}
	return p.file.AutoFilter(p.name, address(0, p.lastRepeated())+":"+p.lastCell(), nil)
}

func (p *painter) links() error {
	for i, row := range p.sheet.Rows {
		for column, cell := range row.Spans {
			if link := cell.Link; link != nil {
				if err := p.file.SetCellHyperLink(p.name, address(column, p.numbers[i]), quoted(link.Sheet)+"!"+link.Cell, "Location"); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// view sets how the sheet looks on a screen.
func (p *painter) view() error {
	panes := &excelize.Panes{
		Freeze: true, XSplit: p.sheet.FrozenColumns, YSplit: p.lastRepeated(),
		TopLeftCell: address(p.sheet.FrozenColumns, p.lastRepeated()+1), ActivePane: "bottomLeft",
	}
	if panes.XSplit > 0 {
		panes.ActivePane = "bottomRight"
	}
	return errors.Join(
		p.file.SetPanes(p.name, panes),
		p.file.SetSheetDimension(p.name, StatusCell+":"+p.lastCell()),
		p.file.SetSheetView(p.name, 0, &excelize.ViewOptions{ShowGridLines: new(false)}),
		// An AMR called 101 is text, and needs no warning triangle.
		p.file.AddIgnoredErrors(p.name, StatusCell+":"+p.lastCell(), excelize.IgnoredErrorsNumberStoredAsText),
	)
}

// page sets the sheet to print one page wide, with its headings and the banner on every page.
func (p *painter) page() error {
	const letter = 1
	paper := p.sheet.Paper
	orientation := "portrait"
	if paper.Width > paper.Height {
		orientation = "landscape"
	}
	// A plain table may be filtered, so it gets a number of pages. Any other sheet gets its breaks.
	pagesTall := len(p.sheet.Breaks) + 1
	if !p.sheet.Filterable && pagesTall > 1 {
		pagesTall = 0
		for _, row := range p.sheet.Breaks {
			if err := p.file.InsertPageBreak(p.name, address(0, p.numbers[row])); err != nil {
				return err
			}
		}
	}
	inches := func(length layout.Points) *float64 { return new(float64(length) / 72) }
	return errors.Join(
		p.file.SetSheetProps(p.name, &excelize.SheetPropsOptions{FitToPage: new(true), TabColorRGB: new("FF548235")}),
		p.file.SetPageLayout(p.name, &excelize.PageLayoutOptions{Size: new(letter), Orientation: &orientation, FitToWidth: new(1), FitToHeight: &pagesTall}),
		p.file.SetPageMargins(p.name, &excelize.PageLayoutMarginsOptions{
			Left: inches(paper.Side), Right: inches(paper.Side), Top: inches(paper.Top), Bottom: inches(paper.Bottom),
			Header: inches(layout.Edge), Footer: inches(layout.Edge), Horizontally: new(true),
		}),
		p.file.SetHeaderFooter(p.name, p.margins()),
		p.file.SetDefinedName(&excelize.DefinedName{
			Name: "_xlnm.Print_Titles", Scope: p.name, RefersTo: fmt.Sprintf("%s!$1:$%d", quoted(p.name), p.lastRepeated()),
		}),
	)
}

func (p *painter) margins() *excelize.HeaderFooterOptions {
	// LibreOffice always shrinks the margins' text with the sheet, so it is set larger by as much.
	size := func(style layout.Style) int { return int(math.Round(float64(style.Size) / p.sheet.Scale)) }
	// The font comes after the size, so that text which begins with a digit is not read as part of the size.
	code := func(style layout.Style, weight string) string {
		return fmt.Sprintf(`&%d&"-,%s"`, size(style), weight)
	}
	literal := strings.NewReplacer("&", "&&").Replace
	options := &excelize.HeaderFooterOptions{OddFooter: fmt.Sprintf("&C&%d", size(layout.StampStyle))}
	if p.packet.Stamp != "" {
		options.OddFooter += literal(p.packet.Stamp) + " · "
	}
	options.OddFooter += "page &P of &N"
	if p.packet.Banner != "" {
		banner := code(layout.BannerStyle, "Bold") + literal(p.packet.Banner)
		options.OddHeader = "&C" + banner
		options.OddFooter += "\n" + banner
	}
	return options
}
