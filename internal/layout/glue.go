package layout

import (
	"cmp"
	"slices"
	"strings"
)

// NoBreak stands for a space at which a line should not end.
const NoBreak = "\u00a0"

// breaksInSpreadsheets are the characters after which a spreadsheet may end a line, and we would not.
const breaksInSpreadsheets = NoBreak + "-–/"

// Glue knows the spaces at which a line should not end.
type Glue struct {
	names     *strings.Replacer
	staysWith func(before, word string) bool
}

// NewGlue keeps each name of several words on one line, and each word that staysWith the one before it.
func NewGlue(names []string, staysWith func(before, word string) bool) *Glue {
	names = slices.DeleteFunc(names, func(name string) bool { return !strings.Contains(name, " ") })
	// The replacer takes the first name that matches, so the longest come first.
	slices.SortFunc(names, func(a, b string) int { return cmp.Or(len(b)-len(a), strings.Compare(a, b)) })
	var pairs []string
	for _, name := range slices.Compact(names) {
		name = clean(name)
		pairs = append(pairs, name, Unbroken(name))
	}
	return &Glue{strings.NewReplacer(pairs...), staysWith}
}

// Unbroken is the text with no space at which a line may end.
func Unbroken(text string) string { return strings.ReplaceAll(text, " ", NoBreak) }

// Apply puts in the no-break spaces. A nil Glue puts in none.
func (g *Glue) Apply(text string) string {
	if g == nil || !strings.Contains(text, " ") {
		return text
	}
	var glued strings.Builder
	before, rest, more := strings.Cut(g.names.Replace(text), " ")
	glued.WriteString(before)
	for more {
		var word string
		word, rest, more = strings.Cut(rest, " ")
		if g.staysWith(before, word) {
			glued.WriteString(NoBreak)
		} else {
			glued.WriteByte(' ')
		}
		glued.WriteString(word)
		before = word
	}
	return glued.String()
}

func (s *Sheet) glueText() {
	eachCell(s.Rows, func(_ *Row, cell *Cell, _, _ int) {
		if cell.glued == "" {
			cell.glued = s.glue.Apply(cell.Text)
		}
	})
}
