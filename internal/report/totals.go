package report

import (
	"fmt"
	"slices"
	"strings"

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

// Add counts an AMR as requested, and as flown if it is.
func (t *Total) Add(amr *model.AMR, flown bool) { t.add(amr, flown) }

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
func BuildTotals(t *Totals) *Packet {
	dates := dateText(t.Days[0].Date) + when(len(t.Days) > 1, " to "+dateText(t.Days[len(t.Days)-1].Date))
	packet := &Packet{Banner: fitBanner(oneLine(t.Banner)), Stamp: phrases("Totals", dates)}
	open := func(name, title string, columns int) *Sheet {
		sheet := newSheet(name, paperFor(612, 792, packet.Banner), columns)
		sheet.line(titleStyle, title)
		sheet.line(noteStyle, phrases(shorten(t.Unit, 120), dates))
		sheet.repeatRowsSoFar()
		sheet.gap(6)
		return sheet
	}
	packet.Sheets = []*Sheet{t.fill(open("Totals", "Lift totals", 1)), t.fillSources(open("Sources", "Plans counted", 4))}
	return packet
}

func (t *Totals) fill(sheet *Sheet) *Sheet {
	sheet.line(sectionStyle, t.Headline())
	if len(t.PassedOver) > 0 {
		sheet.line(noteStyle, "Some workbooks or plans were passed over. The sheet Sources says which, and why.")
	}
	amrs := Chart{Title: "AMRs by day", Stacked: true, Height: chartHeight, Series: []Series{{Name: "Flown"}, {Name: "Spilled"}}}
	hours := Chart{Title: "Flight hours by day", Height: chartHeight, Series: []Series{{Name: "Flight hours"}}}
	var days []Total
	for _, day := range t.Days {
		day.Name = dayText(day.Date)
		days = append(days, day.Total)
		amrs.addBars(dayLabel(day.Date, len(t.Days)), float64(day.AMRs.Flown), float64(day.AMRs.Spilled()))
		hours.addBars(dayLabel(day.Date, len(t.Days)), inHours(day.Hours))
	}
	sheet.chartPair(amrs, hours)
	t.table(sheet, "Day", days)
	t.table(sheet, "Priority", t.Priorities)
	sheet.gap(6)
	sheet.chart(t.priorityChart())
	t.causes(sheet)
	t.table(sheet, "Unit", byName(t.Units))
	t.teams(sheet)
	sheet.gap(8).keepWithNext = true
	sheet.line(noteStyle, "These are the figures of the plans, not of the aircraft's logs. Pax and cargo count once for each leg. "+
		"An AMR counts on each day that it is requested, and for each team that carries it. Flight hours are the hours with engines running; "+
		"a team's are shared among priorities and units by their time aboard.")
	return sheet.layOut()
}

// titledTable adds a table with columns of its own.
func (s *Sheet) titledTable(title string, headings []string, rows [][]Cell) {
	s.newGrid(len(headings))
	s.section(title)
	s.table(headingStyle, headings, rows)
}

// priorityChart shows how well each priority was supported. It names them by their numbers alone.
func (t *Totals) priorityChart() Chart {
	chart := Chart{Title: "AMRs by priority", Stacked: true, Height: chartHeight, Series: []Series{{Name: "Flown"}, {Name: "Spilled"}}}
	for _, line := range t.Priorities {
		if rank := line.Name[:leadingDigits(line.Name)]; rank != "" {
			chart.addBars(rank, float64(line.AMRs.Flown), float64(line.AMRs.Spilled()))
		}
	}
	return chart
}

func byName(lines []Total) []Total {
	return slices.SortedFunc(slices.Values(lines), func(a, b Total) int { return compareNames(a.Name, b.Name) })
}

func (t *Totals) table(sheet *Sheet, by string, lines []Total) {
	row := func(style Style, name string, line Total) []Cell {
		return []Cell{
			style.text(name), style.count(line.AMRs.Requested), style.count(line.AMRs.Flown), style.count(line.AMRs.Spilled()),
			style.share(line.AMRs.Flown, line.AMRs.Requested), style.count(line.Pax.Flown), style.count(line.Cargo.Flown), style.hours(line.Hours),
		}
	}
	var rows [][]Cell
	for _, line := range lines {
		rows = append(rows, row(bodyStyle, line.Name, line))
	}
	sheet.titledTable("By "+strings.ToLower(by), []string{by, "AMRs\nrequested", "AMRs\nflown", "AMRs\nspilled", "Share\nsupported", "Pax\nflown", "Cargo\n(lb)", "Flight\nhours"},
		append(rows, row(bodyStyle.bold().bordered(RuledOpen), "Total", t.All)))
}

func (t *Totals) teams(sheet *Sheet) {
	row := func(style Style, name string, line Total) []Cell {
		return []Cell{
			style.text(name), style.count(line.AMRs.Flown), style.count(line.Pax.Flown), style.count(line.Cargo.Flown),
			style.hours(line.InAir), style.hours(line.Hours),
		}
	}
	var rows [][]Cell
	for _, line := range byName(t.Teams) {
		rows = append(rows, row(bodyStyle, line.Name, line))
	}
	sheet.titledTable("By team", []string{"Team", "AMRs\ncarried", "Pax\nflown", "Cargo\n(lb)", "Hours in\nthe air", "Flight\nhours"},
		append(rows, row(bodyStyle.bold().bordered(RuledOpen), "Total", t.All)))
}

func (t *Totals) causes(sheet *Sheet) {
	var rows [][]Cell
	for _, c := range t.Causes {
		rows = append(rows, []Cell{
			bodyStyle.text(causeText(c.Cause)),
			bodyStyle.count(c.AMRs), bodyStyle.share(c.AMRs, t.All.AMRs.Spilled()),
		})
	}
	if rows != nil {
		sheet.titledTable("Causes of spill", []string{"Cause", "AMRs\nspilled", "Share of\nthe spill"}, rows)
	}
}

func (t *Totals) fillSources(sheet *Sheet) *Sheet {
	var rows [][]Cell
	for _, day := range t.Days {
		plan := "The last plan; none was issued"
		if day.Issued {
			plan = "The issued plan"
		}
		rows = append(rows, []Cell{bodyStyle.text(dateText(day.Date)), bodyStyle.text(day.File), bodyStyle.count(day.Version), bodyStyle.text(plan)})
	}
	sheet.table(headingStyle, []string{"Date", "Workbook", "Version", "Plan"}, rows)
	if len(t.PassedOver) > 0 {
		sheet.section("Passed over")
	}
	for _, note := range t.PassedOver {
		sheet.line(noteStyle, note)
	}
	return sheet.layOut()
}
