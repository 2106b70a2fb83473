package study

import (
	"fmt"
	"slices"

	"liftplan/internal/figures"
)

// table is rows of figures under a title.
type table struct {
	title   string
	columns []column
}

// column gives a figure for each point: a label, or an estimate that takes a second column for its margin.
type column struct {
	heading  string
	label    func(*Point) any
	estimate func(*Point) figures.Estimate
	// format is Excel's number format for an estimate.
	format string
}

const (
	oneDecimal = "0.0"
	percent    = "0.0%"
	thousands  = "#,##0"
)

func (r *Result) tables() []table {
	method := column{heading: "Method", label: func(p *Point) any { return string(p.Method) }}
	settings := []column{method,
		{heading: "Teams", label: func(p *Point) any { return p.Teams }},
		{heading: "Legs requested", label: func(p *Point) any { return p.Legs }},
		{heading: "Tolerance (min)", label: func(p *Point) any { return int(p.Tolerance) }},
	}
	if r.Study == Values {
		settings = []column{method, {heading: "Values", label: func(p *Point) any { return p.Values }}}
	}
	measures := []column{
		{heading: "Legs flown", format: oneDecimal, estimate: func(p *Point) figures.Estimate { return p.LegsFlown }},
		{heading: "Spill rate", format: percent, estimate: func(p *Point) figures.Estimate { return p.SpillRate }},
		{heading: "Unflyable legs", format: percent, estimate: func(p *Point) figures.Estimate { return p.Unflyable }},
		{heading: "Objective", format: thousands, estimate: func(p *Point) figures.Estimate { return p.Objective }},
		{heading: "Flight and turn per leg (min)", format: oneDecimal, estimate: func(p *Point) figures.Estimate { return p.FlightAndTurnPerLeg }},
		{heading: "Delay (min)", format: oneDecimal, estimate: func(p *Point) figures.Estimate { return p.Delay }},
		{heading: "Load factor", format: percent, estimate: func(p *Point) figures.Estimate { return p.LoadFactor }},
	}
	if r.Study == Values {
		measures = append(measures, column{heading: "Value flown, by own values", format: thousands, estimate: func(p *Point) figures.Estimate { return *p.OwnValue }})
	}
	proven := column{heading: "Days proven", label: func(p *Point) any { return fmt.Sprintf("%d of %d", p.Proven, p.Days) }}
	tables := []table{{"Averages, with 95% confidence intervals", slices.Concat(settings, measures, []column{proven})}}

	if r.Study == Values {
		tables = append(tables, r.priorityTables(settings)...)
	}
	return tables
}

// priorityTables has a column for each priority, in as many tables as keep them within the page.
func (r *Result) priorityTables(settings []column) (tables []table) {
	const across = 9
	for i, share := range r.Points[0].ByPriority {
		if i%across == 0 {
			tables = append(tables, table{"Share of AMRs flown, by priority", slices.Clone(settings)})
		}
		last := &tables[len(tables)-1]
		last.columns = append(last.columns, column{
			heading: fmt.Sprintf("Priority %d", share.Priority), format: percent,
			estimate: func(p *Point) figures.Estimate { return p.ByPriority[i].Flown },
		})
	}
	return tables
}
