package report

import (
	"fmt"
	"slices"
	"strings"

	"liftplan/internal/layout"
	"liftplan/internal/words"
	"liftplan/model"
)

const chartHeight layout.Points = 150

// outlookSheet opens with the moves to ask for, and then shows each day as it would be with them.
func outlookSheet(outlook *model.Outlook, paper layout.Paper) *layout.Sheet {
	first, last := outlook.Days[0].Day.Settings, outlook.Days[len(outlook.Days)-1].Day.Settings
	var names []string
	for _, d := range outlook.Days {
		names = append(names, namesOfDay(d.Day)...)
	}
	sheet := layout.NewSheet("Outlook", paper, 1, newGlue(names))
	sheet.Line(titleStyle, "Outlook")
	sheet.Line(noteStyle, phrases(shorten(first.Unit, 120), dateText(first.MissionDate), words.Count(len(outlook.Days), "day")+" to "+dateText(last.MissionDate)))
	sheet.RepeatRowsSoFar()
	sheet.Gap(6)
	sheet.Line(layout.SectionStyle, OutlookHeadline(outlook))
	for _, note := range outlook.Notes {
		sheet.Line(noteStyle.Bolded(), note)
	}
	outlookMoves(sheet, outlook)
	outlookDays(sheet, outlook)
	outlookSpill(sheet, outlook)
	sheet.Gap(8).KeepWithNext = true
	sheet.Line(noteStyle, "This is a forecast, and changes no request and no plan. It takes each team to start every day at its Home. "+
		"Only an AMR with a Latest date is moved, and it keeps its clock times.")
	return sheet.LayOut()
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

func outlookMoves(sheet *layout.Sheet, outlook *model.Outlook) {
	if len(outlook.Moves) == 0 {
		return
	}
	var records [][]field
	for _, move := range outlook.Moves {
		from := outlook.Days[slices.IndexFunc(outlook.Days, func(d model.OutlookDay) bool { return d.Day.Settings.MissionDate == move.From })]
		amr := from.Unmoved.AMR(move.AMR)
		records = append(records, []field{
			always("AMR", bodyStyle.Bolded().Text(string(amr.ID))),
			always("Priority", countIfAny(bodyStyle, int(amr.Priority))),
			ifAny("Unit and POC", bodyStyle.Text(words.Join([]string{UnitOf(amr), amr.Legs[0].POC}, "\n"))),
			always("From", bodyStyle.Text(dayText(move.From))),
			always("To", bodyStyle.Bolded().Text(dayText(move.To))),
			always("Why", bodyStyle.Text(whyMove(from, amr))),
		})
	}
	addListing(sheet, "Moves to ask the units for", headingStyle, records)
	sheet.LastRow().KeepWithNext = true
	sheet.Line(noteStyle, "When a unit agrees, type the new day into the Flight date of its AMR.")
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

func outlookDays(sheet *layout.Sheet, outlook *model.Outlook) {
	amrs := layout.Chart{Title: "AMRs", Stacked: true, Height: chartHeight, Series: []layout.Series{{Name: "Flown"}, {Name: "Spilled"}}}
	hours := layout.Chart{Title: "Flight hours", Stacked: true, Height: chartHeight, Series: []layout.Series{{Name: "Used"}, {Name: "Left"}}}
	moved := len(outlook.Moves) > 0
	var records [][]field
	for _, d := range outlook.Days {
		figures, used, allowed := Measure(d.Day, d.Plan), HoursUsed(d.Plan), model.Minutes(0)
		for _, team := range d.Day.Teams {
			allowed += min(team.FlightTime, team.Available.Until.Sub(team.Available.From))
		}
		date := d.Day.Settings.MissionDate
		records = append(records, []field{
			always("Day", bodyStyle.Text(dayText(date))),
			always("AMRs\nrequested", bodyStyle.Count(figures.AMRs.Requested)),
			always("AMRs\nflown", bodyStyle.Count(figures.AMRs.Flown)),
			always("AMRs\nspilled", bodyStyle.Bolded().Count(figures.AMRs.Spilled())),
			{"Spilled with\nno moves", bodyStyle.Count(len(d.UnmovedPlan.Spill)), !moved},
			always("Pax\nflown", bodyStyle.Count(figures.Pax.Flown)),
			always("Hours\nused", hoursCell(bodyStyle, used)),
			always("Hours\nallowed", hoursCell(bodyStyle, allowed)),
		})
		label := dayLabel(date, len(outlook.Days))
		amrs.AddBars(label, float64(figures.AMRs.Flown), float64(figures.AMRs.Spilled()))
		hours.AddBars(label, inHours(used), inHours(max(0, allowed-used)))
	}
	addListing(sheet, "Each day"+when(moved, ", with the moves made"), headingStyle, records)
	sheet.AddChartPair(amrs, hours)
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

func outlookSpill(sheet *layout.Sheet, outlook *model.Outlook) {
	var records [][]field
	for _, d := range outlook.Days {
		for _, spill := range d.Plan.Spill {
			amr := d.Day.AMR(spill.AMR)
			records = append(records, []field{
				always("Day", bodyStyle.Text(dayText(d.Day.Settings.MissionDate))),
				always("AMR", bodyStyle.Bolded().Text(string(amr.ID))),
				always("Priority", countIfAny(bodyStyle, int(amr.Priority))),
				ifAny("Unit", bodyStyle.Text(UnitOf(amr))),
				always("Why", bodyStyle.Text(sentences(spill.Reason))),
			})
		}
	}
	addListing(sheet, "Spill"+when(len(outlook.Moves) > 0, " that is left"), headingStyle, records)
}
