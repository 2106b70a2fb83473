package graph

import (
	"cmp"
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/amend"
)

// Situation is where a replan starts: the past, where it leaves each lift, and the published rides that are still to come.
// The zero value is a fresh day.
type Situation struct {
	amend.Past
	// Wake makes it free to go on with a shutdown that is under way.
	Wake bool
	// Each lift that has taken off is in one of Landed, Aboard and Stranded.
	Landed   map[model.LiftID]model.Time
	Aboard   map[model.LiftID]model.TeamName
	Stranded map[model.LiftID]model.Stranding
	// Published holds the rides that have not begun, and that it costs to move.
	Published map[model.LiftID]model.Ride
	// Grounded holds the teams that end their day where they went down.
	Grounded map[model.TeamName]bool
	// Overdue holds the AMRs whose stranded groups may land late.
	Overdue map[model.AMRID]bool
	// FetchOnly holds the AMRs of which no more is flown than to take their stranded groups on. They earn nothing.
	FetchOnly map[model.AMRID]bool

	issued      *model.Plan
	issuedRides []model.Ride
	begun       map[model.AMRID][]model.Lift
	// keeper is the team that must finish an AMR under rule 19, if there is one.
	keeper map[model.AMRID]model.TeamName
}

// NewSituation divides the published plan at Now. The replan may be nil. amend.Of explains shutDown.
func NewSituation(day *model.Day, replan *model.Replan, shutDown map[model.TeamName]bool) *Situation {
	situation := &Situation{
		Past: amend.Of(day, replan, shutDown), issued: &model.Plan{},
		Landed: map[model.LiftID]model.Time{}, Aboard: map[model.LiftID]model.TeamName{}, Stranded: map[model.LiftID]model.Stranding{},
		Published: map[model.LiftID]model.Ride{}, Grounded: map[model.TeamName]bool{},
		Overdue: map[model.AMRID]bool{}, FetchOnly: map[model.AMRID]bool{},
		begun: map[model.AMRID][]model.Lift{}, keeper: map[model.AMRID]model.TeamName{},
	}
	if replan == nil {
		return situation
	}
	situation.issued, situation.issuedRides, situation.Wake = replan.Published, replan.Published.Rides(), replan.Wake || day.Settings.Notice != nil
	for _, ride := range situation.Rides {
		situation.place(day, ride)
	}
	for _, ride := range situation.issuedRides {
		stranding, stranded := situation.Stranded[ride.LiftID]
		hasLeft := slices.ContainsFunc(situation.begun[ride.AMR], func(l model.Lift) bool { return l.LiftID == ride.LiftID })
		if situation.Now == nil || ride.TakeOff >= *situation.Now && (!hasLeft || stranded && ride.From == stranding.HLZ) {
			situation.Published[ride.LiftID] = ride
		}
	}
	for _, event := range situation.Facts.Events {
		if event.Kind == model.Down && !event.TimeOff && event.Until == model.OpenEnd {
			situation.Grounded[event.Team] = true
		}
	}
	return situation
}

// place records where a ride that has begun leaves its lift.
func (s *Situation) place(day *model.Day, ride model.Ride) {
	if !slices.Contains(s.begun[ride.AMR], ride.Lift) {
		s.begun[ride.AMR] = append(s.begun[ride.AMR], ride.Lift)
	}
	delete(s.Stranded, ride.LiftID)
	s.keeper[ride.AMR] = ride.Team
	at := slices.IndexFunc(s.Facts.Stranded, func(stranding model.Stranding) bool { return amend.Ends(stranding, ride) })
	if at >= 0 || s.WentDown(ride.Team, ride.Landing) {
		delete(s.keeper, ride.AMR)
	}
	to := amend.Destination(day, ride.LiftID)
	onLastFlight := amend.LastFlight(s.Standing[ride.Team]).End == ride.Landing
	// A group still in the air follows its leg's To as it now reads, if that names an HLZ.
	redirected := ride.Landing > *s.Now && day.HLZ(to) != nil && !s.WentDown(ride.Team, ride.Landing) && !s.isFollowed(ride)
	switch {
	case to != ride.To && at >= 0:
		s.Stranded[ride.LiftID] = s.Facts.Stranded[at]
	case to != ride.To && onLastFlight && (redirected || slices.Contains(s.Staying[ride.Team], ride.Lift)):
		s.Aboard[ride.LiftID] = ride.Team
	default:
		s.Landed[ride.LiftID] = ride.Landing
	}
}

