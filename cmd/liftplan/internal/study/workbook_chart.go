package study

import (
	"fmt"
	"math"
	"regexp"
	"slices"

	"liftplan/internal/figures"

	"github.com/xuri/excelize/v2"
)

// markers tell the series apart in grey print.
var markers = []string{"circle", "square", "triangle", "diamond", "x", "star"}

// charts draws two to a row, each on cells of the data sheet.
func (p *page) charts(charts []figures.Chart) {
	// excelize reckons 18 pixels to a row, and 84 to one of these columns.
	const rowsHigh, pixelsHigh, pixelsWide, rowsOnPage = 22, 21 * 18, columns/2*84 - 15, 2
	if len(charts) == 0 {
		return
	}
	p.endRow(lineHeight)
	for i, chart := range charts {
		native := p.native(chart)
		native.Dimension = excelize.ChartDimension{Width: pixelsWide, Height: pixelsHigh}
		p.check(p.file.AddChart(studySheet, p.address(1+i%2*columns/2, p.row), native))
		p.mend(i+1, chart)
		if i%2 == 1 || i == len(charts)-1 {
			for range rowsHigh {
				p.endRow(lineHeight)
			}
			// The first page also holds the answer. A break keeps a chart from being cut in two.
			if i/2%rowsOnPage == 0 {
				p.check(p.file.InsertPageBreak(studySheet, p.address(1, p.row)))
			}
		}
	}
}

// mend corrects excelize's XML. It gives a scatter chart's X axis the elements of a category axis,
// which the schema forbids, and gives each title a second, empty format that undoes its rotation.
func (p *page) mend(number int, chart figures.Chart) {
	part := fmt.Sprintf("xl/charts/chart%d.xml", number)
	stored, _ := p.file.Pkg.Load(part)
	xml, found := stored.([]byte)
	if !found {
		p.check(fmt.Errorf("%s was not written", part))
		return
	}
	if !chart.Bars {
		axis := `<crossBetween val="midCat"/>`
		if chart.XStep > 0 {
			axis += fmt.Sprintf(`<majorUnit val="%g"/>`, chart.XStep)
		}
		xml = categoryElements.ReplaceAll(xml, []byte(axis))
	}
	p.file.Pkg.Store(part, emptyTitleFormat.ReplaceAll(xml, []byte("</title>")))
}

var (
	categoryElements = regexp.MustCompile(`<auto .*?</noMultiLvlLbl>`)
	emptyTitleFormat = regexp.MustCompile(`<txPr><a:bodyPr[^>]*></a:bodyPr><a:p></a:p></txPr></title>`)
)

func (p *page) native(chart figures.Chart) *excelize.Chart {
	title := func(text string, size float64) excelize.ChartTitle {
		return excelize.ChartTitle{Paragraph: []excelize.RichTextRun{{Text: text, Font: &excelize.Font{Size: size, Color: "262626", Bold: size > 12}}}}
	}
	ticks := excelize.Font{Size: 10, Color: "404040"}
	native := &excelize.Chart{
		Type: excelize.Scatter, Title: title(chart.Title, 14), VaryColors: new(false),
		Legend: excelize.ChartLegend{Position: "right"},
		XAxis:  excelize.ChartAxis{Title: title(chart.XTitle, 11), Font: ticks},
		YAxis:  excelize.ChartAxis{Title: title(chart.YTitle, 11), Font: ticks, MajorGridLines: true, Minimum: new(0.0)},
	}
	if len(chart.Series) == 1 {
		native.Legend.Position = "none"
	}
	if slices.Max(chart.Series[0].Y) >= 1000 {
		native.YAxis.NumFmt.CustomNumFmt = thousands
	}
	if chart.Bars {
		native.Type = excelize.Col
	}
	if chart.YMax > 0 {
		native.YAxis.Maximum = &chart.YMax
	}
	if chart.XStep > 0 {
		xs := chart.Series[0].X
		native.XAxis.Minimum = new(slices.Min(xs))
		native.XAxis.Maximum = new(max(math.Ceil(slices.Max(xs)/chart.XStep)*chart.XStep, slices.Min(xs)+chart.XStep))
	}
	p.data(chart.Title, nil)
	for i, series := range chart.Series {
		fill := excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{figures.Palette[i%len(figures.Palette)]}}
		drawn := excelize.ChartSeries{Fill: fill}
		_, drawn.Categories = p.data(chart.XTitle, series.X)
		drawn.Name, drawn.Values = p.data(series.Name, series.Y)
		switch {
		case series.Guide:
			drawn.Fill.Color = []string{"7F7F7F"}
			drawn.Line, drawn.Marker.Symbol = excelize.LineOptions{Type: excelize.LineSolid, Dash: excelize.LineDashDash, Width: 1}, "none"
		case !chart.Bars:
			drawn.Line = excelize.LineOptions{Type: excelize.LineSolid, Width: 2}
			drawn.Marker = excelize.ChartMarker{Symbol: markers[i%len(markers)], Size: 7, Fill: fill, Border: excelize.LineOptions{Type: excelize.LineSolid, Fill: fill}}
		}
		native.Series = append(native.Series, drawn)
	}
	p.dataRow++
	return native
}

// data writes a labelled row on the data sheet, and returns references to the label and to the figures.
func (p *page) data(label string, values []float64) (labelRef, figuresRef string) {
	p.check(p.file.SetCellStr(dataSheet, p.address(1, p.dataRow), label))
	for i, figure := range values {
		p.check(p.file.SetCellFloat(dataSheet, p.address(i+2, p.dataRow), figures.Tidy(figure), -1, 64))
	}
	last, err := excelize.ColumnNumberToName(len(values) + 1)
	p.check(err)
	row := p.dataRow
	p.dataRow++
	return fmt.Sprintf("'%s'!$A$%d", dataSheet, row), fmt.Sprintf("'%s'!$B$%d:$%s$%[2]d", dataSheet, row, last)
}
