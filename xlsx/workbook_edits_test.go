package xlsx

import (
	"regexp"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"liftplan/model"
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
			"type 0835 under Earliest departure (AMRs!E3) and 0835 under a new column headed Latest departure (AMRs, row 3), and plan",
		}
		if edits := d.open().Edits(); len(edits) != 3 {
			t.Errorf("got %v", edits)
		}
		d.wantIn(messages(d.open().Edits()), append(advice, `Schedule! someone has typed`)...)
		d.solve()
		d.wantIn(d.text("Problems"), advice...)
	}
}

var advisedEntry = regexp.MustCompile(`(\w+) under [\w ]+ \(AMRs!(\w+)\)`)

func TestTheAdviceOnARetypedTakeOffGivesThatTakeOff(t *testing.T) {
	const bounds = ",Latest departure,Earliest arrival"
	local, zulu := requestHeadings+bounds, strings.NewReplacer("departure", "departure (Z)", "arrival", "arrival (Z)").Replace(requestHeadings+bounds)
	for name, c := range map[string]struct {
		headings, row, column, typed string
		want                         model.Time
	}{
		"past the window":         {local, "0800,0900,1", "Take-off", "1000", 600},
		"before Earliest arrival": {local, "0800,0900,1,,,0840", "Take-off", "0700", 420},
		"between two periods":     {local, "0800,0900,1", "Take-off", "0832", 515},
		"in a tracker in Zulu":    {zulu, "0600,0700,1", "Take-off", "1000", 600},
		"in the Zulu column":      {local, "0800,0900,1", "Take-off Zulu", "0630", 510},
	} {
		t.Run(name, func(t *testing.T) {
			d := newTracker(t, c.headings, "R1,1,Alpha,Bravo,"+c.row)
			d.fill("Settings", "", "", "", "", "UTC offset,2")
			d.solve()
			d.typeIn("Schedule", d.scheduleCell("R1", c.column), c.typed)
			advice := messages(d.open().Edits())
			for _, entry := range advisedEntry.FindAllStringSubmatch(advice, -1) {
				d.typeIn("AMRs", entry[2], entry[1])
			}
			if rides := d.solve().Rides(); len(rides) != 1 {
				t.Errorf("got the rides %+v, want one, after %s", rides, advice)
			} else if got := rides[0].TakeOff; got != c.want {
				t.Errorf("the take-off is at %v, want %v, after %s", got, c.want, advice)
			}
		})
	}
}

func TestAnEditThatNoInputCellCanMakeSaysSo(t *testing.T) {
	d := newTracker(t, requestHeadings+",Team", "R1,1,Alpha,Bravo,0800,0820,1,,One", "R2,1,Alpha,Bravo,1400,1500,1,,One")
	d.solve()
	d.fill("Settings", "", "", ",0810", ",1")
	d.typeIn("Schedule", d.scheduleCell("R1", "Take-off"), "0840")
	d.typeIn("Schedule", d.scheduleCell("R2", "Team"), "Nine")
	d.wantIn(messages(d.open().Edits()), "Event Late, Team One, HLZ Alpha, From 0800, Until 0840", `No team is called "Nine"`)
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
