package input

import (
	"regexp"
	"slices"

	"liftplan/internal/schema"
	"liftplan/internal/words"
	"liftplan/model"
	"liftplan/xlsx/internal/cell"
	"liftplan/xlsx/internal/worksheet"
)

const maxEvents = 1000

// eventWords are the usual ways of naming each kind of event, as cell.BareKey spells them.
var eventWords = map[model.EventKind][]string{
	model.Closed: {"closed", "close", "closure", "hlzclosed"},
	model.Break:  {"break", "crewbreak", "rest", "crewrest"},
	model.Late:   {"late", "latetakeoff", "delay", "delayed"},
	model.Down:   {"down", "aircraftdown", "teamdown"},
	model.NoShow: {"noshow"},
}

// eventCells gives, for each kind of event, the cells that it cannot do without and the names that mean nothing to it.
var eventCells = map[model.EventKind]struct {
	needed map[*schema.Column]string
	unused []*schema.Column
}{
	model.Closed: {map[*schema.Column]string{schema.EventHLZ: "the HLZ that is closed, or several with commas between them, or All,"}, []*schema.Column{schema.EventTeam, schema.EventAMR}},
	model.Break: {map[*schema.Column]string{schema.EventTeam: "the team that takes the break", schema.EventFrom: "when the break starts"},
		[]*schema.Column{schema.EventHLZ, schema.EventAMR}},
	model.Late:   {map[*schema.Column]string{schema.EventTeam: "the team that is late", schema.EventUntil: "the new take-off time"}, nil},
	model.Down:   {map[*schema.Column]string{schema.EventTeam: "the team that is down"}, nil},
	model.NoShow: {map[*schema.Column]string{schema.EventAMR: "the AMR that missed its take-off"}, nil},
}

func eventKindOf(c cell.Cell) (model.EventKind, error) {
	for kind, spellings := range eventWords {
		if slices.Contains(spellings, cell.BareKey(c.String())) {
			return kind, nil
		}
	}
	return "", cell.Refuse("%s is no kind of event. Type %s.", c.Quoted(), words.Or(model.EventKinds()))
}

func (r *reader) readEvents() {
	t := r.findEvents()
	if t == nil {
		return
	}
	isEvent := func(lone worksheet.Cell, _ bool) bool { _, err := eventKindOf(lone.Cell); return err == nil }
	if !t.collect(rowLimit{maxEvents, "events"}, isEvent) {
		return
	}
	for _, row := range t.records {
		events := row.events()
		if len(r.day.Events)+len(events) > maxEvents {
			row.mistake(schema.EventKind, "a day may have %d events, counting one for each HLZ or team in a row, and this row makes more. Delete those that are over.", maxEvents)
			break
		}
		for _, event := range events {
			r.day.Events = append(r.day.Events, event)
			r.places.rows[model.Subject{Event: len(r.day.Events)}] = row
			row.warnIfCarriedOver()
		}
	}
	if len(r.day.Events) > 0 && r.book.IsHidden(t.sheet.Name) {
		r.report(model.Warning, t.sheet.Name, "A1", "this sheet is hidden, but its events count. Unhide it, and delete those that do not hold.")
	}
}

// findEvents returns nil if there is no Events sheet, or only a planner's own that shares the name.
func (r *reader) findEvents() *table {
	for _, tab := range tabsCalled(schema.Events, r.sheets.others) {
		sheet, err := r.book.Glance(tab)
		if err != nil {
			r.report(model.Warning, tab, "", "the sheet is damaged, so no event on it is read: %v. Open the workbook in Excel and save it again.", err)
			continue
		}
		t := &table{reader: r, kind: schema.Events, sheet: sheet}
		if sheet.Cut || t.headerRow() < 0 || !t.findHeader() || !t.holdsEvents() {
			continue
		}
		if first := r.places.tables[schema.Events]; first != nil {
			r.report(model.Warning, tab, "A1", "this sheet is not read: only %s is. Move there whatever should count.", first.sheet.Name)
			continue
		}
		r.places.sheets[schema.Events] = tab
		t.settleColumns()
	}
	return r.places.tables[schema.Events]
}

