package input

import (
	"cmp"
	"regexp"
	"slices"

	"liftplan/internal/schema"
	"liftplan/model"
	"liftplan/xlsx/internal/cell"
)

func (r *reader) readTeams() {
	t := r.table(schema.Teams)
	if t == nil || !t.collect(rowLimit{model.MaxTeams, "teams"}, neverAlone) {
		return
	}
	r.teams = newNames()
	for _, row := range t.records {
		if team := row.team(); team.Name != "" {
			r.day.Teams = append(r.day.Teams, team)
		}
	}
}

func (r *record) team() model.Team {
	name := r.newName(schema.TeamName, r.teams, func(name string) model.Subject { return model.Subject{Team: model.TeamName(name)} })
	end, endsAnywhere := r.teamEnd()
	return model.Team{
		Name: model.TeamName(name), Aircraft: r.name(schema.TeamAircraft),
		Seats: r.count(schema.TeamSeats), Payload: r.payload(),
		Home: r.hlz(schema.TeamHome), End: end, EndsAnywhere: endsAnywhere, Available: r.shift(),
		FlightTime: r.flightHours(), Endurance: r.endurance(),
		Refuel: r.minutes(schema.TeamRefuel, cell.Up), Turn: r.minutes(schema.TeamTurn, cell.Up), Shutdown: r.minutes(schema.TeamShutdown, cell.Up),
		FlightCost: r.rate(schema.TeamFlightCost), GroundCost: r.rate(schema.TeamGroundCost),
		Priorities: r.ranks(), Speed: r.speed(), LaunchCost: model.Points(r.amount(schema.TeamLaunchCost)), Remarks: r.text(schema.TeamRemarks),
	}
}

// teamEnd reads End. An HLZ that is really called Anywhere is that HLZ.
func (r *record) teamEnd() (end model.HLZName, anywhere bool) {
	typed := r.cell(schema.TeamEnd)
	if slices.Contains([]string{"anywhere", "any", "anyhlz"}, cell.BareKey(typed.Text)) && (r.hlzs == nil || !r.isHLZ(typed)) {
		return "", true
	}
	return r.hlz(schema.TeamEnd), false
}

func (r *record) speed() model.Knots {
	speed, _ := parsed(r, schema.TeamSpeed, func(c cell.Cell) (model.Knots, error) { return c.Knots(r.unit(schema.TeamSpeed)) })
	return speed
}

func (r *record) shift() model.Window {
	const longest = 2 * oneDay
	shift, ok := r.window(teamSpan)
	switch {
	case !ok:
	case r.dated && r.calendar.isAnotherDay(shift):
		r.mistake(schema.TeamFrom, "the shift is dated %s, but the day being planned runs from %s. Correct the shift or the mission date, or delete the row.",
			r.calendar.dateTime(shift.From), r.calendar.dateTime(r.calendar.dayStarts))
		r.skip(schema.TeamUntil)
	case shift.Until.Sub(shift.From) > longest:
		r.mistake(schema.TeamUntil, "the shift runs from %s until %s, but a workbook plans one day. Correct the dates.",
			r.calendar.dateTime(shift.From), r.calendar.dateTime(shift.Until))
		r.skip(schema.TeamFrom)
	}
	return shift
}

// noLimit is longer than any shift. It stands in for a larger figure, typed to mean that there is no limit.
const noLimit = 100 * oneDay

func (r *record) flightHours() model.Minutes {
	duration := r.duration(schema.TeamFlightHours)
	if hours := duration.Minutes / 60; duration.Bare && hours > 48 && hours <= 16*60 && hours != 99 {
		r.suspect(schema.TeamFlightHours, "Flight hours is read as %g hours, which is no limit. If minutes are meant, type %g min.", hours, hours)
	}
	return min(duration.Whole(cell.Down), noLimit)
}

