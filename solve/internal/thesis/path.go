package thesis

import (
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// path is a composite variable (§4.3.1): a team's whole day, with the jobs that it flies.
// Its timing has no steps, since few of the paths are flown.
type path struct {
	route.Timing
	class *graph.Class
	// moves are the branches that led to it, from which its steps can be made again.
	moves []move
}

// move is one branch of PGHA: to pick a job up, or to drop it off.
type move struct {
	job   graph.JobID
	drops bool
}

// steps flies the path again, this time writing it down.
func (p *path) steps(g *graph.Graph) []model.Step {
	builder := newBuilder(g, p.class)
	builder.keepsLog = true
	at := builder.start()
	for _, m := range p.moves {
		builder.make(&at, m)
	}
	builder.gotoEnd(&at)

	book := route.NewLog(g, p.class)
	for _, e := range at.log {
		book.Run(e.stop.first)
		if e.stop.off {
			book.OffUntil(e.stop.startUp)
			book.Run(e.stop.second)
		}
		if e.flies {
			book.Fly(e.to, e.aboard)
		}
	}
	return book.Steps()
}

// pathSet is the thesis's P^f: the best path for each set of jobs (§4.3.2.3, technique 4).
type pathSet struct {
	paths []*path
	// index is by a hash of the set. Two sets that collided would cost a path, never legality.
	index map[uint64]int
}

func (s *pathSet) offer(class *graph.Class, end *partialPath, moves []move) {
	var key uint64
	for _, r := range end.landed {
		key += hash(1, r.Job)
	}
	i, known := s.index[key]
	if !known {
		i = len(s.paths)
		s.index[key], s.paths = i, append(s.paths, &path{class: class})
	} else if s.paths[i].Cost <= end.cost {
		return
	}
	p := s.paths[i]
	p.Cost, p.Rides, p.moves = end.cost, append(p.Rides[:0], end.landed...), append(p.moves[:0], moves...)
}

func jobsOf(rides []route.Ride) []graph.JobID {
	jobs := make([]graph.JobID, len(rides))
	for i, r := range rides {
		jobs[i] = r.Job
	}
	slices.Sort(jobs)
	return jobs
}
