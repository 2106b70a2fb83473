package xlsx

import (
	"testing"

	"github.com/xuri/excelize/v2"
)

// scheduleCell is where the Schedule sheet has a value of an AMR's only ride.
func (d *desk) scheduleCell(amr, heading string) string {
	d.Helper()
	place := func(text string) (column, row int) {
		found, err := d.view().SearchSheet("Schedule", text)
		d.must(err)
		column, row, err = excelize.CellNameToCoordinates(found[0])
		d.must(err)
		return column, row
	}
	column, _ := place(heading)
	_, row := place(amr)
	ref, err := excelize.CoordinatesToCellName(column, row)
	d.must(err)
	return ref
}

func TestEditsOnScheduleNameTheInputCells(t *testing.T) {
	for _, takeOff := range []string{"0835", "8:35"} {
		d := newTracker(t, requestHeadings+",Team", "R1,1,Alpha,Bravo,0800,0900,1,,One", "R2,1,Alpha,Bravo,0800,0900,1,,One")
		d.solve()
		if edits := d.open().Edits(); edits != nil {
			t.Fatalf("a sheet as it was written: %v", edits)
		}
		d.typeIn("Schedule", d.scheduleCell("R1", "Team"), "Two")
		d.typeIn("Schedule", d.scheduleCell("R2", "Take-off"), takeOff)
		advice := []string{
			"type Two under Team (AMRs!I2)",
			"type 0835 under Earliest departure (AMRs!E3) and under a new column headed Latest departure (AMRs, row 3)",
		}
		if edits := d.open().Edits(); len(edits) != 3 {
			t.Errorf("got %v", edits)
		}
		d.wantIn(messages(d.open().Edits()), append(advice, `Schedule! someone has typed`)...)
		d.solve()
		d.wantIn(d.text("Problems"), advice...)
	}
}

func TestSortingAndFilteringAreNoEdits(t *testing.T) {
	d := newTracker(t, requestHeadings, "R1,1,Alpha,Bravo,0800,0900,1", "R2,1,Bravo,Alpha,1000,1100,1")
	d.solve()
	_, row, err := excelize.CellNameToCoordinates(d.scheduleCell("R1", "AMR"))
	d.must(err)
	d.edit(func(f *excelize.File) error {
		d.must(f.DuplicateRowTo("Schedule", row, row+2))
		d.must(f.RemoveRow("Schedule", row))
		return f.SetRowVisible("Schedule", row, false)
	})
	if edits := d.open().Edits(); edits != nil {
		t.Errorf("got %v", edits)
	}
	d.typeIn("Schedule", "Z40", "a note")
	if edits := d.open().Edits(); len(edits) != 1 {
		t.Errorf("with a note on the sorted sheet, got %v", edits)
	}
}
