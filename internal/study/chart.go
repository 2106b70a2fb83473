package study

import (
	"fmt"
	"slices"
)

// Chart is a figure, ready to be drawn.
type Chart struct {
	Title, XTitle, YTitle string
	// Bars draws a cluster of bars for each X, where the default is a line for each series.
	Bars bool
	// XStep, the distance between marks, and YMax are left to the drawing when 0.
	XStep, YMax float64
	Series      []Series
}

// Series is one line of a chart, or one colour of its bars.
type Series struct {
	Name string
	X, Y []float64
	// Guide marks a line that is there only for comparison.
	Guide bool
}

// Add puts a point on the named series, which it starts if need be.
func (c *Chart) Add(series string, x, y float64) {
	at := slices.IndexFunc(c.Series, func(s Series) bool { return s.Name == series })
	if at < 0 {
		at = len(c.Series)
		c.Series = append(c.Series, Series{Name: series})
	}
	c.Series[at].X, c.Series[at].Y = append(c.Series[at].X, x), append(c.Series[at].Y, y)
}

// axis is a figure of a point that can be plotted.
type axis struct {
	title string
	of    func(*Point) float64
}

var (
	requestedAxis = axis{"Legs requested a day", func(p *Point) float64 { return float64(p.Legs) }}
	flownAxis     = axis{"Legs flown a day", func(p *Point) float64 { return p.LegsFlown.Mean }}
	shareAxis     = axis{"Legs flown (%)", (*Point).percentFlown}
)

// chart plots the points that series gives a name. Several methods get a line each.
func (l *lab) chart(title string, x, y axis, series func(*Point) string) Chart {
	chart := Chart{Title: title, XTitle: x.title, YTitle: y.title}
	for i := range l.points {
		if p := &l.points[i]; series(p) != "" {
			chart.Add(l.withMethod(series(p), p), x.of(p), y.of(p))
		}
	}
	return chart
}

func (l *lab) withMethod(name string, p *Point) string {
	if len(l.Methods) == 1 {
		return name
	}
	return fmt.Sprintf("%s, %s", name, p.Method)
}

// withAllFlown adds the line on which every leg requested is flown.
func (c Chart) withAllFlown(legs int) Chart {
	ends := []float64{0, float64(legs)}
	c.Series = append(c.Series, Series{Name: "All flown", X: ends, Y: ends, Guide: true})
	return c
}

func byTeams(p *Point) string { return count(p.Teams, "team") }

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// plusMinus gives an estimate with one decimal: "19.3 ± 0.8".
func plusMinus(e Estimate, scale float64) string {
	if e.Margin == nil {
		return fmt.Sprintf("%.1f", e.Mean*scale)
	}
	return fmt.Sprintf("%.1f ± %.1f", e.Mean*scale, *e.Margin*scale)
}
