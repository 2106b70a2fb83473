package pricing

import (
	"math/bits"

	"liftplan/model"
	"liftplan/solve/internal/graph"
)

// reach tells which jobs a label could still fly, and what they could earn.
type reach struct {
	// byTime and byRun hold, for each site, the jobs that are still possible at each tick and at each running time.
	byTime, byRun []jobSet
	ticks, runs   int
	// gains holds the sum of the duals for each byte of a jobSet.
	gains [MostJobs / 8][256]model.Score
}

// open lists the jobs that the label has not served, and that it has the time and the flight hours for.
func (p *Pricer) open(site graph.Site, l *label) jobSet {
	return p.reach.byTime[int(site)*p.reach.ticks+int(l.Time-p.first)].and(p.reach.byRun[int(site)*p.reach.runs+int(l.Run)]).without(l.served)
}

// gain is the most that the jobs can add to a route's profit.
func (r *reach) gain(jobs jobSet) (gain model.Score) {
	for at, word := 0, jobs.low; word != 0; at, word = at+1, word>>8 {
		gain += r.gains[at][uint8(word)]
	}
	for at, word := 8, jobs.high; word != 0; at, word = at+1, word>>8 {
		gain += r.gains[at][uint8(word)]
	}
	return gain
}

func (p *Pricer) findReach() {
	c, r, sites := p.Class, &p.reach, len(p.g.HLZs)
	r.ticks, r.runs = len(p.buckets), 1
	if c.HoursBind() {
		r.runs = int(max(0, c.MaxRun, c.StartUsage().Run)) + 1
	}
	r.byTime, r.byRun = append(r.byTime[:0], make([]jobSet, sites*r.ticks)...), append(r.byRun[:0], make([]jobSet, sites*r.runs)...)
	p.work += int64(len(r.byTime)+len(r.byRun)) / 2
	for site := range graph.Site(sites) {
		byTime, byRun := r.byTime[int(site)*r.ticks:][:r.ticks], r.byRun[int(site)*r.runs:][:r.runs]
		for i := range p.jobs {
			j, home := &p.jobs[i], c.ToEnd(p.jobs[i].To)
			last := min(j.LastTakeOff, min(j.latest, c.Until-c.Turn-home.Time)-c.Soonest(j.From, j.To))
			mostRun := c.MaxRun - home.Flight - c.Turn - c.LeastFlight(j.From, j.To)
			if site != j.From {
				last, mostRun = last-c.Soonest(site, j.From)-c.Turn, mostRun-c.LeastFlight(site, j.From)-c.Turn
			}
			if last >= p.first && mostRun >= 0 && j.Request != graph.NoRequest {
				run := min(int(mostRun), r.runs-1)
				byTime[last-p.first], byRun[run] = byTime[last-p.first].with(i), byRun[run].with(i)
			}
		}
		for _, sets := range [][]jobSet{byTime, byRun} {
			for i := len(sets) - 2; i >= 0; i-- {
				sets[i] = sets[i].or(sets[i+1])
			}
		}
	}
	for at := 0; 8*at < len(p.jobs); at++ {
		for set := uint(1); set < 256; set++ {
			r.gains[at][set] = r.gains[at][set&(set-1)]
			if index := 8*at + bits.TrailingZeros(set); index < len(p.jobs) {
				r.gains[at][set] += max(0, p.jobs[index].dual)
			}
		}
	}
}