func (r *record) endurance() model.Minutes {
	const leastLikely = 10
	duration := r.duration(schema.TeamEndurance)
	switch minutes := duration.Minutes; {
	case minutes > 0 && minutes <= leastLikely:
		r.suspect(schema.TeamEndurance, "Endurance (min) is read as %g minutes, but looks like hours. If it is, type %.0f.", minutes, 60*minutes)
	case !duration.Bare && minutes > float64(oneDay):
		r.suspect(schema.TeamEndurance, "Endurance (min) is read as %g hours. If minutes are meant, type only their number.", minutes/60)
	}
	return min(duration.Whole(cell.Down), noLimit)
}

// payload refuses 0, which a planner could mean as no cargo or as no limit.
func (r *record) payload() model.Pounds {
	if r.cell(schema.TeamPayload).IsAny() {
		return 0
	}
	payload := r.pounds(schema.TeamPayload, cell.Down)
	if payload == 0 && !r.isUnreadable(schema.TeamPayload) {
		r.mistake(schema.TeamPayload, "Payload (lb) is 0, but passengers count against it too. Type the most that passengers and cargo may weigh, or leave it blank for no limit.")
	}
	return payload
}

var listSeparator = regexp.MustCompile(`(?i)\s*(?:[,;/&+\n，、]|\s(?:or|and)\s)\s*(?:(?:or|and)\s+)?`)

// splitNames cuts a list into its entries. A name may hold a separator itself, so the longest run of pieces that is a name wins.
func splitNames(list string, isName func(string) bool) (entries []string) {
	const mostPieces, mostPiecesInAName = 2 * model.MaxHLZs, 6
	cuts := append(listSeparator.FindAllStringIndex(list, mostPieces), []int{len(list), len(list)})
	for start := 0; len(cuts) > 0; {
		last := min(len(cuts), mostPiecesInAName) - 1
		for last > 0 && !isName(list[start:cuts[last][0]]) {
			last--
		}
		if entry := list[start:cuts[last][0]]; cell.Clean(entry) != "" {
			entries = append(entries, entry)
		}
		start, cuts = cuts[last][1], cuts[last+1:]
	}
	if entries == nil {
		return []string{list}
	}
	return entries
}

// allowedTeams reads a leg's list of teams and aircraft types.
func (r *record) allowedTeams() []model.TeamName {
	typed := r.cell(schema.AMRTeam)
	if !r.accept(schema.AMRTeam, typed.Err()) || r.teams == nil || typed.IsAny() && r.teamsCalled(typed.String()) == nil {
		return nil
	}
	return r.listedTeams(schema.AMRTeam, "Name one from the Teams sheet, or leave Team blank.")
}

// listedTeams reads a list of teams and aircraft types. The cure is for an entry that resembles none.
func (r *record) listedTeams(column *schema.Column, cure string) (listed []model.TeamName) {
	for _, entry := range splitNames(r.cell(column).String(), func(name string) bool { return r.teamsCalled(name) != nil }) {
		teams := r.teamsCalled(entry)
		if teams == nil {
			r.mistake(column, "no team or aircraft type is called %s. %s", cell.Quote(entry), didYouMean(r.guessTeam(entry), cure))
		}
		listed = append(listed, teams...)
	}
	slices.Sort(listed)
	return slices.Compact(listed)
}

// teamsCalled finds a team by its name, or else the teams that fly an aircraft type. "2" is Team 2.
func (r *reader) teamsCalled(typed string) (teams []model.TeamName) {
	if name, ok := r.teams.find(typed); ok {
		return []model.TeamName{model.TeamName(name)}
	}
	if teams = r.teamsByAircraft()[cell.BareKey(typed)]; teams != nil {
		return teams
	}
	if name, ok := r.teams.find("Team " + typed); ok {
		return []model.TeamName{model.TeamName(name)}
	}
	return nil
}

func (r *reader) teamsByAircraft() map[string][]model.TeamName {
	if r.fleet == nil {
		r.fleet = map[string][]model.TeamName{}
		for _, team := range r.day.Teams {
			if key := cell.BareKey(team.Aircraft); key != "" {
				r.fleet[key] = append(r.fleet[key], team.Name)
			}
		}
	}
	return r.fleet
}

func (r *reader) guessTeam(typed string) string {
	return cmp.Or(r.teams.guess(typed), r.guessType(typed))
}
