package report

import (
	"cmp"
	"slices"

	"liftplan/internal/words"
	"liftplan/model"
)

// differences says only what is not the same in two trips of one lift: "take-off 0950 → 1020; landing 1010 → 1040".
func differences(was, now trip) string {
	return cmp.Or(words.Join([]string{
		arrow("", was.teamsText(), now.teamsText()),
		arrow("from ", string(was[0].From), string(now[0].From)),
		arrow("take-off ", was[0].TakeOff.String(), now[0].TakeOff.String()),
		arrow("to ", string(was.last().To), string(now.last().To)),
		arrow("landing ", was.last().Landing.String(), now.last().Landing.String()),
		arrow("pax ", itoa(was[0].Pax), itoa(now[0].Pax)),
		arrow("cargo ", poundsText(was[0].Cargo), poundsText(now[0].Cargo)),
		stopDifferences(was.stops(), now.stops()),
	}, "; "), arrow("goes on at ", was.last().TakeOff.String(), now.last().TakeOff.String()), "its times on the way differ")
}

// arrow is empty when nothing has changed.
func arrow(label, was, now string) string { return when(was != now, label+was+" → "+now) }

func (t trip) teamsText() string {
	teams := make([]model.TeamName, len(t))
	for i, ride := range t {
		teams[i] = ride.Team
	}
	return words.Join(slices.Compact(teams), ", then ")
}

// stops lists every landing before the last.
func (t trip) stops() (stops []model.HLZName) {
	for _, ride := range t {
		stops = append(append(stops, ride.Via...), ride.To)
	}
	return stops[:len(stops)-1]
}

func stopDifferences(was, now []model.HLZName) string {
	gained, lost := without(now, was), without(was, now)
	switch {
	case slices.Equal(was, now):
		return ""
	case len(now) == 0:
		return "now direct"
	case len(gained)+len(lost) == 0:
		return "now stops at " + words.Join(now, ", then ")
	}
	return words.Join([]string{when(len(gained) > 0, "now stops at "+words.And(gained)), when(len(lost) > 0, "no longer stops at "+words.Or(lost))}, "; ")
}

// wasText is how a dropped lift was to fly: "Alpha to Bravo, was Team 1 at 0700".
func wasText(was trip) string {
	return wayText(was[0].From, was.last().To) + ", was " + was.teamsText() + " at " + was[0].TakeOff.String()
}

// waypoint is a part of a route that a crew is told of: a flight, a refuel or a shutdown.
type waypoint struct{ what, when string }

func waypointsOf(steps []model.Step) (points []waypoint) {
	for _, step := range steps {
		switch step.Kind {
		case model.Flight:
			points = append(points, waypoint{wayText(step.From, step.To), spanText(step.Start, step.End)})
		case model.Refuel, model.Shutdown:
			points = append(points, waypoint{string(step.Kind) + " at " + string(step.From), spanText(step.Start, step.End)})
		default:
		}
	}
	return points
}

// routeDifferences says what differs in a route that carries the same groups as before.
func routeDifferences(wasSteps, nowSteps []model.Step) string {
	wasAll, nowAll := waypointsOf(wasSteps), waypointsOf(nowSteps)
	gone := without(wasAll, nowAll)
	var parts []string
	for _, point := range without(nowAll, wasAll) {
		if at := slices.IndexFunc(gone, func(w waypoint) bool { return w.what == point.what }); at >= 0 {
			parts, gone = append(parts, arrow(point.what+" ", gone[at].when, point.when)), slices.Delete(gone, at, at+1)
		} else {
			parts = append(parts, "new: "+point.what+" "+point.when)
		}
	}
	for _, point := range gone {
		parts = append(parts, "no longer: "+point.what+" "+point.when)
	}
	return cmp.Or(words.Join(parts, "; "), "only its time on the ground with engines running differs")
}
