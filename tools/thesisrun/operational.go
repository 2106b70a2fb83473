package main

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"liftplan/internal/demand"
	"liftplan/internal/figures"
	"liftplan/model"
	"liftplan/solve"
)

// How many days stand behind each figure of §6.3, and behind those for the demand of table 6.7.
const (
	operationalCount = 20
	headlineCount    = 100
)

var (
	heuristicMethods   = []solve.Method{solve.MTRA, solve.MMRA}
	operationalMethods = []solve.Method{solve.Auto, solve.MTRA, solve.MMRA}
)

// heuristics sets MTRA and MMRA against each other and the optimum, as demand grows (§6.3).
func heuristics(ctx context.Context, p *page) error {
	headline := table{{"30 legs a day", "days on which the optimum flies more value", "value that it flies in addition, a day", "share of its value", "legs that it flies in addition"}}
	chart := figures.Chart{Title: "Value that the optimum flies and the heuristics spill", XTitle: "Legs requested a day", YTitle: "Share of the optimum's value (%)"}
	var tables, causes []string
	var best, rest results
	for _, name := range []string{"desert", "valleys"} {
		base, err := scenario(name)
		if err != nil {
			return err
		}
		t := table{{name + ": legs requested", "objective (thousands)", "legs flown", "flight and turn per leg (min)", "delay (min)"}}
		var byMethod map[solve.Method]results
		for _, legs := range []int{5, 10, 15, 20, 25, 30} {
			count := operationalCount
			if legs == demand.Thesis().Legs {
				count = headlineCount
			}
			days, err := operationalDays(base, legs, count)
			if err != nil {
				return err
			}
			if byMethod, err = compare(ctx, days, together, operationalMethods...); err != nil {
				return err
			}
			t.add(strconv.Itoa(legs), sideBySide(byMethod, func(r result) float64 { return objective(r) / 1000 }, 0), sideBySide(byMethod, legsFlown, 1),
				sideBySide(byMethod, func(r result) float64 { return r.FlightAndTurnPerLeg }, 0), sideBySide(byMethod, func(r result) float64 { return r.AverageDelay }, 0))
			for _, method := range heuristicMethods {
				chart.Add(fmt.Sprintf("%s, %s", name, method), float64(legs), shortfall(byMethod, method))
				rest = append(rest, byMethod[method]...)
			}
			best = append(best, byMethod[solve.Auto]...)
		}
		lost, alone, err := lostEvenAlone(ctx, byMethod[solve.Auto], byMethod[solve.MTRA])
		if err != nil {
			return err
		}
		tables = append(tables, t.String())
		causes = append(causes, fmt.Sprintf("In the %s the optimum flies %d AMRs that `mtra` spills, and `mtra` cannot fly %d of them even with nothing else to do.", name, lost, alone))
		for _, method := range heuristicMethods {
			headline.add(append([]string{fmt.Sprintf("%s, over `%s`", name, method)}, gain(byMethod, method)...)...)
		}
	}
	p.fill("headline", headline.String(), strings.Join(causes, "\n"), p.picture("shortfall", chart))
	p.fill("heuristics", append(tables, fmt.Sprintf("`auto` proved %d of its %d plans best. The heuristics reached their limit on work in %d of their %d.",
		best.proven(), len(best), rest.noted(), len(rest)))...)
	return nil
}

// lostEvenAlone counts the AMRs that the best plans fly and MTRA's spill, and those of them for which PGHA finds no path at all.
func lostEvenAlone(ctx context.Context, best, mtra results) (lost, alone int, err error) {
	var days []*model.Day
	for i, r := range mtra {
		flown := model.FlownWhole(best[i].day, best[i].plan)
		for _, spill := range r.plan.Spill {
			if flown[spill.AMR] {
				day := r.day.Clone()
				day.AMRs = []model.AMR{*day.AMR(spill.AMR)}
				days = append(days, day)
			}
		}
	}
	planned, err := planAll(ctx, days, solve.Options{Method: solve.MTRA}, together)
	for _, r := range planned {
		alone += r.AMRs.Spilled()
	}
	return len(days), alone, err
}

// sideBySide gives the means of auto, mtra and mmra.
func sideBySide(byMethod map[solve.Method]results, f figure, decimals int) string {
	return fmt.Sprintf("%s / %s / %s", average(byMethod[solve.Auto].each(f), decimals),
		average(byMethod[solve.MTRA].each(f), decimals), average(byMethod[solve.MMRA].each(f), decimals))
}

// shortfall is the percentage of the optimum's value that a method lacks.
func shortfall(byMethod map[solve.Method]results, method solve.Method) float64 {
	best := byMethod[solve.Auto]
	return 100 * mean(best.over(byMethod[method], value)) / mean(best.each(value))
}

// gain is the headline's cells for one method.
func gain(byMethod map[solve.Method]results, method solve.Method) []string {
	best, theirs := byMethod[solve.Auto], byMethod[method]
	more := figures.Mean(best.over(theirs, value))
	return []string{
		fmt.Sprintf("%d of %d", len(best)-theirs.within(0, best, value), len(best)),
		grouped(more.Mean) + " ± " + grouped(*more.Margin),
		fmt.Sprintf("%.1f%%", shortfall(byMethod, method)),
		interval(best.over(theirs, legsFlown), 1),
	}
}

// valueFunctions varies the values and the capacity (table 6.8, figures 6-10 and 6-12).
func valueFunctions(ctx context.Context, p *page) error {
	const legs = 20
	t := table{{"values, teams", "legs flown", "value that `mtra` lacks", "value that `mmra` lacks", "days proven"}}
	for _, function := range []struct {
		name   string
		values []float64
	}{{"tiered", tiered}, {"equal", equal}, {"linear", linear}} {
		for _, dropped := range [][]int{{3, 1}, nil} {
			base, err := scenario("desert")
			if err != nil {
				return err
			}
			base.Priorities = priorities(function.values)
			for _, team := range dropped {
				base.Teams = slices.Delete(base.Teams, team, team+1)
			}
			days, err := operationalDays(base, legs, operationalCount)
			if err != nil {
				return err
			}
			byMethod, err := compare(ctx, days, together, operationalMethods...)
			if err != nil {
				return err
			}
			t.add(fmt.Sprintf("%s, %d", function.name, len(base.Teams)), sideBySide(byMethod, legsFlown, 1),
				fmt.Sprintf("%.1f%%", shortfall(byMethod, solve.MTRA)), fmt.Sprintf("%.1f%%", shortfall(byMethod, solve.MMRA)), strconv.Itoa(byMethod[solve.Auto].proven()))
		}
	}
	p.fill("values", t.String())
	return nil
}
