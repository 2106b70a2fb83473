package report

import (
	"fmt"
	"slices"
	"strings"

	"liftplan/internal/layout"
	"liftplan/internal/words"
	"liftplan/model"
)

// Totals is what was flown over several dates.
type Totals struct {
	// Unit and Banner are the settings of the workbooks.
	Unit, Banner string
	All          Total
	Days         []DayTotal
	// The lines of Teams and Units may come in any order, and those of Priorities come from the highest.
	Teams, Units, Priorities []Total
	// Causes come from the commonest.
	Causes []CauseTotal
	// PassedOver has a sentence for each workbook or plan that was left out.
	PassedOver []string
}

// Total is one line of the totals.
type Total struct {
	Name string
	Tally
	// Hours is the time with engines running, and InAir the part of it that is flights.
	Hours, InAir model.Minutes
}

// DayTotal is one date's line, and the plan that it comes from.
type DayTotal struct {
	Total
	Date    model.Date
	File    string
	Version int
	Issued  bool
}

// CauseTotal counts the AMRs that were spilled for one cause.
type CauseTotal struct {
	Cause model.Cause
	AMRs  int
}

// Headline sums the totals up in a sentence or two.
func (t *Totals) Headline() string {
	all := t.All
	if all.AMRs.Requested == 0 {
		return "No AMRs were requested in " + words.Count(len(t.Days), "day") + "."
	}
	load := words.Thousands(all.Pax.Flown) + " pax" + when(all.Cargo.Flown > 0, " and "+words.Thousands(all.Cargo.Flown)+" lb of cargo")
	return fmt.Sprintf("In %s, %s of %s were flown (%s): %s, in %s flight hours.", words.Count(len(t.Days), "day"),
		words.Thousands(all.AMRs.Flown), words.Count(all.AMRs.Requested, "AMR"), percentText(all.AMRs.Flown, all.AMRs.Requested), load, hoursText(all.Hours))
}

// BuildTotals lays out the commander's workbook: the totals, and the plans that they come from.
func BuildTotals(t *Totals) *layout.Packet {
	dates := dateText(t.Days[0].Date) + when(len(t.Days) > 1, " to "+dateText(t.Days[len(t.Days)-1].Date))
	packet := &layout.Packet{Banner: layout.FitBanner(t.Banner), Stamp: phrases("Totals", dates)}
	open := func(name, title string, columns int) *layout.Sheet {
		sheet := layout.NewSheet(name, packet.Portrait(), columns, newGlue(nil))
		sheet.Line(titleStyle, title)
		sheet.Line(noteStyle, phrases(shorten(t.Unit, 120), dates))
		sheet.RepeatRowsSoFar()
		sheet.Gap(6)
		return sheet
	}
	packet.Sheets = []*layout.Sheet{t.fill(open("Totals", "Lift totals", 1)), t.fillSources(open("Sources", "Plans counted", 4))}
	return packet
}

func (t *Totals) fill(sheet *layout.Sheet) *layout.Sheet {
	sheet.Line(layout.SectionStyle, t.Headline())
	if len(t.PassedOver) > 0 {
		sheet.Line(noteStyle, "Some workbooks or plans were passed over. The sheet Sources says which, and why.")
	}
	amrs := layout.Chart{Title: "AMRs by day", Stacked: true, Height: chartHeight, Series: []layout.Series{{Name: "Flown"}, {Name: "Spilled"}}}
	hours := layout.Chart{Title: "Flight hours by day", Height: chartHeight, Series: []layout.Series{{Name: "Flight hours"}}}
	var days []Total
	for _, day := range t.Days {
		day.Name = dayText(day.Date)
		days = append(days, day.Total)
		amrs.AddBars(dayLabel(day.Date, len(t.Days)), float64(day.AMRs.Flown), float64(day.AMRs.Spilled()))
		hours.AddBars(dayLabel(day.Date, len(t.Days)), inHours(day.Hours))
	}
	sheet.AddChartPair(amrs, hours)
	t.table(sheet, "Day", days)
	t.table(sheet, "Priority", t.Priorities)
	sheet.Gap(6)
	sheet.AddChart(t.priorityChart())
	t.causes(sheet)
	t.table(sheet, "Unit", byName(t.Units))
	t.teams(sheet)
	sheet.Gap(8).KeepWithNext = true
	sheet.Line(noteStyle, "These are the figures of the plans, not of the aircraft's logs. Pax and cargo count once for each leg. "+
		"An AMR counts on each day that it is requested, and for each team that carries it. Flight hours are the hours with engines running; "+
		"a team's are shared among priorities and units by their time aboard.")
	return sheet.LayOut()
}

