package pricing

import "math/bits"

// MostJobs is how many jobs one class can be priced over.
const MostJobs = 128

// jobSet is a set of a pricer's own job numbers.
type jobSet struct{ low, high uint64 }

func (s jobSet) with(job int) jobSet {
	if job < 64 {
		return jobSet{s.low | 1<<job, s.high}
	}
	return jobSet{s.low, s.high | 1<<(job-64)}
}

func (s jobSet) and(t jobSet) jobSet     { return jobSet{s.low & t.low, s.high & t.high} }
func (s jobSet) or(t jobSet) jobSet      { return jobSet{s.low | t.low, s.high | t.high} }
func (s jobSet) without(t jobSet) jobSet { return jobSet{s.low &^ t.low, s.high &^ t.high} }
func (s jobSet) empty() bool             { return s.low|s.high == 0 }
func (s jobSet) count() int              { return bits.OnesCount64(s.low) + bits.OnesCount64(s.high) }

func (s jobSet) first() int {
	if s.low != 0 {
		return bits.TrailingZeros64(s.low)
	}
	return 64 + bits.TrailingZeros64(s.high)
}

// rest is the set without its first job.
func (s jobSet) rest() jobSet {
	if s.low != 0 {
		return jobSet{s.low & (s.low - 1), s.high}
	}
	return jobSet{0, s.high & (s.high - 1)}
}

// table maps a set and a number to a positive number. It is the labelling's innermost
// loop: unlike a map, it finds or makes a slot in one probe, and is emptied without being freed.
type table struct {
	slots []slot
	used  int
}

type slot struct {
	set        jobSet
	tag, value int32
}

const leastSlots = 1 << 10

func (t *table) reset() {
	if len(t.slots) == 0 || len(t.slots) > 16*max(t.used, leastSlots) {
		t.slots = make([]slot, leastSlots)
	}
	clear(t.slots)
	t.used = 0
}

// at returns the key's value, which is 0 for a new key. The caller must then set it before the next call.
func (t *table) at(set jobSet, tag int32) *int32 {
	if 2*t.used > len(t.slots) {
		old := t.slots
		t.slots = make([]slot, 2*len(old))
		for _, s := range old {
			if s.value != 0 {
				*t.probe(s.set, s.tag) = s
			}
		}
	}
	s := t.probe(set, tag)
	if s.value == 0 {
		s.set, s.tag = set, tag
		t.used++
	}
	return &s.value
}

// get returns the key's value, or 0.
func (t *table) get(set jobSet, tag int32) int32 { return t.probe(set, tag).value }

func (t *table) probe(set jobSet, tag int32) *slot {
	high, low := bits.Mul64(set.low^0x2D358DCCAA6C78A5, (set.high+uint64(tag)*0x9E3779B97F4A7C15)^0x8BB84B93962EACC9)
	mask := uint64(len(t.slots) - 1)
	for i := ((high ^ low) * 0x9E3779B97F4A7C15) >> 32 & mask; ; i = (i + 1) & mask {
		if s := &t.slots[i]; s.value == 0 || s.set == set && s.tag == tag {
			return s
		}
	}
}