// holdsEvents tells our sheet from a diary or a battle rhythm: it has our headings, or most of its rows are our kinds of event.
func (t *table) holdsEvents() bool {
	isAbsent := func(column *schema.Column) bool { return !t.has(column) }
	subjects := []*schema.Column{schema.EventTeam, schema.EventHLZ, schema.EventAMR}
	if !t.has(schema.EventKind) {
		return false
	}
	if !slices.ContainsFunc(append(subjects, schema.EventFrom, schema.EventUntil), isAbsent) {
		return true
	}
	filled := t.filledBelow(t.columns[schema.EventKind].at)
	known := slices.DeleteFunc(slices.Clone(filled), func(c worksheet.Cell) bool { _, err := eventKindOf(c.Cell); return err != nil })
	namesSubjects := slices.ContainsFunc(subjects, t.has)
	if 2*len(known) >= len(filled) && len(known) > 0 && namesSubjects && (t.has(schema.EventFrom) || t.has(schema.EventUntil)) {
		return true
	}
	if len(known) > 0 && namesSubjects {
		t.report(model.Warning, t.sheet.Name, known[0].Ref(), "this sheet is taken for your own, so %s changes nothing in the plan. For it to count, give the sheet the headings Event, Team, HLZ, AMR, From and Until. If not, rename the sheet.",
			known[0].Quoted())
	}
	return false
}

// events reads a row of the Events sheet: one event for each HLZ that it closes, or each team that it names.
// There are none for a row of another day, or with a mistake.
func (r *record) events() (events []model.Event) {
	kind, _ := eventKindOf(r.cell(schema.EventKind).Cell)
	s := eventSpan
	if kind == model.Break || kind == model.Down {
		s.longest = teamSpan.longest
	}
	on := r.dayUnder(schema.EventDate.Heading, r.cell(schema.EventDate))
	on.under = "" // An event's Date names the planning day, so that filling it in never moves a time after midnight.
	times := r.timing(s, on)
	if r.undated = !times.dated; !r.isInForce(kind, times) {
		r.isOver = r.calendar.firstDay(times) < 0
		r.lower(" It can wait, since the event is on another day.")
		return nil
	}
	parsed(r, schema.EventKind, eventKindOf)
	window := nearby(times.Window)
	event := model.Event{Kind: kind, AMR: r.eventAMR(), From: window.From, Until: window.Until, Remarks: r.text(schema.EventRemarks)}
	teams, hlzs := r.eventTeams(kind), r.eventHLZs(kind)
	r.checkEventCells(kind)
	switch kind {
	case model.Closed:
		teams, event.AMR = []model.TeamName{""}, ""
	case model.Break:
		hlzs, event.AMR = []model.HLZName{""}, ""
	case model.Late:
		r.refuseDelay(window)
	}
	if len(r.unreadable) > 0 {
		return nil
	}
	for _, event.Team = range teams {
		for _, event.HLZ = range hlzs {
			events = append(events, event)
		}
	}
	return events
}

var shortFigure = regexp.MustCompile(`^[1-9]\d{1,2}$`)

// refuseDelay catches a Late whose Until is the 40 of "40 minutes late", which reads as 0040 the next night.
func (r *record) refuseDelay(window model.Window) {
	const longestLikelyDelay model.Minutes = 3 * 60
	typed := r.cell(schema.EventUntil)
	if r.isUnreadable(schema.EventUntil) || !shortFigure.MatchString(typed.String()) || window.Until.DaysLater() < 1 || window.Until.Sub(window.From) <= longestLikelyDelay {
		return
	}
	example := ""
	if minutes, err := typed.Count(); err == nil && window.From != model.OpenStart {
		example = ", such as " + window.From.Add(model.Minutes(minutes)).Clock()
	}
	r.mistake(schema.EventUntil, "Until is the new take-off time, not the minutes of delay. Type that time%s. If %s is meant, type %s.",
		example, window.Until, r.calendar.dateTime(window.Until))
}

// warnIfCarriedOver catches yesterday's closure, which has no date and so has moved with Mission date.
func (r *record) warnIfCarriedOver() {
	if last := r.history.Latest(); r.undated && last != nil && last.MissionDate != r.calendar.date {
		then := calendar{date: last.MissionDate}
		r.suspect(schema.EventDate, "this event has no date, so it holds on %s, but the workbook was last planned for %s. If it was that day's, delete the row. If it is this day's, type its Date.",
			r.calendar.dateOf(0), then.dateOf(0))
	}
}

