package report

import (
	"fmt"
	"slices"

	"liftplan/internal/layout"
	"liftplan/internal/words"
	"liftplan/model"
)

// view is a plan, indexed for the sheets. Steps flown before the plan's Now
// may name teams, HLZs and AMRs that the day no longer has.
type view struct {
	day                 *model.Day
	edition, baseline   *model.Edition
	plan                *model.Plan
	portrait, landscape layout.Paper
	legs                requests
	trips               map[model.LiftID]trip
	// crews has every team of the day or of the plan, in order of name.
	crews []*crew
	// hasCargo is true when any group that flies has cargo.
	hasCargo bool
	glue     *layout.Glue
	// codes are short names for the HLZs.
	codes hlzCodes
	// comparison is empty unless there is a baseline.
	comparison Comparison
}

func newView(in Input, portrait, landscape layout.Paper) *view {
	v := &view{
		day: in.Day, edition: in.Edition, baseline: in.Baseline, plan: &in.Edition.Plan,
		portrait: portrait, landscape: landscape, trips: tripsOf(&in.Edition.Plan),
	}
	var earlier []model.AMR
	if in.Baseline != nil {
		earlier = in.Baseline.AMRs
	}
	v.legs = legsOf(earlier, in.Edition.AMRs, in.Day.AMRs)
	for i := range v.day.Teams {
		team := &v.day.Teams[i]
		v.crews = append(v.crews, newCrew(team.Name, team, v.plan.Steps(team.Name)))
	}
	for _, route := range v.plan.Routes {
		if v.day.Team(route.Team) == nil {
			v.crews = append(v.crews, newCrew(route.Team, nil, route.Steps))
		}
	}
	slices.SortFunc(v.crews, func(a, b *crew) int { return compareNames(a.name, b.name) })
	for _, trip := range v.trips {
		v.hasCargo = v.hasCargo || trip[0].Cargo > 0
	}
	if in.Baseline != nil {
		v.comparison = Compare(in.Baseline, in.Edition)
	}
	hlzs := v.hlzNames()
	v.glue, v.codes = newGlue(v.properNames(hlzs)), newHLZCodes(hlzs)
	return v
}

// hlzNames lists the HLZs that the day has or the plan visits, in order of name.
func (v *view) hlzNames() (names []model.HLZName) {
	for _, hlz := range v.day.HLZs {
		names = append(names, hlz.Name)
	}
	for _, c := range v.crews {
		names = append(names, c.visits()...)
	}
	slices.SortFunc(names, compareNames)
	return slices.Compact(names)
}

// namesOfDay lists the names of a day's HLZs, teams, units and AMRs.
func namesOfDay(day *model.Day) (names []string) {
	for _, hlz := range day.HLZs {
		names = append(names, string(hlz.Name))
	}
	for _, team := range day.Teams {
		names = append(names, string(team.Name))
	}
	for _, amr := range day.AMRs {
		for _, leg := range amr.Legs {
			names = append(names, string(amr.ID), leg.Unit)
		}
	}
	return names
}

// properNames is namesOfDay, with the names that only the plan still has.
func (v *view) properNames(hlzs []model.HLZName) (names []string) {
	for _, hlz := range hlzs {
		names = append(names, string(hlz))
	}
	for _, c := range v.crews {
		names = append(names, string(c.name))
	}
	for id, leg := range v.legs {
		names = append(names, string(id.AMR), leg.Unit)
	}
	return names
}

// hlzName has a mark after it if the HLZ has fuel.
func (v *view) hlzName(name model.HLZName) string {
	hlz := v.day.HLZ(name)
	return layout.OneLine(string(name)) + when(hlz != nil && hlz.Fuel, " "+fuelMark)
}

const fuelMark = "▲"

// changeNumber is what a team's card says in its corner.
func (v *view) changeNumber(team model.TeamName) string {
	if v.edition.Unnumbered {
		return "Draft"
	}
	return "Change " + itoa(v.edition.Changes[team])
}

// version is "Version 3 (draft)" or "Version 3 (issued)".
func (v *view) version() string {
	state := "draft"
	if v.edition.Version > 0 && v.edition.Version == v.day.Settings.IssuedVersion {
		state = "issued"
	}
	return fmt.Sprintf("Version %d (%s)", v.edition.Version, state)
}

