package route

// waypoint is a label that has yet to be extended, with a lower bound on the routes through it.
type waypoint struct {
	estimate price
	label    labelIndex
}

// frontier is a binary heap, least estimate first. container/heap would allocate for every waypoint.
type frontier []waypoint

func (w waypoint) before(other waypoint) bool {
	return w.estimate < other.estimate || w.estimate == other.estimate && w.label > other.label
}

func (f *frontier) push(w waypoint) {
	h := append(*f, w)
	for i := len(h) - 1; i > 0 && h[i].before(h[(i-1)/2]); i = (i - 1) / 2 {
		h[i], h[(i-1)/2] = h[(i-1)/2], h[i]
	}
	*f = h
}

func (f *frontier) pop() labelIndex {
	h, last := *f, len(*f)-1
	top := h[0].label
	h[0], h = h[last], h[:last]
	for i, child := 0, 1; child < last; i, child = child, 2*child+1 {
		if child+1 < last && h[child+1].before(h[child]) {
			child++
		}
		if !h[child].before(h[i]) {
			break
		}
		h[i], h[child] = h[child], h[i]
	}
	*f = h
	return top
}
