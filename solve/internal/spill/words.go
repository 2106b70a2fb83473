package spill

import (
	"fmt"
	"strings"

	"liftplan/model"
	"liftplan/solve/internal/graph"
)

func minutes(g *graph.Graph, ticks graph.Tick) model.Minutes { return model.Minutes(ticks) * g.Period }

// listed gives "A", "A and B", or "A, B and C".
func listed[Name ~string](names []Name, conjunction string) string {
	var text strings.Builder
	for i, name := range names {
		if i > 0 && i == len(names)-1 {
			text.WriteString(" " + conjunction + " ")
		} else if i > 0 {
			text.WriteString(", ")
		}
		text.WriteString(string(name))
	}
	return text.String()
}

func counted(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", count, noun)
}

// duration gives "50 min", "2 h" or "2 h 10 min".
func duration(m model.Minutes) string {
	switch {
	case m < 60:
		return fmt.Sprintf("%d min", m)
	case m%60 == 0:
		return fmt.Sprintf("%d h", m/60)
	}
	return fmt.Sprintf("%d h %d min", m/60, m%60)
}

func span(window model.Window) string {
	switch openStart, openEnd := window.From <= model.OpenStart, window.Until >= model.OpenEnd; {
	case openStart && openEnd:
		return "at any time"
	case openStart:
		return "until " + window.Until.String()
	case openEnd:
		return "from " + window.From.String()
	}
	return fmt.Sprintf("%v–%v", window.From, window.Until)
}

func describeLeg(leg *model.Leg) string {
	return fmt.Sprintf("leg %d (%s to %s, %s)", leg.Number, leg.From, leg.To, span(leg.Window))
}

// describeChanges words what differs from the request: smaller loads to follow "with", and the rest to follow "if".
func (e *explainer) describeChanges(amr *model.AMR, legs []model.Leg) (with, conditions []string) {
	for _, leg := range legs {
		old, it, onLeg := amr.Leg(leg.Number), "it", ""
		if len(amr.Legs) > 1 {
			it = fmt.Sprintf("leg %d", leg.Number)
			onLeg = " on " + it
		}
		if fewer := old.Pax - leg.Pax; fewer > 0 {
			with = append(with, counted(fewer, "fewer passenger")+onLeg)
		}
		if less := old.Cargo - leg.Cargo; less > 0 {
			with = append(with, fmt.Sprintf("%d lb less cargo%s", less, onLeg))
		}
		if leg.GroundTime < old.GroundTime {
			with = append(with, fmt.Sprintf("a Ground time of %d min (%s less)%s", leg.GroundTime, duration(old.GroundTime-leg.GroundTime), onLeg))
		}
		if leave := e.permissions(amr, old, &leg); len(leave) > 0 {
			conditions = append(conditions, it+" may "+listed(leave, "and"))
		}
	}
	return with, conditions
}

func (e *explainer) permissions(amr *model.AMR, old, leg *model.Leg) []string {
	var leave []string
	if leg.CanSplit != old.CanSplit {
		leave = append(leave, fmt.Sprintf("split into %d lifts", len(e.day.Lifts(amr, leg))))
	}
	if len(leg.Teams) != len(old.Teams) {
		leave = append(leave, "go with any team")
	}
	if sooner := old.Window.From.Sub(leg.Window.From); sooner > 0 {
		leave = append(leave, fmt.Sprintf("take off at %v (%s earlier)", leg.Window.From, duration(sooner)))
	}
	if later := leg.Window.Until.Sub(old.Window.Until); later > 0 {
		leave = append(leave, fmt.Sprintf("land by %v (%s later)", leg.Window.Until, duration(later)))
	}
	if longer := leg.MaxRide - old.MaxRide; longer > 0 {
		leave = append(leave, fmt.Sprintf("ride for %d min (%s longer)", leg.MaxRide, duration(longer)))
	}
	return leave
}
