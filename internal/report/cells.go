package report

import (
	"liftplan/internal/layout"
	"liftplan/model"
)

const (
	white     layout.Color = "FFFFFF"
	paleGrey  layout.Color = "E7E7E7"
	paleAmber layout.Color = "FFF2CC"
	linkBlue  layout.Color = "0B4FA8"
)

var (
	titleStyle   = layout.Style{Size: 16, Bold: true}
	noteStyle    = layout.Style{Size: 10}
	bodyStyle    = layout.Style{Size: 9, Border: layout.Ruled}
	headingStyle = bodyStyle.Bolded().Filled(paleGrey)
)

// countIfAny is blank for 0.
func countIfAny(style layout.Style, n int) layout.Cell {
	if n == 0 {
		return style.Aligned(layout.Center).Text("")
	}
	return style.Count(n)
}

// hoursCell shows a length of time as 5:20.
func hoursCell(style layout.Style, m model.Minutes) layout.Cell {
	format := "h:mm"
	if m >= model.MinutesPerDay {
		format = "[h]:mm"
	}
	return style.Figure(hoursText(m), layout.Figure{Number: float64(m) / float64(model.MinutesPerDay), Format: format})
}

// shareCell shows part of a whole as a percentage, and nothing if the whole is 0.
func shareCell(style layout.Style, part, whole int) layout.Cell {
	if whole == 0 {
		return style.Aligned(layout.Center).Text("")
	}
	return style.Figure(percentText(part, whole), layout.Figure{Number: ratio(part, whole), Format: "0%"})
}
