package report

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"liftplan/model"
)

func itoa[N ~int](n N) string { return strconv.Itoa(int(n)) }

func plural(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return itoa(count) + " " + noun + "s"
}

func join[S ~string](names []S, separator string) string {
	words := make([]string, 0, len(names))
	for _, name := range names {
		if name != "" {
			words = append(words, string(name))
		}
	}
	return strings.Join(words, separator)
}

// listOf writes "A, B and C".
func listOf[S ~string](names []S) string {
	if len(names) < 2 {
		return join(names, "")
	}
	return join(names[:len(names)-1], ", ") + " and " + string(names[len(names)-1])
}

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

func thousands[N ~int](n N) string {
	digits := itoa(n)
	for i := len(digits) - 3; i > 0 && digits[i-1] != '-'; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

func hoursText(m model.Minutes) string { return fmt.Sprintf("%d:%02d", m/60, m%60) }

// dateText writes "15 MAR 2027".
func dateText(date model.Date) string { return strings.ToUpper(date.At(0).Format("02 Jan 2006")) }

// phrases joins those that are not empty.
func phrases(parts ...string) string { return join(parts, " · ") }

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
	if word == "" || strings.ContainsFunc(strings.TrimRight(word, ",:;"), func(r rune) bool { return r < 'a' || r > 'z' }) {
		return text
	}
	return strings.ToUpper(text[:1]) + text[1:]
}

// clean makes text fit to show: control characters become spaces, and accents join their letters.
func clean(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r > '~' }) {
		return text
	}
	return norm.NFC.String(strings.Map(func(r rune) rune {
		switch {
		case r == '\n' || r == '\r' || r == '\u2028' || r == '\u2029':
			return '\n'
		case unicode.IsControl(r) || r == '\uFFFE' || r == '\uFFFF':
			return ' '
		}
		return r
	}, strings.ReplaceAll(text, "\r\n", "\n")))
}

// oneLine is clean text without line breaks.
func oneLine(text string) string { return strings.Join(strings.Fields(clean(text)), " ") }

// shorten cuts a name that is printed in full elsewhere. It keeps the end, where names often differ.
func shorten(name string, most int) string {
	letters := []rune(oneLine(name))
	if len(letters) <= most {
		return string(letters)
	}
	tail := most / 3
	return string(letters[:most-tail-1]) + "…" + string(letters[len(letters)-tail:])
}