// isFollowed reports whether the team has a standing step after the ride's landing.
func (s *Situation) isFollowed(ride model.Ride) bool {
	steps := s.Standing[ride.Team]
	return steps[len(steps)-1].Start >= ride.Landing
}

// WentDown reports whether a Down has interrupted the team's issued route at the given time or later.
func (s *Situation) WentDown(team model.TeamName, since model.Time) bool {
	return slices.ContainsFunc(s.Facts.Events, func(e model.TakenEvent) bool {
		return e.Kind == model.Down && !e.TimeOff && e.Team == team && e.From >= since
	})
}

// Begun reports whether a lift of the AMR has taken off, or is on a take-off that an event has fixed.
func (s *Situation) Begun(id model.AMRID) bool { return len(s.begun[id]) > 0 }

// NoShow returns the AMR's No show with the latest Until, or nil. With a blank Until, the AMR is not flown (rule 29).
func (s *Situation) NoShow(id model.AMRID) (latest *model.TakenEvent) {
	for i, e := range s.Facts.Events {
		if e.Kind == model.NoShow && e.AMR == id && (latest == nil || e.Until > latest.Until) {
			latest = &s.Facts.Events[i]
		}
	}
	return latest
}

// fetchesOnly reports whether the AMR is given up, but for its stranded groups.
func (s *Situation) fetchesOnly(id model.AMRID) bool {
	noShow := s.NoShow(id)
	return s.FetchOnly[id] || noShow != nil && noShow.Until == model.OpenEnd
}

func (s *Situation) isPublished(team model.TeamName) bool {
	for _, ride := range s.Published {
		if ride.Team == team {
			return true
		}
	}
	return false
}

// gone lists the leg's lifts that have taken off, as they then were.
func (s *Situation) gone(amr *model.AMR, leg *model.Leg) []model.Lift {
	lifts := slices.DeleteFunc(slices.Clone(s.begun[amr.ID]), func(l model.Lift) bool { return l.Leg != leg.Number })
	slices.SortFunc(lifts, func(a, b model.Lift) int { return cmp.Compare(a.Lift, b.Lift) })
	return lifts
}

// LiftsOf is Day.Lifts, but a lift that has taken off stays as it was, whatever the leg now says.
func (s *Situation) LiftsOf(day *model.Day, amr *model.AMR, leg *model.Leg) []model.Lift {
	gone := s.gone(amr, leg)
	return append(gone, day.LiftsLeft(amr, leg, gone)...)
}

// LegFor is the leg as it now holds for one of its lifts: from where a stranded group waits (rule 28),
// and no sooner than a No show is ready (rule 29) or a group has had its notice (rule 31).
func (s *Situation) LegFor(day *model.Day, leg *model.Leg, id model.LiftID) *model.Leg {
	if s.Now == nil {
		return leg
	}
	held := *leg
	if stop, stranded := s.Stranded[id]; stranded {
		held.From, held.Window.From, held.LatestDeparture, held.MaxRide, held.GroundTime = stop.HLZ, stop.At, nil, 0, 0
		if s.Overdue[id.AMR] {
			held.Window.Until = model.OpenEnd
		}
		// A leg that names only teams that have gone down is open to the others.
		if !slices.ContainsFunc(leg.Teams, func(name model.TeamName) bool { return name != stop.Team && !s.WentDown(name, model.OpenStart) }) {
			held.Teams = nil
		}
	}
	for _, e := range s.Facts.Events {
		if e.Kind == model.NoShow && e.AMR == id.AMR && e.Leg == id.Leg {
			held.Window.From = max(held.Window.From, e.Until)
		}
	}
	if notice := day.Settings.Notice; notice != nil {
		if at := slices.IndexFunc(s.issuedRides, func(r model.Ride) bool {
			return r.AMR == id.AMR && r.Leg == id.Leg && r.From == held.From && r.TakeOff >= *s.Now
		}); at >= 0 {
			held.Window.From = max(held.Window.From, min(s.issuedRides[at].TakeOff, s.Now.Add(*notice)))
		}
	}
	return &held
}

// mayTake reports whether the team may fly what is left of the AMR. Under rule 19 only the team that began it may,
// unless that team has gone down since.
func (s *Situation) mayTake(team model.TeamName, amr *model.AMR) bool {
	keeper, kept := s.keeper[amr.ID]
	return !s.Grounded[team] && (!amr.SameTeam || !kept || keeper == team)
}
