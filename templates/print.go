package templates

import (
	"github.com/xuri/excelize/v2"

	"liftplan/internal/schema"
)

const (
	// marginInches leaves room for a printer's own margin.
	marginInches = 0.4
	// leastScale, in percent, prints the 11-point type at just over 7 points.
	leastScale = 64
	// pageWidth is how many characters' widths fit across a landscape Letter or A4 page at leastScale, as LibreOffice prints them.
	pageWidth = 200
)

// printAcross sets up a sheet whose visible columns have the given widths. It prints one page wide,
// unless that would make the type too small. Each page across gets the banner.
func (b *book) printAcross(name, orientation string, widths []float64) {
	pages := pagesAcross(widths)
	layout := &excelize.PageLayoutOptions{Orientation: &orientation}
	if len(pages) == 1 {
		layout.FitToWidth, layout.FitToHeight = new(1), new(0)
	} else {
		layout.AdjustTo = new(uint(leastScale))
	}
	b.check(b.file.SetSheetProps(name, &excelize.SheetPropsOptions{FitToPage: new(len(pages) == 1)}))
	b.check(b.file.SetPageLayout(name, layout))
	b.check(b.file.SetPageMargins(name, &excelize.PageLayoutMarginsOptions{
		Left: new(marginInches), Right: new(marginInches), Top: new(marginInches), Bottom: new(marginInches),
	}))
	if b.headingRow > 1 {
		// A white fill keeps gridlines out of the banner.
		b.check(b.file.SetCellStyle(name, "A1", address(len(widths), 1), b.style(look{align: "center", bold: true, fill: white})))
	}
	for i, page := range pages {
		if i > 0 {
			b.check(b.file.InsertPageBreak(name, address(page.first, 1)))
		}
		b.banner(name, page.middle(widths))
	}
}

func (b *book) printGridLines(name string) {
	b.setFields(name, `{"PrintOptions": {"GridLines": true}}`)
}

// span is the columns of one page, counted from 1.
type span struct{ first, last int }

// pagesAcross shares the columns among the fewest pages, and evenly. Every page repeats the first column.
func pagesAcross(widths []float64) []span {
	fill := func(room float64) []span {
		pages, used := []span{{1, 1}}, widths[0]
		for i, width := range widths[1:] {
			if used += width; used > room {
				pages, used = append(pages, span{first: i + 2}), widths[0]+width
			}
			pages[len(pages)-1].last = i + 2
		}
		return pages
	}
	room := float64(pageWidth)
	for fewest := len(fill(room)); room > 1 && len(fill(room-1)) == fewest; {
		room--
	}
	return fill(room)
}

// middle is the column that holds the middle of the page.
func (s span) middle(widths []float64) int {
	half := 0.0
	for _, width := range widths[s.first-1 : s.last] {
		half += width / 2
	}
	column := s.first
	for ; half > widths[column-1]; column++ {
		half -= widths[column-1]
	}
	return column
}

// banner shows the Banner setting above the headings, in the row that every page repeats.
// It is a formula, because a page header cannot follow a cell, and would take an & in the banner for a code.
// It spreads over its empty neighbours: a merged cell would stop the planner from moving columns.
func (b *book) banner(sheet string, column int) {
	if b.headingRow == 1 {
		return
	}
	b.check(b.file.SetCellFormula(sheet, address(column, 1), `IFERROR(`+schema.BannerName+`&"","")`))
}
