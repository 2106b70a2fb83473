package layout

import (
	"math"
	"slices"
)

// Picture is an image that fills a cell.
type Picture struct {
	PNG []byte
	// Width and Height are its size on paper. It shrinks, in proportion, if its cell is narrower.
	Width, Height Points
	// Description is read out by a screen reader.
	Description string
}

// FitIn returns the picture's size in a cell of the width.
func (p *Picture) FitIn(cell Points) (width, height Points) {
	scale := min(1, cell/p.Width)
	return p.Width * scale, p.Height * scale
}

// Chart is a chart of upright bars, as wide as its cell.
type Chart struct {
	Title string
	// Categories label the groups of bars, from left to right. Keep them short.
	Categories []string
	Series     []Series
	// Stacked puts the series on top of one another, and not side by side.
	Stacked bool
	Height  Points
}

// Series is one bar in each category. No value is negative.
type Series struct {
	Name   string
	Values []float64
}

// The type of a chart.
var (
	ChartTitleStyle = Style{Size: 11, Bold: true, Align: Center}
	ChartLabelStyle = Style{Size: 9, Align: Center}
)

// SeriesColor is the fill of a chart's series. The fills differ in darkness, so they survive grey print.
func SeriesColor(series int) Color {
	colors := [...]Color{"1F3864", "F4B183", "70AD47", "D9D9D9", "7F6000", "9DC3E6"}
	return colors[series%len(colors)]
}

// Axis returns the top of the chart's scale, and the round step between its lines.
func (c *Chart) Axis() (top, step float64) {
	const mostSteps = 5
	tallest := 1.0
	for i := range c.Categories {
		var bar float64
		for _, series := range c.Series {
			if !c.Stacked {
				bar = 0
			}
			bar += series.Values[i]
			tallest = max(tallest, bar)
		}
	}
	for power := 1.0; ; power *= 10 {
		for _, step := range []float64{power, 2 * power, 5 * power} {
			if tallest <= mostSteps*step {
				return math.Ceil(tallest/step) * step, step
			}
		}
	}
}

// PictureCell holds a picture, centred. Its row grows to hold it.
func PictureCell(picture Picture) Cell {
	picture.Description = OneLine(picture.Description)
	return Cell{Picture: &picture, Span: 1}
}

// chartCell holds a chart. Its row grows to hold it. A series that is short of values is filled with zeros.
func chartCell(chart Chart) Cell {
	chart.Title, chart.Categories, chart.Series = OneLine(chart.Title), slices.Clone(chart.Categories), slices.Clone(chart.Series)
	for i, category := range chart.Categories {
		chart.Categories[i] = OneLine(category)
	}
	for i, series := range chart.Series {
		chart.Series[i] = Series{OneLine(series.Name), make([]float64, len(chart.Categories))}
		copy(chart.Series[i].Values, series.Values)
	}
	if len(chart.Categories) == 0 || len(chart.Series) == 0 {
		return Style{Size: 10}.Text("")
	}
	return Cell{Chart: &chart, Span: 1}
}

// AddChart adds a chart across the whole sheet.
func (s *Sheet) AddChart(chart Chart) *Row { return s.Add(chartCell(chart).Across(len(s.Widths))) }

// AddBars adds a category, with a value for each series.
func (c *Chart) AddBars(category string, values ...float64) {
	c.Categories = append(c.Categories, category)
	for i, value := range values {
		c.Series[i].Values = append(c.Series[i].Values, value)
	}
}

// AddChartPair adds two charts side by side, or one over the other if they have too many bars for half a page.
func (s *Sheet) AddChartPair(left, right Chart) {
	const mostBars = 10
	s.NewBlock(2)
	s.Gap(6)
	if max(len(left.Categories), len(right.Categories)) <= mostBars {
		s.Add(chartCell(left), chartCell(right))
		return
	}
	s.AddChart(left)
	s.AddChart(right)
}

// graphicHeight is the height of the row's tallest picture or chart.
func (s *Sheet) graphicHeight(row *Row) (height Points) {
	for column, cell := range row.Spans {
		if cell.Picture != nil {
			_, tall := cell.Picture.FitIn(s.Width(column, cell.Span))
			height = max(height, tall)
		}
		if cell.Chart != nil {
			height = max(height, cell.Chart.Height)
		}
	}
	return height
}
