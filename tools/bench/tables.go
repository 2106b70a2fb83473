package main

import (
	"fmt"
	"slices"
	"strings"
	"time"
)

type table struct {
	columns []column
	rows    []series
}

// column sums up the runs of a row in one cell.
type column struct {
	heading string
	cell    func([]run) string
}

func allTables() []table {
	field := []string{"field-30", "field-45", "field-60"}
	usage := []column{{"median s", medianTime}, {"slowest s", slowestTime}, {"most MB", mostMemory}}
	proven := column{"proven best", countOf(func(r run) bool { return r.Optimal })}
	return []table{{
		columns: slices.Concat(usage, []column{
			{"fly the reference's value", ifKnown(countOf(func(r run) bool { return r.Value >= r.day.value }))},
			{"mean cost against it", ifKnown(meanCostAgainstReference)},
			{"value proven", countOf(run.isValueProven)}, proven,
		}),
		rows: []series{
			{days: field[:1]}, {days: field[1:2]}, {days: field[2:]},
			{days: field, limit: time.Second}, {days: field, limit: 2 * time.Second},
			{days: field, limit: 5 * time.Second}, {days: field, limit: 30 * time.Second},
			{days: field, method: "search"},
			{days: []string{"field-130"}}, {days: []string{"field-130"}, limit: time.Minute},
			{days: field[1:2], isReplan: true},
		},
	}, {
		columns: slices.Concat(usage, []column{
			proven, {"reach the reference", ifKnown(countOf(func(r run) bool { return r.Objective > r.day.objective-sameObjective }))},
			{"mean shortfall", ifKnown(meanShortfall)}, {"widest gap to own bound", widestGap},
		}),
		rows: []series{
			{days: []string{"trap"}}, {days: []string{"small"}}, {days: []string{"thesis"}}, {days: []string{"busy"}},
			{days: []string{"large"}}, {days: []string{"large-desert"}, limit: time.Minute}, {days: []string{"large-valleys"}, limit: time.Minute},
			{days: []string{"tenfold"}}, {days: []string{"nofuel"}},
			{days: []string{"thesis"}, method: "search"}, {days: []string{"thesis"}, method: "mtra"},
			{days: []string{"thesis"}, method: "mmra"}, {days: []string{"trap"}, method: "sndp"},
		},
	}}
}

func (t table) printHead() {
	headings := []string{"days"}
	for _, c := range t.columns {
		headings = append(headings, c.heading)
	}
	fmt.Printf("\n| %s |\n|---|%s\n", strings.Join(headings, " | "), strings.Repeat("--:|", len(t.columns)))
}

func (t table) printRow(s series, runs []run) {
	cells := []string{s.title()}
	for _, c := range t.columns {
		cells = append(cells, c.cell(runs))
	}
	fmt.Printf("| %s |\n", strings.Join(cells, " | "))
}

func sortedTimes(runs []run) (times []time.Duration) {
	for _, r := range runs {
		times = append(times, r.took)
	}
	slices.Sort(times)
	return times
}

func medianTime(runs []run) string {
	times := sortedTimes(runs)
	return fmt.Sprintf("%.2f", (times[len(times)/2]+times[(len(times)-1)/2]).Seconds()/2)
}

func slowestTime(runs []run) string {
	return fmt.Sprintf("%.2f", slices.Max(sortedTimes(runs)).Seconds())
}

func mostMemory(runs []run) string {
	var most int64
	for _, r := range runs {
		most = max(most, r.megabytes)
	}
	return fmt.Sprint(most)
}

func countOf(holds func(run) bool) func([]run) string {
	return func(runs []run) string {
		failing := slices.DeleteFunc(slices.Clone(runs), holds)
		return fmt.Sprintf("%d of %d", len(runs)-len(failing), len(runs))
	}
}

// ifKnown leaves the cell empty for days that have no reference.
func ifKnown(cell func([]run) string) func([]run) string {
	return func(runs []run) string {
		if !runs[0].day.isKnown {
			return ""
		}
		return cell(runs)
	}
}

// meanCostAgainstReference counts only the plans that fly just the reference's value, since to fly more costs more.
func meanCostAgainstReference(runs []run) string {
	var sum, count float64
	for _, r := range runs {
		if r.Value == r.day.value {
			sum, count = sum+100*(r.cost()/(r.day.value-r.day.objective)-1), count+1
		}
	}
	if count == 0 {
		return ""
	}
	return fmt.Sprintf("%+.1f%%", sum/count)
}

func meanShortfall(runs []run) string {
	var sum float64
	for _, r := range runs {
		sum += 100 * max(0, r.day.objective-r.Objective) / max(r.day.objective, 1)
	}
	return fmt.Sprintf("%.3f%%", sum/float64(len(runs)))
}

func widestGap(runs []run) string {
	var gap float64
	for _, r := range runs {
		if r.Bound == nil {
			return ""
		}
		gap = max(gap, 100*(*r.Bound-r.Objective)/max(*r.Bound, 1))
	}
	return fmt.Sprintf("%.3f%%", gap)
}