func (v *view) hasZulu() bool { return v.day.Settings.UTCOffset != nil }

// zone is "local" or "local (UTC+4:30)".
func (v *view) zone() string {
	if !v.hasZulu() {
		return "local"
	}
	offset, sign := *v.day.Settings.UTCOffset, "+"
	if offset < 0 {
		offset, sign = -offset, "-"
	}
	if offset%60 == 0 {
		return fmt.Sprintf("local (UTC%s%d)", sign, offset/60)
	}
	return fmt.Sprintf("local (UTC%s%s)", sign, hoursText(offset))
}

// open begins a sheet with a title, and a line that says which plan it shows.
func (v *view) open(name, title string, paper layout.Paper, columns int) *layout.Sheet {
	sheet := layout.NewSheet(name, paper, columns, v.glue)
	sheet.Line(titleStyle, title)
	sheet.Line(noteStyle, v.subtitle())
	return sheet
}

func (v *view) subtitle() string {
	settings := v.day.Settings
	return phrases(shorten(settings.Unit, 120), dateText(settings.MissionDate), v.version(), "Times are "+v.zone())
}

// local shows a time as 0800, or as 0100 (+1) on the next date.
func (v *view) local(style layout.Style, t model.Time) layout.Cell {
	return v.clock(style, t, "", " (%+d)")
}

func (v *view) zulu(style layout.Style, t model.Time) layout.Cell {
	return v.clock(style, v.inZulu(t), "Z", " (%+d)")
}

func (v *view) inZulu(t model.Time) model.Time {
	if !v.hasZulu() {
		return t
	}
	return t.Add(-*v.day.Settings.UTCOffset)
}

func (v *view) clock(style layout.Style, t model.Time, suffix, dateMark string) layout.Cell {
	if days := t.DaysLater(); days != 0 {
		suffix += fmt.Sprintf(dateMark, days)
	}
	return style.Figure(t.Clock()+suffix, layout.Figure{At: v.day.Settings.MissionDate.At(t), Format: "hhmm" + when(suffix != "", `"`+suffix+`"`)})
}

// timeText is a time inside a sentence: "0800", or "0800 / 0330Z".
func (v *view) timeText(t model.Time) string {
	return t.String() + when(v.hasZulu(), " / "+v.inZulu(t).Clock()+"Z")
}

// tag names a lift in little room: "A114", "A114/2" for a leg, or "A114/2 lift 1" for a lift of it.
func (v *view) tag(id model.LiftID) string {
	return string(id.AMR) + when(!v.legs.find(id).onlyLeg, "/"+itoa(id.Leg)) + when(id.Lift > 0, " lift "+itoa(id.Lift))
}

// loadText is "5 pax", "5 pax, 800 lb cargo" or "800 lb cargo".
func loadText(lift model.Lift) string {
	return words.Join([]string{
		when(lift.Pax > 0 || lift.Cargo == 0, itoa(lift.Pax)+" pax"),
		when(lift.Cargo > 0, poundsText(lift.Cargo)+" cargo"),
	}, ", ")
}

// transferText says where a ride's group comes from or goes on to, if it changes teams.
func (v *view) transferText(ride model.Ride) string {
	trip := v.trips[ride.LiftID]
	at := slices.IndexFunc(trip, func(r model.Ride) bool { return r.TakeOff == ride.TakeOff })
	from, onward := trip.handovers(at)
	if leg := v.legs.find(ride.LiftID); at == len(trip)-1 && ride.To != leg.To && v.spillOf(ride.AMR) != nil {
		onward = "stranded at " + string(ride.To)
	}
	return words.Join([]string{from, onward}, "; ")
}

// spillOf returns nil for an AMR that is not spilled.
func (v *view) spillOf(amr model.AMRID) *model.Spill {
	if at := slices.IndexFunc(v.plan.Spill, func(s model.Spill) bool { return s.AMR == amr }); at >= 0 {
		return &v.plan.Spill[at]
	}
	return nil
}

// isPast reports whether what starts at t was under way when the plan was made.
func (v *view) isPast(t model.Time) bool { return v.plan.Now != nil && t < *v.plan.Now }
