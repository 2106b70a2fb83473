package main

import (
	"fmt"
	"html"
	"math"
	"slices"
	"strings"

	"liftplan/internal/figures"
)

// The picture's size and its plot's edges, in pixels.
const (
	pictureWidth, pictureHeight = 720.0, 380.0
	plotLeft, plotRight         = 64.0, 520.0
	plotTop, plotBottom         = 44.0, 324.0
)

// scale runs from 0 to top in round steps.
type scale struct{ top, step float64 }

func scaleFor(largest float64) scale {
	const mostSteps = 7
	largest = max(largest, 1e-9)
	unit := math.Pow(10, math.Floor(math.Log10(largest/mostSteps)))
	for _, factor := range []float64{1, 2, 5} {
		if step := unit * factor; largest <= mostSteps*step {
			return scale{math.Ceil(largest/step) * step, step}
		}
	}
	return scale{math.Ceil(largest/unit/10) * unit * 10, unit * 10}
}

func (s scale) marks() (marks []float64) {
	for i := range int(math.Round(s.top/s.step)) + 1 {
		marks = append(marks, float64(i)*s.step)
	}
	return marks
}

// drawSVG draws a line chart whose axes start at 0.
func drawSVG(chart figures.Chart) string {
	var mostX, mostY float64
	for _, series := range chart.Series {
		mostX, mostY = max(mostX, slices.Max(series.X)), max(mostY, slices.Max(series.Y))
	}
	across, up := scaleFor(mostX), scaleFor(mostY)
	x := func(v float64) float64 { return plotLeft + v/across.top*(plotRight-plotLeft) }
	y := func(v float64) float64 { return plotBottom - v/up.top*(plotBottom-plotTop) }

	var svg strings.Builder
	draw := func(format string, values ...any) { fmt.Fprintf(&svg, format+"\n", values...) }
	write := func(x, y float64, attributes, text string) {
		draw(`<text x="%.1f" y="%.1f" %s>%s</text>`, x, y, attributes, html.EscapeString(text))
	}
	const centred = `text-anchor="middle"`
	draw(`<svg xmlns="http://www.w3.org/2000/svg" width="%g" height="%g" font-family="sans-serif" font-size="13" fill="#262626">`, pictureWidth, pictureHeight)
	draw(`<rect width="%g" height="%g" fill="white"/>`, pictureWidth, pictureHeight)
	write(plotLeft, 26, `font-size="16" font-weight="bold"`, chart.Title)
	write((plotLeft+plotRight)/2, pictureHeight-14, centred, chart.XTitle)
	write(-(plotTop+plotBottom)/2, 20, centred+` transform="rotate(-90)"`, chart.YTitle)
	for _, mark := range across.marks() {
		write(x(mark), plotBottom+18, centred, fmt.Sprintf("%.6g", mark))
	}
	for _, mark := range up.marks() {
		draw(`<path d="M%g %.1fH%g" stroke="#d9d9d9"/>`, plotLeft, y(mark), plotRight)
		write(plotLeft-8, y(mark)+4, `text-anchor="end"`, fmt.Sprintf("%.6g", mark))
	}
	for i, series := range chart.Series {
		color := "#" + figures.Palette[i%len(figures.Palette)]
		stroke := fmt.Sprintf(`fill="none" stroke="%s" stroke-width="2"`, color)
		if series.Guide {
			stroke = `fill="none" stroke="#7f7f7f" stroke-dasharray="5 4"`
		}
		var points []string
		for j := range series.X {
			points = append(points, fmt.Sprintf("%.1f,%.1f", x(series.X[j]), y(series.Y[j])))
			if !series.Guide {
				draw(`<circle cx="%.1f" cy="%.1f" r="3.5" fill="%s"/>`, x(series.X[j]), y(series.Y[j]), color)
			}
		}
		draw(`<polyline points="%s" %s/>`, strings.Join(points, " "), stroke)
		key := plotTop + 10 + 22*float64(i)
		draw(`<path d="M%g %gh24" %s/>`, plotRight+16, key, stroke)
		write(plotRight+46, key+4, `text-anchor="start"`, series.Name)
	}
	draw("</svg>")
	return svg.String()
}
