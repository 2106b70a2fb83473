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

// LeastWidth is the width of the narrowest cell in which no word of the text breaks.
func (s Style) LeastWidth(text string) Points { return s.widestPiece(text, " \n"+NoBreak) }

// widestPiece is the room that the longest piece of the text needs, when it is cut at each of the separators.
func (s Style) widestPiece(text, separators string) (width Points) {
	for piece := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune(separators, r) }) {
		width = max(width, s.Room(piece))
	}
	return width
}

// Wrap breaks text at spaces into lines that fit a cell of the width. What is then too long for a line
// is broken at its no-break spaces, failing that after its hyphens, and failing that anywhere.
func (s Style) Wrap(text string, width Points) []string {
	w := wrapper{style: s, limit: (width-2*Padding)/screenSlack + 0.01}
	for paragraph := range strings.SplitSeq(text, "\n") {
		w.place(paragraph, []string{" ", NoBreak, "-", ""})
		w.endLine()
	}
	return w.lines
}

// Fits reports whether a box holds the text: on one line if the style is Tight, and otherwise wrapped at its spaces.
func (s Style) Fits(text string, width, height Points) bool {
	if s.Upright {
		width, height = height, width
	}
	if s.Tight {
		return s.TextWidth(text)*screenSlack+2*Pixel <= width && s.Size*1.12 <= height
	}
	return s.heightOfLines(len(s.Wrap(text, width))) <= height && s.widestPiece(text, " \n") <= width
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
	width := w.style.TextWidth(strings.TrimRight(piece, " "+NoBreak))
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
	w.lines = append(w.lines, strings.TrimRight(strings.ReplaceAll(w.line, NoBreak, " "), " "))
	w.line, w.used = "", 0
}
