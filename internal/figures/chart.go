// Package figures holds the averages and the charts that the studies and the thesis's experiments share.
package figures

import "slices"

// Palette is the colours of a chart's series in turn, which colour-blind readers can tell apart.
var Palette = []string{"0072B2", "D55E00", "009E73", "CC79A7", "E69F00", "56B4E9", "000000"}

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
