package report

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"liftplan/internal/layout"
	"liftplan/internal/words"
	"liftplan/model"
)

const noUnit = "No unit given"

// notice is all that one unit has to be told.
type notice struct {
	unit    string
	pocs    []string
	rides   []model.Ride
	spill   []model.Spill
	changes []Change
}

// notices are in order of unit. Units whose names differ only in case or spacing are one.
func (v *view) notices() []*notice {
	byUnit := map[string]*notice{}
	noticeFor := func(id model.LiftID) *notice {
		leg := v.legs.find(id)
		unit := cmp.Or(layout.OneLine(leg.Unit), noUnit)
		n := cmp.Or(byUnit[strings.ToLower(unit)], &notice{unit: unit})
		byUnit[strings.ToLower(unit)], n.pocs = n, appendNew(n.pocs, layout.OneLine(leg.POC))
		return n
	}
	for _, ride := range v.rides() {
		n := noticeFor(ride.LiftID)
		n.rides = append(n.rides, ride)
	}
	for _, spill := range v.plan.Spill {
		for _, leg := range v.legsOfSpill(spill) {
			n := noticeFor(model.LiftID{AMR: spill.AMR, Leg: leg.Number})
			if len(n.spill) == 0 || n.spill[len(n.spill)-1].AMR != spill.AMR {
				n.spill = append(n.spill, spill)
			}
		}
	}
	for _, change := range v.comparison.Changes {
		n := noticeFor(change.Lift)
		n.changes = append(n.changes, change)
	}
	return slices.SortedFunc(maps.Values(byUnit), func(a, b *notice) int { return compareNames(a.unit, b.unit) })
}

// legsOfSpill gives one blank leg for an AMR that has none, as one that was set aside may.
func (v *view) legsOfSpill(spill model.Spill) []model.Leg {
	if amr := v.day.AMR(spill.AMR); amr != nil && len(amr.Legs) > 0 {
		return amr.Legs
	}
	return []model.Leg{{}}
}

// byUnit gives each unit a block that says all that it needs, so that it can be pasted into an e-mail by itself.
func (v *view) byUnit() *layout.Sheet {
	notices := v.notices()
	sheet := v.open("By unit", "By unit", v.portrait, len(v.unitHeadings()))
	sheet.RepeatRowsSoFar()
	if len(notices) == 0 {
		sheet.Line(noteStyle, "No AMRs are requested.")
	} else {
		sheet.Line(noteStyle, sentences("copy a unit's block into an e-mail",
			when(v.day.Settings.ShowTime == nil, "for show times, fill in the setting Show time (min)")))
	}
	for _, n := range notices {
		first := len(sheet.Rows)
		v.unitBlock(sheet, n)
		for i := first; i < len(sheet.Rows)-1; i++ {
			sheet.Rows[i].KeepWithNext = true
		}
	}
	return sheet.LayOut()
}

func (v *view) unitHeadings() []string {
	return slices.DeleteFunc([]string{"AMR", "Pick up at", when(v.day.Settings.ShowTime != nil, "Show"), "Take-off", "To", "Landing", "Call sign", "Load"},
		func(heading string) bool { return heading == "" })
}

var changedStyle = bodyStyle.Bolded().Filled(paleAmber)

func (v *view) unitBlock(sheet *layout.Sheet, n *notice) {
	sheet.Section(n.unit + when(len(n.changes) > 0, ": CHANGED"))
	sheet.Line(noteStyle.Sized(9), phrases(dateText(v.day.Settings.MissionDate), v.version(), "Times are "+v.zone(),
		when(len(n.pocs) > 0, "POC: "+words.Join(n.pocs, "; "))))
	if len(n.rides) > 0 {
		sheet.Table(headingStyle, v.unitHeadings(), nil)
		heading := len(sheet.Rows) - 1
		for _, ride := range n.rides {
			v.unitRide(sheet, n, ride)
		}
		for i, cell := range sheet.Rows[heading+1].Cells {
			sheet.Rows[heading].Cells[i].Style.Align = cell.Style.Align
		}
		sheet.HeadWith(heading)
	}
	for _, change := range n.changes {
		if change.Kind == Dropped {
			sheet.Line(changedStyle, sentences("CANCELLED: "+v.tag(change.Lift)+", "+wasText(change.Was), when(v.spillOf(change.Lift.AMR) == nil, v.whyDropped(change.Lift))))
		}
	}
	for _, spill := range n.spill {
		v.unitSpill(sheet, spill)
	}
}

func (v *view) unitRide(sheet *layout.Sheet, n *notice, ride model.Ride) {
	style, leg, trip := bodyStyle, v.legs.find(ride.LiftID), v.trips[ride.LiftID]
	var mark string
	if at := slices.IndexFunc(n.changes, func(c Change) bool { return c.Lift == ride.LiftID }); at >= 0 {
		style, mark = style.Filled(paleAmber), "NEW"
		if change := n.changes[at]; change.Kind != Added {
			mark = "CHANGED: " + differences(change.Was, change.Now)
		}
	}
	cells := []layout.Cell{style.Text(v.tag(ride.LiftID)).Whole(), style.Bolded().Text(string(ride.From))}
	if show := v.day.Settings.ShowTime; show != nil {
		cells = append(cells, v.local(style.Bolded(), ride.TakeOff.Add(-*show)))
	}
	sheet.Add(append(cells, v.local(style.Bolded(), ride.TakeOff), style.Text(string(ride.To)), v.local(style, ride.Landing),
		style.Text(string(ride.Team)), style.Text(when(leg.ring, "No load")+when(!leg.ring, loadText(ride.Lift))))...)

	stays := when(len(ride.Via) > 0 && !v.isPast(ride.Landing), "stay aboard at "+words.And(ride.Via))
	if note := sentences(when(ride.TakeOff == trip.last().TakeOff, mark), v.rideNotes(ride, leg), stays); note != "" {
		style.Bold = mark != ""
		sheet.Add(style.Text(""), style.Text(note).Across(len(sheet.Widths)-1))
	}
}

func (v *view) unitSpill(sheet *layout.Sheet, spill model.Spill) {
	rest := len(sheet.Widths) - 1
	opening := bodyStyle.Bordered(layout.RuledOpen).Bolded()
	label := "NOT FLOWN"
	if slices.ContainsFunc(v.legsOfSpill(spill), func(leg model.Leg) bool { return v.tripsOfLeg(model.LiftID{AMR: spill.AMR, Leg: leg.Number}) != nil }) {
		label = "FLOWN IN PART"
	}
	sheet.Add(opening.Text(string(spill.AMR)), opening.Text(words.Join([]string{label, words.Join(v.spillRequests(spill), "; ")}, ": ")).Across(rest))
	sheet.Add(bodyStyle.Text("Why"), bodyStyle.Text(sentences(spill.Reason)).Across(rest))
	if spill.Cause != model.CauseDecision {
		sheet.Add(bodyStyle.Text("What would help").Whole(), bodyStyle.Text(sentences(remedyText(spill))).Across(rest))
	}
}
