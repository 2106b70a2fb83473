package routemap

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
)

// label is a site's name, the numbers of a track's flights, or the name of a line of the graticule.
type label struct {
	text  string
	face  *typeface
	ink   shade
	mark  *mark
	track *track
	// options are the places where it could go, cheapest first.
	options []option
	// placed is nil if there is no room.
	placed *option
}

type option struct {
	box
	// leader joins a label that stands off to what it names.
	leader path
	cost   float64
	// isName is true for a site's name, which must not seem to run on into the next.
	isName bool
}

// What a label's place costs, counted in points of distance from its site.
const (
	costOfLeader = 14
	// costOfCrossing is for each arrow that a label hides a piece of. An overview's lines matter less.
	costOfCrossing, costOfCrossingTraffic = 12, 2
	// costOfDoubt is for a name so near another site that it could be taken for that one's.
	costOfDoubt      = 16
	costOfHiddenHead = 30
)

// labelGap is the least space around a label.
const labelGap = 1

// nameGap is the further space between two names on one line: about two spaces of type.
const nameGap = 4

// around lists the places for a box in rings about a point, starting at a distance.
func around(centre, size point, nearest float64, rings []float64) (options []option) {
	// Beside the point reads best, then above and below it, then the corners.
	sixteenths := []float64{0, 8, 12, 4, 14, 2, 10, 6, 15, 1, 9, 7, 13, 3, 11, 5}
	for _, ring := range rings {
		for rank, sixteenth := range sixteenths {
			sin, cos := math.Sincos(sixteenth * math.Pi / 8)
			touch := centre.plus(point{cos, sin}.times(nearest + ring))
			// The box touches the ring with a side or a corner.
			shift := point{min(max(1.5*cos, -1), 1) * size.x / 2, min(max(1.5*sin, -1), 1) * size.y / 2}
			o := option{box: boxAround(touch.plus(shift), size), cost: ring + 0.2*float64(rank)}
			if ring > 0 {
				o.leader, o.cost = path{centre, o.nearest(centre)}, o.cost+costOfLeader
			}
			options = append(options, o)
		}
	}
	return options
}

func (m *Map) siteLabels() (labels []*label) {
	// A name that is wider than this, in points, goes on two lines.
	foldAt := min(m.size.x/4, 70)
	for i := range m.marks {
		k := &m.marks[i]
		l, rings := &label{face: regular, ink: black, mark: k}, []float64{0, 6, 12, 20, 30, 42, 56}
		switch k.Role {
		case Start:
			l.face = bold
		case Unused:
			l.ink = darkGrey
		}
		if k.Role == Unused && len(m.marks) > manySites {
			rings = rings[:1]
		}
		l.text = l.face.folded(k.Name, foldAt)
		l.options = around(k.at, l.face.size(l.text), k.radius()+2*labelGap, rings)
		for o := range l.options {
			l.options[o].isName = true
		}
		labels = append(labels, l)
	}
	slices.SortStableFunc(labels, func(a, b *label) int { return cmp.Compare(a.mark.Role, b.mark.Role) })
	return labels
}

// numberLabels go on their arrows. The shortest arrows, which have the least choice, come first.
func (m *Map) numberLabels() (labels []*label) {
	const offMiddle = 12 // the cost of going from the middle of an arrow to its end, twice over
	for i := range m.tracks {
		t := &m.tracks[i]
		l := &label{text: numbersText(t.numbers), face: bold, ink: black, track: t}
		size := l.face.size(l.text).plus(point{3.5, 1})
		size.x = max(size.x, lineHeight+1)
		for _, share := range []float64{0.5, 0.44, 0.56, 0.38, 0.62, 0.32, 0.68, 0.26, 0.74, 0.2, 0.8, 0.14} {
			l.options = append(l.options, option{box: boxAround(t.at(share), size), cost: offMiddle * math.Abs(share-0.5)})
		}
		l.options = append(l.options, around(m.anchor(t), size, 0, []float64{5, 11, 19, 30, 44})...)
		labels = append(labels, l)
	}
	slices.SortStableFunc(labels, func(a, b *label) int { return cmp.Compare(a.track.length(), b.track.length()) })
	return labels
}

// anchor is the point near a track's middle that is clearest of other tracks, so that a leader to it has one meaning.
func (m *Map) anchor(t *track) (best point) {
	const clearEnough = 5
	clearest := -1.0
	for _, share := range []float64{0.5, 0.4, 0.6, 0.3, 0.7} {
		at, clearance := t.at(share), float64(clearEnough)
		for i := range m.tracks {
			if other := &m.tracks[i]; other != t {
				clearance = min(clearance, other.distance(at))
			}
		}
		if clearance > clearest && (clearest < 0 || !m.hidesMark(box{at, at}.grown(labelGap))) {
			best, clearest = at, clearance
		}
	}
	return best
}

