package layout

import (
	"sync"
	"unicode"

	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

// SheetFont is the font of the sheets. The PDF embeds Liberation Sans, whose
// letters have the same widths, so one layout serves both.
const SheetFont = "Arial"

// FontFile is the TrueType font that text is measured in.
func FontFile(bold bool) []byte {
	if bold {
		return liberationsansbold.TTF
	}
	return liberationsansregular.TTF
}

// face measures text at a size of one point.
type face struct {
	font  *sfnt.Font
	latin [256]Points
}

var regularFace, boldFace = loadFace(false), loadFace(true)

func loadFace(bold bool) func() *face {
	return sync.OnceValue(func() *face {
		parsed, err := sfnt.Parse(FontFile(bold))
		if err != nil {
			panic("the built-in font is damaged: " + err.Error())
		}
		f := &face{font: parsed}
		for r := range f.latin {
			f.latin[r] = f.lookUp(rune(r))
		}
		return f
	})
}

func (f *face) lookUp(r rune) Points {
	const em, unknown = 1000, 1.1
	glyph, err := f.font.GlyphIndex(nil, r)
	if err != nil || glyph == 0 {
		return unknown
	}
	advance, err := f.font.GlyphAdvance(nil, glyph, fixed.I(em), font.HintingNone)
	if err != nil {
		return unknown
	}
	return Points(advance) / Points(fixed.I(em))
}

// Printable reports whether the PDF can show the character. It cannot set text from right to left.
func Printable(r rune) bool {
	if r > 0xFFFF || unicode.Is(unicode.Hebrew, r) {
		return false
	}
	glyph, err := regularFace().font.GlyphIndex(nil, r)
	return err == nil && glyph != 0
}

// TextWidth is the width of one line of text.
func (s Style) TextWidth(text string) (width Points) {
	f := regularFace()
	if s.Bold {
		f = boldFace()
	}
	for _, r := range text {
		if int(r) < len(f.latin) {
			width += f.latin[r]
		} else {
			width += f.lookUp(r)
		}
	}
	return width * s.Size
}

// LineHeight is the distance from one line of text to the next.
func (s Style) LineHeight() Points { return s.Size * 1.25 }

// heightOfLines allows 3 points of space above the first line.
func (s Style) heightOfLines(lines int) Points { return Points(lines)*s.LineHeight() + 3 }

// Padding is the space between text and each side of its cell.
const Padding Points = 2.5

// screenSlack allows for spreadsheets, which draw text wider on a screen than it prints.
const screenSlack = 1.07

// Room is the width of a cell that holds the text on one line.
func (s Style) Room(text string) Points { return s.TextWidth(text)*screenSlack + 2*Padding }
