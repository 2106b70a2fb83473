package templates

import (
	"fmt"
	"unicode/utf8"

	"liftplan/internal/schema"
	"liftplan/model"
)

// matrixSize is the most HLZs that a workbook may hold.
const matrixSize = 500

// matrix lays out flight times. The labels are typed, with drop-downs: formulas that
// followed the HLZs sheet would hand the times to other HLZs when that sheet was sorted.
func (b *book) matrix(name string, times model.Matrix) {
	b.addSheet(name, navy)
	last := matrixSize + 1
	labelWidth := 9
	for _, hlz := range b.day.HLZs {
		labelWidth = max(labelWidth, utf8.RuneCountInString(string(hlz.Name)))
	}
	const widestColumn, padding = 16, 2
	label := look{format: asTyped, align: "left", bold: true, ink: navy}
	minutes := look{align: "center"}
	b.check(b.file.SetColWidth(name, "A", "A", max(schema.Corner.Width, float64(min(labelWidth, 60)+padding))))
	b.check(b.file.SetColWidth(name, "B", letter(last), float64(min(labelWidth, widestColumn)+padding)))
	b.check(b.file.SetColStyle(name, "A", b.style(label)))
	b.check(b.file.SetColStyle(name, "B:"+letter(last), b.style(minutes)))
	topLabel := look{format: asTyped, align: "center", bold: true, ink: navy, wrap: true}
	b.check(b.file.SetRowStyle(name, 1, 1, b.style(topLabel)))
	b.check(b.file.SetRowHeight(name, 1, headingHeight))
	b.put(name, 1, 1, text(schema.Corner.Heading), headingLook(schema.Corner))
	b.hint(name, "A1", schema.Corner)

	// A day whose teams all have matrices of their own may have no common one.
	if len(times) > 0 {
		for i, from := range b.day.HLZs {
			b.put(name, i+2, 1, text(from.Name), topLabel)
			b.put(name, 1, i+2, text(from.Name), label)
			for j, to := range b.day.HLZs {
				if time, direct := times[model.Hop{From: from.Name, To: to.Name}]; direct {
					b.put(name, j+2, i+2, number(time), minutes)
				} else if i != j {
					b.put(name, j+2, i+2, text(schema.NoFlight), minutes)
				}
			}
		}
	}
	b.guideMatrix(name, last)
}

// guideMatrix asks for a label for each HLZ, and for a time wherever both directions are blank.
func (b *book) guideMatrix(name string, last int) {
	across, down, corner := "B1:"+address(last, 1), "A2:"+address(1, last), address(last, last)
	for _, labels := range []struct{ cells, first, soFar string }{{across, "B1", "COLUMNS($A1:B1)"}, {down, "A2", "ROWS(A$1:A2)"}} {
		b.dropDown(name, labels.cells, schema.HLZ)
		b.highlight(name, labels.cells,
			hlzList.lacks(labels.first),
			highlight{formula: labels.first + `<>""`, fill: paleBlue},
			highlight{formula: fmt.Sprintf(`AND(%s="",%s-1<=COUNTA(%s))`, labels.first, labels.soFar, hlzList.name), fill: amber})
	}
	reverse := fmt.Sprintf(`INDEX($A$1:$%[1]s$%[2]d,MATCH(B$1,$A$1:$A$%[2]d,0),MATCH($A2,$A$1:$%[1]s$1,0))`, letter(last), last)
	b.highlight(name, "B2:"+corner,
		highlight{`AND($A2<>"",$A2=B$1)`, grey, paleGrey},
		highlight{formula: fmt.Sprintf(`IF(AND($A2<>"",B$1<>"",$A2<>B$1,B2=""),IFERROR(%s="",TRUE),FALSE)`, reverse), fill: amber})
}
