package layout

import "strings"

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
