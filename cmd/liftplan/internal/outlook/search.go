package outlook

import (
	"context"
	"slices"

	"liftplan/cmd/liftplan/internal/variant"
	"liftplan/model"
)

const (
	// offersPerDay bounds the search, by counted work, so that a week gives the same outlook on any machine.
	offersPerDay = 24
	// mostEvictions is how many sets of AMRs a day tries to send away in one round.
	mostEvictions = 3
	// A moved AMR is priced lower by this part of the lowest value: enough to outweigh the costs, so that it wins no tie.
	movePenalty = 20
	// An AMR that may be sent away is priced at this part of the lowest value: it gives way to any other, but is still worth flying.
	evictionPrice = 4
)

// step tries to improve the week by changing one day and the days that it trades with. What it returns may be worse.
type step func(ctx context.Context, w week, d int) (week, error)

// search improves the week until a round finds nothing. With an error, it still returns the best week so far.
func (p *planner) search(ctx context.Context, best week) (week, error) {
	for improved := len(p.movable) > 0; improved; {
		improved = false
		for _, next := range []step{p.fill, p.makeRoom, p.bringBack} {
			for d := range best {
				if p.isSettled(d) {
					continue
				}
				tried, err := next(ctx, best, d)
				if err != nil {
					return best, err
				}
				if tried.beats(best) {
					best, improved = tried, true
				}
			}
		}
		improved = improved && p.offersPlanned < offersPerDay*len(best)
	}
	return best, nil
}

// waitingFor lists the AMRs that are flown on no day, and could fly on this one.
func (p *planner) waitingFor(w week, d int) []*movable {
	return where(p.movable, func(m *movable) bool { return m.mayFlyOn(d) && w.dayOf(m) == unflown })
}

// replan offers the day all that it flies, all that is waiting, and the extra AMRs. Those in evict give way to any other.
func (p *planner) replan(ctx context.Context, w week, d int, extra, evict []*movable) (week, error) {
	lowest, lastTier := cheapest(p.Days[d])
	plan, err := p.try(ctx, offer{
		day: d, start: w[d].plan, amrs: slices.Concat(w[d].flown, p.waitingFor(w, d), extra),
		price: func(amr *model.AMR, m *movable, priority *model.Priority) {
			if slices.Contains(evict, m) {
				amr.Decision, priority.Value, priority.Tier = model.Undecided, lowest/evictionPrice, lastTier
			}
			if m.first != d {
				priority.Value -= min(lowest/movePenalty, priority.Value/2)
			}
		},
	})
	return w.with(d, plan), err
}

// fill offers the day the AMRs that no day flies.
func (p *planner) fill(ctx context.Context, w week, d int) (week, error) {
	isNew := func(m *movable) bool { return m.first != d || slices.Contains(p.alone[d].flown, m) }
	if !slices.ContainsFunc(p.waitingFor(w, d), isNew) {
		return w, nil
	}
	return p.replan(ctx, w, d, nil, nil)
}

// makeRoom lets the day's movable AMRs give way to its spill, and offers those that do to their other days.
// One that finds no other day stays in the next attempt.
func (p *planner) makeRoom(ctx context.Context, w week, d int) (week, error) {
	evict := w[d].flown
	for range mostEvictions {
		if len(evict) == 0 || !p.lacksRoom(w, d) {
			break
		}
		tried, err := p.replan(ctx, w, d, nil, evict)
		if err != nil {
			return w, err
		}
		evicted := where(evict, func(m *movable) bool { return tried.dayOf(m) == unflown })
		for _, insist := range []bool{false, true} {
			if insist && tried.beats(w) {
				break
			}
			if tried, err = p.rehouse(ctx, tried, d, evicted, insist); err != nil {
				return w, err
			}
		}
		if len(evicted) == 0 || tried.beats(w) {
			return tried, nil
		}
		stay := where(evicted, func(m *movable) bool { return tried.dayOf(m) == unflown })
		if len(stay) == 0 {
			stay = evicted[:1]
		}
		evict = where(evict, func(m *movable) bool { return !slices.Contains(stay, m) })
	}
	return w, nil
}

// lacksRoom reports whether the day might fly another AMR in place of one that it has.
func (p *planner) lacksRoom(w week, d int) bool {
	return len(p.waitingFor(w, d)) > 0 || slices.ContainsFunc(w[d].plan.Spill, func(s model.Spill) bool {
		isMovable := slices.ContainsFunc(p.movable, func(m *movable) bool { return m.ID == s.AMR && m.mayFlyOn(d) })
		return variant.LacksRoom(s) && !isMovable
	})
}

// rehouse offers the AMRs to each of their days but the one that they have left. Any that they push out are offered on in turn.
// If it insists, each day's AMRs that could fly later still give way to them, which starts a chain of moves.
func (p *planner) rehouse(ctx context.Context, w week, left int, amrs []*movable, insist bool) (week, error) {
	for d := range w {
		homeless := where(amrs, func(m *movable) bool { return m.mayFlyOn(d) && w.dayOf(m) == unflown })
		if d == left || p.isSettled(d) || len(homeless) == 0 {
			continue
		}
		evict := where(w[d].flown, func(m *movable) bool { return insist && m.last > d })
		tried, err := p.replan(ctx, w, d, nil, evict)
		if err != nil {
			return w, err
		}
		if tried.beats(w) || len(evict) > 0 && slices.ContainsFunc(homeless, func(m *movable) bool { return tried.dayOf(m) == d }) {
			amrs, w = slices.Concat(amrs, w[d].flown), tried
		}
	}
	return w, nil
}

// bringBack offers the day the AMRs that have moved to a later one, since other moves may have made theirs needless.
func (p *planner) bringBack(ctx context.Context, w week, d int) (week, error) {
	later := where(p.movable, func(m *movable) bool { return m.mayFlyOn(d) && w.dayOf(m) > d })
	if len(later) == 0 || w[d].plan == p.alone[d].plan {
		return w, nil
	}
	tried, err := p.replan(ctx, w, d, later, later)
	for e := d + 1; e < len(w) && err == nil; e++ {
		if stay := where(w[e].flown, func(m *movable) bool { return tried.dayOf(m) == e }); len(stay) < len(w[e].flown) {
			tried[e].flown = stay
			tried, err = p.replan(ctx, tried, e, nil, nil)
		}
	}
	return tried, err
}

// cheapest returns the day's lowest value above zero, and its last tier.
func cheapest(day *model.Day) (value model.Score, tier model.Tier) {
	for _, priority := range day.Priorities {
		if priority.Value > 0 && (value == 0 || priority.Value < value) {
			value = priority.Value
		}
		tier = max(tier, priority.Tier)
	}
	return value, tier
}
