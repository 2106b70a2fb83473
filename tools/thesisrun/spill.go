package main

import (
	"context"
	"fmt"
	"strconv"

	"liftplan/internal/demand"
	"liftplan/internal/figures"
	"liftplan/model"
	"liftplan/solve"
)

// spillDays is more than elsewhere, since a day of two legs says little.
const spillDays = 50

// table611 is the printed legs requested and supported.
var table611 = []struct{ requested, supported int }{{2, 2}, {5, 4}, {8, 6}, {10, 7}, {15, 9}, {20, 10}}

// spillTable is table 6.11.
func spillTable(ctx context.Context, p *page) error {
	base, err := scenario("desert")
	if err != nil {
		return err
	}
	t := table{{"legs requested", "flown, printed", "`mtra`", "`auto`", "spill rate, printed", "spill rate, `auto`", "unflyable alone"}}
	chart := figures.Chart{Title: "Support level in the desert (table 6.11)", XTitle: "Legs requested a day", YTitle: "Legs flown a day"}
	var best results
	for _, row := range table611 {
		days, err := operationalDays(base, row.requested, spillDays)
		if err != nil {
			return err
		}
		byMethod, err := compare(ctx, days, together, solve.MTRA, solve.Auto)
		if err != nil {
			return err
		}
		auto, requested := byMethod[solve.Auto], float64(row.requested)
		percent := func(legs float64) string { return fmt.Sprintf("%.0f%%", 100*legs/requested) }
		t.add(strconv.Itoa(row.requested), strconv.Itoa(row.supported), interval(byMethod[solve.MTRA].each(legsFlown), 1), interval(auto.each(legsFlown), 1),
			percent(float64(row.requested-row.supported)), percent(requested-mean(auto.each(legsFlown))), percent(mean(auto.each(unflyable))))
		chart.Add("printed", requested, float64(row.supported))
		chart.Add("mtra", requested, mean(byMethod[solve.MTRA].each(legsFlown)))
		chart.Add("auto", requested, mean(auto.each(legsFlown)))
		best = append(best, auto...)
	}
	ends := []float64{0, float64(table611[len(table611)-1].requested)}
	chart.Series = append(chart.Series, figures.Series{Name: "all flown", X: ends, Y: ends, Guide: true})
	p.fill("spill", t.String(), fmt.Sprintf("`auto` proved %d of its %d plans best.", best.proven(), len(best)), p.picture("support", chart))
	return nil
}

// unflyable counts the legs of the AMRs that would spill even from an empty day.
func unflyable(r result) (legs float64) {
	for _, spill := range r.plan.Spill {
		if spill.Cause != model.CauseCrowded {
			legs += float64(len(r.day.AMR(spill.AMR).Legs))
		}
	}
	return legs
}

// assumption is something that the thesis leaves open, taken another way.
type assumption struct {
	name   string
	change func(*model.Day, *demand.Profile)
}

func moreFuel(minutes model.Minutes) func(*model.Day, *demand.Profile) {
	return func(day *model.Day, _ *demand.Profile) {
		for i := range day.Teams {
			day.Teams[i].Endurance += minutes
		}
	}
}

var assumptions = []assumption{
	{"as assumed", func(*model.Day, *demand.Profile) {}},
	{"130 minutes of fuel", moreFuel(10)},
	{"140 minutes of fuel, the reserve included", moreFuel(20)},
	{"no round trips", func(_ *model.Day, p *demand.Profile) { p.ReturnPercent = 0 }},
	{"only round trips", func(_ *model.Day, p *demand.Profile) { p.ReturnPercent = 100 }},
	{"peaks with a spread of 1 hour", func(_ *model.Day, p *demand.Profile) { p.Spread = 60 }},
	{"peaks with a spread of 3 hours", func(_ *model.Day, p *demand.Profile) { p.Spread = 180 }},
	{"every HLZ as likely, as in table 5.3", func(_ *model.Day, p *demand.Profile) { p.EqualEnds = true }},
}

// sensitivity shows how far each assumption moves the two ends of table 6.11.
func sensitivity(ctx context.Context, p *page) error {
	first, last := table611[0], table611[len(table611)-1]
	t := table{{"legs flown by `auto`", fmt.Sprintf("of %d", first.requested), fmt.Sprintf("of %d", last.requested)}}
	t.add("printed, by MTRA", strconv.Itoa(first.supported), strconv.Itoa(last.supported))
	for _, a := range assumptions {
		base, err := scenario("desert")
		if err != nil {
			return err
		}
		profile, row := demand.Thesis(), []string{a.name}
		a.change(base, &profile)
		for _, profile.Legs = range []int{first.requested, last.requested} {
			days, err := drawDays(base, profile, spillDays)
			if err != nil {
				return err
			}
			planned, err := planAll(ctx, days, solve.Options{Method: solve.Auto}, together)
			if err != nil {
				return err
			}
			row = append(row, interval(planned.each(legsFlown), 1))
		}
		t.add(row...)
	}
	p.fill("sensitivity", t.String())
	return nil
}
