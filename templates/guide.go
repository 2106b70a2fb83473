package templates

import (
	"fmt"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"liftplan/internal/schema"
)

// lastRow is how far down the drop-downs and highlights reach: past the most legs that a workbook may hold.
const lastRow = 5000

// list is a defined name for the first column of a sheet, as far down as it is filled.
type list struct {
	name  string
	sheet *schema.Sheet
}

var (
	hlzList      = list{"Liftplan_HLZs", schema.HLZs}
	priorityList = list{"Liftplan_Priorities", schema.Priorities}
	teamList     = list{"Liftplan_Teams", schema.Teams}
)

// defineLists anchors each list at its heading, so that it outlives sorted, inserted, deleted and blank rows.
func (b *book) defineLists() {
	for _, l := range []list{hlzList, priorityList, teamList} {
		heading := quoted(l.sheet.Name) + "!$A$1"
		column := heading + ":$A$1000"
		rows := fmt.Sprintf(`MAX(1,SUMPRODUCT(MAX((%[1]s<>"")*ROW(%[1]s)))-SUMPRODUCT(ROW(%[2]s)))`, column, heading)
		b.check(b.file.SetDefinedName(&excelize.DefinedName{Name: l.name, RefersTo: fmt.Sprintf("OFFSET(%s,1,0,%s,1)", heading, rows)}))
	}
}

func quoted(sheet string) string { return "'" + strings.ReplaceAll(sheet, "'", "''") + "'" }

// lacks highlights a value that is not on the list.
func (l list) lacks(at string) highlight {
	return highlight{fmt.Sprintf(`AND(%[1]s<>"",COUNTIF(%[2]s,TRIM(%[1]s))=0)`, at, l.name), darkRed, paleRed}
}

// hint shows a column's hint while its heading is selected.
func (b *book) hint(sheet, at string, column *schema.Column) {
	rule := excelize.NewDataValidation(true)
	rule.Sqref = at
	rule.SetInput(column.Heading, column.Hint)
	b.check(b.file.AddDataValidation(sheet, rule))
}

// dropDown offers the values of a kind, where it has a list. Another value draws a question and never
// a refusal: liftplan reads more spellings than a list holds, and a name may be typed before it is listed.
func (b *book) dropDown(sheet, cells string, kind schema.Kind) {
	rule := excelize.NewDataValidation(true)
	rule.Sqref = cells
	switch kind {
	case schema.HLZ:
		rule.SetSqrefDropList(hlzList.name)
		rule.SetError(excelize.DataValidationErrorStyleWarning, "Unknown HLZ", "This name is not on the HLZs sheet. Pick one from the list, or add it there.")
	case schema.Priority:
		rule.SetSqrefDropList(priorityList.name)
		rule.SetError(excelize.DataValidationErrorStyleWarning, "Unknown priority", "This is not on the Priorities sheet. Pick one from the list, or add it there.")
	case schema.TeamList:
		rule.SetSqrefDropList(teamList.name)
	case schema.YesNo:
		b.check(rule.SetDropList([]string{schema.Yes, schema.No}))
	case schema.Decision:
		b.check(rule.SetDropList([]string{schema.MustFly, schema.DoNotFly}))
	default:
		return
	}
	b.check(b.file.AddDataValidation(sheet, rule))
}

// mayStayBlank lists the columns that must be present, but whose cells may be blank.
var mayStayBlank = []*schema.Column{schema.AMRID, schema.AMRPriority, schema.AMREarliest, schema.AMRLatest}

// warnings are the highlights that catch a slip in a column as it is typed.
func warnings(sheet *schema.Sheet, column *schema.Column) []highlight {
	var found []highlight
	at := address(position(sheet, column), 2)
	switch {
	case column.Kind == schema.HLZ:
		found = append(found, hlzList.lacks(at))
	case column.Kind == schema.Priority:
		found = append(found, priorityList.lacks(at))
	case column == sheet.Columns[0] && sheet != schema.AMRs:
		found = append(found, highlight{fmt.Sprintf(`AND(A2<>"",COUNTIF($A$1:$A$%d,A2)>1)`, lastRow), darkRed, paleRed})
	}
	if !column.Optional && !slices.Contains(mayStayBlank, column) {
		rowBegun := fmt.Sprintf("COUNTA($A2:$%s2)>0", letter(len(sheet.Columns)))
		found = append(found, highlight{formula: fmt.Sprintf(`AND(%s="",%s)`, at, rowBegun), fill: amber})
	}
	return found
}

// position is a column's number on its sheet.
func position(sheet *schema.Sheet, column *schema.Column) int {
	return slices.Index(sheet.Columns, column) + 1
}
