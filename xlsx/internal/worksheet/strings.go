package worksheet

import (
	"errors"
	"html"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf16"
)

// richText is a cell's text, and whether any run of it is struck through.
type richText struct {
	text   string
	struck bool
}

// readRichText reads on to the end of the <si> or <is> element that the scanner is at.
func readRichText(s *scanner) richText {
	var rich richText
	var phonetic, strike bool
	var text []byte
	if s.closes {
		return rich
	}
	for depth := len(s.open); s.next() && len(s.open) >= depth; {
		switch string(s.name) {
		case "rPh":
			phonetic = !s.closes
		case "r":
			strike = false
		case "strike":
			if value := s.attribute("val"); s.opens {
				strike = value == nil || isTrue(value)
			}
		case "t":
			if !s.opens && !phonetic {
				text = append(text, s.text...)
				rich.struck = rich.struck || strike
			}
		}
	}
	rich.text = unescape(text)
	return rich
}

// escapedRunes is how a workbook spells characters that XML cannot hold.
var escapedRunes = regexp.MustCompile(`(?:_x[0-9A-Fa-f]{4}_)+`)

func unescapeXML(raw []byte) string { return html.UnescapeString(string(raw)) }

// unescape gives a cell's text as it was typed.
func unescape(raw []byte) string {
	text := unescapeXML(raw)
	if strings.Contains(text, "_x") {
		text = escapedRunes.ReplaceAllStringFunc(text, func(run string) string {
			var units []uint16
			for ; run != ""; run = run[len("_x0000_"):] {
				unit, _ := strconv.ParseUint(run[2:6], 16, 16)
				units = append(units, uint16(unit))
			}
			return string(utf16.Decode(units))
		})
	}
	return strings.ToValidUTF8(strings.ReplaceAll(text, "\r\n", "\n"), "\ufffd")
}

func (b *Book) sharedString(index int) (richText, error) {
	if b.strings == nil {
		if err := b.readSharedStrings(); err != nil {
			return richText{}, err
		}
	}
	if index < 0 || index >= len(b.strings) {
		return richText{}, errors.New("a cell refers to text that is missing")
	}
	return b.strings[index], nil
}

func (b *Book) readSharedStrings() error {
	reader, err := b.pkg.Open(b.stringsPart)
	if err != nil {
		return err
	}
	defer func() { _ = reader.Close() }()
	var all []richText
	s := newScanner(reader)
	for s.next() {
		if s.opens && string(s.name) == "si" {
			if len(all) == maxSharedStrings {
				return errors.New("it holds millions of different texts")
			}
			all = append(all, readRichText(s))
		}
	}
	if s.err == nil {
		b.strings = all
	}
	return s.err
}
