package input

import (
	"regexp"
	"slices"

	"liftplan/model"
	"liftplan/xlsx/internal/cell"
	"liftplan/xlsx/internal/worksheet"
)

// matrixUnit is what a matrix's corner or title says about its figures.
type matrixUnit struct {
	// bare is the unit of a figure that is typed without one.
	bare cell.Unit
	// isMixed is set for "hours and minutes", under which 130 and 1.30 have two meanings.
	isMixed bool
	saidAt  worksheet.Cell
}

// unitPattern finds a word where it names the figures' unit: "(km)", "in km", "Flight times, km" or "km" alone.
// It passes over "as of 0600 hrs" and "within 100 km".
func unitPattern(words string) *regexp.Regexp {
	return regexp.MustCompile(`\b(?:in|decimal) (?:` + words + `)\b|(?:^|[(\[,:/–-] ?|\b(?:flight|flying|times?|to) )(?:` + words + `)(?:$|[)\].,;])`)
}

var (
	saysMinutes  = regexp.MustCompile(`(?:^|\D )(?:min|mins|minutes)\b|[(\[](?:min|mins|minutes)\b`)
	saysHours    = unitPattern(`h|hrs?|hours?`)
	saysMixed    = regexp.MustCompile(`\b(?:hh?[:+. ]?mm|(?:hours|hrs?) ?(?:and|[&:+.]) ?min)`)
	saysNoTime   = unitPattern(`nm|nmi|sm|kms?|mi|(?:nautical |statute )?miles|kilomet(?:er|re)s|met(?:er|re)s|secs?|seconds`)
	saysDistance = regexp.MustCompile(`\b(?:distances?|dist|mileage)\b`)
	// namesNoTime finds such a unit anywhere. That is enough in the corner, which has room for little else.
	namesNoTime = regexp.MustCompile(`\b(?:n\.?m|nmi|kms?|miles|lbs?|gal(?:lons)?|deg(?:rees)?)\b`)
	saysTime    = regexp.MustCompile(`\b(?:times?|ete)\b`)
)

// findUnit goes by the corner, or else by the first other caption that names a unit.
// It returns false, having said why, if the figures are not times at all.
func (m *matrixReader) findUnit() bool {
	m.unit = matrixUnit{bare: cell.Minute}
	for _, c := range m.captions() {
		text := cell.Key(c.String())
		isTimes := saysTime.MatchString(text)
		switch {
		case c == m.corner() && parseHeading(text).unit == cell.Hour && !saysMinutes.MatchString(text):
			m.unit = matrixUnit{bare: cell.Hour, saidAt: c}
		case saysMixed.MatchString(text):
			m.unit = matrixUnit{bare: cell.Minute, isMixed: true, saidAt: c}
		case saysMinutes.MatchString(text):
		case saysHours.MatchString(text):
			m.unit = matrixUnit{bare: cell.Hour, saidAt: c}
		case saysNoTime.MatchString(text) && isTimes && saysDistance.MatchString(text):
			m.report(model.Warning, m.sheet.Name, c.Ref(), "the sheet says %s, but its figures are read as minutes. If they are minutes, type From / To (min) in %s.",
				c.Quoted(), m.corner().Ref())
		case saysNoTime.MatchString(text), !isTimes && (saysDistance.MatchString(text) || c == m.corner() && namesNoTime.MatchString(text)):
			m.mistake(c.Ref(), "the sheet says %s, but flight times must be minutes. Type the minutes, and From / To (min) in %s. "+
				"Or clear the sheet, and give each HLZ a Grid and each team a Speed (kt).", c.Quoted(), m.corner().Ref())
			return false
		default:
			continue
		}
		break
	}
	return true
}

// captions lists the corner and any text beside it, the titles from the nearest up, and then the notes below that give all figures a unit.
func (m *matrixLayout) captions() []worksheet.Cell {
	captions := []worksheet.Cell{m.corner()}
	for _, row := range slices.Backward(m.sheet.Rows) {
		for _, c := range row.Cells {
			if c.Kind == cell.Text && (row.Number < m.header.Number || row.Number == m.header.Number && int(c.Column) < m.labelColumn) {
				captions = append(captions, c)
			}
		}
	}
	for _, row := range m.sheet.Rows {
		if row.Number <= m.header.Number || len(row.Cells) > 1 {
			continue
		}
		if note := cell.Key(row.Cells[0].Text); saysAll.MatchString(note) && (saysNoTime.MatchString(note) || saysHours.MatchString(note)) {
			captions = append(captions, row.Cells[0])
		}
	}
	return captions
}

// isPlainMinutes reports a figure that means the same as minutes, and as hours and minutes run together.
func isPlainMinutes(duration cell.Duration) bool {
	return duration.Minutes < 100 && duration.Whole(cell.Up) == duration.Whole(cell.Down)
}
