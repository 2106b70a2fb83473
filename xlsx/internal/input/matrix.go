package input

import (
	"slices"
	"strings"

	"liftplan/internal/schema"
	"liftplan/model"
	"liftplan/xlsx/internal/cell"
	"liftplan/xlsx/internal/grid"
)

// What a matrix's cell holds, when it is not a flight time.
const (
	leftBlank model.Minutes = -iota
	noFlight
	dash
	unreadable
)

// longestFlight is the most minutes that are read as a flight time. A larger figure is a way of saying that there is no flight.
const longestFlight = 100 * oneDay

// matrixReader reads one sheet of flight times.
type matrixReader struct {
	*reader
	*matrixLayout
	unit cell.Unit
	// times is by the HLZs' places on their sheet: times[from][to].
	times    [][]model.Minutes
	mistakes int

	// For the warnings, which name only the first cell of each kind.
	hourLike, long, struck []grid.Cell
	longestBare            float64
	firstBare              grid.Cell
}

func (r *reader) readMatrix(sheet *grid.Sheet) (model.Matrix, *matrixLayout) {
	if len(r.day.HLZs) < 2 {
		return model.Matrix{}, nil
	}
	layout := r.findLayout(sheet)
	if layout == nil {
		return nil, nil
	}
	m := matrixReader{reader: r, matrixLayout: layout, unit: cell.Minute}
	if parseHeading(layout.corner().String()).unit == cell.Hour {
		m.unit = cell.Hour
	}
	m.readCells()
	m.settleDashes()
	matrix := m.pairUp()
	m.warn(matrix)
	return matrix, layout
}

func isNoFlight(c grid.Cell) bool {
	return c.Kind == cell.Text && slices.Contains([]string{"x", "×", "✗", "✘", "❌", "х"}, cell.Key(c.Text))
}

func (m *matrixReader) hop(from, to int) model.Hop {
	return model.Hop{From: m.day.HLZs[from].Name, To: m.day.HLZs[to].Name}
}

func (m *matrixReader) readCells() {
	count := len(m.day.HLZs)
	m.times = make([][]model.Minutes, count)
	for from := range count {
		m.times[from] = make([]model.Minutes, count)
		for to := range count {
			if from != to {
				m.times[from][to] = m.readCell(m.hop(from, to))
			}
		}
	}
}

// mistake stops listing when the cause is plainly a common one.
func (m *matrixReader) mistake(ref, format string, args ...any) {
	if m.mistakes++; m.mistakes <= maxListed+1 {
		m.report(model.Error, m.sheet.Name, ref, format, args...)
	}
}

func (m *matrixReader) readCell(hop model.Hop) model.Minutes {
	c := m.at(hop)
	switch {
	case c.Kind == cell.Blank:
		return leftBlank
	case isNoFlight(c):
		return noFlight
	case c.IsNothing():
		return dash
	}
	duration, err := c.Duration(m.unit)
	minutes := duration.Whole(cell.Up)
	switch {
	case err != nil:
		m.mistake(c.Ref(), "%s to %s: %v", hop.From, hop.To, err)
		return unreadable
	case minutes == 0:
		m.mistake(c.Ref(), "%s to %s takes 0 minutes. Type the real flight time, or X if there is no direct flight.", hop.From, hop.To)
		return unreadable
	case looksLikeHours(duration, m.unit):
		m.hourLike = append(m.hourLike, c)
	case !duration.Bare && minutes >= 10*60:
		m.long = append(m.long, c)
	}
	if c.Struck {
		m.struck = append(m.struck, c)
	}
	if duration.Bare && duration.Minutes > m.longestBare {
		m.longestBare, m.firstBare = duration.Minutes, c
	}
	if minutes > longestFlight {
		return noFlight
	}
	return minutes
}

