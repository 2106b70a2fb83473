package templates

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"liftplan/internal/schema"
	"liftplan/model"
)

// highlight colours the cells for which a formula holds. The formula is written for the range's first cell.
type highlight struct {
	formula, ink, fill string
	italic             bool
}

// highlight gives each cell the first of the highlights that holds for it.
func (b *book) highlight(sheet, cells string, highlights ...highlight) {
	var rules []excelize.ConditionalFormatOptions
	for _, h := range highlights {
		style := &excelize.Style{Fill: solid(h.fill)}
		if h.ink != "" {
			style.Font = &excelize.Font{Color: h.ink, Italic: h.italic}
		}
		id, err := b.file.NewConditionalStyle(style)
		b.check(err)
		rules = append(rules, excelize.ConditionalFormatOptions{Type: "formula", Criteria: h.formula, Format: &id, StopIfTrue: true})
	}
	b.check(b.file.SetConditionalFormat(sheet, cells, rules))
}

func missing(formula string) highlight { return highlight{formula: formula, fill: amber} }

func wrong(formula string) highlight { return highlight{formula: formula, ink: darkRed, fill: paleRed} }

func greyedOut(formula string) highlight {
	return highlight{formula: formula, ink: grey, fill: paleGrey}
}

// sample greys a cell for as long as it holds an example, so that what is typed over it looks like any other value.
func sample(at string) highlight { return highlight{formula: isSample(at), ink: midGrey, italic: true} }

func isSample(at string) string {
	return fmt.Sprintf(`LEFT(%s,%d)="%s"`, at, utf8.RuneCountInString(schema.ExampleMark), schema.ExampleMark)
}

// isEmpty holds for a cell that is read as blank.
func isEmpty(at string) string { return fmt.Sprintf(`OR(%s="",%s)`, at, isSample(at)) }

func notListed(list, at string) string {
	return fmt.Sprintf(`AND(NOT(%s),COUNTIF(%s,TRIM(%s))=0)`, isEmpty(at), list, at)
}

var listOf = map[schema.Kind]string{schema.HLZ: hlzList, schema.Priority: priorityList, schema.Team: teamList, schema.AMR: amrList}

// highlights catch a slip in a column as it is typed.
func (b *book) highlights(sheet *schema.Sheet, column *schema.Column) []highlight {
	at := address(b.position(sheet, column), b.firstRow())
	var found []highlight
	if sheet == schema.AMRs {
		found = append(found, greyedOut(fmt.Sprintf(`%s="%s"`, b.inRow(sheet, schema.AMRDecision), schema.DoNotFly)))
	}
	switch {
	case listOf[column.Kind] != "":
		found = append(found, wrong(notListed(listOf[column.Kind], at)))
	case column.Kind == schema.HLZOrAnywhere:
		found = append(found, wrong(fmt.Sprintf(`AND(%s,%s<>"%s")`, notListed(hlzList, at), at, schema.Anywhere)))
	case column == schema.HLZName, column == schema.TeamName, column == schema.PriorityRank:
		found = append(found, wrong(fmt.Sprintf(`AND(%[1]s<>"",COUNTIF($A$1:$A$%[2]d,%[1]s)>1)`, at, lastRow)))
	}
	if needed := b.neededWhen(sheet, column); needed != "" {
		found = append(found, missing(fmt.Sprintf(`AND(%s,%s)`, isEmpty(at), needed)))
	}
	found = append(found, sample(at))
	if kinds := eventsWithout[column]; kinds != nil {
		found = append(found, greyedOut(b.eventIs(kinds...)))
	}
	return found
}

// inRow is the address of a column's cell in whichever row is being highlighted.
func (b *book) inRow(sheet *schema.Sheet, column *schema.Column) string {
	return "$" + address(b.position(sheet, column), b.firstRow())
}

// mayStayBlank lists the columns that must be present, but whose cells may be blank.
var mayStayBlank = []*schema.Column{schema.AMRID, schema.AMRPriority, schema.AMREarliest, schema.AMRLatest}

// neededWhen is a formula for the rows in which a column must be filled. It is empty if there are none.
func (b *book) neededWhen(sheet *schema.Sheet, column *schema.Column) string {
	row := fmt.Sprintf("$A%[1]d:$%[2]s%[1]d", b.firstRow(), letter(len(sheet.Columns)))
	begun := fmt.Sprintf(`COUNTA(%[1]s)>SUMPRODUCT(--(%[2]s))`, row, isSample(row))
	switch column {
	case schema.HLZGrid:
		return fmt.Sprintf(`AND(%s,COUNTIF(%s,%s)=0)`, begun, typedList, b.inRow(sheet, schema.HLZName))
	case schema.TeamSpeed:
		return fmt.Sprintf(`AND(%s,COUNTA(%s)<MAX(1,COUNTA(%s)))`, begun, typedList, hlzList)
	case schema.AMRPax:
		return fmt.Sprintf(`AND(%s,%s)`, begun, isEmpty(b.inRow(sheet, schema.AMRCargo)))
	case schema.EventTeam:
		return b.eventIs(model.Break, model.Late, model.Down)
	case schema.EventHLZ:
		return b.eventIs(model.Closed)
	case schema.EventAMR:
		return b.eventIs(model.NoShow)
	case schema.EventFrom:
		// Either the HLZ or the time tells which take-off is late.
		return fmt.Sprintf(`OR(%s,AND(%s,%s))`, b.eventIs(model.Break, model.Down, model.NoShow), b.eventIs(model.Late), isEmpty(b.inRow(sheet, schema.EventHLZ)))
	case schema.EventUntil:
		return b.eventIs(model.Late)
	}
	if column.Optional || slices.Contains(mayStayBlank, column) {
		return ""
	}
	return begun
}

// eventsWithout lists the kinds of event that have no use for a column.
var eventsWithout = map[*schema.Column][]model.EventKind{
	schema.EventTeam: {model.Closed, model.NoShow},
	schema.EventHLZ:  {model.Break, model.NoShow},
	schema.EventAMR:  {model.Closed, model.Break, model.Late, model.Down},
}

func (b *book) eventIs(kinds ...model.EventKind) string {
	tests := make([]string, len(kinds))
	for i, kind := range kinds {
		tests[i] = fmt.Sprintf(`%s="%s"`, b.inRow(schema.Events, schema.EventKind), kind)
	}
	return "OR(" + strings.Join(tests, ",") + ")"
}
