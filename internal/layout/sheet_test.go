package layout_test

import (
	"slices"
	"strconv"
	"testing"

	"liftplan/internal/layout"
)

func portrait(columns int) *layout.Sheet {
	return layout.NewSheet("Test", new(layout.Packet).Portrait(), columns, nil)
}

func TestEachBlockHasItsOwnColumnsAcrossThePage(t *testing.T) {
	sheet := portrait(2)
	sheet.Add(plain.Text("a"), plain.Text("a"))
	sheet.NewBlock(3)
	sheet.Add(plain.Text("a"), plain.Text("a"), plain.Text("a"))
	sheet = sheet.LayOut()
	for _, row := range sheet.Rows {
		want, column := sheet.Paper.BodyWidth()/layout.Points(len(row.Cells)), 0
		for i, cell := range row.Cells {
			if got := sheet.Width(column, cell.Span); got < want-3*layout.Pixel || got > want+3*layout.Pixel {
				t.Errorf("cell %d of %d is %v wide, want about %v", i+1, len(row.Cells), got, want)
			}
			column += cell.Span
		}
	}
}

func TestALongTableRepeatsItsHeadingsAndLosesNoRow(t *testing.T) {
	sheet := portrait(1)
	sheet.RepeatRowsSoFar()
	var rows [][]layout.Cell
	var want, got []string
	for n := range 200 {
		rows, want = append(rows, []layout.Cell{plain.Count(n)}), append(want, strconv.Itoa(n))
	}
	sheet.Table(plain, []string{"Number"}, rows)
	sheet = sheet.LayOut()
	if len(sheet.Breaks) == 0 {
		t.Fatal("200 rows fit one page")
	}
	tops := append([]int{sheet.Repeated}, sheet.Breaks...)
	for r := sheet.Repeated; r < len(sheet.Rows); r++ {
		if text := sheet.Rows[r].Cells[0].Text; !slices.Contains(tops, r) {
			got = append(got, text)
		} else if text != "Number" {
			t.Errorf("a page begins with %q, want the heading", text)
		}
	}
	if !slices.Equal(got, want) {
		t.Errorf("rows = %v, want %v", got, want)
	}
}

func TestNoPageEndsAtARowThatKeepsWithTheNext(t *testing.T) {
	const group = 7
	sheet := portrait(1)
	sheet.RepeatRowsSoFar()
	for n := range 40 * group {
		sheet.Add(plain.Count(n)).KeepWithNext = n%group < group-1
	}
	sheet = sheet.LayOut()
	if len(sheet.Breaks) == 0 {
		t.Fatal("280 rows fit one page")
	}
	for _, first := range sheet.Breaks {
		if n := first - sheet.Repeated; n%group != 0 {
			t.Errorf("a page begins at row %d, want a multiple of %d", n, group)
		}
	}
}
