package report

import (
	"cmp"
	"slices"
	"strconv"

	"liftplan/internal/geography"
	"liftplan/internal/layout"
	"liftplan/internal/words"
	"liftplan/model"
)

// timesSheetName does not start or end with "Flight Times", so it is never taken for the matrix of an aircraft type.
const timesSheetName = "Times used"

// mostPairs is every pair of 25 HLZs. With more, the sheet lists only the pairs that bear on the day.
const mostPairs = 300

// fleet is the teams that fly by the same times.
type fleet struct {
	heading string
	team    *model.Team
}

// timesSheet lists the distances and flight times between HLZs. It is nil if every time is typed and no distance is known.
func (v *view) timesSheet() *layout.Sheet {
	hlzs := v.hlzsByName()
	if len(hlzs) < 2 || len(v.day.Teams) == 0 || !slices.ContainsFunc(hlzs, func(h model.HLZ) bool { return h.Position != nil }) {
		return nil
	}
	flown, fleets := v.flightsByHop(), v.fleets()
	isComplete := len(hlzs)*(len(hlzs)-1)/2 <= mostPairs
	var wanted map[model.Hop]bool
	if !isComplete {
		wanted = v.hopsOfTheDay(flown)
	}
	var records [][]field
	for i := range hlzs {
		for j := i + 1; j < len(hlzs); j++ {
			from, to := &hlzs[i], &hlzs[j]
			out := model.Hop{From: from.Name, To: to.Name}
			if isComplete || wanted[out] || wanted[reverse(out)] {
				records = append(records, v.timesRecord(from, to, fleets, flown[out]+flown[reverse(out)]))
			}
		}
	}

	sheet := v.open(timesSheetName, "Flight times and distances used", v.portrait, 1)
	sheet.ScreenOnly = true
	sheet.Line(noteStyle, words.Join([]string{
		"Shaded, bold times were typed.",
		when(v.day.WorkedTimes != nil, "The others are the straight distance over the speed, plus "+words.Count(int(v.day.Settings.LandingAllowance), "minute")+" to land."),
		when(v.day.Settings.Period > 1, "The plan rounds each up to a multiple of "+itoa(v.day.Settings.Period)+" minutes."),
		"25 / 30 would be 25 minutes out and 30 back. To change a time, type it on the Flight Times sheet, not here.",
		when(!isComplete, "Only the pairs of HLZs that are flown or requested are listed."),
	}, " "))
	return fillOrSay(sheet, records, "Nothing is flown or requested.")
}

func reverse(hop model.Hop) model.Hop { return model.Hop{From: hop.To, To: hop.From} }

func (v *view) flightsByHop() map[model.Hop]int {
	flown := map[model.Hop]int{}
	for _, c := range v.crews {
		for _, f := range c.flights {
			flown[model.Hop{From: f.From, To: f.To}]++
		}
	}
	return flown
}

// hopsOfTheDay are those that are flown or requested.
func (v *view) hopsOfTheDay(flown map[model.Hop]int) map[model.Hop]bool {
	hops := map[model.Hop]bool{}
	for hop := range flown {
		hops[hop] = true
	}
	for _, amr := range v.day.AMRs {
		for _, leg := range amr.Legs {
			hops[model.Hop{From: leg.From, To: leg.To}] = true
		}
	}
	return hops
}

func (v *view) fleets() (fleets []fleet) {
	for i := range v.day.Teams {
		team := &v.day.Teams[i]
		heading := layout.OneLine(team.Aircraft)
		if v.day.WorkedTimes[team.Performance()] != nil {
			heading = words.Join([]string{heading, strconv.FormatFloat(float64(team.Speed), 'g', 4, 64) + " kt"}, " at ")
		}
		if heading = cmp.Or(heading, "Time") + " (min)"; !slices.ContainsFunc(fleets, func(f fleet) bool { return f.heading == heading }) {
			fleets = append(fleets, fleet{heading, team})
		}
	}
	slices.SortFunc(fleets, func(a, b fleet) int { return compareNames(a.heading, b.heading) })
	return fleets
}

func (v *view) timesRecord(from, to *model.HLZ, fleets []fleet, flights int) []field {
	centred := bodyStyle.Aligned(layout.Center)
	distance, course := centred.Text(""), centred.Text("")
	if from.Position != nil && to.Position != nil {
		line := geography.Between(*from.Position, *to.Position)
		distance = bodyStyle.Tenths(float64(line.Distance))
		course = centred.Text(line.CourseText(v.day.Settings.MagneticVariation))
	}
	record := []field{
		always("From", bodyStyle.Text(string(from.Name))), always("To", bodyStyle.Text(string(to.Name))),
		always("Distance (NM)", distance), always("Course", course),
	}
	var sources []string
	for _, f := range fleets {
		cell, source := v.timeCell(f.team, from, to)
		record, sources = append(record, always(f.heading, cell)), appendNew(sources, source)
	}
	return append(record, always("Source", centred.Text(words.Join(sources, ", "))), always("Flights", countIfAny(bodyStyle, flights)))
}

// timeCell gives a team's time between two HLZs, and where it came from.
func (v *view) timeCell(team *model.Team, from, to *model.HLZ) (cell layout.Cell, source string) {
	style, source := bodyStyle.Aligned(layout.Center), "grids"
	if !from.Aircraft.Allows(team.Aircraft) || !to.Aircraft.Allows(team.Aircraft) {
		return style.Text("may not land"), ""
	}
	hop := model.Hop{From: from.Name, To: to.Name}
	out, back := v.day.Matrix(team)[hop], v.day.Matrix(team)[reverse(hop)]
	// A hop with no time was typed as X.
	if out == 0 || v.day.TypedMatrix(team)[hop] > 0 {
		style, source = style.Bolded().Filled(paleGrey), "typed"
	}
	text := func(minutes model.Minutes) string { return cmp.Or(when(minutes > 0, itoa(minutes)), "X") }
	switch {
	case out != back:
		return style.Text(text(out) + " / " + text(back)), source
	case out == 0:
		return style.Text(text(out)), source
	}
	return style.Count(int(out)), source
}
