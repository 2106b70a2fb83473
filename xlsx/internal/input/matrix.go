package input

import (
	"slices"
	"strings"

	"liftplan/model"
	"liftplan/xlsx/internal/cell"
	"liftplan/xlsx/internal/worksheet"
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

// unlikelyFlight is so long that the figure was more likely meant as minutes than as hours.
const unlikelyFlight = 10 * 60

// matrixReader reads one sheet of flight times.
type matrixReader struct {
	*reader
	*matrixLayout
	unit matrixUnit
	// times is by the HLZs' places on their sheet: times[from][to].
	times [][]model.Minutes

	// These cells are legal but doubtful. Each kind gets one warning.
	hourLike, long, struck []worksheet.Cell
	// longestBare is the most minutes of any figure typed without a unit, and longestBareAt is its cell.
	longestBare   float64
	longestBareAt worksheet.Cell
}

// readMatrix gives the times that are typed on a sheet. Both results are nil, and a problem says why, if the sheet cannot be read.
// The layout alone is nil if the sheet is empty.
func (r *reader) readMatrix(sheet *worksheet.Sheet) (model.Matrix, *matrixLayout) {
	if len(r.day.HLZs) < 2 {
		return model.Matrix{}, nil
	}
	layout := r.findLayout(sheet)
	if layout == nil && hasTimes(sheet) {
		return nil, nil
	} else if layout == nil {
		return model.Matrix{}, nil
	}
	m := matrixReader{reader: r, matrixLayout: layout}
	if !m.findUnit() {
		return nil, nil
	}
	m.readCells()
	m.settleDashes()
	matrix := m.pairUp()
	m.warn(matrix)
	return matrix, layout
}

func isNoFlight(c worksheet.Cell) bool {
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

// mistake reports an error, unless the sheet already has more than would be listed.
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
	duration, err := c.Duration(m.unit.bare)
	minutes := duration.Whole(cell.Up)
	switch {
	case err != nil:
		m.mistake(c.Ref(), "%s to %s: %v", hop.From, hop.To, err)
		return unreadable
	case minutes == 0:
		m.mistake(c.Ref(), "%s to %s takes 0 minutes. Type the real flight time, or X if there is no direct flight.", hop.From, hop.To)
		return unreadable
	case duration.Bare && m.unit.isMixed && !isPlainMinutes(duration):
		m.mistake(c.Ref(), "%s to %s is %s, and %s says hours and minutes. Type it like 1:30.", hop.From, hop.To, c.Quoted(), m.unit.saidAt.Ref())
		return unreadable
	case looksLikeHours(duration, m.unit.bare):
		m.hourLike = append(m.hourLike, c)
	case !duration.Bare && minutes >= unlikelyFlight:
		m.long = append(m.long, c)
	}
	if c.Struck {
		m.struck = append(m.struck, c)
	}
	if duration.Bare && duration.Minutes > m.longestBare {
		m.longestBare, m.longestBareAt = duration.Minutes, c
	}
	if minutes > longestFlight {
		return noFlight
	}
	return minutes
}

// settleDashes reads dashes as blanks if they fill one whole triangle.
// Any other dash could mean either a blank or no flight, so it is an error.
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

// pairUp gives each blank the time of the other direction, and notes the hops that are not to be worked out from grids.
func (m *matrixReader) pairUp() model.Matrix {
	matrix := make(model.Matrix, len(m.rows)*len(m.columns))
	for from, row := range m.times {
		for to, minutes := range row {
			if minutes == leftBlank {
				minutes = m.times[to][from]
			}
			if minutes > 0 {
				matrix[m.hop(from, to)] = minutes
			} else if minutes != leftBlank {
				m.noFlights[m.hop(from, to)] = true
			}
		}
	}
	return matrix
}

func (m *matrixReader) warn(matrix model.Matrix) {
	const mostHours = 4
	warn := func(c worksheet.Cell, format string, args ...any) {
		m.report(model.Warning, m.sheet.Name, c.Ref(), format, args...)
	}
	switch {
	case m.hourLike != nil:
		c := m.hourLike[0]
		warn(c, "%s is read as minutes, but looks like hours%s. Type flight times in minutes, or like 1:30.", c.Quoted(), others(m.hourLike))
	case m.unit.bare == cell.Hour && m.longestBare >= unlikelyFlight:
		m.mistake(m.longestBareAt.Ref(), "%s is read as hours, since %s says %s. If the times are minutes, type From / To (min) in %s.",
			m.longestBareAt.Quoted(), m.unit.saidAt.Ref(), m.unit.saidAt.Quoted(), m.corner().Ref())
	case m.unit.bare == cell.Minute && m.longestBare > 0 && m.longestBare <= mostHours && !m.hasSpeeds():
		warn(m.longestBareAt, "the longest flight takes %g minutes, so the times look like hours. Type them in minutes, or like 1:30.", m.longestBare)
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

func others(cells []worksheet.Cell) string {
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
