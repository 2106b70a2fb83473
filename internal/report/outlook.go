package report

import (
	"fmt"
	"slices"
	"strings"

	"liftplan/internal/words"
	"liftplan/model"
)

const chartHeight Points = 150

// outlookSheet opens with the moves to ask for, and then shows each day as it would be with them.
func outlookSheet(outlook *model.Outlook, paper Paper) *Sheet {
	first, last := outlook.Days[0].Day.Settings, outlook.Days[len(outlook.Days)-1].Day.Settings
	sheet := newSheet("Outlook", paper, 1)
	var names []string
	for _, d := range outlook.Days {
		names = append(names, namesOfDay(d.Day)...)
	}
	sheet.names = newNameGlue(names)
	sheet.line(titleStyle, "Outlook")
	sheet.line(noteStyle, phrases(shorten(first.Unit, 120), dateText(first.MissionDate), words.Count(len(outlook.Days), "day")+" to "+dateText(last.MissionDate)))
	sheet.repeatRowsSoFar()
	sheet.gap(6)
	sheet.line(sectionStyle, OutlookHeadline(outlook))
	for _, note := range outlook.Notes {
		sheet.line(noteStyle.bold(), note)
	}
	outlookMoves(sheet, outlook)
	outlookDays(sheet, outlook)
	outlookSpill(sheet, outlook)
	sheet.gap(8).keepWithNext = true
	sheet.line(noteStyle, "This is a forecast, and changes no request and no plan. It takes each team to start every day at its Home. "+
		"Only an AMR with a Latest date is moved, and it keeps its clock times.")
	return sheet.layOut()
}

// OutlookHeadline says what the days fly, and what the moves gain.
func OutlookHeadline(outlook *model.Outlook) string {
	var requested, flown, unmoved int
	for _, d := range outlook.Days {
		requested += len(d.Day.AMRs)
		flown += len(d.Day.AMRs) - len(d.Plan.Spill)
		unmoved += len(d.Unmoved.AMRs) - len(d.UnmovedPlan.Spill)
	}
	amrs := fmt.Sprintf("%d of %s", flown, words.Count(requested, "AMR"))
	switch moves := words.Count(len(outlook.Moves), "move"); {
	case requested == 0:
		return "No AMRs are requested on these days."
	case flown == requested && len(outlook.Moves) == 0:
		return "These days fly " + amrs + ". No move is needed."
	case len(outlook.Moves) == 0:
		return "These days fly " + amrs + ". No move was found that flies more."
	case flown > unmoved:
		return fmt.Sprintf("With %s, these days fly %s: %d more than with none.", moves, amrs, flown-unmoved)
	default:
		return fmt.Sprintf("With %s, these days fly %s. With none they fly %d, of less value.", moves, amrs, unmoved)
	}
}

// dayText writes "MON 15 MAR".
func dayText(date model.Date) string { return strings.ToUpper(date.At(0).Format("Mon 02 Jan")) }

func outlookMoves(sheet *Sheet, outlook *model.Outlook) {
	if len(outlook.Moves) == 0 {
		return
	}
	var records [][]field
	for _, move := range outlook.Moves {
		from := outlook.Days[slices.IndexFunc(outlook.Days, func(d model.OutlookDay) bool { return d.Day.Settings.MissionDate == move.From })]
		amr := from.Unmoved.AMR(move.AMR)
		records = append(records, []field{
			always("AMR", bodyStyle.bold().text(string(amr.ID))),
			always("Priority", countIfAny(bodyStyle, int(amr.Priority))),
			ifAny("Unit and POC", bodyStyle.text(words.Join([]string{UnitOf(amr), amr.Legs[0].POC}, "\n"))),
			always("From", bodyStyle.text(dayText(move.From))),
			always("To", bodyStyle.bold().text(dayText(move.To))),
			always("Why", bodyStyle.text(whyMove(from, amr))),
		})
	}
	sheet.listing("Moves to ask the units for", headingStyle, records)
	sheet.Rows[len(sheet.Rows)-1].keepWithNext = true
	sheet.line(noteStyle, "When a unit agrees, type the new day into the Flight date of its AMR.")
}

