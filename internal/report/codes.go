package report

import (
	"slices"
	"strings"
	"unicode"

	"liftplan/internal/layout"
	"liftplan/model"
)

// codeLength is how many letters an HLZ's code has.
const codeLength = 3

// commonWords say what kind of place an HLZ is, and not which.
var commonWords = strings.Fields(`AFLD AIRFIELD AIRPORT APOD BASE BSA CAMP COP FARP FIELD FOB HELIPAD HLZ LSA LZ OP PAD POINT PZ SITE TAA`)

// hlzCodes holds two shorter names for each HLZ, each different from every other HLZ's.
type hlzCodes map[model.HLZName]hlzCode

type hlzCode struct {
	// word is the one that tells the HLZ from the others, such as THUNDERBOLT. Where no word does, it is the whole name.
	word string
	// code is THU.
	code string
}

func newHLZCodes(names []model.HLZName) hlzCodes {
	wordsOf := func(name model.HLZName) []string {
		return strings.FieldsFunc(layout.OneLine(string(name)), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	}
	uses := map[string]int{}
	for _, name := range names {
		for _, word := range wordsOf(name) {
			uses[strings.ToUpper(word)]++
		}
	}
	codes, taken := hlzCodes{}, map[string]bool{}
	for _, word := range commonWords {
		// A code that spells COP or FOB would mislead.
		taken[word] = true
	}
	for _, name := range names {
		var own string
		for _, word := range wordsOf(name) {
			if upper := strings.ToUpper(word); uses[upper] == 1 && !slices.Contains(commonWords, upper) && len(word) >= len(own) {
				own = word
			}
		}
		code := freeCode(own, string(name), taken)
		if len(own) < codeLength || !strings.ContainsFunc(own, unicode.IsLetter) {
			own = layout.OneLine(string(name))
		}
		codes[name], taken[code] = hlzCode{own, code}, true
	}
	return codes
}

// freeCode is the word's first letters. If those are taken, later letters stand in for the last, and then a number does.
func freeCode(word, name string, taken map[string]bool) string {
	if word == "" {
		word = name
	}
	letters := slices.DeleteFunc([]rune(strings.ToUpper(word)), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	stem := string(letters[:max(min(len(letters), codeLength)-1, 0)])
	for _, last := range letters[len([]rune(stem)):] {
		if code := stem + string(last); !taken[code] {
			return code
		}
	}
	for n := 2; ; n++ {
		if code := stem + itoa(n); !taken[code] {
			return code
		}
	}
}