// settleDashes takes dashes that fill a whole triangle for blanks. Any other could mean that, or no flight.
func (m *matrixReader) settleDashes() {
	var dashes [][2]int
	filler := true
	for from, row := range m.times {
		for to, minutes := range row {
			if minutes == dash {
				dashes = append(dashes, [2]int{from, to})
			}
			filler = filler && (from == to || (minutes == dash) != (m.times[to][from] == dash))
		}
	}
	for _, at := range dashes {
		if m.times[at[0]][at[1]] = leftBlank; !filler {
			m.times[at[0]][at[1]] = unreadable
			hop := m.hop(at[0], at[1])
			m.mistake(m.at(hop).Ref(), "%s to %s is %s. Type X if there is no direct flight, or clear the cell to take the time of the other direction.", hop.From, hop.To, m.at(hop).Quoted())
		}
	}
}

// pairUp gives each blank the time of the other direction.
func (m *matrixReader) pairUp() model.Matrix {
	count := len(m.times)
	absent := m.reportAbsentHLZs()
	matrix := make(model.Matrix, count*(count-1))
	for from, row := range m.times {
		for to, minutes := range row {
			if minutes == leftBlank {
				minutes = m.times[to][from]
			}
			hop := m.hop(from, to)
			if minutes > 0 {
				matrix[hop] = minutes
			} else if minutes == leftBlank && from < to && !absent[from] && !absent[to] {
				m.mistake(m.ref(hop), "there is no flight time between %s and %s in either direction. Type the minutes, or X if there is no direct flight.", hop.From, hop.To)
			}
		}
	}
	return matrix
}

// reportAbsentHLZs gives one error for an HLZ that the matrix does not name, not one for each of its flights.
func (m *matrixReader) reportAbsentHLZs() []bool {
	absent := make([]bool, len(m.times))
	for i, hlz := range m.day.HLZs {
		if absent[i] = m.rows[hlz.Name] == nil && m.columns[hlz.Name] == 0; absent[i] {
			m.places.rows[model.Subject{HLZ: hlz.Name}].mistake(schema.HLZName,
				"%s is not on the sheet %s. Give it a row and a column there, with its flight times.", hlz.Name, m.sheet.Name)
		}
	}
	return absent
}

func (m *matrixReader) warn(matrix model.Matrix) {
	const mostHours = 4
	warn := func(c grid.Cell, format string, args ...any) {
		m.report(model.Warning, m.sheet.Name, c.Ref(), format, args...)
	}
	switch {
	case m.hourLike != nil:
		c := m.hourLike[0]
		warn(c, "%s is read as minutes, but looks like hours%s. Type flight times in minutes, or like 1:30.", c.Quoted(), others(m.hourLike))
	case m.unit == cell.Minute && m.longestBare > 0 && m.longestBare <= mostHours:
		warn(m.firstBare, "the longest flight takes %g minutes, so the times look like hours. Type them in minutes, or like 1:30.", m.longestBare)
	}
	if m.long != nil {
		warn(m.long[0], "%s is read as 10 hours or more%s. If minutes are meant, type only their number.", m.long[0].Quoted(), others(m.long))
	}
	if m.struck != nil {
		warn(m.struck[0], "the time is struck through%s, but is flown all the same. Type X where there is no direct flight.", others(m.struck))
	}
	if strings.HasPrefix(cell.BareKey(m.corner().String()), "tofrom") && !isSymmetric(matrix) {
		warn(m.corner(), "the corner says %s, but the times are read from the row's HLZ to the column's. If they are the other way round, transpose them.", m.corner().Quoted())
	}
}

func others(cells []grid.Cell) string {
	if len(cells) == 1 {
		return ""
	}
	refs := make([]string, len(cells)-1)
	for i, c := range cells[1:] {
		refs[i] = c.Ref()
	}
	return " (also " + listInWords(refs) + ")"
}

func isSymmetric(matrix model.Matrix) bool {
	for hop, minutes := range matrix {
		if matrix[model.Hop{From: hop.To, To: hop.From}] != minutes {
			return false
		}
	}
	return true
}
