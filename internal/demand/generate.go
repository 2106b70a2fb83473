package demand

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"liftplan/model"
)

// attempts bounds the draws for one AMR, some of which do not fit the hours or the network.
const attempts = 2000

// Generate returns base with its AMRs replaced by random ones. Every priority is as likely.
// The requests depend on base's HLZs, flight times and priorities, and never on its teams.
func Generate(base *model.Day, profile Profile, seed uint64) (*model.Day, error) {
	if err := profile.Check(); err != nil {
		return nil, err
	}
	if len(base.HLZs) < 2 || len(base.Priorities) == 0 {
		return nil, errors.New("random requests need at least two HLZs and one priority")
	}
	g := newGenerator(base, profile)
	day := base.Clone()
	day.AMRs = nil
	for left := profile.Legs; left > 0; {
		amr, err := g.amr(stream(seed, forRequest, len(day.AMRs)))
		if err != nil {
			return nil, err
		}
		amr.ID = model.AMRID(fmt.Sprintf("A%d", 101+len(day.AMRs)))
		amr.Legs = amr.Legs[:min(left, len(amr.Legs))]
		left -= len(amr.Legs)
		day.AMRs = append(day.AMRs, amr)
	}
	return day, nil
}

type generator struct {
	Profile
	period  model.Minutes
	span    model.Window
	peaks   []model.Time
	places  []place
	ranks   []model.Rank
	flights *Flights
}

func newGenerator(base *model.Day, profile Profile) *generator {
	g := &generator{
		Profile: profile, period: base.Settings.Period, span: profile.Span(base.Settings),
		places: places(base.HLZs, profile.EqualEnds), flights: NewFlights(base),
	}
	for _, peak := range profile.Peaks {
		g.peaks = append(g.peaks, onDay(peak, base.Settings.DayStarts))
	}
	for _, priority := range base.Priorities {
		g.ranks = append(g.ranks, priority.Rank)
	}
	slices.Sort(g.peaks)
	slices.Sort(g.ranks)
	return g
}

func (g *generator) amr(random *rand.Rand) (model.AMR, error) {
	amr := model.AMR{Priority: pick(random, g.ranks)}
	pax := g.MinPax + random.IntN(g.MaxPax-g.MinPax+1)
	returns := random.IntN(100) < g.ReturnPercent
	// New times are tried before new ends, which would favour the short flights.
	const timesPerPair = 50
	var from, to model.HLZName
	for attempt := range attempts {
		if attempt%timesPerPair == 0 {
			from = drawPlace(random, g.places, "")
			to = drawPlace(random, g.places, from)
		}
		stops := []model.HLZName{from, to}
		if returns {
			stops = append(stops, from)
		}
		if amr.Legs = g.legs(stops, g.departures(random, returns), pax); amr.Legs != nil {
			return amr, nil
		}
	}
	return amr, fmt.Errorf("no random request fits between %s and %s: check the peaks, the hours of demand and the flight times",
		g.span.From.Clock(), g.span.Until.Clock())
}

// departures draws an earliest departure for each leg. A round trip is a day trip: it goes out
// around one peak and comes back around a later one, where there is one.
func (g *generator) departures(random *rand.Rand, returns bool) []model.Time {
	times := make([]model.Time, 1, 2)
	if returns {
		times = times[:2]
	}
	order := random.Perm(len(g.peaks))
	for i := range times {
		if len(g.peaks) == 0 {
			times[i] = g.span.From + model.Time(random.IntN(max(1, int(g.span.Until-g.span.From))))
		} else {
			times[i] = g.peaks[order[i%len(order)]].Add(bell(random, g.Spread) + g.period/2)
		}
		times[i] -= times[i] % model.Time(g.period)
	}
	slices.Sort(times)
	return times
}

// legs joins the stops, or returns nil if the flights cannot follow one another within the hours.
func (g *generator) legs(stops []model.HLZName, departures []model.Time, pax int) []model.Leg {
	var legs []model.Leg
	ready := g.span.From
	for i, departure := range departures {
		flight, joined := g.flights.Between(stops[i], stops[i+1])
		landing := departure.Add(flight)
		if !joined || departure < ready || landing > g.span.Until {
			return nil
		}
		legs = append(legs, model.Leg{
			Number: i + 1, From: stops[i], To: stops[i+1], Pax: pax,
			Window: model.Window{From: departure, Until: min(landing.Add(g.Tolerance), g.span.Until)},
		})
		ready = landing.Add(g.period)
	}
	return legs
}
