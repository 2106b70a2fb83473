package main

import (
	"context"
	"fmt"

	"liftplan/internal/demand"
	"liftplan/model"
	"liftplan/solve"
)

// table69 is the printed objective and seconds of MTRA and MMRA, and of the human's best attempt.
var table69 = [][3]struct{ objective, seconds float64 }{
	{{898_846, 1034}, {797_830, 252}, {898_835, 1450}},
	{{746_255, 146}, {715_150, 25}, {745_368, 1120}},
	{{845_240, 340}, {818_230, 55}, {846_188, 1280}},
}

// tenAndTen are desert days as in §6.4: ten AMRs of one leg and ten of two, with three hours of tolerance.
func tenAndTen(count int) ([]*model.Day, error) {
	base, err := scenario("desert")
	if err != nil {
		return nil, err
	}
	const each = 10
	profile := demand.Thesis()
	// Of so many AMRs, both kinds are sure to have ten.
	profile.Legs, profile.Tolerance = 200, 180
	days, err := drawDays(base, profile, count)
	for _, day := range days {
		var kept []model.AMR
		withLegs := map[int]int{}
		for _, amr := range day.AMRs {
			if withLegs[len(amr.Legs)]++; withLegs[len(amr.Legs)] <= each {
				kept = append(kept, amr)
			}
		}
		day.AMRs = kept
	}
	return days, err
}

// plannerDays is table 6.9, on days of the same kind.
func plannerDays(ctx context.Context, p *page) error {
	days, err := tenAndTen(operationalCount)
	if err != nil {
		return err
	}
	if err := warmUp(ctx); err != nil {
		return err
	}
	byMethod, err := compare(ctx, days, timed, operationalMethods...)
	if err != nil {
		return err
	}
	t := table{{"day", "MTRA", "MMRA", "human, best attempt", "`auto`"}}
	for i, printed := range table69 {
		row := []string{fmt.Sprintf("printed %d", i+1)}
		for _, entry := range printed {
			row = append(row, fmt.Sprintf("%s in %.0f s", grouped(entry.objective), entry.seconds))
		}
		t.add(append(row, "")...)
	}
	addOurs := func(label string, from, to int) {
		cell := func(method solve.Method) string {
			rs := byMethod[method][from:to]
			return fmt.Sprintf("%s in %s s", grouped(mean(rs.each(objective))), average(rs.each(seconds), 2))
		}
		t.add(label, cell(solve.MTRA), cell(solve.MMRA), "", cell(solve.Auto))
	}
	for i := range table69 {
		addOurs(fmt.Sprintf("ours %d", i+1), i, i+1)
	}
	addOurs(fmt.Sprintf("mean of our %d", len(days)), 0, len(days))
	p.fill("planner", t.String(), fmt.Sprintf("`auto` proved %d of the %d days. `mtra` lacks %.1f%% of its value, and `mmra` %.1f%%.",
		byMethod[solve.Auto].proven(), len(days), shortfall(byMethod, solve.MTRA), shortfall(byMethod, solve.MMRA)))
	return nil
}
