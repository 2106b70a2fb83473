package input

import (
	"regexp"
	"slices"
	"strings"

	"liftplan/internal/schema"
	"liftplan/model"
	"liftplan/xlsx/internal/cell"
	"liftplan/xlsx/internal/worksheet"
)

// This file finds the zone or unit of a column where it stands outside the heading: in a row above it, a title or a note.

const (
	zoneWord = `((?:utc|gmt|zulu|z) ?[-+] ?\d[\d:.]*|zulu|z|utc|gmt|local|l)`
	linking  = `(?:\W+(?:are|is|in|all|shown|given|listed|below|zone|be|will|must|as))*\W+`
)

// unitPhrases find a unit that is said of a kind of column, as in "All times Zulu". They pass over "Task Force Zulu".
var unitPhrases = map[schema.Kind]*regexp.Regexp{
	schema.Time:    regexp.MustCompile(`\b(?:times?|timings?|timezone|dtgs?)` + linking + zoneWord + `\b`),
	schema.Pounds:  regexp.MustCompile(`\b(?:weights?|cargo|(?:pay)?loads?)` + linking + `(kgs?|kilos?|kilograms?|lbs?|pounds|tons?|tonnes?)\b`),
	schema.Minutes: regexp.MustCompile(`\b(?:durations?|times?|figures|limits)(?: are)? (?:in |\()(?:decimal )?(hours|hrs|minutes|mins?)\b`),
	schema.Knots:   regexp.MustCompile(`\bspeeds?` + linking + `(km/h|kph|mph|knots|kts?)\b`),
}

var (
	// captionPiece cuts a caption where a unit may stand by itself: "Window (Z)", "AMR tracker - Zulu", "Cargo, kg".
	captionPiece = regexp.MustCompile(`[()\[\],;|]|: | - |\bin `)
	// zuluTimes passes over "as of 1400 Zulu time".
	zuluTimes = regexp.MustCompile(`(?:^|[^\d ] ?)\b(zulu|z|utc|gmt)\W+times?\b`)
	// allZulu finds a zone that is said of everything, without the word "times": "(all Z)", "Use Zulu".
	allZulu = regexp.MustCompile(`\b(?:all|use)(?: in)? (zulu|z|utc|gmt)\b`)
	// deniedZone finds a zone that the times are not in: "Do not use Zulu times".
	deniedZone = regexp.MustCompile(`\b(?:not|never|no|don't)(?: (?:use|enter|type|in))* (?:zulu|z|utc|gmt|local)\b`)
	saysAll    = regexp.MustCompile(`(?i)\ball\b|\bzone\b|\b(?:times|weights) (?:are|in)\b|^\W*(?:notes?\W+)?(?:times|weights)\b`)
	saysTons   = regexp.MustCompile(`^\s*(?:short |metric )?(?:t|tons?|tonnes?)\s*$`)
)

var universalTime = strings.NewReplacer("coordinated universal time", "utc time", "greenwich mean time", "utc time")

// tons is a unit that is recognised only to be refused, since there are three of that name.
const tons cell.Unit = "tons"

// unitsIn lists the units of the column that a caption names. A phrase such as "times local" counts before a word by itself.
func unitsIn(caption string, column *schema.Column, piecesToo bool) (units []cell.Unit) {
	caption = deniedZone.ReplaceAllString(universalTime.Replace(cell.Key(caption)), "")
	var words []string
	if phrase := unitPhrases[column.Kind]; phrase != nil {
		for _, m := range phrase.FindAllStringSubmatch(caption, -1) {
			words = append(words, m[1])
		}
	}
	if column.Kind == schema.Time && strings.Contains(caption, "local") {
		// "Zulu time is local + 5" and "Local time is Zulu - 5" only relate the two.
		if words = slices.DeleteFunc(words, func(word string) bool { return cell.ZoneNamed(word).IsOffset() }); words == nil {
			return nil
		}
	} else if column.Kind == schema.Time {
		for _, phrase := range []*regexp.Regexp{zuluTimes, allZulu} {
			if m := phrase.FindStringSubmatch(caption); m != nil {
				words = append(words, m[1])
			}
		}
	}
	if words == nil && piecesToo {
		words = captionPiece.Split(caption, -1)
	}
	for _, word := range words {
		unit := cell.UnitOf(word)
		if column.Kind == schema.Time {
			unit = cell.ZoneNamed(word)
		}
		if column.Kind == schema.Pounds && saysTons.MatchString(word) {
			return []cell.Unit{tons}
		}
		if takesUnit(column, unit) && !slices.Contains(units, unit) {
			units = append(units, unit)
		}
	}
	return units
}

// caption is text that may name a unit.
type caption struct {
	at   worksheet.Cell
	text string
	// piecesToo lets a unit stand by itself, with no word such as "times" beside it.
	piecesToo bool
}

// takeCaptions gives each column whose heading names no unit the one that the sheet names for it elsewhere.
func (t *table) takeCaptions() {
	titles := t.titles()
	for _, h := range t.byPosition() {
		if unitsOf(h.column) == nil {
			continue
		}
		for _, c := range append(t.captionsOver(h), titles...) {
			if units := unitsIn(c.text, h.column, c.piecesToo); units != nil {
				t.takeUnit(h, c, units)
				break
			}
		}
	}
}

