package study

import (
	"fmt"

	"liftplan/internal/figures"
	"liftplan/internal/words"
)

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
func (l *lab) chart(title string, x, y axis, series func(*Point) string) figures.Chart {
	chart := figures.Chart{Title: title, XTitle: x.title, YTitle: y.title}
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
func withAllFlown(c figures.Chart, legs int) figures.Chart {
	ends := []float64{0, float64(legs)}
	c.Series = append(c.Series, figures.Series{Name: "All flown", X: ends, Y: ends, Guide: true})
	return c
}

func byTeams(p *Point) string { return words.Count(p.Teams, "team") }

// plusMinus gives an estimate with one decimal: "19.3 ± 0.8".
func plusMinus(e figures.Estimate, scale float64) string {
	if e.Margin == nil {
		return fmt.Sprintf("%.1f", e.Mean*scale)
	}
	return fmt.Sprintf("%.1f ± %.1f", e.Mean*scale, *e.Margin*scale)
}
