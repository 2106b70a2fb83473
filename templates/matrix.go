package templates

import (
	"fmt"
	"slices"
	"unicode/utf8"

	"liftplan/internal/schema"
	"liftplan/model"
)

// matrix lays out the typed flight times of one aircraft type, or the common ones if that is empty. The labels are
// typed, with drop-downs: formulas that followed the HLZs sheet would hand the times to other HLZs when it was sorted.
func (b *book) matrix(aircraft string, typed model.Matrix) {
	name := schema.FlightTimes.Name
	if aircraft != "" {
		name = schema.AircraftSheet(aircraft)
	}
	labels, times := b.matrixCells(aircraft, typed)
	if len(labels) == 0 {
		home, outpost := sampleCell(sampleHome), sampleCell(sampleOutpost)
		labels, times = []cell{home, outpost}, [][]cell{{{}, sampleCell("45")}, {{}, {}}}
	}
	b.addSheet(name, navy)
	const last = model.MaxHLZs + 1
	widths := matrixWidths(labels)
	label := look{format: asTyped, align: "left", bold: true, ink: navy, shrink: true}
	topLabel := look{format: asTyped, align: "center", bold: true, ink: navy, wrap: true}
	minutes := look{align: "center"}
	b.check(b.file.SetColWidth(name, "A", "A", widths[0]))
	b.check(b.file.SetColWidth(name, "B", letter(last), widths[1]))
	b.check(b.file.SetColStyle(name, "A", b.style(label)))
	b.check(b.file.SetColStyle(name, "B:"+letter(last), b.style(minutes)))
	b.check(b.file.SetRowStyle(name, b.headingRow, b.headingRow, b.style(topLabel)))
	b.put(name, 1, b.headingRow, text(schema.Corner.Heading), b.headingLook(schema.Corner))
	b.hint(name, address(1, b.headingRow), schema.Corner)
	for i, hlz := range labels {
		b.put(name, i+2, b.headingRow, hlz, topLabel)
		b.put(name, 1, b.firstRow()+i, hlz, label)
		for j, time := range times[i] {
			if !time.blank() {
				b.put(name, j+2, b.firstRow()+i, time, minutes)
			}
		}
	}
	b.assistMatrix(name, last)
	b.printGridLines(name)
	b.printAcross(name, "landscape", widths)
}

// matrixWidths gives the column of labels and then one for each HLZ, whose label may take two lines.
func matrixWidths(labels []cell) []float64 {
	const narrowest, widest = 11, 20
	longest, records := 0, make([]record, len(labels))
	for i, label := range labels {
		longest, records[i] = max(longest, utf8.RuneCountInString(label.text)), record{schema.Corner: label}
	}
	return append([]float64{width(schema.Corner, records)}, slices.Repeat([]float64{float64(min(max(longest+2, narrowest), widest))}, len(labels))...)
}

// matrixCells gives the HLZs that have a typed time or an X, and the cells between them.
// A time that is worked out from grids stays blank.
func (b *book) matrixCells(aircraft string, typed model.Matrix) (labels []cell, times [][]cell) {
	worked := b.workedFrom(aircraft)
	// A day whose teams all have matrices of their own may have no common one.
	if len(typed) == 0 && worked == nil {
		return nil, nil
	}
	between := func(from, to model.HLZ) cell {
		hop := model.Hop{From: from.Name, To: to.Name}
		if time, ok := typed[hop]; ok {
			return number(time)
		}
		if _, ok := worked[hop]; ok || from.Name == to.Name {
			return cell{}
		}
		return text(schema.NoFlight)
	}
	hlzs := slices.DeleteFunc(slices.Clone(b.day.HLZs), func(a model.HLZ) bool {
		return !slices.ContainsFunc(b.day.HLZs, func(z model.HLZ) bool { return !between(a, z).blank() || !between(z, a).blank() })
	})
	for _, from := range hlzs {
		row := make([]cell, len(hlzs))
		for j, to := range hlzs {
			row[j] = between(from, to)
		}
		labels, times = append(labels, text(from.Name)), append(times, row)
	}
	return labels, times
}

// workedFrom gives the worked times of a team that flies by the aircraft's matrix, or nil if none has any.
func (b *book) workedFrom(aircraft string) model.Matrix {
	for _, team := range b.day.Teams {
		_, hasOwn := b.day.AircraftTimes[team.Aircraft]
		fliesByIt := hasOwn && team.Aircraft == aircraft || !hasOwn && aircraft == ""
		if worked := b.day.WorkedTimes[team.Performance()]; fliesByIt && worked != nil {
			return worked
		}
	}
	return nil
}

// assistMatrix offers the HLZs as labels, and asks for a time only where neither a grid nor the other direction gives one.
func (b *book) assistMatrix(name string, last int) {
	top, first, bottom := b.headingRow, b.firstRow(), b.headingRow+last-1
	for _, labels := range [][2]string{{address(2, top), address(last, top)}, {address(1, first), address(1, bottom)}} {
		at, cells := labels[0], labels[0]+":"+labels[1]
		b.assist(name, cells, schema.Corner)
		b.highlight(name, cells, sample(at), wrong(notListed(hlzList, at)), highlight{formula: at + `<>""`, fill: paleBlue})
	}
	at, from, to := address(2, first), fmt.Sprintf("$A%d", first), fmt.Sprintf("B$%d", top)
	corner := fixed(1, top)
	reverse := fmt.Sprintf(`INDEX(%[1]s:%[2]s,MATCH(%[3]s,%[1]s:%[4]s,0),MATCH(%[5]s,%[1]s:%[6]s,0))`,
		corner, fixed(last, bottom), to, fixed(1, bottom), from, fixed(last, top))
	lacksGrid := func(hlz string) string {
		return fmt.Sprintf(`IFERROR(INDEX(%s,MATCH(%s,%s,0))="",FALSE)`, gridList, hlz, hlzList)
	}
	b.highlight(name, at+":"+address(last, bottom),
		sample(at),
		greyedOut(fmt.Sprintf(`AND(%[1]s<>"",%[1]s=%[2]s)`, from, to)),
		missing(fmt.Sprintf(`IF(AND(%s<>"",%s<>"",%s=""),AND(IFERROR(%s="",TRUE),OR(%s,%s)),FALSE)`, from, to, at, reverse, lacksGrid(from), lacksGrid(to))))
}
