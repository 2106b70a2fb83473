package cell

import (
	"regexp"
	"slices"
	"strings"
	"time"
)

// Week is a set of days of the week.
type Week [7]bool

// Has reports whether the day is in the set.
func (w Week) Has(day time.Weekday) bool { return w[day] }

var (
	dayRange     = regexp.MustCompile(` ?(?:-|\bto\b|\bthru\b|\bthrough\b) ?`)
	daySeparator = regexp.MustCompile(`[,;#/&+. ]+`)
	// dayFillers are the words around the days in "every Mon and Thu".
	dayFillers = []string{"", "and", "every", "each", "on", "weekly", "only"}
	// dayPhrases spell as ranges the words that stand for several days.
	dayPhrases = strings.NewReplacer("7 days a week", "mon-sun", "every day", "mon-sun", "each day", "mon-sun", "everyday", "mon-sun", "daily", "mon-sun",
		"weekdays", "mon-fri", "weekday", "mon-fri", "weekends", "sat-sun", "weekend", "sat-sun", "mwf", "mon wed fri")
)

// Week reads the days on which a request repeats: Daily, "Mon, Thu" or Mon-Fri. No, and a blank, are the empty set.
func (c Cell) Week() (Week, error) {
	var week Week
	if err := c.Err(); err != nil {
		return week, err
	}
	if mark, _ := c.Mark(); c.Kind == Blank || mark == No || slices.Contains([]string{"once", "onetime", "oneoff", "never"}, BareKey(c.Text)) {
		return week, nil
	}
	refusal := Refuse("%s does not say on which days. Type Daily, or days like Mon, Thu or Mon-Fri.", c.Quoted())
	for _, item := range daySeparator.Split(dayRange.ReplaceAllString(dayPhrases.Replace(plain(c.Text)), "-"), -1) {
		if slices.Contains(dayFillers, item) {
			continue
		}
		from, to, isRange := strings.Cut(item, "-")
		if !isRange {
			to = from
		}
		first, firstOK := weekdayOf(from)
		last, lastOK := weekdayOf(to)
		if !firstOK || !lastOK {
			return Week{}, refusal
		}
		for week[first] = true; first != last; week[first] = true {
			first = (first + 1) % 7
		}
	}
	if week == (Week{}) {
		return week, refusal
	}
	return week, nil
}

// weekdayOf takes any start of a day's name that fits only one day, so M but not T. It may be a plural: Mondays.
func weekdayOf(word string) (day time.Weekday, ok bool) {
	if len(word) > len("mon") {
		word = strings.TrimSuffix(word, "s")
	}
	matches := 0
	for candidate := range time.Weekday(7) {
		if strings.HasPrefix(strings.ToLower(candidate.String()), word) {
			day, matches = candidate, matches+1
		}
	}
	return day, matches == 1
}
