package report

import (
	"liftplan/internal/layout"
	"liftplan/internal/words"
	"liftplan/model"
)

// cardManifest says who gets off and on at each stop. A stop has the number of the flight that lands there.
func (v *view) cardManifest(sheet *layout.Sheet, form cardForm, c *crew) {
	var records [][]field
	for number := range len(c.flights) + 1 {
		opens := true
		add := func(f flight, boards bool, lifts []model.Lift) {
			for _, lift := range lifts {
				if !v.legs.find(lift.LiftID).ring {
					records, opens = append(records, v.manifestRecord(form, c, manifestLine{number, opens, f, boards, lift})), false
				}
			}
		}
		if number > 0 {
			add(c.flights[number-1], false, c.flights[number-1].off)
		}
		if number < len(c.flights) {
			add(c.flights[number], true, c.flights[number].on)
		}
	}
	addListing(sheet, "Manifest", cardHeadingStyle, records)
}

// manifestLine is one group that gets on before a flight, or off after it.
type manifestLine struct {
	stop      int
	opensStop bool
	flight    flight
	boards    bool
	lift      model.Lift
}

func (v *view) manifestRecord(form cardForm, c *crew, line manifestLine) []field {
	style, leg := cardStyle, v.legs.find(line.lift.LiftID)
	if line.opensStop {
		style = style.Bordered(layout.RuledOpen)
	}
	verb, hlz, at := style.Aligned(layout.Center).Text("Off"), line.flight.To, line.flight.End
	if line.boards {
		verb, hlz, at = style.Bolded().Aligned(layout.Center).Text("On"), line.flight.From, line.flight.Start
	}
	var transfer string
	for i, ride := range v.trips[line.lift.LiftID] {
		if ride.Team == c.name && (line.boards && ride.TakeOff == at || !line.boards && ride.Landing == at) {
			from, onward := v.trips[line.lift.LiftID].handovers(i)
			transfer = when(line.boards, from) + when(!line.boards, onward)
		}
	}
	number := style.Aligned(layout.Center).Text("")
	if line.opensStop && line.stop == 0 {
		number.Text = "Start"
	} else if line.opensStop {
		number = style.Count(line.stop)
	}
	return []field{
		always("After #", number),
		always("At", style.Bolded().Text(when(line.opensStop, layout.OneLine(string(hlz))))),
		always("Time", v.clock(style, at, "", "%+d")),
		always("On/Off", verb),
		ifAny("Unit", style.Bolded().Text(leg.Unit)),
		always("Pax", style.Count(line.lift.Pax)),
		ifAny("Cargo lb", countIfAny(style, int(line.lift.Cargo))),
		always("AMR", style.Text(v.tag(line.lift.LiftID)).Whole()),
		ifAny("POC", style.Text(when(line.boards, leg.POC))),
		ifAny("Remarks", style.Text(words.Join([]string{sentences(transfer), when(form.brief && line.boards, leg.allRemarks)}, " "))),
	}
}
