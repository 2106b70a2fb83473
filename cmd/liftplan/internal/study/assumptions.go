package study

import (
	"fmt"
	"slices"
	"strings"

	"liftplan/internal/words"
	"liftplan/model"
	"liftplan/solve"
)

// assumptions says what the figures rest on.
func (l *lab) assumptions(result *Result) []string {
	p, span := l.Demand, l.Demand.Span(l.base.Settings)
	lines := []string{
		fmt.Sprintf("The workbook gives the %d HLZs, the flight times, the teams, the priorities and the period of %d minutes. Its AMRs and events play no part.",
			len(l.base.HLZs), l.base.Settings.Period),
		"Teams: " + joined(l.base.Teams, func(t model.Team) string {
			return fmt.Sprintf("%s %s-%s", t.Name, t.Available.From.Clock(), t.Available.Until.Clock())
		}) + ".",
		fmt.Sprintf("Each row is the average of the same %s, drawn with seed %d. A busier day has the quieter day's requests and more. ± gives the 95%% confidence interval.",
			words.Count(result.Days, "random day"), l.Seed),
		l.ends(),
		fmt.Sprintf("A group has %d to %d passengers. Every size, and every priority, is as likely. %d%% of AMRs have a second leg back.", p.MinPax, p.MaxPax, p.ReturnPercent),
		l.times(span),
		fmt.Sprintf("A leg's window is its direct flight plus the tolerance: %d minutes, unless the row says otherwise.", p.Tolerance),
		fmt.Sprintf("Days are planned by %s. A plan seeks the most value, which is not always the most legs. One that is not proven best may fly less than the teams could.",
			joined(l.Methods, func(m solve.Method) string {
				return fmt.Sprintf("%s with %g of the work that solve allows it", m, l.effort(m))
			})),
		"Delay is a ride's time beyond the direct flight. Load factor is passenger-minutes over seat-minutes in the air, empty flights included. Unflyable legs belong to AMRs that the teams could not fly even with nothing else to do.",
	}
	if len(result.Fleets) > 1 {
		lines = append(lines, fmt.Sprintf("Teams are added or dropped one at a time. Each time, every choice is tried on %s apart from those measured, and the one that flies the most legs is kept. "+
			"An added team copies one of the workbook's, on its shift or on one that starts at another hour.", words.Count(l.choiceDays(), "day")))
	}
	if l.Kind == Values {
		for _, s := range schemes {
			lines = append(lines, fmt.Sprintf("The %s values, from the highest priority down: %s.", s, joined(s.apply(l.base.Priorities), func(p model.Priority) string {
				return fmt.Sprintf("%.10g", p.Value.Float())
			})))
		}
		lines = append(lines, "Only the workbook's own values keep its strict tiers. Each objective is in its own row's values, so compare rows by the value flown.")
	}
	return lines
}

func (l *lab) ends() string {
	blank := func(h model.HLZ) bool { return h.Population <= 0 }
	switch {
	case l.Demand.EqualEnds || !slices.ContainsFunc(l.base.HLZs, func(h model.HLZ) bool { return !blank(h) }):
		return "Requests are as likely to start and end at any HLZ."
	case slices.ContainsFunc(l.base.HLZs, blank):
		return "Requests start and end at HLZs in proportion to their Population. A blank counts as the average of the others."
	}
	return "Requests start and end at HLZs in proportion to their Population."
}

func (l *lab) times(span model.Window) string {
	within := fmt.Sprintf("Every window lies between %s and %s.", span.From.Clock(), span.Until.Clock())
	if len(l.Demand.Peaks) == 0 {
		return "Earliest departures are spread evenly. " + within
	}
	return fmt.Sprintf("Earliest departures peak at %s, with a standard deviation of %d minutes. %s", joined(l.Demand.Peaks, model.Time.Clock), l.Demand.Spread, within)
}

func joined[T any](items []T, word func(T) string) string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = word(item)
	}
	return strings.Join(texts, ", ")
}
