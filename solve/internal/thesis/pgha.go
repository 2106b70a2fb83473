package thesis

import (
	"cmp"
	"context"
	"slices"

	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// allowance limits one walk of PGHA's tree.
type allowance struct{ moves, paths int }

// generator is the state of one run of PGHA.
type generator struct {
	*builder
	stop  <-chan struct{}
	left  allowance
	found pathSet
	memo  memo
	taken []bool // by job: picked up on the current path
	moves []move // of the current path
}

// pgha is the Path Generation Heuristic Algorithm (§4.3.2, algorithm 1). It reports whether it
// walked the whole tree. If that is too large, it adds a sample spread over the tree.
func pgha(ctx context.Context, g *graph.Graph, class *graph.Class, jobs []graph.JobID, limit allowance) (paths []*path, whole bool) {
	jobs = slices.DeleteFunc(slices.Clone(jobs), func(id graph.JobID) bool { return !class.Carries[id] })
	jobs = slices.Grow(jobs, 32*len(jobs)) // each level of the tree lists its jobs behind those of the level above
	gen := generator{
		builder: newBuilder(g, class), stop: ctx.Done(), left: allowance{limit.moves, limit.paths * 2 / 3},
		found: pathSet{index: map[uint64]int{}}, memo: newMemo(len(jobs)), taken: make([]bool, len(g.Jobs)),
	}
	start := gen.start()
	if gen.branch(&start, jobs); !gen.isSpent() {
		return gen.found.paths, true
	}

	// One dive for each first pick-up is quick enough to make even after ctx has ended.
	gen.stop, gen.left = nil, limit
	gen.sample(&start, jobs, len(jobs))
	const movesPerJob = 3 // about what one dive tries
	gen.stop = ctx.Done()
	gen.sample(&start, jobs, min(limit.moves/(movesPerJob*len(jobs)+1), limit.paths))
	return gen.found.paths, false
}

func (gen *generator) isSpent() bool {
	select {
	case <-gen.stop:
		return true
	default:
		return gen.left.moves <= 0 || len(gen.found.paths) >= gen.left.paths
	}
}

// branch is the procedure Branch: it tries every drop-off and every pick-up, depth first.
func (gen *generator) branch(at *partialPath, jobs []graph.JobID) {
	jobs = gen.visit(at, jobs)
	gen.eachMove(at, jobs, func(m move, next *partialPath) {
		gen.push(m)
		if !gen.hasSeen(next) {
			gen.branch(next, jobs)
		}
		gen.pop()
	})
}

// sample walks the tree down to about so many leaves. The root shares them evenly. Below it each
// branch gets half of what is left: drop-offs first, then the pick-ups that can leave soonest.
func (gen *generator) sample(at *partialPath, jobs []graph.JobID, dives int) {
	type option struct {
		move
		when graph.Tick
	}
	var options []option
	jobs = gen.visit(at, jobs)
	gen.eachMove(at, jobs, func(m move, next *partialPath) {
		when := max(next.arrived, next.notBefore)
		if m.drops {
			when -= graph.Never
		}
		options = append(options, option{m, when})
	})
	slices.SortStableFunc(options, func(a, b option) int { return cmp.Compare(a.when, b.when) })
	for i := 0; i < len(options) && dives > 0; i++ {
		ways := len(options) - i
		if len(gen.moves) > 0 {
			ways = min(ways, 2)
		}
		share, next := (dives+ways-1)/ways, *at
		dives -= share
		gen.make(&next, options[i].move)
		gen.push(options[i].move)
		gen.sample(&next, jobs, share)
		gen.pop()
	}
}

func (gen *generator) push(m move) {
	gen.moves = append(gen.moves, m)
	gen.taken[m.job] = true
}

func (gen *generator) pop() {
	last := gen.moves[len(gen.moves)-1]
	gen.moves, gen.taken[last.job] = gen.moves[:len(gen.moves)-1], last.drops
}

// visit stores the path if nobody is aboard, and returns the jobs that time still permits.
func (gen *generator) visit(at *partialPath, jobs []graph.JobID) []graph.JobID {
	if end := *at; len(at.aboard) == 0 && len(at.landed) > 0 && gen.gotoEnd(&end) {
		gen.found.offer(gen.class, &end, gen.moves)
	}
	c, open := gen.class, jobs[len(jobs):]
	for _, id := range jobs {
		job := &gen.g.Jobs[id]
		if !gen.taken[id] && at.arrived+c.Soonest(at.site, job.From)+c.Turn+c.Soonest(job.From, job.To) <= job.Latest {
			open = append(open, id)
		}
	}
	return open
}

// eachMove yields each move that breaks no rule, with the partial path after it.
func (gen *generator) eachMove(at *partialPath, jobs []graph.JobID, yield func(move, *partialPath)) {
	if gen.isSpent() {
		return
	}
	var next partialPath
	try := func(m move) {
		gen.left.moves--
		if next = *at; gen.make(&next, m) {
			yield(m, &next)
		}
	}
	for i, r := range at.aboard {
		if !gen.anyBoundFor(at.aboard[:i], gen.g.Jobs[r.Job].To) {
			try(move{r.Job, true})
		}
	}
	for _, id := range jobs {
		if gen.mayPickUp(at, id) {
			try(move{id, false})
		}
	}
}

func (gen *generator) anyBoundFor(aboard []route.Ride, site graph.Site) bool {
	return slices.ContainsFunc(aboard, func(r route.Ride) bool { return gen.g.Jobs[r.Job].To == site })
}

// mayPickUp keeps an AMR's legs in order (rule 15), and passes over branches that repeat another.
func (gen *generator) mayPickUp(at *partialPath, id graph.JobID) bool {
	job := &gen.g.Jobs[id]
	switch {
	case slices.ContainsFunc(job.Before, func(later graph.JobID) bool { return gen.taken[later] }),
		slices.ContainsFunc(job.After, func(earlier graph.JobID) bool { return route.RideOf(at.aboard, earlier) != nil }):
		return false
	case job.From != at.site:
		// Where a group aboard gets off, its drop-off leads to the same pick-up.
		return !gen.anyBoundFor(at.aboard, job.From) && gen.leavesTime(at, job)
	}
	return id > lastBoarder(at)
}

// leavesTime is a quick test that fetching the job makes neither it nor a group aboard late.
func (gen *generator) leavesTime(at *partialPath, job *graph.Job) bool {
	c := gen.class
	leaves := max(at.notBefore, at.arrived+gen.turnIf(at.hasFlown))
	takeOff := max(leaves+c.Soonest(at.site, job.From)+c.Turn, job.Earliest)
	isLate := func(j *graph.Job) bool { return takeOff+c.Soonest(job.From, j.To) > j.Latest }
	return !isLate(job) && !slices.ContainsFunc(at.aboard, func(r route.Ride) bool { return isLate(&gen.g.Jobs[r.Job]) })
}

// lastBoarder is the job after which others may board at this stop, or -1. Apart from
// the group that the team came for, the order makes no difference, so one order will do.
func lastBoarder(at *partialPath) graph.JobID {
	if n := len(at.aboard); n >= 2 && at.aboard[n-2].TakeOff == graph.Never {
		return at.aboard[n-1].Job
	}
	return -1
}
