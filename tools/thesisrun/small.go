package main

import (
	"context"
	"fmt"

	"liftplan/model"
	"liftplan/solve"
)

// smallDays is the number of iterations in §6.1.2.
const smallDays = 100

// testScenario is a column of table 6.1, with what §6.1.2 and table 6.2 print for it.
type testScenario struct {
	small
	printedLegs, printedWithin map[solve.Method]string
}

var testScenarios = []testScenario{
	{
		small{periods: 12, hlzs: 3, teams: 1, legs: 10, tolerance: 100},
		map[solve.Method]string{solve.SNDP: "5.62", solve.MTRA: "5.60", solve.MMRA: "5.00"},
		map[solve.Method]string{solve.MTRA: "95", solve.MMRA: "50"},
	},
	{
		small{periods: 10, hlzs: 3, teams: 2, legs: 6, tolerance: 100},
		map[solve.Method]string{solve.SNDP: "5.98", solve.MTRA: "5.97", solve.MMRA: "5.97"},
		map[solve.Method]string{solve.MTRA: "97", solve.MMRA: "97"},
	},
}

// days have the fuel of §6.1.1. Table 6.1 values each leg at 1000, so an AMR's priority is set by its legs.
func (s testScenario) days() ([]*model.Day, error) {
	days, err := s.small.days(smallDays)
	for _, day := range days {
		day.Priorities = priorities([]float64{2000, 1000})
		for i := range day.AMRs {
			day.AMRs[i].Priority = model.Rank(3 - len(day.AMRs[i].Legs))
		}
		for i := range day.Teams {
			day.Teams[i].Endurance, day.Teams[i].Refuel = 80, 10
		}
	}
	return days, err
}

// smallScenarios is the comparison of §6.1.
func smallScenarios(ctx context.Context, p *page) error {
	t := table{{"scenario, method", "legs flown, printed", "legs flown, here", "days within 5% of the optimum, printed", "the same, here", "days proven"}}
	other := table{{"scenario, windows moved", "legs flown, printed for SNDP", "`auto`", "`mtra`", "`mmra`"}}
	agree, proven := 0, 0
	for i, s := range testScenarios {
		days, err := s.days()
		if err != nil {
			return err
		}
		byMethod, err := compare(ctx, days, together, allMethods...)
		if err != nil {
			return err
		}
		for _, method := range allMethods {
			rs := byMethod[method]
			t.add(fmt.Sprintf("%d, `%s`", i+1, method), s.printedLegs[method], interval(rs.each(legsFlown), 2),
				s.printedWithin[method], fmt.Sprint(rs.within(0.05, byMethod[solve.Auto], objective)), fmt.Sprint(rs.proven()))
		}
		proven += byMethod[solve.SNDP].proven()
		for day, exact := range byMethod[solve.SNDP] {
			if exact.plan.Optimal && exact.plan.Objective == byMethod[solve.Auto][day].plan.Objective {
				agree++
			}
		}

		// With windows this wide SNDP takes seconds a day, so it is left out, and fewer days are planned.
		days = days[:operationalCount]
		for _, day := range days {
			s.keepTolerance(day)
		}
		if byMethod, err = compare(ctx, days, together, operationalMethods...); err != nil {
			return err
		}
		row := []string{fmt.Sprint(i + 1), s.printedLegs[solve.SNDP]}
		for _, method := range operationalMethods {
			row = append(row, interval(byMethod[method].each(legsFlown), 2))
		}
		other.add(row...)
	}
	p.fill("small", t.String(), fmt.Sprintf("`auto` and `sndp` have the same objective on %d of the %d days that `sndp` proved.", agree, proven))
	p.fill("moved", other.String())
	return nil
}
