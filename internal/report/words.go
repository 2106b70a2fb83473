package report

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"liftplan/internal/layout"
	"liftplan/internal/words"
	"liftplan/model"
)

func itoa[N ~int](n N) string { return strconv.Itoa(int(n)) }

// compareNames orders names as people do: Team 2 before Team 10, whatever the case.
func compareNames[S ~string](a, b S) int {
	x, y := strings.ToLower(string(a)), strings.ToLower(string(b))
	for x != "" && y != "" {
		m, n := leadingDigits(x), leadingDigits(y)
		if m == 0 || n == 0 {
			m, n = 1, 1
		}
		if order := cmp.Or(m-n, strings.Compare(x[:m], y[:n])); order != 0 {
			return order
		}
		x, y = x[m:], y[n:]
	}
	return cmp.Or(len(x)-len(y), cmp.Compare(a, b))
}

func leadingDigits(s string) int {
	return len(s) - len(strings.TrimLeftFunc(s, func(r rune) bool { return r < unicode.MaxASCII && unicode.IsDigit(r) }))
}

func poundsText(weight model.Pounds) string { return words.Thousands(int(weight)) + " lb" }

func hoursText(m model.Minutes) string { return fmt.Sprintf("%d:%02d", m/60, m%60) }

// dateText writes "15 MAR 2027".
func dateText(date model.Date) string { return strings.ToUpper(date.At(0).Format("02 Jan 2006")) }

// phrases joins those that are not empty.
func phrases(parts ...string) string { return words.Join(parts, " · ") }

// sentences joins those that are not empty, each with its capital and its full stop.
func sentences(parts ...string) string {
	whole := make([]string, len(parts))
	for i, part := range parts {
		whole[i] = withStop(sentence(part))
	}
	return words.Join(whole, " ")
}

// withStop ends text with a full stop, unless it is empty or has one.
func withStop(text string) string {
	return text + when(text != "" && !strings.ContainsAny(text[len(text)-1:], ".!?"), ".")
}

// appendNew adds an item to the list, unless it is there already or is empty.
func appendNew[S ~string](list []S, item S) []S {
	if item == "" || slices.Contains(list, item) {
		return list
	}
	return append(list, item)
}

// when returns the text only if it applies.
func when(applies bool, text string) string {
	if applies {
		return text
	}
	return ""
}

// sentence begins the text with a capital, unless it may begin with a name such as "a1".
func sentence(text string) string {
	word, _, _ := strings.Cut(text, " ")
	if word == "" || strings.ContainsFunc(strings.TrimRight(word, ",:;"), func(r rune) bool { return (r < 'a' || r > 'z') && r != '-' }) {
		return text
	}
	return strings.ToUpper(text[:1]) + text[1:]
}

// newGlue keeps each name, such as COP THUNDERBOLT, on one line, and each figure with its unit.
func newGlue(names []string) *layout.Glue { return layout.NewGlue(names, staysWith) }

// staysWith reports whether a word belongs on the same line as the one before it.
func staysWith(before, word string) bool {
	if before == "" || word == "" {
		return false
	}
	isDigit := func(b byte) bool { return '0' <= b && b <= '9' }
	word, _, _ = strings.Cut(word, "\n")
	switch strings.TrimRight(word, ".,:;)") {
	case "·", "→", fuelMark, "(+1", "(-1":
		return true
	case "lb", "pax", "min", "h", "NM", "seat", "seats", "other", "others", "more":
		return isDigit(before[len(before)-1])
	case "":
		return false
	}
	switch strings.ToLower(strings.TrimLeft(before, "(")) {
	case "→", "h", "leg", "lift", "flights", "take-off", "landing", "priority", "version", "change", "dsn":
		return isDigit(word[0])
	}
	return false
}

// shorten cuts a name that is printed in full elsewhere. It keeps the end, where names often differ.
func shorten(name string, most int) string {
	letters := []rune(layout.OneLine(name))
	if len(letters) <= most {
		return string(letters)
	}
	tail := most / 3
	return string(letters[:most-tail-1]) + "…" + string(letters[len(letters)-tail:])
}

func percentText(part, whole int) string { return itoa((200*part+whole)/(2*whole)) + "%" }
