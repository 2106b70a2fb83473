package report

import (
	"fmt"
	"maps"
	"slices"

	"liftplan/internal/words"
	"liftplan/model"
)

// summarySpill is how many spilled AMRs the Summary names, so that it stays one page.
const summarySpill = 10

// summary opens with the decision, for a commander. The figures behind it follow, and the points come last.
func (v *view) summary(problems model.Problems) *Sheet {
	figures := Measure(v.day, v.plan)
	sheet := v.open("Summary", "Lift plan summary", v.portrait, 4)
	sheet.repeatRowsSoFar()
	sheet.gap(6)
	sheet.line(sectionStyle.sized(14), headline(figures.Tally))
	if figures.AMRs.Requested > 0 {
		sheet.line(noteStyle.sized(11), sentences(loadFlown(figures.Tally)))
		sheet.line(noteStyle.sized(11), Quality(v.day, v.plan))
	}
	if a := v.edition.Alternative; a != nil && a.Column > 0 {
		sheet.line(noteStyle.sized(11), sentences(`this is the alternative "`+a.Name+`"`, a.Aim))
	}
	if v.baseline != nil {
		sheet.line(noteStyle, v.replanText())
	}
	sheet.line(warningsLine(problems))

	v.summaryOfSpill(sheet)
	v.summaryOfRisks(sheet)
	if events := v.events(); len(events) > 0 {
		sheet.section("Events in force")
		for _, event := range events {
			sheet.add(bodyStyle.bold().text(string(event.Kind)), bodyStyle.text(v.eventText(event)))
		}
	}
	sheet.listing("By team", headingStyle, v.teamRecords())
	sheet.listing("By priority", headingStyle, v.priorityRecords(figures))
	v.summaryFoot(sheet, figures)
	return sheet.layOutWithin(anySqueeze)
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

func warningsLine(problems model.Problems) (Style, string) {
	if !slices.ContainsFunc(problems, func(p model.Problem) bool { return p.Severity != model.Notice }) {
		return noteStyle, "No warnings." + when(len(problems) > 0, " The Problems sheet has "+countProblems(problems)+".")
	}
	return noteStyle.bold().filled(paleAmber), countProblems(problems) + ": read the Problems sheet before this plan goes out."
}

func (v *view) summaryOfSpill(sheet *Sheet) {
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
			always("AMR", bodyStyle.bold().text(string(spill.AMR))),
			always("Priority", countIfAny(bodyStyle, int(v.priorityOf(spill.AMR)))),
			ifAny("Unit", bodyStyle.text(words.Join(units, ", "))),
			always("Request", bodyStyle.text(way)),
			always("Load", bodyStyle.text(loadText(model.Lift{Pax: first.Pax, Cargo: first.Cargo}))),
			always("Why", bodyStyle.text(causeText(spill.Cause))),
		})
	}
	sheet.listing("Not flown", headingStyle, records)
	if more := len(v.plan.Spill) - len(records); more > 0 {
		sheet.line(bodyStyle, fmt.Sprintf("The Spill sheet has %d more, of no higher priority.", more))
	}
}

func (v *view) summaryOfRisks(sheet *Sheet) {
	sheet.newGrid(2)
	sheet.section("At risk")
	risks := v.risks()
	for _, r := range risks {
		sheet.add(bodyStyle.bold().text(r.kind).whole(), bodyStyle.text(r.text))
	}
	if len(risks) == 0 {
		sheet.line(noteStyle, "Nothing: no group is late or stranded, and no window, tank or team's hours are used to the last minutes.")
	}
}

func (v *view) teamRecords() (records [][]field) {
	style := bodyStyle
	blank := style.aligned(Center).text("")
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
			allowed, left = style.hours(c.team.FlightTime), style.hours(max(0, c.team.FlightTime-c.running))
		}
		records = append(records, []field{
			always("Team", style.bold().text(string(c.name))),
			ifAny("Aircraft", style.text(c.aircraft())),
			always("Flights", style.count(len(c.flights))),
			always("Pax", style.count(pax[c.name])),
			{"Cargo (lb)", style.count(cargo[c.name]), !v.hasCargo},
			always("First take-off", first),
			always("Last landing", last),
			{"Ends at", style.text(end), !c.endsAway()},
			always("Hours allowed", allowed),
			always("Hours used", style.hours(c.running)),
			always("Hours left", left),
		})
	}
	return records
}

func (v *view) priorityRecords(figures Figures) (records [][]field) {
	add := func(style Style, label Cell, mission string, t Tally) {
		label.Style.Align = Left
		records = append(records, []field{
			always("Priority", label),
			ifAny("Mission", style.text(mission)),
			always("AMRs flown", style.count(t.AMRs.Flown)),
			always("AMRs spilled", style.count(t.AMRs.Spilled())),
			always("Pax flown", style.count(t.Pax.Flown)),
			always("Pax spilled", style.count(t.Pax.Spilled())),
			{"Cargo lb flown", style.count(t.Cargo.Flown), t.Cargo.Requested == 0},
			{"Cargo lb spilled", style.count(t.Cargo.Spilled()), t.Cargo.Requested == 0},
		})
	}
	for _, rank := range slices.Sorted(maps.Keys(figures.ByPriority)) {
		label, mission := bodyStyle.count(int(rank)), ""
		if priority := v.day.Priority(rank); priority != nil {
			mission = priority.Mission
		} else if rank == 0 {
			label = bodyStyle.text("None")
		}
		add(bodyStyle, label, mission, figures.ByPriority[rank])
	}
	total := bodyStyle.bold().bordered(RuledOpen)
	add(total, total.text("Total"), "", figures.Tally)
	return records
}
