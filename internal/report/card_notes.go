package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"liftplan/internal/layout"
	"liftplan/internal/words"
	"liftplan/model"
)

// loadNote is what a crew must know of one group for as long as it is aboard.
type loadNote struct{ who, text string }

func (v *view) loadNoteOf(form cardForm, lift model.Lift) loadNote {
	leg := v.legs.find(lift.LiftID)
	note := loadNote{who: cmp.Or(layout.OneLine(leg.Unit), v.tag(lift.LiftID)), text: leg.allRemarks}
	if leg.ring {
		note.who = string(lift.AMR)
	}
	if form.brief && note.text != "" && !leg.ring {
		note.text = "READ THE MANIFEST."
	}
	note.text = words.Join([]string{when(leg.FliesAlone, "FLIES ALONE."), note.text}, " ")
	return note
}

// flightNotes is what the crew must know at one flight: of the groups aboard, and of the HLZ where it lands.
// A note that holds for several flights in a row stands by the first, and names the rest.
func (v *view) flightNotes(form cardForm, c *crew, index int) (notes []string) {
	f := c.flights[index]
	for _, lift := range f.Legs {
		note := v.loadNoteOf(form, lift)
		holdsFor := func(i int) bool {
			return 0 <= i && i < len(c.flights) &&
				slices.ContainsFunc(c.flights[i].Legs, func(other model.Lift) bool { return v.loadNoteOf(form, other) == note })
		}
		// The first flight after a replan says it again, since the crew reads a new card from there on.
		isNew := note.text != "" && (!holdsFor(index-1) || v.resumesAt(c, index))
		last := index
		for isNew && holdsFor(last+1) {
			last++
		}
		if last > index {
			notes = appendNew(notes, fmt.Sprintf("%s (flights %d–%d): %s", note.who, index+1, last+1, note.text))
		}
		said := words.Join([]string{v.flightRules(c, f, lift), when(isNew && last == index, note.text)}, " ")
		notes = appendNew(notes, when(said != "", note.who+": "+said))
	}
	return append(notes, v.closuresOf(f.To)...)
}

// flightRules is what a group's request says of this flight alone.
func (v *view) flightRules(c *crew, f flight, lift model.Lift) string {
	leg := v.legs.find(lift.LiftID)
	times := strings.ToUpper(words.Join([]string{
		when(slices.Contains(f.on, lift) && f.From == leg.From, leg.takeOffRule()),
		when(slices.Contains(f.off, lift) && f.To == leg.To, leg.landingRule()),
	}, ", "))
	return sentences(times, when(leg.ring, "ring route, "+freeSeatsText(v.freeSeats(c.team, f.Legs))))
}

// resumesAt reports whether the flight is the team's first to take off after the replan's Now, and not its first of the day.
func (v *view) resumesAt(c *crew, index int) bool {
	return index > 0 && v.isPast(c.flights[index-1].Start) && !v.isPast(c.flights[index].Start)
}
