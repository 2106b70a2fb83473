package pdf

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"liftplan/internal/layout"
)

const (
	standIn     = '□'
	lackingNote = "□ is a character that this PDF cannot print: see the workbook"
)

// substitute returns the character to print for r, or -1 for one that is invisible anyway.
func substitute(r rune) rune {
	switch {
	case r >= ' ' && r <= '~':
		return r
	case unicode.In(r, unicode.Cf, unicode.Variation_Selector):
		return -1
	case unicode.IsSpace(r):
		return ' '
	case layout.Printable(r):
		return r
	}
	return standIn
}

func lacks(r rune) bool { return r != standIn && substitute(r) == standIn }

func (p *printer) printable(text string) string {
	p.lacking = p.lacking || strings.ContainsFunc(text, lacks)
	return strings.Map(substitute, text)
}

// Warnings tells of the characters in the packet that the PDF's font lacks, if there are any.
func Warnings(packet *layout.Packet) []string {
	const mostNamed = 8
	var missing []string
	note := func(text string) {
		for _, r := range text {
			if lacks(r) && len(missing) < mostNamed && !slices.Contains(missing, string(r)) {
				missing = append(missing, string(r))
			}
		}
	}
	note(packet.Banner)
	for _, sheet := range packet.Printed() {
		for _, row := range sheet.Rows {
			for _, cell := range row.Cells {
				note(cell.Text)
			}
		}
	}
	if len(missing) == 0 {
		return nil
	}
	return []string{fmt.Sprintf("the PDF cannot print some characters (%s), and shows %c in their place. Print from the workbook, or use Latin, Greek or Cyrillic letters.",
		strings.Join(missing, " "), standIn)}
}
