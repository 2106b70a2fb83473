package input

import (
	"regexp"
	"slices"
	"strings"

	"liftplan/internal/schema"
	"liftplan/model"
	"liftplan/xlsx/internal/cell"
	"liftplan/xlsx/internal/worksheet"
)

// This file warns of a row that is planned, though a column of the planner's own says that it should not be.

var (
	// approval lists all that is plainly a yes. Any other status gets a warning.
	approval = regexp.MustCompile(`^(?:\d\W+)?(?:(?:fully|cdr|s3|g3|bn|bde|div) )?(?:approved?|apprvd|appr|accepted|confirmed|valid(?:ated)?|authori[sz]ed|supported|scheduled|planned|tasked|assigned|active|ready|go|green|must fly)(?: by [\w .]+| \(\w+\)| (?:on )?\d[\w /.:-]*)?\W*$`)
	// inService is what is plainly a yes for a team or an HLZ.
	inService = regexp.MustCompile(`^(?:open|up|fmc|operational|serviceable|on duty|mission capable)\W*$`)
	refusal   = regexp.MustCompile(`^\W*(?:cancell?ed|cnx|canx|cxl|denied|disapproved|not approved|rejected|declined|withdrawn|scrubbed|postponed|on hold|void|do not fly|no[- ]go)\b`)
	// outOfService is what is plainly a no for a team or an HLZ.
	outOfService = regexp.MustCompile(`^\W*(?:closed|nmc|grounded|unavailable|unusable|down(?:$| for| until))\b`)
	wavering     = regexp.MustCompile(`\b(?:not|pending|if|but|unless|then|cancell?ed|cnx|withdrawn|rescinded|revoked|tentative(?:ly)?|conditional(?:ly)?|partial(?:ly)?|tbc|tbd)\b|\?|^(?:submitted|draft|new|tentative|waiting|awaiting)\b`)

	negativeHeading = regexp.MustCompile(`^(?:nogo|nofly|donotfly|dnf|is(?:cancell?ed|deleted|rejected)|not(?:approved|supported|available|needed|required|flying))$`)

	// The words of a heading, as parseHeading spells them.
	statusWords  = strings.Fields(`status stat state stage disposition outcome approval approved validated valid confirmed accepted supported active available go include`)
	refusalWords = strings.Fields(`cancel cancelled canceled cancellation cnx canx cxl denied disapproved rejected declined withdrawn scrubbed postponed scrub reject deny hold void delete deleted inactive closed down grounded nmc unavailable flown complete completed
		duplicate tentative pending deferred exclude excluded skip ignore scratch scratched remove removed dropped obsolete superseded`)
	aboutThisRow  = strings.Fields(`is amr request mission flight item current final review workflow team aircraft crew maintenance hlz lz cdr commander s3 g3 bn bde div nogo y n yes`)
	aboutARefusal = strings.Fields(`reason date by on at`)
)

// isHeaded reports a heading that has one of the words, and otherwise only words that leave its meaning alone.
// So "Approval status" is a status, but "Manifest status" and "Approved by" are not.
func isHeaded(h heading, words []string, besides ...string) bool {
	return hasAnyWord(h, words) && !slices.ContainsFunc(h.words, func(word string) bool {
		return !slices.Contains(words, word) && !slices.Contains(aboutThisRow, word) && !slices.Contains(besides, word)
	})
}

func (t *table) isApproval(c worksheet.Cell) bool {
	text := cell.Key(c.String())
	return isYes(c) || approval.MatchString(text) && !wavering.MatchString(text) || t.kind != schema.AMRs && inService.MatchString(text)
}

func (t *table) isRefusal(c worksheet.Cell) bool {
	text := cell.Key(c.Text)
	return refusal.MatchString(text) || (t.kind == schema.Teams || t.kind == schema.HLZs) && outOfService.MatchString(text)
}

