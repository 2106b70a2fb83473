package outlook

import (
	"cmp"
	"context"
	"slices"

	"liftplan/cmd/liftplan/internal/variant"
	"liftplan/model"
)

// movable is an AMR that could fly on any day from first, its own, to last. Days are indices of Request.Days.
type movable struct {
	model.AMR
	first, last int
}

func (m *movable) mayFlyOn(d int) bool { return m.first <= d && d <= m.last }

// dayPlan is one day of a week.
type dayPlan struct {
	plan *model.Plan
	// value is what the plan flies, at the real values.
	value variant.Value
	// flown lists the movable AMRs that it flies.
	flown []*movable
}

// week has a plan for each day. No AMR is flown on two of them.
type week []dayPlan

// unflown stands for the day of an AMR that is flown on none.
const unflown = -1

func (w week) dayOf(m *movable) int {
	return slices.IndexFunc(w, func(d dayPlan) bool { return slices.Contains(d.flown, m) })
}

// with returns a copy of the week that has another plan for one day.
func (w week) with(d int, plan dayPlan) week {
	w = slices.Clone(w)
	w[d] = plan
	return w
}

// merit orders weeks: the most value, then the fewest moves, then the fewest days of waiting.
type merit struct {
	value          variant.Value
	moves, waiting int
}

func (w week) merit() (total merit) {
	for d, day := range w {
		total.value = total.value.Plus(day.value)
		for _, m := range day.flown {
			total.moves, total.waiting = total.moves+min(d-m.first, 1), total.waiting+d-m.first
		}
	}
	return total
}

func (w week) beats(other week) bool {
	a, b := w.merit(), other.merit()
	return cmp.Or(a.value.Compare(b.value), b.moves-a.moves, b.waiting-a.waiting) > 0
}

// findMovable lists the AMRs that could move, and notes which of them their own days fly.
func (p *planner) findMovable(ctx context.Context) {
	for d, day := range p.Days {
		flown := model.FlownWhole(day, p.alone[d].plan)
		for _, amr := range slices.SortedFunc(slices.Values(day.AMRs), func(a, b model.AMR) int { return cmp.Compare(a.ID, b.ID) }) {
			m := &movable{AMR: amr, first: d, last: p.lastDay(&amr, d)}
			if m.last == d || p.isSettled(d) && carries(p.FirstPlan, amr.ID) || !flown[amr.ID] && p.isHopeless(ctx, m) {
				continue
			}
			p.movable = append(p.movable, m)
			if flown[amr.ID] {
				p.alone[d].flown = append(p.alone[d].flown, m)
			}
		}
	}
}

// lastDay is the last day that the AMR could move to. It stops short of a day that has more legs of the AMR, to keep them in order.
func (p *planner) lastDay(amr *model.AMR, d int) int {
	if amr.LatestDate == nil || amr.Repeats || amr.Decision == model.DoNotFly {
		return d
	}
	for _, next := range p.Days[d+1:] {
		if next.Settings.MissionDate.At(0).After(amr.LatestDate.At(0)) || next.AMR(amr.ID) != nil {
			break
		}
		d++
	}
	return d
}

// isHopeless reports whether the AMR could not fly on any later day even by itself, as when it is too heavy for every team.
func (p *planner) isHopeless(ctx context.Context, m *movable) bool {
	for _, day := range p.Days[m.first+1 : m.last+1] {
		day = day.Clone()
		day.AMRs = []model.AMR{m.AMR}
		// An event may name one of the AMRs that are left out.
		day.Events = slices.DeleteFunc(day.Events, func(e model.Event) bool { return e.AMR != "" })
		plan, err := p.Quick(ctx, variant.Task{Day: mustFlyAsTier(day), Share: quickShare})
		if err != nil || len(plan.Spill) == 0 || variant.LacksRoom(plan.Spill[0]) {
			return false
		}
	}
	return true
}

// isSettled reports whether the day's plan must stay as it is.
func (p *planner) isSettled(d int) bool { return d == 0 && p.Issued }

func carries(plan *model.Plan, id model.AMRID) bool {
	return slices.ContainsFunc(plan.Rides(), func(r model.Ride) bool { return r.AMR == id })
}

// offer is a day to try: the AMRs that cannot move, and some that can.
type offer struct {
	day  int
	amrs []*movable
	// price, when set, changes what the plan takes a movable AMR to be worth.
	price func(amr *model.AMR, m *movable, priority *model.Priority)
	start *model.Plan
}

// offerKey is all that an offer's plan depends on.
type offerKey struct {
	// day is the fingerprint of the day as it was priced.
	day   string
	start *model.Plan
}

// quickShare is the most of the time left that a quick plan may take.
const quickShare = 0.2

// try plans a day with the AMRs offered.
func (p *planner) try(ctx context.Context, o offer) (dayPlan, error) {
	day := p.Days[o.day].Clone()
	day.AMRs = slices.DeleteFunc(day.AMRs, func(a model.AMR) bool {
		return slices.ContainsFunc(p.movable, func(m *movable) bool { return m.first == o.day && m.ID == a.ID })
	})
	offered := map[model.AMRID]*movable{}
	for _, m := range o.amrs {
		day.AMRs, offered[m.ID] = append(day.AMRs, m.AMR), m
	}
	priced := variant.Reprice(day, func(amr *model.AMR, priority *model.Priority) {
		if m := offered[amr.ID]; m != nil && o.price != nil {
			o.price(amr, m, priority)
		}
	})
	key := offerKey{priced.Fingerprint(), o.start}
	if known, seen := p.tried[key]; seen {
		return known, nil
	}
	p.offersPlanned++
	p.report("trying moves, plan %d", p.offersPlanned)
	plan, err := p.Quick(ctx, variant.Task{Day: mustFlyAsTier(priced), Start: o.start, Share: quickShare})
	if err != nil {
		return dayPlan{}, err
	}
	flown := model.FlownWhole(day, plan)
	p.tried[key] = dayPlan{plan, variant.ValueOf(day, plan), where(o.amrs, func(m *movable) bool { return flown[m.ID] })}
	return p.tried[key], nil
}

func where(amrs []*movable, matches func(*movable) bool) []*movable {
	return slices.DeleteFunc(slices.Clone(amrs), func(m *movable) bool { return !matches(m) })
}
