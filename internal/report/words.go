package report

import (
	"cmp"
	"strconv"
	"strings"
	"unicode"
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