// isInForce reports an event that has a part in the day being planned. With a blank Until it ends with the day in which it began.
func (r *record) isInForce(kind model.EventKind, times timing) bool {
	c := &r.calendar
	if c.unsure || !times.dated || times.Until != model.OpenEnd && kind != model.Late && kind != model.NoShow {
		return c.isToday(times)
	}
	if c.firstDay(times) == -1 && times.From >= 0 && c.missionDay == 0 && kind != model.Late && kind != model.NoShow {
		r.suspect(schema.EventFrom, "%s is before this day starts, and a blank Until ends with the day before, so the event is passed over. If it still holds, type its Until.", c.dateTime(times.From))
	}
	return c.firstDay(times) == 0
}

func (r *record) checkEventCells(kind model.EventKind) {
	isBlank := func(column *schema.Column) bool { return r.cell(column).IsNothing() }
	for column, what := range eventCells[kind].needed {
		if isBlank(column) {
			r.mistake(column, "%s is blank. For %s, type %s there.", column.Heading, kind, what)
		}
	}
	for _, column := range eventCells[kind].unused {
		if !isBlank(column) && !r.isUnreadable(column) {
			r.suspect(column, "%s makes no difference to %s, which holds %s. Clear the cell.", column.Heading, kind,
				map[model.EventKind]string{model.Closed: "for every team and AMR", model.Break: "wherever the team is"}[kind])
		}
	}
	if kind == model.Late && isBlank(schema.EventHLZ) && isBlank(schema.EventFrom) {
		r.mistake(schema.EventFrom, "HLZ and From are both blank. For Late, say which take-off it is: type its planned time under From, or its HLZ.")
	}
}

// saysEvery reports a cell that stands for every HLZ, or every team.
func saysEvery(c worksheet.Cell) bool {
	return slices.Contains([]string{"all", "allhlzs", "alllzs", "everyhlz", "everywhere", "allteams", "everyteam", "allaircraft"}, cell.BareKey(c.Text))
}

// eventHLZs gives the names as the HLZs sheet spells them. Only a closure may have several. A blank cell gives one empty name.
func (r *record) eventHLZs(kind model.EventKind) (hlzs []model.HLZName) {
	switch typed := r.cell(schema.EventHLZ); {
	case kind != model.Closed || typed.Kind != cell.Text || typed.IsNothing() || r.hlzs == nil || r.isHLZ(typed):
		return []model.HLZName{r.hlz(schema.EventHLZ)}
	case saysEvery(typed):
		for _, hlz := range r.day.HLZs {
			hlzs = append(hlzs, hlz.Name)
		}
	default:
		for _, entry := range splitNames(typed.Text, func(name string) bool { _, known := r.hlzs.find(name); return known }) {
			hlzs = append(hlzs, r.hlzCalled(schema.EventHLZ, entry))
		}
	}
	slices.Sort(hlzs)
	return slices.Compact(hlzs)
}

// eventTeams is eventHLZs for the teams. Only a Break or a Down may have several.
func (r *record) eventTeams(kind model.EventKind) (teams []model.TeamName) {
	switch typed := r.name(schema.EventTeam); {
	case typed == "":
		return []model.TeamName{""}
	case r.teams == nil:
		r.skip(schema.EventTeam)
	case saysEvery(r.cell(schema.EventTeam)) && r.teamsCalled(typed) == nil:
		for _, team := range r.day.Teams {
			teams = append(teams, team.Name)
		}
	default:
		teams = r.listedTeams(schema.EventTeam, "Name one from the Teams sheet.")
	}
	if len(teams) > 1 && (kind == model.Late || kind == model.NoShow) {
		r.mistake(schema.EventTeam, "Team names %s, but a %s is about one take-off. Give each its own row.", words.And(teams), kind)
	}
	return teams
}

// eventAMR gives the number as the AMRs sheet spells it.
func (r *record) eventAMR() model.AMRID {
	typed := r.name(schema.EventAMR)
	if typed == "" {
		return ""
	}
	if r.places.tables[schema.AMRs] == nil {
		r.skip(schema.EventAMR)
		return ""
	}
	known := newNames()
	for _, amr := range r.day.AMRs {
		known.add(string(amr.ID))
	}
	id, ok := known.find(typed)
	switch {
	case ok:
	case slices.ContainsFunc(r.OtherDays, func(amr model.AMR) bool { return cell.Key(string(amr.ID)) == cell.Key(typed) }):
		r.mistake(schema.EventAMR, "%s has no leg on %s. If the event is of another day, type its Date, or delete the row.", typed, r.calendar.dateOf(0))
	default:
		r.mistake(schema.EventAMR, "no AMR is called %s. %s", cell.Quote(typed), didYouMean(known.guess(typed), "Name one from the AMRs sheet."))
	}
	return model.AMRID(id)
}