// priorityChart shows how well each priority was supported. It names them by their numbers alone.
func (t *Totals) priorityChart() layout.Chart {
	chart := layout.Chart{Title: "AMRs by priority", Stacked: true, Height: chartHeight, Series: []layout.Series{{Name: "Flown"}, {Name: "Spilled"}}}
	for _, line := range t.Priorities {
		if rank := line.Name[:leadingDigits(line.Name)]; rank != "" {
			chart.AddBars(rank, float64(line.AMRs.Flown), float64(line.AMRs.Spilled()))
		}
	}
	return chart
}

func byName(lines []Total) []Total {
	return slices.SortedFunc(slices.Values(lines), func(a, b Total) int { return compareNames(a.Name, b.Name) })
}

func (t *Totals) table(sheet *layout.Sheet, by string, lines []Total) {
	row := func(style layout.Style, name string, line Total) []layout.Cell {
		return []layout.Cell{
			style.Text(name), style.Count(line.AMRs.Requested), style.Count(line.AMRs.Flown), style.Count(line.AMRs.Spilled()),
			shareCell(style, line.AMRs.Flown, line.AMRs.Requested), style.Count(line.Pax.Flown), style.Count(line.Cargo.Flown), hoursCell(style, line.Hours),
		}
	}
	var rows [][]layout.Cell
	for _, line := range lines {
		rows = append(rows, row(bodyStyle, line.Name, line))
	}
	addTable(sheet, "By "+strings.ToLower(by), headingStyle, []string{by, "AMRs\nrequested", "AMRs\nflown", "AMRs\nspilled", "Share\nsupported", "Pax\nflown", "Cargo\n(lb)", "Flight\nhours"},
		append(rows, row(bodyStyle.Bolded().Bordered(layout.RuledOpen), "Total", t.All)))
}

func (t *Totals) teams(sheet *layout.Sheet) {
	row := func(style layout.Style, name string, line Total) []layout.Cell {
		return []layout.Cell{
			style.Text(name), style.Count(line.AMRs.Flown), style.Count(line.Pax.Flown), style.Count(line.Cargo.Flown),
			hoursCell(style, line.InAir), hoursCell(style, line.Hours),
		}
	}
	var rows [][]layout.Cell
	for _, line := range byName(t.Teams) {
		rows = append(rows, row(bodyStyle, line.Name, line))
	}
	addTable(sheet, "By team", headingStyle, []string{"Team", "AMRs\ncarried", "Pax\nflown", "Cargo\n(lb)", "Hours in\nthe air", "Flight\nhours"},
		append(rows, row(bodyStyle.Bolded().Bordered(layout.RuledOpen), "Total", t.All)))
}

func (t *Totals) causes(sheet *layout.Sheet) {
	var rows [][]layout.Cell
	for _, c := range t.Causes {
		rows = append(rows, []layout.Cell{
			bodyStyle.Text(causeText(c.Cause)),
			bodyStyle.Count(c.AMRs), shareCell(bodyStyle, c.AMRs, t.All.AMRs.Spilled()),
		})
	}
	if rows != nil {
		addTable(sheet, "Causes of spill", headingStyle, []string{"Cause", "AMRs\nspilled", "Share of\nthe spill"}, rows)
	}
}

func (t *Totals) fillSources(sheet *layout.Sheet) *layout.Sheet {
	var rows [][]layout.Cell
	for _, day := range t.Days {
		plan := "The last plan; none was issued"
		if day.Issued {
			plan = "The issued plan"
		}
		rows = append(rows, []layout.Cell{bodyStyle.Text(dateText(day.Date)), bodyStyle.Text(day.File), bodyStyle.Count(day.Version), bodyStyle.Text(plan)})
	}
	sheet.Table(headingStyle, []string{"Date", "Workbook", "Version", "Plan"}, rows)
	if len(t.PassedOver) > 0 {
		sheet.Section("Passed over")
	}
	for _, note := range t.PassedOver {
		sheet.Line(noteStyle, note)
	}
	return sheet.LayOut()
}
