package graph

import "slices"

// Span is the ticks from From to Until, both included.
type Span struct{ From, Until Tick }

// Always is the span with no limit at either end.
var Always = Span{-Never, Never}

// Hours says when something is open, as spans in order of time. An HLZ's hours hold its
// take-offs and landings. A team's hours lie between its breaks, and each run of its engines fits in one span.
type Hours []Span

// Without closes the time strictly between from and until.
func (h Hours) Without(from, until Tick) Hours {
	var open Hours
	for _, span := range h {
		for _, part := range []Span{{span.From, min(span.Until, from)}, {max(span.From, until), span.Until}} {
			if part.From <= part.Until && part.From < Never && part.Until > -Never {
				open = append(open, part)
			}
		}
	}
	return open
}

// AlwaysOpen reports whether the hours limit nothing.
func (h Hours) AlwaysOpen() bool { return len(h) == 1 && h[0] == Always }

// NextOpen is the first open tick from t on, or Never.
func (h Hours) NextOpen(t Tick) Tick {
	for _, span := range h {
		if t <= span.Until {
			return max(t, span.From)
		}
	}
	return Never
}

// LastOpen is the last open tick up to t, or -Never.
func (h Hours) LastOpen(t Tick) Tick {
	for _, span := range slices.Backward(h) {
		if span.From <= t {
			return min(t, span.Until)
		}
	}
	return -Never
}

// OpenAt reports whether t is in one of the spans.
func (h Hours) OpenAt(t Tick) bool { return h.NextOpen(t) == t }

// OpenUntil is the end of the span that holds t, or t itself if none does.
func (h Hours) OpenUntil(t Tick) Tick {
	for _, span := range h {
		if span.From <= t && t <= span.Until {
			return span.Until
		}
	}
	return t
}
