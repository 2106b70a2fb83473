package input

import (
	"regexp"
	"slices"
	"strings"

	"liftplan/internal/schema"
	"liftplan/internal/words"
	"liftplan/model"
	"liftplan/xlsx/internal/cell"
)

var (
	// designator is the form of an aircraft type, such as UH-60M, Mi-17 or H145.
	designator = regexp.MustCompile(`(?i)\b[a-z]{1,3}-?\d{2,3}[a-z]?\b|\b[a-z]{1,3}-\d`)
	// headcount starts a cell that says how many aircraft fit, such as "2 x UH-60".
	headcount = regexp.MustCompile(`(?i)^\d+(?: ?[x×]| )`)
	wordOnly  = regexp.MustCompile(`(?i)^only\s+|\s+only$`)
)

// readHLZAircraft reads which types may land at each HLZ. It needs the teams, whose spelling of a type it takes.
func (r *reader) readHLZAircraft() {
	t := r.places.tables[schema.HLZs]
	if t == nil || r.teams == nil || !t.has(schema.HLZAircraft) {
		return
	}
	if !slices.ContainsFunc(t.records, (*record).namesAircraft) {
		if slices.ContainsFunc(t.records, func(row *record) bool { return !row.cell(schema.HLZAircraft).IsAny() }) {
			heading := t.columns[schema.HLZAircraft].at
			r.report(model.Notice, t.sheet.Name, heading.Ref(), "the column %s is not read, since it does not list aircraft types. To keep a type from an HLZ, list those that may land, such as UH-60.",
				heading.Quoted())
		}
		return
	}
	for i := range r.day.HLZs {
		r.day.HLZs[i].Aircraft = r.hlzRow(r.day.HLZs[i].Name).aircraftList()
	}
}

// namesAircraft tells our column from a planner's own of the same name, which might count parking spots.
func (r *record) namesAircraft() bool {
	c := r.cell(schema.HLZAircraft)
	text := c.String()
	if c.Err() != nil || r.typesCalled(text) != nil {
		return true
	}
	return !headcount.MatchString(text) && (designator.MatchString(text) || slices.ContainsFunc(listSeparator.Split(text, model.MaxTeams), func(piece string) bool {
		return r.guessType(piece) != ""
	}))
}

func (r *record) aircraftList() model.AircraftList {
	c := r.cell(schema.HLZAircraft)
	if cell.BareKey(c.String()) == "none" {
		r.suspect(schema.HLZAircraft, "Aircraft: %s is read as no limit. Clear the cell, or type Closed under Opens to shut the HLZ.", c.Quoted())
	}
	if !r.accept(schema.HLZAircraft, c.Err()) || c.IsAny() || c.Kind == cell.Number && c.Number == 0 {
		return ""
	}
	// A type's own name may hold a separator, as UH-60A/L does.
	pieces := []string{c.String()}
	if r.typesCalled(c.String()) == nil {
		pieces = strings.FieldsFunc(c.String(), func(r rune) bool { return r == ',' || r == ';' || r == '\n' })
	}
	var types []string
	for _, piece := range pieces {
		if known := r.typesCalled(piece); known != nil {
			types = append(types, known...)
			continue
		}
		for _, part := range listSeparator.Split(piece, model.MaxTeams) {
			types = append(types, r.listedTypes(cell.Clean(part))...)
		}
	}
	return model.ListAircraft(types...)
}

// listedTypes reads one entry of the list. One that no team flies is kept as typed, so that it still bars the others.
func (r *record) listedTypes(typed string) []string {
	if known := r.typesCalled(typed); known != nil || typed == "" {
		return known
	}
	if spaced := strings.Fields(typed); !slices.ContainsFunc(spaced, func(word string) bool { return r.typesCalled(word) == nil }) {
		var types []string
		for _, word := range spaced {
			types = append(types, r.typesCalled(word)...)
		}
		return types
	}
	cure := "Fill in Aircraft on the Teams sheet."
	if guess := r.guessType(typed); guess != "" && !strings.Contains(typed, " ") {
		cure = "Did you mean " + guess + "?"
	} else if flown := r.aircraftTypes(); flown != nil {
		cure = "List the types that may land. The teams fly " + words.And(flown) + "."
	}
	r.suspect(schema.HLZAircraft, "no team's Aircraft is %s, so it lets no team land here. %s", cell.Quote(typed), cure)
	return []string{typed}
}

// aircraftTypes lists the teams' types, each spelling once.
func (r *reader) aircraftTypes() (types []string) {
	for _, team := range r.day.Teams {
		if team.Aircraft != "" && !slices.Contains(types, team.Aircraft) {
			types = append(types, team.Aircraft)
		}
	}
	return types
}

// typesCalled gives every spelling that the Teams sheet has for a type.
func (r *reader) typesCalled(typed string) (types []string) {
	for _, team := range r.teamsByAircraft()[cell.BareKey(wordOnly.ReplaceAllString(cell.Clean(typed), ""))] {
		types = append(types, r.day.Team(team).Aircraft)
	}
	return types
}

func (r *reader) guessType(typed string) string {
	for _, aircraft := range r.aircraftTypes() {
		if _, near := resembles(cell.BareKey(typed), cell.BareKey(aircraft)); near {
			return aircraft
		}
	}
	return ""
}
