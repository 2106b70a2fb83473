package report

import (
	"fmt"
	"maps"
	"slices"

	"liftplan/internal/layout"
	"liftplan/internal/words"
	"liftplan/model"
)

// summarySpill is how many spilled AMRs the Summary names, so that it stays one page.
const summarySpill = 10

// summary opens with the decision, for a commander. The figures behind it follow, and the points come last.
func (v *view) summary(problems model.Problems) *layout.Sheet {
	figures := Measure(v.day, v.plan)
	sheet := v.open("Summary", "Lift plan summary", v.portrait, 4)
	sheet.RepeatRowsSoFar()
	sheet.Gap(6)
	sheet.Line(layout.SectionStyle.Sized(14), headline(figures.Tally))
	if figures.AMRs.Requested > 0 {
		sheet.Line(noteStyle.Sized(11), sentences(loadFlown(figures.Tally)))
		sheet.Line(noteStyle.Sized(11), Quality(v.day, v.plan))
	}
	if a := v.edition.Alternative; a != nil && a.Column > 0 {
		sheet.Line(noteStyle.Sized(11), sentences(`this is the alternative "`+a.Name+`"`, a.Aim))
	}
	if v.baseline != nil {
		sheet.Line(noteStyle, v.replanText())
	}
	sheet.Line(warningsLine(problems))

	v.summaryOfSpill(sheet)
	v.summaryOfRisks(sheet)
	if events := v.events(); len(events) > 0 {
		sheet.Section("Events in force")
		for _, event := range events {
			sheet.Add(bodyStyle.Bolded().Text(string(event.Kind)), bodyStyle.Text(v.eventText(event)))
		}
	}
	addListing(sheet, "By team", headingStyle, v.teamRecords())
	addListing(sheet, "By priority", headingStyle, v.priorityRecords(figures))
	v.summaryFoot(sheet, figures)
	return sheet.LayOutWithin(layout.AnySqueeze)
}

func headline(t Tally) string {
	switch all := words.Count(t.AMRs.Requested, "AMR"); {
	case t.AMRs.Requested == 0:
		return "No AMRs are requested."
	case t.AMRs.Spilled() == 0:
		return fmt.Sprintf("Every AMR is flown: %d of %d.", t.AMRs.Flown, t.AMRs.Requested)
	default:
		return fmt.Sprintf("Flown: %d of %s. Not flown: %d.", t.AMRs.Flown, all, t.AMRs.Spilled())
	}
}

// loadFlown is "That is 3 of 4 legs, 14 of 29 passengers and 800 of 900 lb of cargo".
func loadFlown(t Tally) string {
	part := func(c Count, unit string) string {
		return when(c.Requested > 0, when(c.Spilled() > 0, words.Thousands(c.Flown)+" of ")+unit)
	}
	parts := slices.DeleteFunc([]string{
		part(t.Legs, words.Count(t.Legs.Requested, "leg")),
		part(t.Pax, words.Count(t.Pax.Requested, "passenger")),
		part(t.Cargo, poundsText(model.Pounds(t.Cargo.Requested))+" of cargo"),
	}, func(text string) bool { return text == "" })
	return when(len(parts) > 0, "that is "+words.And(parts))
}

func (v *view) replanText() string {
	var now string
	if v.plan.Now != nil {
		now = "replanned at " + v.timeText(*v.plan.Now)
	}
	return sentences(now, fmt.Sprintf("against version %d: %s", v.baseline.Version, v.comparison))
}

func warningsLine(problems model.Problems) (layout.Style, string) {
	if !slices.ContainsFunc(problems, func(p model.Problem) bool { return p.Severity != model.Notice }) {
		return noteStyle, "No warnings." + when(len(problems) > 0, " The Problems sheet has "+countProblems(problems)+".")
	}
	return noteStyle.Bolded().Filled(paleAmber), countProblems(problems) + ": read the Problems sheet before this plan goes out."
}

