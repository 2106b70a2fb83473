package graph_test

import (
	"slices"
	"testing"

	"liftplan/internal/daytest"
	"liftplan/model"
	"liftplan/solve/internal/graph"
)

const alpha, bravo, charlie = daytest.Alpha, daytest.Bravo, daytest.Charlie

// tick is a clock time on a paper day, whose period is 10 minutes.
func tick(clock int) graph.Tick { return graph.Tick(daytest.At(clock) / 10) }

func span(from, until int) graph.Span { return graph.Span{From: tick(from), Until: tick(until)} }

func expect[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %+v, want %+v", what, got, want)
	}
}

func expectAll[T comparable](t *testing.T, what string, got []T, want ...T) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("%s: got %+v, want %+v", what, got, want)
	}
}

// lifts names the jobs.
func lifts(g *graph.Graph, jobs []graph.JobID) (names []string) {
	for _, id := range jobs {
		names = append(names, g.Jobs[id].Lift.String())
	}
	return names
}

// window is when the job may fly on the first class.
func window(g *graph.Graph, id graph.JobID) graph.Span {
	job := &g.Jobs[id]
	return graph.Span{From: g.Classes[0].Earliest(job, job.Window), Until: job.Latest}
}

// outAndBack flies from Alpha to Bravo and back, both legs in one window.
func outAndBack(id model.AMRID, priority model.Rank, earliest, latest int) model.AMR {
	return daytest.AMR(id, priority, daytest.Leg(alpha, bravo, earliest, latest, 4), daytest.Leg(bravo, alpha, earliest, latest, 4))
}

// out flies from Alpha to Bravo in the morning.
func out(id model.AMRID, priority model.Rank, pax int) model.AMR {
	return daytest.AMR(id, priority, daytest.Leg(alpha, bravo, 800, 1200, pax))
}

func event(kind model.EventKind, team model.TeamName, hlz model.HLZName, from, until int) model.Event {
	return model.Event{Kind: kind, Team: team, HLZ: hlz, From: daytest.At(from), Until: daytest.At(until)}
}
