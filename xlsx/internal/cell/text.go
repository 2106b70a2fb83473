package cell

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/width"
)

// isInvisible picks out what comes along unseen with text pasted from e-mail. The joiners that some scripts need are not among them.
func isInvisible(r rune) bool {
	return r >= 0xad && unicode.Is(unicode.Cf, r) && r != '\u200c' && r != '\u200d'
}

func trim(text string) string {
	return strings.TrimFunc(text, func(r rune) bool { return unicode.IsSpace(r) || isInvisible(r) })
}

// Clean is text on one line, with single spaces and nothing invisible.
func Clean(text string) string {
	if isASCIIWord(text) {
		return text
	}
	return strings.Join(strings.Fields(strings.Map(func(r rune) rune {
		if isInvisible(r) {
			return -1
		}
		return r
	}, text)), " ")
}

func isASCIIWord(text string) bool {
	for i := range len(text) {
		if text[i] <= ' ' || text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// Key is the same for two spellings of a name that differ only in case, spacing, or the way their letters are encoded.
func Key(name string) string {
	if name = Clean(name); isASCIIWord(name) {
		return strings.ToLower(name)
	}
	folded := cases.Fold().String(norm.NFKC.String(name))
	return norm.NFC.String(strings.Map(plainRune, turkishI.Replace(folded)))
}

// turkishI treats the dotted and the dotless i as one letter, since Turkish pairs them with other capitals than English does.
var turkishI = strings.NewReplacer("i\u0307", "i", "ı", "i")

// BareKey is Key with only letters and digits, so that CH-47 is CH47.
func BareKey(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r) {
			return r
		}
		return -1
	}, Key(name))
}

// plain is text as the parsers want it: lower case, with ASCII digits and punctuation.
// Unlike Key it leaves ½ and ² alone, which would otherwise turn into other numbers.
// It drops the apostrophe that marks text, which stays in a cell that was formatted as text or pasted into.
func plain(text string) string {
	if text = Clean(text); len(text) > 1 {
		text = strings.TrimPrefix(text, "'")
	}
	if isASCIIWord(text) {
		return strings.ToLower(text)
	}
	return strings.Map(plainRune, strings.ToLower(width.Fold.String(text)))
}

// plainRune undoes autocorrection, and gives every script's digits as ASCII.
func plainRune(r rune) rune {
	switch {
	case r < utf8.RuneSelf:
		return r
	case r == '−' || unicode.Is(unicode.Pd, r):
		return '-'
	case r == '‘' || r == '’' || r == '′':
		return '\''
	case r == '“' || r == '”' || r == '″':
		return '"'
	case r == '\u200c' || r == '\u200d' || unicode.Is(unicode.Variation_Selector, r):
		return -1
	case unicode.IsDigit(r):
		// Unicode encodes digits in runs of ten that start at zero.
		zero := r
		for unicode.IsDigit(zero - 1) {
			zero--
		}
		return '0' + (r-zero)%10
	}
	return r
}
