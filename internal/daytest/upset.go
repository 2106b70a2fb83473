package daytest

import (
	"slices"

	"liftplan/model"
)

// Upset returns the day after one to three things have happened to its published plan, and a time for Now that is not before earliest.
// Some days also get an urgent AMR or a Notice, and in some an earlier event's Until changes or its row is deleted.
func Upset(day *model.Day, published *model.Plan, seed uint64, earliest model.Time) (*model.Day, model.Time) {
	day = day.Clone()
	d := newDice(seed, 5, day)
	now := d.moment(2, horizon-8)
	if rides := published.Rides(); len(rides) > 0 && !d.oneIn(4) {
		now = pick(d, rides...).TakeOff.Add(d.periods(0, 4) - d.periods(0, 1))
	}
	now = max(now, earliest)
	if len(day.Events) > 0 && d.oneIn(3) {
		at := d.IntN(len(day.Events))
		if event := &day.Events[at]; d.oneIn(3) {
			day.Events = slices.Delete(day.Events, at, at+1)
		} else {
			event.Until = max(now, event.From).Add(d.periods(1, 4))
		}
	}
	for range pick(d, 1, 1, 2, 3) {
		if event, ok := d.happening(published, now); ok {
			day.Events = append(day.Events, event)
		}
	}
	if d.oneIn(3) && count(day) < 5 {
		day.AMRs = append(day.AMRs, AMR(model.AMRID("Urgent "+now.Clock()+string(rune('a'+len(day.AMRs)))), pick[model.Rank](d, 1, 1, 3), d.leg(d.hlz(), now.Add(d.periods(0, 4)))))
	}
	if d.oneIn(3) {
		day.Settings.Notice = new(d.periods(0, 4))
	}
	return day, now
}

// happening draws an event near now that fits the plan. It fails where the plan has nothing for the event to strike.
func (d *dice) happening(plan *model.Plan, now model.Time) (model.Event, bool) {
	team := pick(d, d.day.Teams...).Name
	if len(plan.Routes) > 0 && !d.oneIn(4) {
		team = pick(d, plan.Routes...).Team
	}
	from := now.Add(d.periods(0, 1) - d.periods(0, 3))
	if d.oneIn(8) {
		from = now.Add(d.periods(1, 6))
	}
	event := model.Event{Kind: pick(d, model.Closed, model.Break, model.Late, model.Late, model.Down, model.Down, model.NoShow), From: from}
	switch event.Kind {
	case model.Closed:
		event.HLZ = d.hlz()
	case model.Break:
		event.Team = team
	case model.Down:
		event.Team = team
		for _, step := range plan.Steps(team) {
			if step.Kind == model.Flight && step.Start < from && from <= step.End {
				event.HLZ = pick(d, "", step.To, d.hlz())
			}
		}
	case model.Late:
		flights := slices.DeleteFunc(slices.Clone(plan.Steps(team)), func(s model.Step) bool { return s.Kind != model.Flight || s.Start > now.Add(d.periods(2, 2)) })
		if len(flights) == 0 {
			return event, false
		}
		flight := flights[max(0, len(flights)-pick(d, 1, 1, 2, 3))]
		event.Team, event.From, event.HLZ = team, flight.Start, pick(d, "", flight.From)
	case model.NoShow:
		rides := plan.Rides()
		if len(rides) == 0 {
			return event, false
		}
		ride := pick(d, rides...)
		event.AMR, event.From = ride.AMR, ride.TakeOff
	}
	if event.Until = event.From.Add(d.periods(1, 6)); event.Kind != model.Late && d.oneIn(pick(d, 2, 8)) {
		event.Until = model.OpenEnd
	}
	return event, true
}
