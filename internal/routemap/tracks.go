package routemap

import (
	"math"
	"slices"
)

// hop is two places in the list of sites.
type hop struct{ from, to int }

// byHop groups the flights' numbers, and lists the hops in the order first flown.
func byHop(flights []Flight, hopOf func(Flight) hop) (hops []hop, numbers map[hop][]int) {
	numbers = map[hop][]int{}
	for _, flight := range flights {
		h := hopOf(flight)
		if numbers[h] == nil {
			hops = append(hops, h)
		}
		numbers[h] = append(numbers[h], flight.Number)
	}
	return hops, numbers
}

// addTraffic joins each pair of sites with one straight line.
func (m *Map) addTraffic(flights []Flight) {
	const thinnest, thickest = 0.6, 3.5
	hops, numbers := byHop(flights, func(f Flight) hop { return hop{min(f.From, f.To), max(f.From, f.To)} })
	for _, h := range hops {
		line := path{m.marks[h.from].at, m.marks[h.to].at}
		m.tracks = append(m.tracks, track{path: line, bounds: boundsOf(line...), width: min(thinnest*math.Pow(float64(len(numbers[h])), 0.7), thickest)})
	}
}

// arrowLength is the length of an arrowhead.
const arrowLength = 6

// addArrows draws one arrow for each direction that is flown between two sites.
func (m *Map) addArrows(flights []Flight) {
	const width, tipGap = 0.8, 1
	hops, numbers := byHop(flights, func(f Flight) hop { return hop{f.From, f.To} })
	for _, h := range hops {
		line := m.clearestArc(h, numbers[hop{h.to, h.from}] != nil)
		t := track{path: line, bounds: boundsOf(line...), width: width, numbers: numbers[h]}
		length, short := line.length(), m.marks[h.to].radius()+tipGap
		if length >= short+arrowLength+m.marks[h.from].radius() {
			t.arrow = path{line.at(1 - (short+arrowLength)/length), line.at(1 - short/length)}
		}
		m.tracks = append(m.tracks, t)
	}
}

// clearestArc is straight unless it would seem to land at another site, or would lie along
// another arrow. A hop that is also flown back always bows to its right, so that the two lie apart.
func (m *Map) clearestArc(h hop, isFlownBack bool) (best path) {
	const (
		bowStep = 6 // points: two arrows that bow apart by this have room for their numbers
		// These weigh the faults of an arc against each point of its bow.
		perMarkHit, perPointAlongside = 30, 0.5
		clearance                     = 4
	)
	from, to := m.marks[h.from].at, m.marks[h.to].at
	steps := []float64{0, 1, -1, 2, -2, 3, -3}
	if isFlownBack {
		steps = []float64{1, 2, 3}
	}
	least := math.Inf(1)
	for _, step := range steps {
		line, cost := arc(from, to, step*bowStep), math.Abs(step*bowStep)
		if cost >= least || best != nil && (cost > from.distance(to)/3 || !m.frame.contains(boundsOf(line...))) {
			continue
		}
		for i := range m.marks {
			if k := &m.marks[i]; i != h.from && i != h.to && line.distance(k.at) < k.radius()+clearance {
				cost += perMarkHit
			}
		}
		if cost += perPointAlongside * m.lengthAlongside(line, clearance); cost < least {
			best, least = line, cost
		}
	}
	return best
}

// lengthAlongside estimates how much of a line's middle runs close to the tracks so far.
func (m *Map) lengthAlongside(line path, closeBy float64) (length float64) {
	samples := []float64{0.2, 0.35, 0.5, 0.65, 0.8}
	for _, t := range m.tracks {
		near := slices.DeleteFunc(slices.Clone(samples), func(share float64) bool {
			p := line.at(share)
			return !t.bounds.grown(closeBy).contains(box{p, p}) || t.distance(p) > closeBy
		})
		// One sample near a track is only a crossing.
		if len(near) > 1 {
			length += line.length() * float64(len(near)) / float64(len(samples))
		}
	}
	return length
}
