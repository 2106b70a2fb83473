package graph_test

import (
	"fmt"
	"testing"

	"liftplan/internal/daytest"
	"liftplan/model"
	"liftplan/solve/internal/graph"
)

func TestHoursAreOpenAtBothEndsOfAClosure(t *testing.T) {
	hours := graph.Hours{{From: 10, Until: 30}}.Without(15, 20)
	expectAll(t, "the spans", hours, graph.Span{From: 10, Until: 15}, graph.Span{From: 20, Until: 30})
	for _, c := range []struct {
		at, next, last, until graph.Tick
		open                  bool
	}{
		{9, 10, -graph.Never, 9, false},
		{10, 10, 10, 15, true},
		{15, 15, 15, 15, true},
		{16, 20, 15, 16, false},
		{20, 20, 20, 30, true},
		{31, graph.Never, 30, 31, false},
	} {
		expect(t, fmt.Sprint("NextOpen ", c.at), hours.NextOpen(c.at), c.next)
		expect(t, fmt.Sprint("LastOpen ", c.at), hours.LastOpen(c.at), c.last)
		expect(t, fmt.Sprint("OpenUntil ", c.at), hours.OpenUntil(c.at), c.until)
		expect(t, fmt.Sprint("OpenAt ", c.at), hours.OpenAt(c.at), c.open)
	}
}

func TestTheHoursOfAnHLZRoundTowardsClosed(t *testing.T) {
	closed := func(from, until model.Time) []model.Event {
		return []model.Event{{Kind: model.Closed, HLZ: bravo, From: from, Until: until}}
	}
	for _, c := range []struct {
		name   string
		hours  *model.Window
		events []model.Event
		want   graph.Hours
	}{
		{"no limit", nil, nil, graph.Hours{graph.Always}},
		{"opening hours", new(daytest.Between(801, 1659)), nil, graph.Hours{span(810, 1650)}},
		{"open for less than a period", new(daytest.Between(801, 809)), nil, nil},
		{"a closure", new(daytest.Between(800, 1700)), closed(daytest.At(909), daytest.At(1001)), graph.Hours{span(800, 900), span(1010, 1700)}},
		{"closed for good", nil, closed(daytest.At(900), model.OpenEnd), graph.Hours{{From: -graph.Never, Until: tick(900)}}},
		{"closed from the start", nil, closed(model.OpenStart, daytest.At(900)), graph.Hours{{From: tick(900), Until: graph.Never}}},
	} {
		day := daytest.Paper()
		day.HLZ(bravo).Hours, day.Events = c.hours, c.events
		g := graph.Compile(day)
		expectAll(t, c.name, g.HLZs[1].Hours, c.want...)
		expect(t, c.name+": Bravo is always open", g.HLZs[1].Hours.AlwaysOpen(), c.name == "no limit")
		expect(t, c.name+": Alpha is always open", g.HLZs[0].Hours.AlwaysOpen(), true)
	}
}

func TestABreakRoundsOutwardAndBindsOnlyItsTeam(t *testing.T) {
	day := daytest.Paper()
	day.Teams, day.Events = append(day.Teams, daytest.Team("Team 2")), []model.Event{event(model.Break, "Team 2", "", 1159, 1301)}
	g := graph.Compile(day)
	expectAll(t, "Team 1", g.Teams[0].Class.BetweenBreaks, graph.Always)
	expectAll(t, "Team 2", g.Teams[1].Class.BetweenBreaks, graph.Span{From: -graph.Never, Until: tick(1150)}, graph.Span{From: tick(1310), Until: graph.Never})
}