// warnOfStatuses looks at one of the planner's own columns, and reports whether it holds statuses.
func (t *table) warnOfStatuses(at worksheet.Cell) bool {
	h := parseHeading(at.Text)
	saysApproved := func(c worksheet.Cell) bool { return strings.HasPrefix(cell.Key(c.Text), "approved") }
	isDate := func(c worksheet.Cell) bool { _, err := c.DateNear(t.calendar.date); return err == nil }
	switch {
	case t.kind == schema.Events:
		t.warnOfRows(at, t.rowsWhere(at, t.isRefusal))
		return false
	case isHeaded(h, refusalWords, aboutARefusal...) || negativeHeading.MatchString(cell.BareKey(at.Text)):
		t.warnOfRows(at, t.rowsWhere(at, func(c worksheet.Cell) bool { mark, _ := c.Mark(); return mark != cell.No }))
	case isHeaded(h, statusWords) && (t.kind == schema.AMRs || h.key() != "state") || t.mostly(at, saysApproved) != nil && !hasAnyWord(h, []string{"manifest", "clearance"}):
		// Under Approved, a date is the day of the approval.
		isDeed := hasAnyWord(h, []string{"approved", "approval", "validated", "confirmed", "accepted"})
		approves := func(c worksheet.Cell) bool { return t.isApproval(c) || isDeed && isDate(c) }
		rows := t.rowsWhere(at, func(c worksheet.Cell) bool { return !approves(c) })
		if t.rowsWhere(at, approves) != nil {
			rows = append(rows, t.rowsWithNoStatus(at)...)
		}
		// The refusals come first, so that they are named even if the list is cut short.
		refused := t.rowsWhere(at, t.isRefusal)
		t.warnOfRows(at, append(refused, slices.DeleteFunc(rows, func(row int) bool { return slices.Contains(refused, row) })...))
	default:
		// A tick counts under any heading with such a word in it, as in "Weather cancel".
		ticksCancel := hasAnyWord(h, []string{"cancel", "cancelled", "canceled", "cnx", "canx", "denied", "rejected", "withdrawn", "scrubbed", "hold"})
		t.warnOfRows(at, t.rowsWhere(at, func(c worksheet.Cell) bool { return t.isRefusal(c) || ticksCancel && isYes(c) }))
		return false
	}
	return true
}

// rowsWithNoStatus lists the planned rows that leave the status blank. An AMR needs it on only one of its rows.
func (t *table) rowsWithNoStatus(at worksheet.Cell) (rows []int) {
	settled := map[model.AMRID]bool{}
	for _, row := range t.records {
		settled[row.amr] = settled[row.amr] || row.row.At(int(at.Column)).Kind != cell.Blank
	}
	for _, row := range t.records {
		if row.setAside == "" && row.row.At(int(at.Column)).Kind == cell.Blank && (row.amr == "" || !settled[row.amr]) {
			rows, settled[row.amr] = append(rows, row.row.Number), true
		}
	}
	return rows
}

// warnOfRows gives each row a warning at its cell, and the rest one between them if there are many.
func (t *table) warnOfRows(at worksheet.Cell, rows []int) {
	const mostListed = 20
	for i, number := range rows {
		if i == mostListed {
			rest := slices.Sorted(slices.Values(rows[i:]))
			t.report(model.Warning, t.sheet.Name, worksheet.Ref(int(at.Column), rest[0]), "%s does not plainly approve %s%s either. They are planned all the same.", columnInWords(at), rowsInWords(rest), t.namesOf(rest))
			return
		}
		row := t.recordIn(number)
		says := "is blank"
		if c := row.row.At(int(at.Column)); c.Kind != cell.Blank {
			says = "says " + c.Quoted()
		}
		t.report(model.Warning, t.sheet.Name, worksheet.Ref(int(at.Column), number), "%s %s, but it is not read, so row %d%s counts all the same. %s %s",
			columnInWords(at), says, number, t.namesOf([]int{number}), howToLeaveOut[t.kind], ifItIsYours)
	}
}

var howToLeaveOut = map[*schema.Sheet]string{
	schema.AMRs:   "To leave the AMR out, set its Decision to " + schema.DoNotFly + ".",
	schema.Teams:  "To leave the team out, add a Down on the Events sheet, or delete its row.",
	schema.HLZs:   "To shut the HLZ, type " + schema.Closed + " under Opens.",
	schema.Events: "To take the event back, delete its row.",
}

// warnOfCancelledText finds "CNX" and its like where it is only printed: at the start of a remark, or after the AMR's number.
func (t *table) warnOfCancelledText() {
	remarks := map[*schema.Sheet]*schema.Column{schema.AMRs: schema.AMRRemarks, schema.Teams: schema.TeamRemarks}[t.kind]
	for _, row := range t.records {
		if remarks == nil || row.setAside != "" {
			continue
		}
		_, afterNumber, _ := strings.Cut(cell.Key(row.cell(schema.AMRID).Text), " ")
		column := schema.AMRID
		if !refusal.MatchString(afterNumber) {
			if column = remarks; !t.isRefusal(row.cell(column)) {
				continue
			}
		}
		row.suspect(column, "%s says %s, but that is only printed, so the row counts all the same. %s", column.Heading, row.cell(column).Quoted(), howToLeaveOut[t.kind])
	}
}