func (v *view) summaryOfSpill(sheet *layout.Sheet) {
	var records [][]field
	for _, spill := range v.plan.Spill[:min(len(v.plan.Spill), summarySpill)] {
		units, _ := v.contacts(spill)
		legs := v.legsOfSpill(spill)
		first := legs[0]
		way := wayText(first.From, first.To)
		if len(legs) == 2 && legs[1].From == first.To && legs[1].To == first.From {
			way += " and back"
		} else if len(legs) > 1 {
			way += fmt.Sprintf(" and on, %d legs", len(legs))
		}
		records = append(records, []field{
			always("AMR", bodyStyle.Bolded().Text(string(spill.AMR))),
			always("Priority", countIfAny(bodyStyle, int(v.priorityOf(spill.AMR)))),
			ifAny("Unit", bodyStyle.Text(words.Join(units, ", "))),
			always("Request", bodyStyle.Text(way)),
			always("Load", bodyStyle.Text(loadText(model.Lift{Pax: first.Pax, Cargo: first.Cargo}))),
			always("Why", bodyStyle.Text(causeText(spill.Cause))),
		})
	}
	addListing(sheet, "Not flown", headingStyle, records)
	if more := len(v.plan.Spill) - len(records); more > 0 {
		sheet.Line(bodyStyle, fmt.Sprintf("The Spill sheet has %d more, of no higher priority.", more))
	}
}

func (v *view) summaryOfRisks(sheet *layout.Sheet) {
	sheet.NewBlock(2)
	sheet.Section("At risk")
	risks := v.risks()
	for _, r := range risks {
		sheet.Add(bodyStyle.Bolded().Text(r.kind).Whole(), bodyStyle.Text(r.text))
	}
	if len(risks) == 0 {
		sheet.Line(noteStyle, "Nothing: no group is late or stranded, and no window, tank or team's hours are used to the last minutes.")
	}
}

func (v *view) teamRecords() (records [][]field) {
	style := bodyStyle
	blank := style.Aligned(layout.Center).Text("")
	pax, cargo := map[model.TeamName]int{}, map[model.TeamName]int{}
	for _, ride := range v.plan.Rides() {
		pax[ride.Team] += ride.Pax
		cargo[ride.Team] += int(ride.Cargo)
	}
	for _, c := range v.crews {
		first, last, allowed, left, end := blank, blank, blank, blank, ""
		if len(c.flights) > 0 {
			first, last, end = v.local(style, c.firstTakeOff()), v.local(style, c.lastLanding()), string(c.endsAt())
		}
		if c.team != nil {
			allowed, left = hoursCell(style, c.team.FlightTime), hoursCell(style, max(0, c.team.FlightTime-c.running))
		}
		records = append(records, []field{
			always("Team", style.Bolded().Text(string(c.name))),
			ifAny("Aircraft", style.Text(c.aircraft())),
			always("Flights", style.Count(len(c.flights))),
			always("Pax", style.Count(pax[c.name])),
			{"Cargo (lb)", style.Count(cargo[c.name]), !v.hasCargo},
			always("First take-off", first),
			always("Last landing", last),
			{"Ends at", style.Text(end), !c.endsAway()},
			always("Hours allowed", allowed),
			always("Hours used", hoursCell(style, c.running)),
			always("Hours left", left),
		})
	}
	return records
}

func (v *view) priorityRecords(figures Figures) (records [][]field) {
	add := func(style layout.Style, label layout.Cell, mission string, t Tally) {
		label.Style.Align = layout.Left
		records = append(records, []field{
			always("Priority", label),
			ifAny("Mission", style.Text(mission)),
			always("AMRs flown", style.Count(t.AMRs.Flown)),
			always("AMRs spilled", style.Count(t.AMRs.Spilled())),
			always("Pax flown", style.Count(t.Pax.Flown)),
			always("Pax spilled", style.Count(t.Pax.Spilled())),
			{"Cargo lb flown", style.Count(t.Cargo.Flown), t.Cargo.Requested == 0},
			{"Cargo lb spilled", style.Count(t.Cargo.Spilled()), t.Cargo.Requested == 0},
		})
	}
	for _, rank := range slices.Sorted(maps.Keys(figures.ByPriority)) {
		label, mission := bodyStyle.Count(int(rank)), ""
		if priority := v.day.Priority(rank); priority != nil {
			mission = priority.Mission
		} else if rank == 0 {
			label = bodyStyle.Text("None")
		}
		add(bodyStyle, label, mission, figures.ByPriority[rank])
	}
	total := bodyStyle.Bolded().Bordered(layout.RuledOpen)
	add(total, total.Text("Total"), "", figures.Tally)
	return records
}
