package spill

import (
	"cmp"
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// mostTimed is how many positions for a job are given to the router.
const mostTimed = 6

// insert adds the task to the events without changing their order. It returns nil if it finds no way.
func (w *world) insert(class *graph.Class, events []route.Event, task route.Task) *route.Timing {
	if w.links == nil {
		w.links = route.NewLinks(w.base)
	}
	schedule := route.Schedule{Links: w.links[class.Index].In(w.g, class), Events: events}
	schedule.Update()
	var first int32
	for i, event := range events {
		if event.Lands && slices.Contains(w.g.Jobs[task.Job].After, event.Job) {
			first = int32(i + 1)
		}
	}
	var positions []route.Position
	schedule.Positions(task, route.NoLimit, func(at route.Position) model.Score {
		if at.Boards >= first {
			positions = append(positions, at)
		}
		return route.NoLimit
	})
	slices.SortStableFunc(positions, func(a, b route.Position) int { return cmp.Compare(a.Rise, b.Rise) })
	for _, at := range positions[:min(len(positions), mostTimed)] {
		w.budget.left -= int64(len(events))
		if _, ok := w.router.InOrder(class, schedule.With(nil, task, at)); ok {
			return w.router.Timing()
		}
	}
	return nil
}