func (t *table) takeUnit(h headed, c caption, units []cell.Unit) {
	unit, said := units[0], cell.Quote(c.text)
	isDuration := h.column.Kind == schema.Minutes || h.column.Kind == schema.Hours
	switch {
	case t.filledBelow(h.at) == nil:
	case h.unitNamed && !isDuration && !slices.Contains(units, h.unit) && !unit.IsOffset():
		t.report(model.Warning, t.sheet.Name, h.at.Ref(), "the sheet says %s at %s, but this heading says %s, and the heading counts. Make the two agree.", said, c.at.Ref(), h.unit)
	case h.unitNamed:
	case unit == tons:
		t.report(model.Error, t.sheet.Name, c.at.Ref(), "this says %s, but weights must be in pounds or kilograms. Convert them, and add (lb) or (kg) to the heading at %s.", said, h.at.Ref())
	case len(units) > 1:
		t.report(model.Error, t.sheet.Name, c.at.Ref(), "%s could mean %s or %s. Add the one that is meant, in brackets, to each heading that it applies to.", said, unit, units[1])
	case unit.IsOffset() && t.calendar.utcOffset == nil:
		// Without the setting UTC offset, the sheet's offset is taken to be local time.
	case unit != unitsOf(h.column)[0]:
		h.unit = unit
		t.columns[h.column] = h
		t.report(model.Notice, t.sheet.Name, c.at.Ref(), "this says %s, so what it applies to is read in %s. A unit or zone in a cell or in its heading counts first.", said, unit)
	}
}

// captionsOver lists what stands over a column in the two rows above its heading, the nearest first.
func (t *table) captionsOver(h headed) (over []caption) {
	const mostRows = 2
	for i := t.headerIndex(); i >= 0 && t.sheet.Rows[i].Number >= int(h.at.Row)-mostRows; i-- {
		row := &t.sheet.Rows[i]
		c := cellOver(row, int(h.at.Column))
		if row.Number >= int(h.at.Row) || c.Kind != cell.Text {
			continue
		}
		// "Hours" by itself counts only right over the column, and not as a title in column A. "Zulu" can only be about times.
		isHeading := row.At(int(h.at.Column)) == c && (len(row.Cells) > 1 || c.Column > 1)
		over = append(over, caption{c, c.Text, isHeading || h.column.Kind == schema.Time && !isName(row, c)})
	}
	return over
}

// isName reports a cell such as the second of "Task force:" and "Zulu", which names something other than a zone.
func isName(row *worksheet.Row, c worksheet.Cell) bool {
	at := slices.Index(row.Cells, c)
	return at > 0 && strings.HasSuffix(row.Cells[at-1].String(), ":") && !strings.Contains(cell.Key(row.Cells[at-1].Text), "time")
}

// titles lists what speaks of the whole sheet: the rows above the headings, and the notes beside and below them.
func (t *table) titles() (titles []caption) {
	var lastHeading int32
	for _, heading := range t.headings {
		lastHeading = max(lastHeading, heading.Column)
	}
	for _, row := range t.sheet.Rows {
		switch {
		case row.Number < t.header.Number && len(row.Cells) > 1:
			// In the row just above, "Times (Zulu)" heads only the columns under it. "All times Zulu" holds wherever it is.
			var texts []string
			for _, c := range row.Cells {
				texts = append(texts, c.String())
			}
			text := strings.Join(texts, " ")
			if row.Number < t.header.Number-1 || saysAll.MatchString(text) {
				titles = append(titles, caption{row.Cells[0], text, false})
			}
		case len(row.Cells) == 1 && row.Cells[0].Kind == cell.Text:
			c := row.Cells[0]
			if isTitle := row.Number < t.header.Number && int(c.Column) <= t.firstColumn(); isTitle || saysAll.MatchString(c.Text) || row.Number < t.header.Number-1 {
				titles = append(titles, caption{c, c.Text, isTitle && (len(strings.Fields(c.Text)) > 1 || cell.ZoneNamed(c.Text) != "")})
			}
		case row.Number > t.header.Number && len(row.Cells) > 1:
			// A note at the side stands to the right of every heading.
			if c := row.Cells[len(row.Cells)-1]; c.Column > lastHeading && saysAll.MatchString(c.Text) {
				titles = append(titles, caption{c, c.Text, false})
			}
		}
	}
	for _, heading := range t.extras {
		if saysAll.MatchString(heading.Text) {
			titles = append(titles, caption{heading, heading.Text, false})
		}
	}
	return titles
}

// warnOfZuluSetting catches "All times Zulu" on the Settings sheet, which the other sheets do not go by.
func (t *table) warnOfZuluSetting(row *record) bool {
	text := row.cell(schema.SettingName).String() + " " + row.cell(schema.SettingValue).String()
	if units := unitsIn(text, schema.Now, false); len(units) == 0 || units[0] != cell.Zulu {
		return false
	}
	row.suspect(schema.SettingName, "%s is not a setting, and times are still read as local. For Zulu, fill in UTC offset, and add (Z) to the heading of each column of times.", cell.Quote(text))
	return true
}
