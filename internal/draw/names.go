package draw

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf16"

	"liftplan/internal/layout"
)

// longestName is the most UTF-16 units in a sheet's name.
const longestName = 31

// escapeLike would be read back as one character, such as _x0041_ for A.
var escapeLike = regexp.MustCompile(`(?i)_(x[0-9a-f]{4}_)`)

// nameSheets gives each sheet a legal name that is not taken. Those whose own names will do choose first.
func nameSheets(sheets []*layout.Sheet, taken func(string) bool) []Sheet {
	named := make([]Sheet, len(sheets))
	free := func(name string) bool {
		return (taken == nil || !taken(name)) && !slices.ContainsFunc(named, func(s Sheet) bool { return strings.EqualFold(s.Name, name) })
	}
	for i, sheet := range sheets {
		named[i].Wanted = sheet.Name
		if legalName(sheet.Name, "") == sheet.Name && free(sheet.Name) {
			named[i].Name = sheet.Name
		}
	}
	for i, sheet := range sheets {
		for try := 1; named[i].Name == ""; try++ {
			suffix := fmt.Sprintf(" (%d)", try)
			if try == 1 {
				suffix = ""
			}
			name := legalName(sheet.Name, suffix)
			if try == 1 && taken != nil && taken(name) {
				name = legalName(sheet.Name, " (liftplan)")
			}
			if free(name) {
				named[i].Name = name
			}
		}
	}
	return named
}

// legalName replaces what a name may not hold. A long name loses its middle, since teams' names often differ at the end.
func legalName(name, suffix string) string {
	name = strings.Map(func(r rune) rune {
		switch {
		case strings.ContainsRune(`:\/?*[]`, r):
			return '-'
		case unicode.IsControl(r) || r == '\uFFFE' || r == '\uFFFF':
			return ' '
		}
		return r
	}, name)
	letters := []rune(strings.Trim(escapeLike.ReplaceAllString(name, "-$1"), "' "))
	const tail = 8
	for shown := letters; ; {
		if name := string(shown) + suffix; len(utf16.Encode([]rune(name))) <= longestName {
			return name
		}
		head := min(len(shown)-tail-2, longestName)
		if head < 1 {
			shown = shown[:len(shown)-1]
			continue
		}
		shown = slices.Concat(letters[:head], []rune{'…'}, letters[len(letters)-tail:])
	}
}

// quoted is a sheet's name as a reference spells it.
func quoted(name string) string { return "'" + strings.ReplaceAll(name, "'", "''") + "'" }
