package soundness_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

func spellOrder(g *graph.Graph, events []route.Event) string {
	var words []string
	for _, event := range events {
		verb := "boards"
		if event.Lands {
			verb = "lands"
		}
		words = append(words, fmt.Sprintf("%v %s at %s", g.Jobs[event.Job].Lift.LiftID, verb, g.HLZs[event.Site(g)].Name))
	}
	return "[" + strings.Join(words, ", ") + "]"
}

// taskSets lists the jobs that the class has aboard, with each set of up to so many others that it may carry.
func taskSets(g *graph.Graph, class *graph.Class, most int) [][]route.Task {
	sets := [][]route.Task{nil}
	for _, id := range class.Aboard() {
		sets[0] = append(sets[0], route.NewTask(g, class, id))
	}
	for id := range graph.JobID(len(g.Jobs)) {
		if !class.Carries[id] || g.Jobs[id].Request == graph.NoRequest {
			continue
		}
		for _, set := range sets {
			if len(set) < len(class.Aboard())+most {
				sets = append(sets, append(slices.Clip(set), route.NewTask(g, class, id)))
			}
		}
	}
	return sets
}

// everyOrder lists the orders in which each task boards, unless it is aboard, and later lands.
func everyOrder(g *graph.Graph, tasks []route.Task) [][]route.Event {
	orders := [][]route.Event{nil}
	for _, task := range tasks {
		var longer [][]route.Event
		for _, order := range orders {
			for lands := range len(order) + 1 {
				landed := slices.Insert(slices.Clone(order), lands, route.Event{Job: task.Job, Limit: task.Latest, Lands: true})
				if g.Jobs[task.Job].Request == graph.NoRequest {
					longer = append(longer, landed)
					continue
				}
				for boards := range lands + 1 {
					longer = append(longer, slices.Insert(slices.Clone(landed), boards, route.Event{Job: task.Job, Limit: task.Earliest}))
				}
			}
		}
		orders = longer
	}
	return orders
}

// legalTimings has the exact router's timing of each set of jobs. The cheapest order is seldom one that only
// just fits, so it also has the quick router's timing of every order of a few jobs.
func legalTimings(g *graph.Graph, class *graph.Class) (timings []*route.Timing) {
	router := route.NewRouter(g)
	keep := func(timing *route.Timing) {
		if !slices.ContainsFunc(timings, func(old *route.Timing) bool { return slices.Equal(old.Events, timing.Events) }) {
			timings = append(timings, timing)
		}
	}
	for _, tasks := range taskSets(g, class, 5) {
		if _, verdict := router.Best(class, tasks, route.NoLimit, ample); verdict != route.Found {
			continue
		}
		if keep(router.Timing()); len(tasks) > 3 {
			continue
		}
		for _, order := range everyOrder(g, tasks) {
			if _, ok := router.InOrder(class, order); ok {
				keep(router.Timing())
			}
		}
	}
	return timings
}

func eachLegalTiming(t *testing.T, check func(*graph.Graph, *route.Links, *route.Timing)) {
	t.Helper()
	var long, aboard int
	eachGraph(t, *days, ruledDay, func(g *graph.Graph) {
		for _, links := range route.NewLinks(g) {
			if links.HoursBind() && hasSlowerWayWithLessFlying(g, links.Class) {
				continue
			}
			for _, timing := range legalTimings(g, links.Class) {
				if len(timing.Steps) == 0 && isOffDuty(links) || splitsAVisit(g, timing) {
					continue
				}
				if check(g, links, timing); t.Failed() {
					t.Logf("%s can fly %s: %v", g.Teams[links.Teams[0]].Name, spellOrder(g, timing.Events), timing.Steps)
					return
				}
				if len(timing.Rides) >= 3 {
					long++
				}
				if len(links.Aboard()) > 0 {
					aboard++
				}
			}
		}
	})
	wantAtLeast(t, "timings of three jobs or more", long, 1000)
	wantAtLeast(t, "timings with a group aboard from the start", aboard, 200)
}

func TestTheScreenAndTheEstimatePassEveryLegalOrder(t *testing.T) {
	var orders, overpriced int
	eachLegalTiming(t, func(_ *graph.Graph, links *route.Links, timing *route.Timing) {
		schedule := route.Schedule{Links: links, Events: timing.Events}
		if !schedule.Update() {
			t.Error("Update refuses a legal order")
			return
		}
		estimate, ok := schedule.Estimate()
		if !ok {
			t.Error("Estimate refuses a legal order")
		}
		if orders++; estimate > timing.Cost {
			overpriced++
		}
	})
	// An estimate is no bound, since its labels do not compete in cost. But it seldom errs on the dear side.
	if overpriced > orders/200 {
		t.Errorf("%d of %d estimates are above the cost of a legal timing, want at most 1 in 200", overpriced, orders)
	}
}

// sameVisits reports whether two orders differ only among those who board together, or land together.
func sameVisits(g *graph.Graph, a, b []route.Event) bool {
	sorted := func(events []route.Event) []route.Event {
		events = slices.Clone(events)
		for first, i := 0, 1; i <= len(events); i++ {
			if i == len(events) || !together(g, events[i-1], events[i]) {
				slices.SortFunc(events[first:i], func(x, y route.Event) int { return int(x.Job - y.Job) })
				first = i
			}
		}
		return events
	}
	return slices.Equal(sorted(a), sorted(b))
}

func together(g *graph.Graph, a, b route.Event) bool {
	return a.Site(g) == b.Site(g) && a.Lands == b.Lands
}

func positions(schedule *route.Schedule, task route.Task) (all []route.Position) {
	schedule.Positions(task, route.NoLimit, func(at route.Position) model.Score {
		all = append(all, at)
		return route.NoLimit
	})
	return all
}

