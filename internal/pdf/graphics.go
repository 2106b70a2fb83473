package pdf

import (
	"bytes"
	"fmt"

	"codeberg.org/go-pdf/fpdf"

	"liftplan/internal/layout"
	"liftplan/internal/words"
)

// picture prints a picture at the top of its box, centred.
func (p *printer) picture(b box, picture *layout.Picture) {
	p.pictures++
	name, options := fmt.Sprintf("picture %d", p.pictures), fpdf.ImageOptions{ImageType: "PNG"}
	p.RegisterImageOptionsReader(name, options, bytes.NewReader(picture.PNG))
	width, height := picture.FitIn(b.width)
	p.ImageOptions(name, float64(b.x+(b.width-width)/2), float64(b.y), float64(width), float64(height), false, options, 0, "")
}

// chart prints a title, the bars over their labels, and a legend if there are several series.
func (p *printer) chart(b box, chart *layout.Chart) {
	const margin = 6
	label := layout.ChartLabelStyle
	title := box{b.x, b.y + margin, b.width, layout.ChartTitleStyle.LineHeight()}
	p.text(title, layout.ChartTitleStyle, []string{chart.Title})
	bottom := b.y + b.height - margin
	if len(chart.Series) > 1 {
		bottom -= label.LineHeight()
		p.legend(box{b.x, bottom, b.width, label.LineHeight()}, chart.Series)
	}
	top, _ := chart.Axis()
	scale := label.TextWidth(words.Thousands(int(top))) + 2*margin
	plot := box{x: b.x + scale, y: title.y + title.height + margin, width: b.width - scale - margin}
	plot.height = bottom - margin - plot.y
	plot.height -= p.categories(plot, chart.Categories)
	p.scale(plot, chart)
	p.bars(plot, chart)
}

// categories prints the labels along the foot of the box, and returns their height.
// Where a word is wider than its bars, only every second or third label is printed.
func (p *printer) categories(b box, categories []string) (height layout.Points) {
	style := layout.ChartLabelStyle
	width, every := b.width/layout.Points(len(categories)), 1
	for _, category := range categories {
		every = max(every, int(style.LeastWidth(category)/width)+1)
	}
	room := width * layout.Points(every)
	for i := 0; i < len(categories); i += every {
		height = max(height, layout.Points(len(style.Wrap(categories[i], room)))*style.LineHeight()+layout.Padding)
	}
	for i := 0; i < len(categories); i += every {
		lines := style.Wrap(categories[i], room)
		left := b.x + layout.Points(i)*width - (room-width)/2
		p.text(box{left, b.y + b.height - height + layout.Padding, room, layout.Points(len(lines)) * style.LineHeight()}, style, lines)
	}
	return height
}

func (p *printer) scale(plot box, chart *layout.Chart) {
	style := layout.ChartLabelStyle.Aligned(layout.Right)
	p.SetDrawColor(rgb(layout.RuleColor))
	p.SetLineWidth(hairLine)
	top, step := chart.Axis()
	for value := 0.0; value <= top; value += step {
		y := plot.y + plot.height*layout.Points(1-value/top)
		p.Line(float64(plot.x), float64(y), float64(plot.x+plot.width), float64(y))
		p.text(box{x: plot.x, y: y}, style, []string{words.Thousands(int(value))})
	}
	p.SetDrawColor(rgb(layout.Black))
}

func (p *printer) bars(plot box, chart *layout.Chart) {
	const filled = 0.65 // of each category's width
	top, _ := chart.Axis()
	group := plot.width / layout.Points(len(chart.Categories))
	for i := range chart.Categories {
		bar := box{x: plot.x + group*(layout.Points(i)+(1-filled)/2), y: plot.y + plot.height, width: group * filled}
		if !chart.Stacked {
			bar.width /= layout.Points(len(chart.Series))
		}
		for s, series := range chart.Series {
			bar.height = plot.height * layout.Points(series.Values[i]/top)
			bar.y -= bar.height
			if bar.height > 0 {
				p.SetFillColor(rgb(layout.SeriesColor(s)))
				p.rectangle(bar, "F")
			}
			if !chart.Stacked {
				bar.x, bar.y = bar.x+bar.width, plot.y+plot.height
			}
		}
	}
}

func (p *printer) legend(b box, all []layout.Series) {
	const swatch, space = 7, 12
	style := layout.ChartLabelStyle.Aligned(layout.Left)
	width := func(s layout.Series) layout.Points { return swatch + style.TextWidth(s.Name) + space }
	b.x += b.width / 2
	for _, series := range all {
		b.x -= width(series) / 2
	}
	for i, series := range all {
		p.SetFillColor(rgb(layout.SeriesColor(i)))
		p.rectangle(box{b.x, b.y + (b.height-swatch)/2, swatch, swatch}, "F")
		p.text(box{x: b.x + swatch, y: b.y, height: b.height}, style, []string{series.Name})
		b.x += width(series)
	}
}
