package report

import (
	"cmp"
	"fmt"
	"slices"

	"liftplan/internal/layout"
	"liftplan/internal/words"
	"liftplan/model"
)

// changes says who has to be told what. Those who are left without a flight come first.
func (v *view) changes() *layout.Sheet {
	sheet := v.open("Changes", fmt.Sprintf("Changes since version %d", v.baseline.Version), v.landscape, 4)
	sheet.RepeatRowsSoFar()
	addListing(sheet, "Stranded or dropped: call these first", headingStyle, v.leftBehind())
	sheet.Gap(6)
	sheet.Line(noteStyle.Sized(12), sentence(v.comparison.String())+".")
	if len(v.comparison.Teams) == 0 && v.baseline.Inputs != v.edition.Inputs {
		sheet.Line(noteStyle, "Only routes and loads are compared. If you edited a grid, a frequency, a POC or a remark, hand out the cards that show it again.")
	}
	var byTeam [][]field
	for _, team := range v.comparison.Teams {
		byTeam = append(byTeam, v.teamChanges(team)...)
	}
	addListing(sheet, "By team", headingStyle, byTeam)
	addListing(sheet, "By unit: the legs that still fly", headingStyle, v.unitChanges())
	return sheet.LayOut()
}

func (v *view) leftBehind() (records [][]field) {
	explained := map[[2]string]bool{}
	add := func(id model.LiftID, kind, what, why string) {
		leg := v.legs.find(id)
		if said := [2]string{string(id.AMR), why}; explained[said] {
			why = "as above, for the same AMR"
		} else {
			explained[said] = true
		}
		records = append(records, []field{
			always("Change", changedStyle.Text(kind)),
			always("AMR", bodyStyle.Text(v.tag(id)).Whole()),
			ifAny("Unit", bodyStyle.Bolded().Text(leg.Unit)),
			ifAny("POC", bodyStyle.Text(leg.POC)),
			always("Who and where", bodyStyle.Text(what)),
			always("Why", bodyStyle.Text(sentence(why))),
		})
	}
	stranded := v.strandings()
	for _, s := range stranded {
		add(s.LiftID, "Stranded", s.String(), v.whyDropped(s.LiftID))
	}
	for _, s := range v.plan.Facts.Stranded {
		isNews := slices.ContainsFunc(v.comparison.Changes, func(c Change) bool { return c.Lift == s.Lift.LiftID })
		if onward := v.plan.Onward(s); onward != nil && isNews {
			add(s.Lift.LiftID, "Stranded, then taken on", fmt.Sprintf("%s at %s from %s. %s takes them on at %s",
				loadText(s.Lift), s.HLZ, s.At, onward.Team, onward.TakeOff), string(s.Team)+" is down")
		}
	}
	for _, change := range v.comparison.Changes {
		isStranded := slices.ContainsFunc(stranded, func(s stranding) bool { return s.LiftID == change.Lift || s.LiftID == legOf(change.Lift) })
		if change.Kind == Dropped && !isStranded && !v.isRegrouped(change.Lift) {
			add(change.Lift, "Dropped", loadText(change.Was[0].Lift)+", "+wasText(change.Was), v.whyDropped(change.Lift))
		}
	}
	return records
}

// isRegrouped reports whether a lift that has gone belongs to a leg that still flies, cut another way.
func (v *view) isRegrouped(id model.LiftID) bool {
	return v.spillOf(id.AMR) == nil && v.tripsOfLeg(legOf(id)) != nil
}

func (v *view) whyDropped(id model.LiftID) string {
	if spill := v.spillOf(id.AMR); spill != nil {
		return spill.Reason
	}
	if v.isRegrouped(id) {
		return "the leg now flies in " + words.Count(len(v.tripsOfLeg(legOf(id))), "lift")
	}
	return "no longer requested"
}

func (v *view) teamChanges(team model.TeamName) (records [][]field) {
	card := v.changeNumber(team)
	switch {
	case len(v.plan.Steps(team)) == 0:
		card = "Withdrawn"
	case len(v.baseline.Plan.Steps(team)) == 0:
		card = "New card"
	}
	add := func(line changeLine) {
		records = append(records, line.record(len(records) == 0, "Team", string(team), "Card", card))
	}
	flies := func(rides []model.Ride) bool {
		return slices.ContainsFunc(rides, func(r model.Ride) bool { return r.Team == team })
	}
	for _, change := range v.comparison.Changes {
		line := v.lineFor(change)
		switch was, now := flies(change.Was), flies(change.Now); {
		case !was && !now:
			continue
		case change.Kind == Moved && !now:
			line.kind = "Handed over"
		case change.Kind == Moved && !was:
			line.kind = "Taken over"
		}
		add(line)
	}
	if len(records) == 0 {
		add(changeLine{kind: "Route", what: routeDifferences(v.baseline.Plan.Steps(team), v.plan.Steps(team))})
	}
	return records
}

// unitChanges leaves out the dropped legs, which open the sheet with their units and POCs.
func (v *view) unitChanges() (records [][]field) {
	changes := slices.SortedStableFunc(slices.Values(v.comparison.Changes), func(a, b Change) int { return compareNames(a.Unit, b.Unit) })
	changes = slices.DeleteFunc(changes, func(c Change) bool { return c.Kind == Dropped && !v.isRegrouped(c.Lift) })
	for i, change := range changes {
		opens := i == 0 || change.Unit != changes[i-1].Unit
		poc := when(opens || change.POC != changes[i-1].POC, change.POC)
		records = append(records, v.lineFor(change).record(opens, "Unit", cmp.Or(change.Unit, noUnit), "POC", poc))
	}
	return records
}

// changeLine is a change in words.
type changeLine struct{ amr, way, kind, what string }

func (v *view) lineFor(change Change) changeLine {
	line := changeLine{amr: v.tag(change.Lift), kind: string(change.Kind)}
	was, now := trip(change.Was), trip(change.Now)
	switch change.Kind {
	case Added:
		line.way = wayText(now[0].From, now.last().To)
		line.what = words.Join([]string{now.teamsText(), spanText(now[0].TakeOff, now.last().Landing), loadText(now[0].Lift)}, ", ")
	case Dropped:
		line.way, line.what = wayText(was[0].From, was.last().To), was.teamsText()+" at "+was[0].TakeOff.String()+" → not flown"
		if v.isRegrouped(change.Lift) {
			line.kind, line.what = "Regrouped", v.whyDropped(change.Lift)
		}
	default:
		line.way, line.what = wayText(was[0].From, was.last().To), differences(was, now)
	}
	return line
}

func (l changeLine) record(opensGroup bool, whoHeading, who, detailHeading, detail string) []field {
	style := bodyStyle
	if opensGroup {
		style = style.Bordered(layout.RuledOpen)
	}
	return []field{
		always(whoHeading, style.Bolded().Text(when(opensGroup, who))),
		ifAny(detailHeading, style.Text(when(opensGroup || detailHeading == "POC", detail))),
		ifAny("AMR", style.Text(l.amr).Whole()),
		ifAny("Leg", style.Text(l.way)),
		always("Change", style.Bolded().Text(l.kind)),
		always("What differs", style.Text(sentence(l.what))),
	}
}
