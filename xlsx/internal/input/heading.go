package input

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"liftplan/internal/schema"
	"liftplan/xlsx/internal/cell"
)

// heading is the text of a heading, taken apart.
type heading struct {
	// words leave out the brackets, and spell each abbreviation one way.
	words []string
	unit  cell.Unit
	// remark is set if the brackets hold something other than a unit.
	remark bool
}

var (
	brackets      = regexp.MustCompile(`[(\[]([^)\]]*)[)\]]`)
	fillers       = []string{"no", "nr", "num", "number", "of", "per", "the", "in", "id", "optional", "required"}
	abbreviations = map[string]string{
		"hr": "hour", "hrs": "hour", "hours": "hour", "pri": "priority", "prio": "priority", "pax": "passenger", "passengers": "passenger",
		"dep": "departure", "depart": "departure", "arr": "arrival", "arrive": "arrival", "avail": "available",
		"maximum": "max", "flt": "flight", "gnd": "ground", "msn": "mission", "wt": "weight",
	}
)

func splitWords(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

func isFiller(word string) bool { return slices.Contains(fillers, word) }

func parseHeading(text string) heading {
	var h heading
	text = strings.ReplaceAll(cell.Key(text), "km/h", "kph")
	if strings.ContainsAny(text, "([") {
		for _, inside := range brackets.FindAllStringSubmatch(text, -1) {
			if zone := cell.ZoneNamed(inside[1]); zone.IsOffset() && h.unit == "" {
				h.unit = zone
				continue
			}
			for _, word := range slices.DeleteFunc(splitWords(inside[1]), isFiller) {
				// In a pattern such as HHMMZ, the last letter is the zone.
				if _, zone, isPattern := strings.Cut(word, "mm"); isPattern && (zone == "z" || zone == "l") {
					word = zone
				}
				if unit := cell.UnitOf(word); unit != "" && h.unit == "" && word != "s" { // In "Team(s)" the s is a plural.
					h.unit = unit
				} else if !slices.Contains([]string{"h", "hh", "mm", "time", "s"}, word) {
					h.remark = true
				}
			}
		}
		text = brackets.ReplaceAllString(text, " ")
	}
	h.words = splitWords(text)
	if telling := slices.DeleteFunc(slices.Clone(h.words), isFiller); len(telling) > 0 {
		h.words = telling
	}
	for i, word := range h.words {
		if full, ok := abbreviations[word]; ok {
			h.words[i] = full
		}
	}
	return h
}

func (h heading) key() string { return strings.Join(h.words, "") }

// match says which column a heading names. doubt is 0 for the template's spelling, and higher for each
// synonym in the schema's order. Of two headings for one column, the one with less doubt is read.
type match struct {
	column *schema.Column
	unit   cell.Unit
	// unitNamed is set if the heading names the unit, rather than leaving it to the usual one.
	unitNamed bool
	doubt     int
}

// vocabulary has every spelling of a set of columns, by its key.
type vocabulary map[string]match

var (
	sheetVocabularies = sync.OnceValue(func() map[*schema.Sheet]vocabulary {
		all := map[*schema.Sheet]vocabulary{}
		for _, sheet := range schema.AllSheets() {
			all[sheet] = vocabularyOf(sheet.Columns)
		}
		return all
	})
	settingVocabulary = sync.OnceValue(func() vocabulary { return vocabularyOf(schema.SettingRows()) })
)

func vocabularyOf(columns []*schema.Column) vocabulary {
	v := vocabulary{}
	for _, column := range columns {
		for i, spelling := range append([]string{column.Heading}, column.Synonyms...) {
			if key := parseHeading(spelling).key(); v[key].column == nil {
				v[key] = match{column: column, doubt: i + 1}
			}
		}
	}
	return v
}

// find says which column a heading names, and in what unit.
func (v vocabulary) find(text string) (match, bool) {
	const longest, doubtOfRemark = 200, 100
	if len(text) > longest || isMarkedOwn(text) {
		return match{}, false
	}
	h := parseHeading(text)
	found, ok := v[h.key()]
	if last := len(h.words) - 1; !ok && last > 0 {
		// "Endurance hrs", "NET Zulu", "Latest arrival time"
		found, ok = v[strings.Join(h.words[:last], "")]
		if unit := cell.UnitOf(h.words[last]); ok && unit != "" && h.unit == "" {
			h.unit, ok = unit, slices.Contains(unitsOf(found.column), unit)
		} else {
			ok = ok && h.words[last] == "time" && found.column.Kind == schema.Time
		}
	}
	if !ok {
		return match{}, false
	}
	units := unitsOf(found.column)
	switch {
	case takesUnit(found.column, h.unit):
		found.unit, found.unitNamed = h.unit, true
	case found.column.Kind == schema.Time || units == nil:
	case h.unit != "" || h.remark:
		return match{}, false // Endurance (nm) is not a time.
	default:
		found.unit, found.unitNamed = units[0], slices.Contains(h.words, "hour")
	}
	if h.remark {
		found.doubt += doubtOfRemark
	} else if cell.BareKey(text) == cell.BareKey(found.column.Heading) {
		found.doubt = 0
	}
	return found, true
}

func takesUnit(column *schema.Column, unit cell.Unit) bool {
	return slices.Contains(unitsOf(column), unit) || column.Kind == schema.Time && unit.IsOffset()
}

// unitsOf lists the units that a column's heading may name, the usual one first.
func unitsOf(column *schema.Column) []cell.Unit {
	switch column.Kind {
	case schema.Minutes:
		return []cell.Unit{cell.Minute, cell.Hour}
	case schema.Hours:
		return []cell.Unit{cell.Hour, cell.Minute}
	case schema.Pounds:
		return []cell.Unit{cell.Pound, cell.Kilogram}
	case schema.Time:
		return []cell.Unit{cell.Local, cell.Zulu}
	case schema.Knots:
		return []cell.Unit{cell.Knot, cell.KilometresPerHour, cell.MilesPerHour}
	case schema.Seconds:
		return []cell.Unit{cell.Second, cell.Minute}
	}
	return nil
}

// nearMiss finds the column that an unknown heading was probably meant to be.
// For one of the sheet's original columns that is absent, a loose likeness is enough.
func (t *table) nearMiss(text string, columns []*schema.Column, isAbsent func(*schema.Column) bool) *schema.Column {
	h := parseHeading(text)
	key := h.key()
	var best *schema.Column
	var least int
	for _, column := range columns {
		own := parseHeading(column.Heading)
		distance, near := isSlip(key, own.key())
		if !near && isAbsent(column) && !t.kind.Gained(column) {
			distance, near = looselyResembles(h, own, column)
		}
		if near && (best == nil || distance < least) && (isAbsent(column) || len(key) > 3) {
			best, least = column, distance
		}
	}
	return best
}

func looselyResembles(h, own heading, column *schema.Column) (distance int, near bool) {
	key := h.key()
	for _, synonym := range column.Synonyms {
		if distance, near := isSlip(key, parseHeading(synonym).key()); near && len(key) > 3*distance {
			return distance + 1, true
		}
	}
	if distance, near := isSlip(strings.Join(h.words[:max(len(h.words)-1, 0)], ""), own.key()); near {
		return distance + 2, true
	}
	if distance, near = resembles(key, own.key()); near {
		return distance, true
	}
	const farthest = 100
	return farthest, slices.ContainsFunc(h.words, func(word string) bool { return slices.Contains(tellingWords[column], word) })
}

// tellingWords suggest that a planner's own column holds what an optional one should.
var tellingWords = map[*schema.Column][]string{
	schema.AMRDecision:    {"must", "fly"},
	schema.AMRTeam:        {"aircraft", "airframe", "acft"},
	schema.AMRCargo:       {"weight", "baggage", "freight"},
	schema.AMRMaxRide:     {"ride"},
	schema.AMRGroundTime:  {"ground"},
	schema.TeamPayload:    {"weight", "cargo"},
	schema.TeamFlightCost: {"cost"},
	schema.HLZOpens:       {"opening", "hour"},
	schema.TeamPriorities: {"priority", "dedicated"},
	schema.UTCOffset:      {"zone", "timezone", "zulu"},
	schema.Banner:         {"marking", "classification"},
	schema.HLZCloses:      {"closing"},
}
