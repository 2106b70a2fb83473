package templates

import (
	"fmt"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"liftplan/internal/schema"
	"liftplan/model"
)

// lastRow is how far down the drop-downs and highlights reach: past the most legs that a workbook may hold.
const lastRow = 5000

// The defined names that drop-downs and highlights use to look at another sheet.
const (
	hlzList      = "Liftplan_HLZs"
	priorityList = "Liftplan_Priorities"
	teamList     = "Liftplan_Teams"
	amrList      = "Liftplan_AMRs"
	// gridList runs beside hlzList.
	gridList = "Liftplan_Grids"
	// typedList is the HLZs down the side of the flight times.
	typedList = "Liftplan_Typed"
)

func (b *book) define(name, refersTo string) {
	b.check(b.file.SetDefinedName(&excelize.DefinedName{Name: name, RefersTo: refersTo}))
}

func (b *book) defineLists() {
	b.define(hlzList, b.list(schema.HLZs, 1))
	b.define(priorityList, b.list(schema.Priorities, 1))
	b.define(teamList, b.list(schema.Teams, 1))
	b.define(amrList, b.list(schema.AMRs, 1))
	b.define(gridList, b.list(schema.HLZs, b.position(schema.HLZs, schema.HLZGrid)))
	b.define(typedList, b.list(schema.FlightTimes, 1))
}

// list is a formula for a column's cells, as far down as the sheet's first column is filled. It is anchored
// at the headings, so that it outlives sorted, inserted, deleted and blank rows. It leaves out an example row.
func (b *book) list(sheet *schema.Sheet, column int) string {
	prefix := quoted(sheet.Name) + "!"
	heading := prefix + fixed(1, b.headingRow)
	names := heading + ":" + fixed(1, lastRow)
	skipped := fmt.Sprintf("IF(%s,1,0)", isSample(fmt.Sprintf("INDEX(%s,2)", names)))
	rows := fmt.Sprintf(`MAX(1,SUMPRODUCT(MAX((%[1]s<>"")*ROW(%[1]s)))-SUMPRODUCT(ROW(%[2]s))-%[3]s)`, names, heading, skipped)
	return fmt.Sprintf("OFFSET(%s,1+%s,0,%s,1)", prefix+fixed(column, b.headingRow), skipped, rows)
}

func quoted(sheet string) string { return "'" + strings.ReplaceAll(sheet, "'", "''") + "'" }

// hint shows a column's hint while its heading is selected.
func (b *book) hint(sheet, at string, column *schema.Column) {
	rule := excelize.NewDataValidation(true)
	rule.Sqref = at
	rule.SetInput(column.Heading, column.Hint)
	b.check(b.file.AddDataValidation(sheet, rule))
}

// assist gives a column's cells their drop-down, if the column has one. Another value draws a question and never
// a refusal: liftplan reads more spellings than a list holds, and a name may be typed before it is listed.
func (b *book) assist(sheet, cells string, column *schema.Column) {
	rule := excelize.NewDataValidation(true)
	rule.Sqref = cells
	offer := func(values ...string) { b.check(rule.SetDropList(values)) }
	question := func(title, message string) { rule.SetError(excelize.DataValidationErrorStyleWarning, title, message) }
	switch column.Kind {
	case schema.HLZ:
		rule.SetSqrefDropList(hlzList)
		question("Unknown HLZ", "This name is not on the HLZs sheet. Pick one from the list, or add it there.")
	case schema.Priority:
		rule.SetSqrefDropList(priorityList)
		question("Unknown priority", "This is not on the Priorities sheet. Pick one from the list, or add it there.")
	case schema.HLZOrAnywhere:
		rule.SetSqrefDropList(hlzList)
	case schema.Team, schema.TeamList:
		rule.SetSqrefDropList(teamList)
	case schema.AMR:
		rule.SetSqrefDropList(amrList)
	case schema.YesNo:
		offer(schema.Yes, schema.No)
	case schema.Decision:
		offer(schema.MustFly, schema.DoNotFly)
	case schema.Weekdays:
		offer(schema.Daily, "Mon-Fri", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
	case schema.Event:
		var kinds []string
		for _, kind := range model.EventKinds() {
			kinds = append(kinds, string(kind))
		}
		offer(kinds...)
	}
	// An event is typed seldom and in a hurry, so each of its cells says what it takes.
	if slices.Contains(schema.Events.Columns, column) {
		rule.SetInput(column.Heading, column.Hint)
	}
	if rule.Type != "" || rule.Prompt != nil {
		b.check(b.file.AddDataValidation(sheet, rule))
	}
}