func whyMove(from model.OutlookDay, amr *model.AMR) string {
	spilled := spilledIDs(from.UnmovedPlan)
	if slices.Contains(spilled, amr.ID) {
		return "It would spill on its own day."
	}
	var gained []model.AMRID
	for _, other := range from.Day.AMRs {
		if (slices.Contains(spilled, other.ID) || from.Unmoved.AMR(other.ID) == nil) && !slices.Contains(spilledIDs(from.Plan), other.ID) {
			gained = append(gained, other.ID)
		}
	}
	if len(gained) == 0 {
		return "It makes room on its own day."
	}
	slices.SortFunc(gained, compareNames)
	return "It helps to make room for " + listOrNone(gained) + "."
}

func outlookDays(sheet *Sheet, outlook *model.Outlook) {
	amrs := Chart{Title: "AMRs", Stacked: true, Height: chartHeight, Series: []Series{{Name: "Flown"}, {Name: "Spilled"}}}
	hours := Chart{Title: "Flight hours", Stacked: true, Height: chartHeight, Series: []Series{{Name: "Used"}, {Name: "Left"}}}
	moved := len(outlook.Moves) > 0
	var records [][]field
	for _, d := range outlook.Days {
		figures, used, allowed := Measure(d.Day, d.Plan), HoursUsed(d.Plan), model.Minutes(0)
		for _, team := range d.Day.Teams {
			allowed += min(team.FlightTime, team.Available.Until.Sub(team.Available.From))
		}
		date := d.Day.Settings.MissionDate
		records = append(records, []field{
			always("Day", bodyStyle.text(dayText(date))),
			always("AMRs\nrequested", bodyStyle.count(figures.AMRs.Requested)),
			always("AMRs\nflown", bodyStyle.count(figures.AMRs.Flown)),
			always("AMRs\nspilled", bodyStyle.bold().count(figures.AMRs.Spilled())),
			{"Spilled with\nno moves", bodyStyle.count(len(d.UnmovedPlan.Spill)), !moved},
			always("Pax\nflown", bodyStyle.count(figures.Pax.Flown)),
			always("Hours\nused", bodyStyle.hours(used)),
			always("Hours\nallowed", bodyStyle.hours(allowed)),
		})
		label := dayLabel(date, len(outlook.Days))
		amrs.addBars(label, float64(figures.AMRs.Flown), float64(figures.AMRs.Spilled()))
		hours.addBars(label, inHours(used), inHours(max(0, allowed-used)))
	}
	sheet.listing("Each day"+when(moved, ", with the moves made"), headingStyle, records)
	sheet.chartPair(amrs, hours)
}

// dayLabel names a day under a bar: by its weekday within a week, and otherwise by its day of the month.
func dayLabel(date model.Date, days int) string {
	const week = 7
	if days > week {
		return itoa(date.Day)
	}
	return date.At(0).Format("Mon 2")
}

func inHours(m model.Minutes) float64 { return float64(m*10/60) / 10 }

// addBars adds a category, with a value for each series.
func (c *Chart) addBars(category string, values ...float64) {
	c.Categories = append(c.Categories, category)
	for i, value := range values {
		c.Series[i].Values = append(c.Series[i].Values, value)
	}
}

// chartPair adds two charts side by side, or one over the other if they have too many bars for half a page.
func (s *Sheet) chartPair(left, right Chart) {
	const mostBars = 10
	s.newGrid(2)
	s.gap(6)
	if max(len(left.Categories), len(right.Categories)) <= mostBars {
		s.add(chartCell(left), chartCell(right))
		return
	}
	s.chart(left)
	s.chart(right)
}

func outlookSpill(sheet *Sheet, outlook *model.Outlook) {
	var records [][]field
	for _, d := range outlook.Days {
		for _, spill := range d.Plan.Spill {
			amr := d.Day.AMR(spill.AMR)
			records = append(records, []field{
				always("Day", bodyStyle.text(dayText(d.Day.Settings.MissionDate))),
				always("AMR", bodyStyle.bold().text(string(amr.ID))),
				always("Priority", countIfAny(bodyStyle, int(amr.Priority))),
				ifAny("Unit", bodyStyle.text(UnitOf(amr))),
				always("Why", bodyStyle.text(sentences(spill.Reason))),
			})
		}
	}
	sheet.listing("Spill"+when(len(outlook.Moves) > 0, " that is left"), headingStyle, records)
}