func TestPositionsOfferEveryLegalInsertion(t *testing.T) {
	shared := 0
	eachLegalTiming(t, func(g *graph.Graph, links *route.Links, timing *route.Timing) {
		for _, task := range route.Tasks(timing.Events) {
			if g.Jobs[task.Job].Request == graph.NoRequest || !isPosition(g, timing.Events, task.Job) {
				continue
			}
			isOwn := func(e route.Event) bool { return e.Job == task.Job }
			schedule := route.Schedule{Links: links, Events: slices.DeleteFunc(slices.Clone(timing.Events), isOwn)}
			if !schedule.Update() {
				t.Errorf("Update refuses the order without %v", g.Jobs[task.Job].Lift.LiftID)
				continue
			}
			offered := positions(&schedule, task)
			at := slices.IndexFunc(offered, func(at route.Position) bool { return sameVisits(g, schedule.With(nil, task, at), timing.Events) })
			if at < 0 {
				t.Errorf("a legal position for %v is not among %+v", g.Jobs[task.Job].Lift.LiftID, offered)
			} else if offered[at].Boards < offered[at].Lands {
				shared++
			}
		}
	})
	wantAtLeast(t, "insertions that ride through a visit", shared, 200)
}

// isPosition reports whether the job's place in the order is one that Positions tries. It never parts
// two events of one visit, and has a group board only at the last visit to its origin.
func isPosition(g *graph.Graph, events []route.Event, job graph.JobID) bool {
	boards := slices.IndexFunc(events, func(e route.Event) bool { return e.Job == job })
	lands := slices.IndexFunc(events, func(e route.Event) bool { return e.Job == job && e.Lands })
	left := false
	for _, event := range events[boards:lands] {
		if event.Site(g) != g.Jobs[job].From {
			left = true
		} else if left {
			return false
		}
	}
	last := -1
	for i, event := range events {
		if event.Job == job {
			continue
		}
		if last >= 0 && together(g, events[last], event) && slices.ContainsFunc(events[last:i], func(e route.Event) bool { return !together(g, e, event) }) {
			return false
		}
		last = i
	}
	return true
}

// nearlyPlainDay has nothing but its columns to keep its links from being plain, or else one thing that binds.
func nearlyPlainDay(seed uint64) *model.Day {
	day := ruledDay(seed)
	period := day.Settings.Period
	spoilers := []func(*model.Team){
		func(*model.Team) { day.Settings.PassengerCost = model.PerHour(1) },
		func(*model.Team) { day.Settings.MovePrice = nil },
		func(*model.Team) { day.Settings.Notice = new(8 * period) },
		func(*model.Team) { day.Priorities[0].MaxDelay = new(model.Minutes) },
		func(team *model.Team) { team.Endurance = 8 * period },
		func(team *model.Team) { team.FlightTime = 10 * period },
		func(team *model.Team) { team.GroundCost = model.PerHour(1) },
		func(team *model.Team) { team.Turn, team.Shutdown = 2*period, period },
	}
	spoiler := rand.New(rand.NewPCG(seed, 1)).IntN(2 * len(spoilers))
	day.Settings.PassengerCost, day.Settings.MovePrice = 0, new(model.Score)
	for i := range day.Teams {
		team := &day.Teams[i]
		team.Endurance, team.FlightTime = model.MinutesPerDay, model.MinutesPerDay
		team.GroundCost, team.Shutdown = 0, max(team.Shutdown, team.Turn)
		if spoiler < len(spoilers) {
			spoilers[spoiler](team)
		}
	}
	return day
}

// The search keeps a route on plain links without asking a router. Here the orders grow by insertions, as they do there.
func TestOnPlainLinksTheScheduleHasTheRoutersFigures(t *testing.T) {
	long := 0
	eachGraph(t, 3**days, nearlyPlainDay, func(g *graph.Graph) {
		router, fleet := route.NewRouter(g), route.Survey(t.Context(), g)
		var grow func(links *route.Links, events []route.Event, promised model.Score, first graph.JobID)
		grow = func(links *route.Links, events []route.Event, promised model.Score, first graph.JobID) {
			schedule := route.Schedule{Links: links, Events: events}
			name := fmt.Sprint(g.Teams[links.Teams[0]].Name, " ", spellOrder(g, events))
			cost, legal := router.InOrder(links.Class, events)
			switch passes := schedule.Update(); {
			case passes != legal:
				t.Errorf("%s passes the screen: %t, but the router times it: %t", name, passes, legal)
			case !passes && len(events) > 0:
				t.Errorf("%s was offered by Positions, but cannot be flown", name)
			case !passes:
				return
			case schedule.FlightCost() != cost:
				t.Errorf("%s costs %v by the schedule, and %v by the router: %v", name, schedule.FlightCost(), cost, router.Timing().Steps)
			case len(events) > 0 && promised != cost:
				t.Errorf("%s costs %v by its Rise, and %v by the router", name, promised, cost)
			case len(events) >= 6:
				long++
			}
			for id := first; int(id) < len(g.Jobs) && !t.Failed(); id++ {
				if task := route.NewTask(g, links.Class, id); fleet.Can[links.Index][id] {
					for _, at := range positions(&schedule, task) {
						grow(links, schedule.With(nil, task, at), schedule.FlightCost()+at.Rise, id+1)
					}
				}
			}
		}
		for _, links := range route.NewLinks(g) {
			if links.Plain && !isOffDuty(links) && !hasSlowerWayWithLessFlying(g, links.Class) {
				grow(links, nil, 0, 0)
			}
		}
	})
	wantAtLeast(t, "orders of three jobs or more", long, 200)
}
