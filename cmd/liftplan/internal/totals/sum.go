package totals

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"liftplan/internal/report"
	"liftplan/internal/words"
	"liftplan/model"
)

// The names of the lines for what has none.
const (
	noUnit     = "(no unit given)"
	noPriority = "(no priority given)"
	// noLoad takes the hours of a team that flew only to change its place.
	noLoad = "(no AMR aboard)"
)

// sum is totals in the making.
type sum struct {
	report.Totals
	// teams and units are keyed by their names in lower case, since planners do not type them alike every day.
	teams, units map[string]*report.Total
	priorities   map[model.Rank]*report.Total
	unladen      report.Total
	causes       map[model.Cause]int
}

func newSum() *sum {
	return &sum{
		teams: map[string]*report.Total{}, units: map[string]*report.Total{}, priorities: map[model.Rank]*report.Total{},
		unladen: report.Total{Name: noLoad}, causes: map[model.Cause]int{},
	}
}

// line finds or starts the line of a key.
func line[Key comparable](lines map[Key]*report.Total, key Key, name string) *report.Total {
	if lines[key] == nil {
		lines[key] = &report.Total{Name: name}
	}
	return lines[key]
}

// linesOf returns the lines of the AMR's unit and priority.
func (s *sum) linesOf(r record, amr *model.AMR) []*report.Total {
	unit, priority := cmp.Or(report.UnitOf(amr), noUnit), noPriority
	if amr.Priority != 0 {
		priority = strconv.Itoa(int(amr.Priority))
	}
	if day := r.workbook.Day; day != nil && day.Priority(amr.Priority) != nil {
		priority = words.Join([]string{priority, day.Priority(amr.Priority).Mission}, ": ")
	}
	return []*report.Total{line(s.units, strings.ToLower(unit), unit), line(s.priorities, amr.Priority, priority)}
}

func (s *sum) addDay(r record) {
	day := report.DayTotal{Date: r.MissionDate, File: r.workbook.File, Version: r.Version, Issued: r.issued}
	spilled := map[model.AMRID]bool{}
	for _, spill := range r.Plan.Spill {
		spilled[spill.AMR] = true
		s.causes[spill.Cause]++
	}
	lines := map[model.AMRID][]*report.Total{}
	for _, amr := range r.requests() {
		lines[amr.ID] = s.linesOf(r, &amr)
		for _, total := range slices.Concat(lines[amr.ID], []*report.Total{&day.Total, &s.All}) {
			total.Add(&amr, !spilled[amr.ID])
		}
	}
	for _, route := range r.Plan.Routes {
		own := &model.Plan{Routes: []model.Route{route}}
		team := line(s.teams, strings.ToLower(string(route.Team)), string(route.Team))
		hours, rides := report.HoursUsed(own), own.Rides()
		for _, total := range []*report.Total{team, &day.Total, &s.All} {
			total.Hours += hours
			total.InAir += timeInAir(route)
		}
		addLoads(team, rides, spilled)
		s.shareHours(hours, rides, lines)
	}
	s.Days = append(s.Days, day)
}

func timeInAir(route model.Route) (total model.Minutes) {
	for _, step := range route.Steps {
		if step.Kind == model.Flight {
			total += step.Length()
		}
	}
	return total
}

// addLoads counts what a team carries of the AMRs that are flown whole.
func addLoads(team *report.Total, rides []model.Ride, spilled map[model.AMRID]bool) {
	amrs, lifts := map[model.AMRID]bool{}, map[model.LiftID]bool{}
	for _, ride := range rides {
		if !spilled[ride.AMR] && !lifts[ride.LiftID] {
			amrs[ride.AMR], lifts[ride.LiftID] = true, true
			team.Pax.Flown += ride.Pax
			team.Cargo.Flown += int(ride.Cargo)
		}
	}
	// A team spills nothing: all that is asked of it is flown.
	team.AMRs.Requested += len(amrs)
	team.AMRs.Flown += len(amrs)
}

// shareHours gives a team's hours to the AMRs' lines, by their time aboard. The shares add up to the minute.
func (s *sum) shareHours(hours model.Minutes, rides []model.Ride, lines map[model.AMRID][]*report.Total) {
	var aboard model.Minutes
	for _, ride := range rides {
		aboard += ride.Landing.Sub(ride.TakeOff)
	}
	for _, ride := range rides {
		length := ride.Landing.Sub(ride.TakeOff)
		share := hours * length / max(aboard, 1)
		hours, aboard = hours-share, aboard-length
		for _, total := range lines[ride.AMR] {
			total.Hours += share
		}
	}
	s.unladen.Hours += hours
}

func (s *sum) totals() *report.Totals {
	s.Teams, s.Units, s.Priorities = inOrder(s.teams), inOrder(s.units), inOrder(s.priorities)
	if s.unladen.Hours > 0 {
		s.Units, s.Priorities = append(s.Units, s.unladen), append(s.Priorities, s.unladen)
	}
	for cause, count := range s.causes {
		s.Causes = append(s.Causes, report.CauseTotal{Cause: cause, AMRs: count})
	}
	slices.SortFunc(s.Causes, func(a, b report.CauseTotal) int { return cmp.Or(b.AMRs-a.AMRs, cmp.Compare(a.Cause, b.Cause)) })
	return &s.Totals
}

func inOrder[Key cmp.Ordered](lines map[Key]*report.Total) (totals []report.Total) {
	for _, key := range slices.Sorted(maps.Keys(lines)) {
		totals = append(totals, *lines[key])
	}
	return totals
}
