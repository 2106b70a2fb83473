package thesis

import (
	"liftplan/model"
	"liftplan/solve/internal/graph"
)

// memo remembers the states that PGHA has branched from. Many orders of the same jobs end in the
// same state, and only a cheaper one can lead to a better path. Passing over the others
// changes no path, so forgetting one, when another takes its slot, costs only time.
type memo []struct {
	key  uint64
	cost model.Score
}

func newMemo(jobs int) memo { return make(memo, 1<<min(jobs, 18)) }

// hasSeen reports whether the same state was reached at no more cost, and else notes this one.
func (gen *generator) hasSeen(at *partialPath) bool {
	if len(gen.memo) == 0 {
		return false
	}
	key, cost := gen.fingerprint(at)
	slot := &gen.memo[key%uint64(len(gen.memo))]
	if slot.key == key && slot.cost <= cost {
		return true
	}
	slot.key, slot.cost = key, cost
	return false
}

// fingerprint hashes all that decides where a partial path can lead, and gives its cost with the rides under way.
func (gen *generator) fingerprint(at *partialPath) (key uint64, cost model.Score) {
	const landed, aboard, boarding = 1, 2, 3
	cost = at.cost
	for _, r := range at.landed {
		holdsUp := graph.Tick(0)
		for _, next := range gen.g.Jobs[r.Job].Before {
			job := &gen.g.Jobs[next]
			if !gen.taken[next] && r.Landing+gen.class.Gap(job) > max(job.Earliest, at.arrived+gen.class.Turn) {
				holdsUp = r.Landing
			}
		}
		key += hash(hash(landed, r.Job), holdsUp)
	}
	for _, r := range at.aboard {
		switch {
		case r.TakeOff == graph.Never:
			key += hash(boarding, r.Job)
			continue
		case gen.class.MaxRide[r.Job] < graph.Never:
			key += hash(hash(aboard, r.Job), r.TakeOff)
		default:
			key += hash(aboard, r.Job)
		}
		cost -= gen.g.RideCost * model.Score(r.TakeOff)
	}
	key = hash(hash(key, at.site), lastBoarder(at))
	for _, t := range [...]graph.Tick{at.arrived, at.burnt, at.running, max(at.notBefore, at.arrived), oneIf(at.unloads), oneIf(at.refuels)} {
		key = hash(key, t)
	}
	return key, cost
}

func oneIf(b bool) graph.Tick {
	if b {
		return 1
	}
	return 0
}

// hash stirs a number into a key, with the finaliser of SplitMix64.
func hash[N ~int32](key uint64, n N) uint64 {
	x := key + uint64(n+1)*0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
