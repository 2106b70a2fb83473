package draw

import (
	"bytes"
	"fmt"
	"image/png"
	"strconv"

	"github.com/beevik/etree"
	"github.com/xuri/excelize/v2"

	"liftplan/internal/layout"
)

// pointsPerPixel is the size of a pixel on a sheet.
const pointsPerPixel = 0.75

// graphics lays each picture and chart over its cell.
func (p *painter) graphics() error {
	for i, row := range p.sheet.Rows {
		for column, cell := range row.Spans {
			var err error
			if cell.Picture != nil {
				err = p.picture(cell.Picture, i, column, cell.Span)
			} else if cell.Chart != nil {
				err = p.chart(cell.Chart, i, column, cell.Span)
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// picture is tied to the sheet by one corner, so that it keeps its proportions whatever the columns' widths.
func (p *painter) picture(picture *layout.Picture, row, column, span int) error {
	pixels, err := png.DecodeConfig(bytes.NewReader(picture.PNG))
	if err != nil {
		return err
	}
	room := p.sheet.Width(column, span)
	width, height := picture.FitIn(room)
	indent := (room - width) / 2
	for ; indent >= p.sheet.Widths[column]; column++ {
		indent -= p.sheet.Widths[column]
	}
	return p.file.AddPictureFromBytes(p.name, address(column, p.numbers[row]), &excelize.Picture{
		Extension: ".png", File: picture.PNG,
		Format: &excelize.GraphicOptions{
			AltText: picture.Description, Positioning: "oneCell", LockAspectRatio: true, OffsetX: int(indent / pointsPerPixel),
			ScaleX: float64(width) / pointsPerPixel / float64(pixels.Width), ScaleY: float64(height) / pointsPerPixel / float64(pixels.Height),
		},
	})
}

// excelize finds a chart's far corner before the stream has sized any cell, so it counts in cells of this size, in pixels.
const unsizedWidth, unsizedHeight = 64, 18

func (p *painter) chart(chart *layout.Chart, row, column, span int) error {
	font := func(style layout.Style) excelize.Font {
		return excelize.Font{Family: layout.SheetFont, Size: float64(style.Size), Bold: style.Bold, Color: string(layout.Black)}
	}
	top, step := chart.Axis()
	label := font(layout.ChartLabelStyle)
	options := &excelize.Chart{
		Type: excelize.Col, VaryColors: new(false), GapWidth: new(uint(55)),
		Format:    excelize.GraphicOptions{AltText: chart.Title},
		Dimension: excelize.ChartDimension{Width: uint(span * unsizedWidth), Height: uint((p.numbers[row+1] - p.numbers[row]) * unsizedHeight)}, //nolint:gosec // Both are positive.
		Title:     excelize.ChartTitle{Paragraph: []excelize.RichTextRun{{Text: chart.Title, Font: new(font(layout.ChartTitleStyle))}}},
		Legend:    excelize.ChartLegend{Position: "none", Font: &label},
		Border:    excelize.LineOptions{Type: excelize.LineNone},
		XAxis:     excelize.ChartAxis{Font: label},
		YAxis: excelize.ChartAxis{
			Font: label, MajorGridLines: true, Minimum: new(0.0), Maximum: &top, MajorUnit: step, NumFmt: excelize.ChartNumFmt{CustomNumFmt: "#,##0"},
		},
	}
	if chart.Stacked {
		options.Type = excelize.ColStacked
	}
	if len(chart.Series) > 1 {
		options.Legend.Position = "bottom"
	}
	for i := range chart.Series {
		options.Series = append(options.Series, excelize.ChartSeries{
			Name: StatusCell, Categories: StatusCell, Values: StatusCell, // embedFigures replaces all three.
			Fill: excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{string(layout.SeriesColor(i))}},
		})
	}
	if err := p.file.AddChart(p.name, address(column, p.numbers[row]), options); err != nil {
		return err
	}
	*p.charts++
	return p.embedFigures(fmt.Sprintf("xl/charts/chart%d.xml", *p.charts), chart)
}

// embedFigures writes the figures into the chart itself. A chart that pointed at cells
// would break when its sheet is grafted onto a tab that the planner has renamed.
func (p *painter) embedFigures(part string, chart *layout.Chart) error {
	stored, _ := p.file.Pkg.Load(part)
	data, _ := stored.([]byte)
	document := etree.NewDocument()
	if err := document.ReadFromBytes(data); err != nil {
		return err
	}
	elements := document.FindElements("//ser")
	if len(elements) != len(chart.Series) {
		return fmt.Errorf("%s has %d series, not %d", part, len(elements), len(chart.Series))
	}
	for i, series := range chart.Series {
		values := make([]string, len(series.Values))
		for at, value := range series.Values {
			values[at] = strconv.FormatFloat(value, 'f', -1, 64)
		}
		replaceContent(elements[i].SelectElement("tx"), "v").SetText(series.Name)
		listPoints(replaceContent(elements[i].SelectElement("cat"), "strLit"), chart.Categories)
		listPoints(replaceContent(elements[i].SelectElement("val"), "numLit"), values)
	}
	data, err := document.WriteToBytes()
	p.file.Pkg.Store(part, data)
	return err
}

func replaceContent(parent *etree.Element, tag string) *etree.Element {
	parent.Child = nil
	return parent.CreateElement(tag)
}

func listPoints(list *etree.Element, values []string) {
	list.CreateElement("ptCount").CreateAttr("val", strconv.Itoa(len(values)))
	for i, value := range values {
		point := list.CreateElement("pt")
		point.CreateAttr("idx", strconv.Itoa(i))
		point.CreateElement("v").SetText(value)
	}
}
