package input

import (
	"slices"
	"strings"

	"liftplan/internal/schema"
	"liftplan/model"
	"liftplan/xlsx/internal/cell"
	"liftplan/xlsx/internal/worksheet"
)

// labelDepth is how many of a row's filled cells are searched for its label.
const labelDepth = 4

// matrixLayout says where each HLZ has its row and its column.
type matrixLayout struct {
	sheet       *worksheet.Sheet
	header      *worksheet.Row
	labelColumn int
	rows        map[model.HLZName]*worksheet.Row
	columns     map[model.HLZName]int
	// noFlights are the hops that are marked X, or whose cell could not be read.
	noFlights map[model.Hop]bool
	// mistakes counts the errors found on the sheet.
	mistakes int
}

// at is blank, with no place, if the matrix has no such row or column.
func (m *matrixLayout) at(hop model.Hop) worksheet.Cell {
	row, column := m.rows[hop.From], m.columns[hop.To]
	if row == nil || column == 0 {
		return worksheet.Cell{}
	}
	return row.At(column)
}

// ref is the cell that a hop's time came from, or where it should be typed.
func (m *matrixLayout) ref(hop model.Hop) string {
	out, back := m.at(hop), m.at(model.Hop{From: hop.To, To: hop.From})
	switch {
	case back.Row != 0 && (out.Row == 0 || out.Kind == cell.Blank && back.Kind != cell.Blank):
		return back.Ref()
	case out.Row != 0:
		return out.Ref()
	}
	return m.corner().Ref()
}

func (m *matrixLayout) corner() worksheet.Cell { return m.header.At(m.labelColumn) }

func (r *reader) isHLZ(c worksheet.Cell) bool {
	_, ok := r.hlzs.find(c.String())
	return ok
}

// findLayout finds the row and the column of HLZ names. It returns nil if there are none,
// which is an error unless the sheet has no times either.
func (r *reader) findLayout(sheet *worksheet.Sheet) *matrixLayout {
	m := &matrixLayout{sheet: sheet, rows: map[model.HLZName]*worksheet.Row{}, columns: map[model.HLZName]int{}, noFlights: map[model.Hop]bool{}}
	top := r.findLabelRow(sheet)
	if top < 0 {
		if hasTimes(sheet) {
			r.report(model.Error, sheet.Name, "B1", "the sheet has no row of HLZ names. Type them across the top and down the side, as the HLZs sheet spells them, with the minutes between.")
		}
		return nil
	}
	m.header = &sheet.Rows[top]
	body := sheet.Rows[top+1:]
	m.labelColumn = r.findLabelColumn(m.header, body)
	var across, down []worksheet.Cell
	for _, c := range m.header.Cells {
		if int(c.Column) > m.labelColumn {
			across = append(across, c)
		}
	}
	byNumber := map[int32]*worksheet.Row{}
	for i := range body {
		if c := body[i].At(m.labelColumn); c.Kind != cell.Blank && int(c.Row) == body[i].Number {
			down, byNumber[c.Row] = append(down, c), &body[i]
		}
	}
	for name, c := range r.readLabels(sheet, across, "column", func(c worksheet.Cell) bool { return m.columnHasTimes(body, int(c.Column)) }) {
		m.columns[name] = int(c.Column)
	}
	for name, c := range r.readLabels(sheet, down, "row", func(c worksheet.Cell) bool { return m.rowHasTimes(byNumber[c.Row]) }) {
		m.rows[name] = byNumber[c.Row]
	}
	if len(m.rows) == 0 {
		if hasTimes(sheet) {
			r.report(model.Error, sheet.Name, worksheet.Ref(m.labelColumn, m.header.Number+1), "there are no HLZ names down the left side of the flight times. Start each row with one, as the HLZs sheet spells it.")
		}
		return nil
	}
	r.warnOfUnlabelled(m, body)
	return m
}

func isCorner(c worksheet.Cell) bool {
	if c.Kind != cell.Text {
		return false
	}
	key := cell.BareKey(c.Text)
	return strings.HasPrefix(key, "fromto") || strings.HasPrefix(key, "tofrom")
}

// findLabelRow takes the row with the most HLZ names. A corner cell counts for much, since HLZs may be named 1, 2, 3.
func (r *reader) findLabelRow(sheet *worksheet.Sheet) int {
	best, most := -1, 0
	for i := range min(len(sheet.Rows), headerDepth) {
		named := map[string]bool{}
		for _, c := range sheet.Rows[i].Cells {
			if name, ok := r.hlzs.find(c.String()); ok {
				named[name] = true
			}
		}
		score := len(named)
		if len(sheet.Rows[i].Cells) > 1 && slices.ContainsFunc(sheet.Rows[i].Cells, isCorner) {
			score = 2*score + 1
		}
		if score > most {
			best, most = i, score
		}
		if 2*len(named) > len(r.hlzs.all) && len(named) > 1 {
			break
		}
	}
	return best
}

