package routemap

import (
	"image"
	"image/draw"
	"strings"
	"sync"

	"golang.org/x/image/font"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"

	"liftplan/internal/layout"
)

// typeSize is the size of all text on a map. It is still 7 points on a sheet that has shrunk to fit its page.
const (
	typeSize   = 8.0
	lineHeight = 1.125 * typeSize
	// capHeight is the height of capitals and figures in Liberation Sans.
	capHeight = 0.69 * typeSize
)

// typeface keeps each letter that it has drawn, since maps use few letters many times.
type typeface struct {
	file   []byte
	mutex  sync.Mutex
	face   font.Face
	glyphs map[rune]glyph
}

type glyph struct {
	// mask is placed about the letter's origin.
	mask *image.Alpha
	// advance is in whole pixels, which spaces the letters evenly.
	advance int
}

var regular, bold = &typeface{file: layout.FontFile(false)}, &typeface{file: layout.FontFile(true)}

func (t *typeface) load() {
	parsed, err := opentype.Parse(t.file)
	if err == nil {
		t.face, err = opentype.NewFace(parsed, &opentype.FaceOptions{Size: typeSize, DPI: 72 * pixelsPerPoint})
	}
	if err != nil {
		panic("the built-in font is damaged: " + err.Error())
	}
	t.glyphs = map[rune]glyph{}
}

func (t *typeface) glyph(letter rune) glyph {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if t.face == nil {
		t.load()
	}
	g, known := t.glyphs[letter]
	if !known {
		bounds, mask, origin, advance, _ := t.face.Glyph(fixed.Point26_6{}, letter)
		g = glyph{image.NewAlpha(bounds), advance.Round()}
		if mask != nil {
			draw.Draw(g.mask, bounds, mask, origin, draw.Src)
		}
		t.glyphs[letter] = g
	}
	return g
}

func (t *typeface) width(text string) float64 {
	pixels := 0
	for _, letter := range text {
		pixels += t.glyph(letter).advance
	}
	return float64(pixels) / pixelsPerPoint
}

// size is that of a text whose lines are parted by line breaks.
func (t *typeface) size(text string) (size point) {
	for line := range strings.SplitSeq(text, "\n") {
		size = point{max(size.x, t.width(line)), size.y + lineHeight}
	}
	return size
}

// folded breaks a text in two at the space that makes it narrowest, if it is wider than the limit.
func (t *typeface) folded(text string, limit float64) string {
	best := text
	if t.width(text) <= limit {
		return best
	}
	for i, letter := range text {
		if letter != ' ' {
			continue
		}
		if broken := text[:i] + "\n" + text[i+1:]; t.size(broken).x < t.size(best).x {
			best = broken
		}
	}
	return best
}

// shortened cuts the middle out of a line that is wider than the limit.
func (t *typeface) shortened(line string, limit float64) string {
	letters := []rune(line)
	for kept := len(letters) - 1; kept > 0 && t.width(line) > limit; kept-- {
		line = string(letters[:kept/3]) + "…" + string(letters[len(letters)-(kept-kept/3):])
	}
	return line
}

// writeFrom writes a line that starts at a point, and gives the point where it ends.
func (c canvas) writeFrom(line string, start point, face *typeface) point {
	c.write(line, start.plus(point{face.width(line) / 2, 0}), face, black)
	return start.plus(point{face.width(line), 0})
}

// write centres a line of text on a point.
func (c canvas) write(line string, centre point, face *typeface, ink shade) {
	origin := image.Pt(pixel(centre.x-face.width(line)/2), pixel(centre.y+capHeight/2))
	for _, letter := range line {
		g := face.glyph(letter)
		area := g.mask.Rect.Add(origin).Intersect(c.Rect)
		for y := area.Min.Y; y < area.Max.Y; y++ {
			for x := area.Min.X; x < area.Max.X; x++ {
				ink.over(&c.Pix[y*c.Stride+x], float64(g.mask.AlphaAt(x-origin.X, y-origin.Y).A)/255)
			}
		}
		origin.X += g.advance
	}
}
