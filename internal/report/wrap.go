package report

import (
	"cmp"
	"slices"
	"strings"
)

// noBreak stands for a space at which a line should not end.
const noBreak = "\u00a0"

// breaksInSpreadsheets are the characters after which a spreadsheet may end a line, and we would not.
const breaksInSpreadsheets = noBreak + "-–/"

// nameGlue keeps each name of several words, such as COP THUNDERBOLT, on one line.
type nameGlue struct{ replacer *strings.Replacer }

func newNameGlue(names []string) *nameGlue {
	names = slices.DeleteFunc(names, func(name string) bool { return !strings.Contains(name, " ") })
	// The replacer takes the first name that matches, so the longest come first.
	slices.SortFunc(names, func(a, b string) int { return cmp.Or(len(b)-len(a), strings.Compare(a, b)) })
	var pairs []string
	for _, name := range slices.Compact(names) {
		name = clean(name)
		pairs = append(pairs, name, unbroken(name))
	}
	return &nameGlue{strings.NewReplacer(pairs...)}
}

func unbroken(text string) string { return strings.ReplaceAll(text, " ", noBreak) }

// glue puts no-break spaces into names, and between a number and the word that goes with it. A nil nameGlue knows no names.
func (g *nameGlue) glue(text string) string {
	if !strings.Contains(text, " ") {
		return text
	}
	if g != nil {
		text = g.replacer.Replace(text)
	}
	var glued strings.Builder
	before, rest, more := strings.Cut(text, " ")
	glued.WriteString(before)
	for more {
		var word string
		word, rest, more = strings.Cut(rest, " ")
		if staysWith(before, word) {
			glued.WriteString(noBreak)
		} else {
			glued.WriteByte(' ')
		}
		glued.WriteString(word)
		before = word
	}
	return glued.String()
}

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

func (s *Sheet) glueText() {
	s.eachCell(func(cell *Cell) {
		if cell.glued == "" {
			cell.glued = s.names.glue(cell.Text)
		}
	})
}

// whole keeps all of the cell's text on one line, as a grid or a frequency must be.
func (c Cell) whole() Cell { c.glued = unbroken(c.Text); return c }

// LeastWidth is the width of the narrowest cell in which no word of the text breaks.
func (s Style) LeastWidth(text string) Points { return s.widestPiece(text, " \n"+noBreak) }

// widestPiece is the room that the longest piece of the text needs, when it is cut at each of the separators.
func (s Style) widestPiece(text, separators string) (width Points) {
	for piece := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune(separators, r) }) {
		width = max(width, s.room(piece))
	}
	return width
}

// Wrap breaks text at spaces into lines that fit a cell of the width. What is then too long for a line
// is broken at its no-break spaces, failing that after its hyphens, and failing that anywhere.
func (s Style) Wrap(text string, width Points) []string {
	w := wrapper{style: s, limit: (width-2*Padding)/screenSlack + 0.01}
	for paragraph := range strings.SplitSeq(text, "\n") {
		w.place(paragraph, []string{" ", noBreak, "-", ""})
		w.endLine()
	}
	return w.lines
}

// wrapper fills lines from left to right.
type wrapper struct {
	style       Style
	limit, used Points
	line        string
	lines       []string
}

// place adds a piece of text. If it is too long for any line, it is cut after the first of the separators.
func (w *wrapper) place(piece string, separators []string) {
	width := w.style.TextWidth(strings.TrimRight(piece, " "+noBreak))
	if width > w.limit && len(separators) > 0 {
		for part := range strings.SplitAfterSeq(piece, separators[0]) {
			w.place(part, separators[1:])
		}
		return
	}
	if w.used > 0 && width > 0 && w.used+width > w.limit {
		w.endLine()
	}
	w.line, w.used = w.line+piece, w.used+w.style.TextWidth(piece)
}

func (w *wrapper) endLine() {
	w.lines = append(w.lines, strings.TrimRight(strings.ReplaceAll(w.line, noBreak, " "), " "))
	w.line, w.used = "", 0
}
