package study

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"
)

const (
	studySheet = "Study"
	dataSheet  = "Chart data"
	navy       = "1F3864"
	// The sheet has equal columns, across all of which text runs.
	columns     = 20
	columnWidth = 10.5
	lineHeight  = 15
)

// Workbook is the study as an .xlsx file: the answer, the charts, the table and the assumptions.
func (r *Result) Workbook() ([]byte, error) {
	p := &page{file: excelize.NewFile(), row: 1, dataRow: 1}
	p.setUp(r)
	p.paragraph(r.Answer, excelize.Font{Size: 20, Bold: true, Color: navy})
	for _, detail := range r.Details {
		p.paragraph(detail, excelize.Font{Size: 13})
	}
	p.charts(r.Charts)
	if len(r.Points) > 0 {
		for _, t := range r.tables() {
			p.table(t, r.Points)
		}
	}
	p.heading("Assumptions")
	for _, assumption := range r.Assumptions {
		p.paragraph(assumption, excelize.Font{Size: 11})
	}
	data, err := p.file.WriteToBuffer()
	if err = errors.Join(p.err, err, p.file.Close()); err != nil {
		return nil, fmt.Errorf("making the study's workbook: %w", err)
	}
	return data.Bytes(), nil
}

// page writes the study from the top down. It keeps the first error, so that the layout reads straight through.
type page struct {
	file *excelize.File
	// row and dataRow are the next free rows of the two sheets.
	row, dataRow int
	err          error
}

func (p *page) check(err error) {
	if p.err == nil {
		p.err = err
	}
}

func (p *page) address(column, row int) string {
	name, err := excelize.CoordinatesToCellName(column, row)
	p.check(err)
	return name
}

func (p *page) setUp(r *Result) {
	p.check(p.file.SetSheetName(p.file.GetSheetName(0), studySheet))
	_, err := p.file.NewSheet(dataSheet)
	p.check(err)
	p.check(p.file.SetDocProps(&excelize.DocProperties{Creator: "liftplan", Title: "Study: " + r.Study.Question()}))
	p.check(p.file.SetSheetView(studySheet, 0, &excelize.ViewOptions{ShowGridLines: new(false), ZoomScale: new(90.0)}))
	last, err := excelize.ColumnNumberToName(columns)
	p.check(err)
	p.check(p.file.SetColWidth(studySheet, "A", last, columnWidth))
	p.check(p.file.SetColWidth(dataSheet, "A", "A", 44))

	// A header holds 255 characters, and "&&" is its way to write "&". The bold code keeps leading digits out of any other code.
	const longestBanner = 100
	banner := []rune(strings.Join(strings.Fields(r.banner), " "))
	marking := "&C&B" + strings.ReplaceAll(string(banner[:min(len(banner), longestBanner)]), "&", "&&")
	for _, sheet := range []string{studySheet, dataSheet} {
		p.check(p.file.SetSheetProps(sheet, &excelize.SheetPropsOptions{FitToPage: new(true)}))
		p.check(p.file.SetPageLayout(sheet, &excelize.PageLayoutOptions{Orientation: new("landscape"), FitToWidth: new(1), FitToHeight: new(0)}))
		if len(banner) > 0 {
			p.check(p.file.SetHeaderFooter(sheet, &excelize.HeaderFooterOptions{OddHeader: marking, OddFooter: marking}))
		}
	}
}

// put writes a string or a number on the current row, across the given number of columns.
func (p *page) put(column, across int, value any, style excelize.Style) {
	first, last := p.address(column, p.row), p.address(column+across-1, p.row)
	style.Font.Family, style.Font.Size = "Calibri", max(style.Font.Size, 11)
	id, err := p.file.NewStyle(&style)
	p.check(err)
	p.check(p.file.SetCellValue(studySheet, first, value))
	p.check(p.file.SetCellStyle(studySheet, first, last, id))
	if across > 1 {
		p.check(p.file.MergeCell(studySheet, first, last))
	}
}

func (p *page) endRow(height float64) {
	p.check(p.file.SetRowHeight(studySheet, p.row, min(height, excelize.MaxRowHeight)))
	p.row++
}

// paragraph sets the row's height itself, since Excel does not fit one to merged cells.
func (p *page) paragraph(text string, font excelize.Font) {
	const baseSize, leading, padding = 11, 1.35, 3
	p.put(1, columns, text, excelize.Style{Font: &font, Alignment: &excelize.Alignment{Vertical: "center", WrapText: true}})
	lines := 1 + utf8.RuneCountInString(text)/int(columns*columnWidth*baseSize/font.Size)
	p.endRow(float64(lines)*font.Size*leading + padding)
}

func (p *page) heading(text string) {
	p.endRow(lineHeight)
	p.paragraph(text, excelize.Font{Size: 14, Bold: true, Color: navy})
}

func (p *page) table(t table, points []Point) {
	p.heading(t.title)
	heading := excelize.Style{
		Font: &excelize.Font{Bold: true, Color: "FFFFFF"}, Fill: excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{navy}},
		Alignment: &excelize.Alignment{Horizontal: "center", Vertical: "center", WrapText: true},
	}
	at := 1
	for _, c := range t.columns {
		p.put(at, c.across(), c.heading, heading)
		at += c.across()
	}
	p.endRow(2.2 * lineHeight)
	for i := range points {
		at = 1
		for _, c := range t.columns {
			p.figure(at, c, &points[i])
			at += c.across()
		}
		p.endRow(lineHeight)
	}
}

func (c column) across() int {
	if c.estimate == nil {
		return 1
	}
	return 2
}

func (p *page) figure(at int, c column, point *Point) {
	style := func(align, format, ink string) excelize.Style {
		return excelize.Style{
			Font: &excelize.Font{Color: ink}, Alignment: &excelize.Alignment{Horizontal: align, ShrinkToFit: true}, CustomNumFmt: &format,
			Border: []excelize.Border{{Type: "bottom", Color: "D9D9D9", Style: 1}},
		}
	}
	if c.estimate == nil {
		p.put(at, 1, c.label(point), style("center", "General", "000000"))
		return
	}
	estimate := c.estimate(point)
	p.put(at, 1, estimate.Mean, style("right", c.format, "000000"))
	if margin := style("left", `" ± "`+c.format, "595959"); estimate.Margin == nil {
		p.put(at+1, 1, nil, margin)
	} else {
		p.put(at+1, 1, *estimate.Margin, margin)
	}
}