// findLabelColumn takes the column with the most HLZ names, to the left of the first name in the header.
func (r *reader) findLabelColumn(header *worksheet.Row, body []worksheet.Row) int {
	first := header.Cells[len(header.Cells)-1].Column
	if at := slices.IndexFunc(header.Cells, r.isHLZ); at >= 0 {
		first = header.Cells[at].Column
	}
	counts := map[int32]int{}
	best := max(first-1, 1)
	if at := slices.IndexFunc(header.Cells, isCorner); at >= 0 {
		best = header.Cells[at].Column
	}
	for _, row := range body {
		for _, c := range row.Cells[:min(len(row.Cells), labelDepth)] {
			if c.Column < first && r.isHLZ(c) {
				if counts[c.Column]++; counts[c.Column] > counts[best] {
					best = c.Column
				}
			}
		}
	}
	return int(best)
}

func holdsATime(c worksheet.Cell) bool {
	_, err := c.Duration(cell.Minute)
	return err == nil && !c.Sums && c.String() != "0" || isNoFlight(c)
}

func hasTimes(sheet *worksheet.Sheet) bool {
	return slices.ContainsFunc(sheet.Rows, func(row worksheet.Row) bool { return slices.ContainsFunc(row.Cells, holdsATime) })
}

func (m *matrixLayout) columnHasTimes(body []worksheet.Row, column int) bool {
	for i := range min(len(body), 2*model.MaxHLZs) {
		if holdsATime(body[i].At(column)) {
			return true
		}
	}
	return false
}

func (m *matrixLayout) rowHasTimes(row *worksheet.Row) bool {
	return slices.ContainsFunc(row.Cells, func(c worksheet.Cell) bool { return int(c.Column) > m.labelColumn && holdsATime(c) })
}

// readLabels matches the labels along one side to the HLZs. line is "row" or "column".
func (r *reader) readLabels(sheet *worksheet.Sheet, labels []worksheet.Cell, line string, leadsTimes func(worksheet.Cell) bool) map[model.HLZName]worksheet.Cell {
	found := map[model.HLZName]worksheet.Cell{}
	var unknown []worksheet.Cell
	for _, c := range labels {
		name, ok := r.hlzs.find(c.String())
		if first, twice := found[model.HLZName(name)]; !ok {
			unknown = append(unknown, c)
		} else if !twice {
			found[model.HLZName(name)] = c
		} else if leadsTimes(c) {
			r.report(model.Error, sheet.Name, c.Ref(), "%s has a %s at %s already. Rename or remove one of the two.", name, line, first.Ref())
		}
	}
	absent := newNames()
	for _, name := range r.hlzs.all {
		if _, ok := found[model.HLZName(name)]; !ok {
			absent.add(name)
		}
	}
	var ignored []worksheet.Cell
	for _, c := range unknown[:min(len(unknown), 2*model.MaxHLZs)] {
		guess := absent.guess(c.String())
		if _, taken := found[model.HLZName(guess)]; taken {
			guess = ""
		}
		switch {
		case !leadsTimes(c) || totalLabel.MatchString(cell.Key(c.String())):
		case c.Err() != nil:
			r.report(model.Error, sheet.Name, c.Ref(), "the %s has no HLZ name: %v", line, c.Err())
		case guess != "":
			// Its times are checked under the likely name, so that the slip is reported only once.
			found[model.HLZName(guess)] = c
			r.report(model.Error, sheet.Name, c.Ref(), "no HLZ is called %s. Did you mean %s?", c.Quoted(), guess)
		default:
			ignored = append(ignored, c)
		}
	}
	severity := model.Notice
	if r.hasSpeeds() && len(absent.all) > 0 {
		// If the label is an HLZ's old name, its typed times would be replaced in silence by times from grids.
		severity = model.Warning
	}
	r.reportIgnoredLabels(severity, sheet, ignored, line)
	return found
}

func (r *reader) reportIgnoredLabels(severity model.Severity, sheet *worksheet.Sheet, ignored []worksheet.Cell, line string) {
	if len(ignored) == 0 {
		return
	}
	var quoted []string
	for _, c := range ignored {
		quoted = append(quoted, c.Quoted())
	}
	r.report(severity, sheet.Name, ignored[0].Ref(), "the %s of %s is not read, since the %s sheet has no such name. Add any that teams should fly to.",
		line, listInWords(quoted), schema.HLZs.Name)
}

// warnOfUnlabelled finds times in a row or column with no name, which a blank would otherwise stand in for.
func (r *reader) warnOfUnlabelled(m *matrixLayout, body []worksheet.Row) {
	var inRow, inColumn bool
	for i := range body {
		row := &body[i]
		label := row.At(m.labelColumn)
		for _, c := range row.Cells {
			if int(c.Column) <= m.labelColumn {
				continue
			}
			above := m.header.At(int(c.Column))
			switch {
			case !inRow && label.Kind == cell.Blank && r.isHLZ(above) && holdsATime(c):
				inRow = true
				r.report(model.Warning, m.sheet.Name, label.Ref(), "this row has flight times but no HLZ name, so it is not read. Type the name, or delete the row.")
			case !inColumn && above.Kind == cell.Blank && r.isHLZ(label) && holdsATime(c):
				inColumn = true
				r.report(model.Warning, m.sheet.Name, above.Ref(), "this column has flight times but no HLZ name, so it is not read. Type the name, or check that row %d has not slipped sideways.", row.Number)
			}
		}
	}
}