// numbersText is "3", or "3,7,11", in lines short enough for a small map.
func numbersText(numbers []int) string {
	const perLine = 4
	var lines []string
	for chunk := range slices.Chunk(numbers, perLine) {
		var line []string
		for _, number := range chunk {
			line = append(line, strconv.Itoa(number))
		}
		lines = append(lines, strings.Join(line, ","))
	}
	return strings.Join(lines, ",\n")
}

// graticuleLabels go at the start of their lines, if nothing else is there.
func (m *Map) graticuleLabels() (labels []*label) {
	for _, line := range m.graticule {
		size := regular.size(line.name)
		inside := box{m.frame.min.plus(size.times(0.5)), m.frame.max.minus(size.times(0.5))}.grown(-2 * labelGap)
		labels = append(labels, &label{text: line.name, face: regular, ink: grey, options: []option{{box: boxAround(inside.nearest(line.path[0]), size)}}})
	}
	return labels
}

// placeLabels gives each label in turn its cheapest free place. Those that fared badly then go first
// in another try, and the best try is kept.
func (m *Map) placeLabels(labels []*label) {
	const (
		tries = 10
		// costOfOmission is more than any place costs.
		costOfOmission = 1000
		// mostRegret moves a label that was left out ahead of one that only had a poor place.
		mostRegret = 200
	)
	scaleBar, north := m.scaleBar().box, m.northBox()
	for _, l := range labels {
		l.options = slices.DeleteFunc(l.options, func(o option) bool {
			return !m.frame.grown(-labelGap).contains(o.box) || o.overlaps(scaleBar) || o.overlaps(north) || m.hidesMark(o.box)
		})
		for i := range l.options {
			l.options[i].cost += m.clutter(l, l.options[i])
		}
		slices.SortStableFunc(l.options, func(a, b option) int { return cmp.Compare(a.cost, b.cost) })
	}
	least := math.Inf(1)
	order, regret := slices.Clone(labels), map[*label]float64{}
	for try := 0; try < tries && least > 0 && (try == 0 || len(m.marks) <= manySites); try++ {
		chosen, total := chooseInTurn(order), 0.0
		for i, l := range order {
			loss := float64(costOfOmission)
			if chosen[i] != nil {
				loss = chosen[i].cost - l.options[0].cost
			}
			if l.mark != nil || l.track != nil { // The graticule only fills room that is left over.
				regret[l] += min(loss, mostRegret)
				total += loss
			}
		}
		if total < least {
			least = total
			for i, l := range order {
				l.placed = chosen[i]
			}
		}
		slices.SortStableFunc(order, func(a, b *label) int { return cmp.Compare(regret[b], regret[a]) })
	}
	m.labels = labels
}

func chooseInTurn(labels []*label) []*option {
	chosen := make([]*option, len(labels))
	var taken []*option
	for i, l := range labels {
		if at := slices.IndexFunc(l.options, func(o option) bool { return !slices.ContainsFunc(taken, o.clashes) }); at >= 0 {
			chosen[i] = &l.options[at]
			taken = append(taken, chosen[i])
		}
	}
	return chosen
}

func (o option) clashes(other *option) bool {
	room := o.grown(labelGap)
	if o.isName && other.isName {
		room.min.x, room.max.x = room.min.x-nameGap, room.max.x+nameGap
	}
	return room.overlaps(other.box) || o.leader.meets(other.box) || other.leader.meets(o.box)
}

func (m *Map) hidesMark(b box) bool {
	for i := range m.marks {
		if m.marks[i].box().overlaps(b) {
			return true
		}
	}
	return false
}

// clutter is the cost of what a label would hide, or be mistaken for, in a place.
func (m *Map) clutter(l *label, o option) (cost float64) {
	const doubtfullyNear = 5
	for i := range m.tracks {
		t := &m.tracks[i]
		if t.arrow.meets(o.grown(2 * labelGap)) {
			cost += costOfHiddenHead
		}
		if t != l.track && t.numbers != nil && o.leader != nil && t.crosses(o.leader) {
			cost += costOfCrossing / 3
		}
		switch {
		case t == l.track || !t.bounds.grown(labelGap).overlaps(o.box) || !t.meets(o.box):
		case t.numbers == nil:
			cost += costOfCrossingTraffic
		default:
			cost += costOfCrossing
		}
	}
	for i := range m.marks {
		k := &m.marks[i]
		if k != l.mark && (o.leader.meets(k.box()) || l.mark != nil && k.box().grown(doubtfullyNear).overlaps(o.box)) {
			cost += costOfDoubt
		}
	}
	return cost
}
