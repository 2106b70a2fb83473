package report

import (
	"cmp"
	"fmt"
	"slices"

	"liftplan/internal/layout"
	"liftplan/internal/words"
	"liftplan/model"
)

// A margin under these is used up by one slow turn or a headwind.
const (
	tightWindow model.Minutes = 5
	tightFuel   model.Minutes = 10
	tightHours  model.Minutes = 15
)

// namedRisks is how many cases of one kind the Summary names.
const namedRisks = 3

// risk is a way in which what is still to fly has gone wrong, or easily could.
type risk struct{ kind, text string }

func (v *view) risks() []risk {
	return slices.DeleteFunc([]risk{
		{"Stranded", v.strandedText()},
		{"Late", v.lateText()},
		{"No time to spare", v.tightWindowsText()},
		{"Fuel", v.tightFuelText()},
		{"Flight hours", v.tightHoursText()},
		{"Change of team", v.transfersText()},
	}, func(r risk) bool { return r.text == "" })
}

// whose names a lift with its unit.
func (v *view) whose(id model.LiftID) string {
	unit := v.legs.find(id).Unit
	return v.tag(id) + when(unit != "", " ("+layout.OneLine(unit)+")")
}

func (v *view) strandedText() string {
	var cases []string
	for _, s := range v.strandings() {
		cases = append(cases, v.whose(s.LiftID)+": "+s.String()+".")
	}
	return words.Join(cases, "\n")
}

func (v *view) lateText() string {
	var cases []string
	for _, ride := range v.rides() {
		if late := v.legs.find(ride.LiftID).lateBy(ride); late > 0 {
			cases = append(cases, fmt.Sprintf("%s lands %d min late", v.whose(ride.LiftID), late))
		}
	}
	return when(len(cases) > 0, words.FirstFew(cases, namedRisks)+".")
}

func (v *view) tightWindowsText() string {
	tight := slices.DeleteFunc(v.rides(), func(ride model.Ride) bool {
		leg := v.legs.find(ride.LiftID)
		spare := leg.Window.Until.Sub(ride.Landing)
		return v.isPast(ride.Landing) || leg.ring || ride.To != leg.To || spare < 0 || spare >= tightWindow
	})
	slices.SortStableFunc(tight, func(a, b model.Ride) int {
		return cmp.Compare(v.legs.find(a.LiftID).priority, v.legs.find(b.LiftID).priority)
	})
	var cases []string
	for _, ride := range tight {
		cases = append(cases, v.whose(ride.LiftID))
	}
	return when(len(cases) > 0, fmt.Sprintf("Lands within %d min of its latest arrival: %s.", tightWindow, words.FirstFew(cases, namedRisks)))
}

func (v *view) tightFuelText() string {
	var cases []string
	for _, c := range v.crews {
		ahead := slices.DeleteFunc(slices.Clone(c.flights), func(f flight) bool { return v.isPast(f.End) })
		if c.team == nil || len(ahead) == 0 {
			continue
		}
		if lowest := slices.MinFunc(ahead, func(a, b flight) int { return cmp.Compare(a.fuel, b.fuel) }); lowest.fuel < tightFuel {
			cases = append(cases, fmt.Sprintf("%s at %s (%d min)", c.name, lowest.End, lowest.fuel))
		}
	}
	return when(len(cases) > 0, fmt.Sprintf("Lands with under %d min of fuel above the reserve: %s.", tightFuel, words.FirstFew(cases, namedRisks)))
}

func (v *view) tightHoursText() string {
	var cases []string
	for _, c := range v.crews {
		if c.team != nil && len(c.flights) > 0 && !v.isPast(c.lastLanding()) && c.team.FlightTime-c.running < tightHours {
			cases = append(cases, string(c.name))
		}
	}
	return when(len(cases) > 0, fmt.Sprintf("Has under %d min of flight hours to spare: %s.", tightHours, words.FirstFew(cases, namedRisks)))
}

func (v *view) transfersText() string {
	var cases []string
	for _, ride := range v.rides() {
		if trip := v.trips[ride.LiftID]; trip[0].Team != trip.last().Team && ride.TakeOff == trip[0].TakeOff && !v.isPast(trip.last().TakeOff) {
			cases = append(cases, v.whose(ride.LiftID)+" at "+string(ride.To))
		}
	}
	return when(len(cases) > 0, words.FirstFew(cases, namedRisks)+". The Schedule says when.")
}
