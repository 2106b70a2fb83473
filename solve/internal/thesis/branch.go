package thesis

import (
	"math"
	"slices"

	"liftplan/solve/internal/graph"
)

// side is one half of a branch. It fixes a request's θ, rules out paths, or both.
type side struct {
	request graph.RequestID
	flown   float64
	allows  func(*path) bool
}

func allowing(allows func(*path) bool) side { return side{request: graph.NoRequest, allows: allows} }

// branch returns two sides that both cut off the LP's solution, or nil if that is a legal packing. It settles
// which requests fly, which class takes each job, which jobs share a team, and last rule 15.
func (p *packer) branch(thetas []float64, shares []share) []side {
	if sides := p.splitRequest(thetas); sides != nil {
		return sides
	}
	if sides := splitClass(shares); sides != nil {
		return sides
	}
	if sides := splitPair(shares); sides != nil {
		return sides
	}
	var pk packing
	for _, s := range shares {
		if s.value > 0.5 {
			pk = append(pk, s.path)
		}
	}
	c, found := p.findClash(pk)
	if !found {
		return nil
	}
	return []side{
		allowing(func(x *path) bool { r := x.ride(c.first); return r == nil || r.landing <= c.by }),
		allowing(func(x *path) bool { r := x.ride(c.second); return r == nil || p.neededBy(x, r) > c.by }),
	}
}

func isFraction(x float64) bool { return fuzz < x && x < 1-fuzz }

func (p *packer) splitRequest(thetas []float64) []side {
	chosen, best := graph.NoRequest, 0.0
	for id, theta := range thetas {
		if doubt := min(theta, 1-theta) * (math.Abs(p.fixed[id].Cost) + 1); isFraction(theta) && doubt > best {
			chosen, best = graph.RequestID(id), doubt
		}
	}
	if chosen == graph.NoRequest {
		return nil
	}
	without := func(x *path) bool {
		return !slices.ContainsFunc(x.rides, func(r ride) bool { return p.g.Jobs[r.job].Request == chosen })
	}
	sides := []side{{chosen, 1, nil}, {chosen, 0, without}}
	if thetas[chosen] < 0.5 {
		slices.Reverse(sides)
	}
	return sides
}

// tally adds up shares by key, and remembers the order of the keys so that ties fall the same way each time.
type tally[K comparable] struct {
	keys []K
	sums map[K]float64
}

func (t *tally[K]) add(key K, value float64) {
	if t.sums == nil {
		t.sums = map[K]float64{}
	}
	if _, known := t.sums[key]; !known {
		t.keys = append(t.keys, key)
	}
	t.sums[key] += value
}

// doubtful returns the key whose sum is a fraction, and nearest to two thirds: likely, yet worth settling.
func (t *tally[K]) doubtful() (chosen K, found bool) {
	nearest := 1.0
	for _, key := range t.keys {
		if sum := t.sums[key]; isFraction(sum) && math.Abs(sum-2.0/3) < nearest {
			chosen, found, nearest = key, true, math.Abs(sum-2.0/3)
		}
	}
	return chosen, found
}

func splitClass(shares []share) []side {
	type assignment struct {
		job   graph.JobID
		class *graph.Class
	}
	var t tally[assignment]
	for _, s := range shares {
		for _, r := range s.rides {
			t.add(assignment{r.job, s.class}, s.value)
		}
	}
	// A job that is part slack, with one class, is not split by this.
	classes := map[graph.JobID]int{}
	for _, key := range t.keys {
		classes[key.job]++
	}
	t.keys = slices.DeleteFunc(t.keys, func(key assignment) bool { return classes[key.job] < 2 })
	a, found := t.doubtful()
	if !found {
		return nil
	}
	return []side{
		allowing(func(x *path) bool { return x.class == a.class || x.ride(a.job) == nil }),
		allowing(func(x *path) bool { return x.class != a.class || x.ride(a.job) == nil }),
	}
}

// splitPair is Ryan and Foster's rule: two jobs are on the same path, or they are not.
func splitPair(shares []share) []side {
	var together tally[[2]graph.JobID]
	flown := map[graph.JobID]float64{}
	for _, s := range shares {
		jobs := jobsOf(s.rides)
		for i, a := range jobs {
			flown[a] += s.value
			for _, b := range jobs[i+1:] {
				together.add([2]graph.JobID{a, b}, s.value)
			}
		}
	}
	together.keys = slices.DeleteFunc(together.keys, func(pair [2]graph.JobID) bool {
		return together.sums[pair] > max(flown[pair[0]], flown[pair[1]])-fuzz
	})
	pair, found := together.doubtful()
	if !found {
		return nil
	}
	return []side{
		allowing(func(x *path) bool { return (x.ride(pair[0]) == nil) == (x.ride(pair[1]) == nil) }),
		allowing(func(x *path) bool { return x.ride(pair[0]) == nil || x.ride(pair[1]) == nil }),
	}
}
