package cell

import (
	"math"
	"regexp"
	"strings"

	"liftplan/model"
)

// Mark is what a Yes or No cell holds.
type Mark uint8

// The marks. A Cross (X) means Yes on a form, but No in a column of ticks, so the rest of its column decides.
const (
	Unmarked Mark = iota
	Yes
	Tick
	No
	Cross
)

// Mark reads Yes and No in their usual spellings.
func (c Cell) Mark() (Mark, error) {
	if err := c.Err(); err != nil || c.Kind == Blank {
		return Unmarked, err
	}
	word := plain(c.String())
	if c.Kind == Number && (c.Number == 0 || c.Number == 1) {
		word = plain(Cell{Kind: Bool, Number: c.Number}.String())
	}
	switch strings.TrimRight(word, ".!") {
	case "yes", "y", "true", "t", "1", "on", "ok", "available", "avail", "ja", "oui", "si", "sí":
		return Yes, nil
	case "✓", "✔", "☑", "✅", "🗸", "🗹", "√", "●", "•", "ü", "þ", "\uf0fc", "\uf0fe": // The last four are ticks in Wingdings.
		return Tick, nil
	case "no", "n", "false", "f", "0", "off", "unavailable", "not available", "nein", "non", "✗", "✘", "❌", "✖", "☐", "□", "û", "\uf0fb":
		return No, nil
	case "x", "×", "☒", "[x]":
		return Cross, nil
	}
	if c.IsNothing() {
		return No, nil
	}
	return Unmarked, Refuse("%s is neither Yes nor No. Type one of them.", c.Quoted())
}

// Decision reads the planner's ruling on an AMR.
func (c Cell) Decision() (model.Decision, error) {
	if err := c.Err(); err != nil || c.IsNothing() {
		return model.Undecided, err
	}
	switch BareKey(c.String()) {
	case "mustfly", "must":
		return model.MustFly, nil
	case "donotfly", "dontfly", "nofly", "dnf", "cancelled", "canceled", "cancel", "cnx":
		return model.DoNotFly, nil
	}
	return model.Undecided, Refuse("%s is not a decision. Type Must fly or Do not fly, or leave the cell blank.", c.Quoted())
}

// IsAny reports a blank, or a word that sets no limit.
func (c Cell) IsAny() bool {
	if c.Kind == Text {
		switch BareKey(c.Text) {
		case "any", "all", "anytime", "allday", "open", "always", "nolimit", "unlimited", "flexible":
			return true
		}
	}
	return c.IsNothing()
}

// RankRange is a run of priorities, or only one.
type RankRange struct{ From, To model.Rank }

var (
	rankLabel     = regexp.MustCompile(`\b(?:priorities|priority|pri|p) ?(\d)`)
	rankDash      = regexp.MustCompile(` ?(?:-|to|thru|through|\.\.) ?`)
	rankSeparator = regexp.MustCompile(`(?:[,;/& ]|and|or)+`)
	rankRange     = regexp.MustCompile(`^(\d{1,6})(?:-(\d{1,6}))?$`)
)

// Ranks reads a list of priorities such as 1-3 or 1, 4.
func (c Cell) Ranks() ([]RankRange, error) {
	if err := c.Err(); err != nil || c.IsAny() {
		return nil, err
	}
	if c.Kind == Number && c.isSerial() {
		return nil, Refuse("Excel has turned the list into a date. Type an apostrophe first, like '1-3, or list the priorities like 1, 2, 3.")
	}
	text := rankDash.ReplaceAllString(rankLabel.ReplaceAllString(plain(c.String()), "$1"), "-")
	var ranges []RankRange
	for _, item := range rankSeparator.Split(strings.TrimRight(text, ",;"), -1) {
		m := rankRange.FindStringSubmatch(item)
		if m == nil || m[2] != "" && atoi(m[2]) < atoi(m[1]) {
			return nil, Refuse("%s is not a list of priorities. Type it like 1-3 or 1, 4.", c.Quoted())
		}
		ranges = append(ranges, RankRange{model.Rank(atoi(m[1])), model.Rank(max(atoi(m[1]), atoi(m[2])))})
	}
	return ranges, nil
}

var utcOffset = regexp.MustCompile(`^(?:utc|gmt|zulu|z)? ?([-+]?) ?(?:(\d{1,2}):?([0-5]\d)(?::00)?|(\d{1,2}(?:[.,]\d+)?))? ?(?:h|hrs?|hours?)?$`)

// Offset reads local time less Zulu.
func (c Cell) Offset() (model.Minutes, error) {
	if err := c.Err(); err != nil {
		return 0, err
	}
	minutes := math.NaN()
	if c.Kind == Number && c.Format.Time && math.Abs(c.Number) < 1 {
		minutes = float64(secondsOf(c.Number)) / 60
	} else if c.Kind == Number {
		minutes = 60 * c.Number
	} else if text := plain(c.String()); strings.ContainsAny(text, "0123456789") || UnitOf(text) == Zulu {
		minutes = typedOffset(text)
	}
	// Every time zone is a whole number of quarter hours, so 4.30 is a slip for 4:30.
	if !(minutes >= -12*60 && minutes <= 14*60 && isWhole(minutes/15)) {
		return 0, Refuse("%s is not an offset from Zulu. Type local time less Zulu in hours, like -5 or 4.5.", c.Quoted())
	}
	return model.Minutes(math.Round(minutes)), nil
}

func typedOffset(text string) float64 {
	m := utcOffset.FindStringSubmatch(text)
	// -300 could be five hours in minutes, or three.
	if m == nil || len(m[2]) == 1 && !strings.Contains(text, ":") {
		return math.NaN()
	}
	minutes := float64(60*atoi(m[2]) + atoi(m[3]))
	if m[4] != "" {
		hours, err := OfText(m[4]).Amount()
		if err != nil {
			return math.NaN()
		}
		minutes = 60 * hours
	}
	if m[1] == "-" {
		return -minutes
	}
	return minutes
}
