package worksheet

import (
	"errors"
	"strconv"

	"liftplan/xlsx/internal/cell"
	"liftplan/xlsx/internal/opc"
)

// This file reads the list of sheets and the styles. It looks only at what it needs, so an odd attribute elsewhere does no harm.

// style is what a cell's look says about its value.
type style struct {
	format cell.Format
	// textLabel takes the place of the format's Label in a cell that holds text.
	textLabel string
	struck    bool
}

// scan calls visit at each opening tag of a part. Where mc:AlternateContent gives a thing twice,
// once for its own program and once as a fallback for all others, only the fallback is visited.
func (b *Book) scan(part string, visit func(s *scanner, parent string)) error {
	source, err := b.pkg.Open(part)
	if err != nil {
		return err
	}
	defer func() { _ = source.Close() }()
	s := newScanner(source)
	parents := []string{""}
	for tags := 0; s.next(); tags++ {
		switch name := string(s.name); {
		case tags == maxOutlineTags:
			return errors.New("it holds millions of styles or names")
		case name == "Choice" || name == "extLst":
			s.skipElement()
		case name == "AlternateContent" || name == "Fallback":
		case !s.opens:
			parents = parents[:max(1, len(parents)-1)]
		default:
			if visit(s, parents[len(parents)-1]); !s.closes {
				parents = append(parents, name)
			}
		}
	}
	return s.err
}

func (b *Book) listSheets(workbookPart string, links []opc.Link) error {
	listed := false
	err := b.scan(workbookPart, func(s *scanner, parent string) {
		switch name := string(s.name); {
		case name == "workbookPr":
			b.date1904 = b.date1904 || isTrue(s.attribute("date1904"))
		case name == "calcPr":
			b.uncalculated = isTrue(s.attribute("fullCalcOnLoad")) && s.number("calcId") != OwnCalcID
		case name == "sheet" && parent == "sheets":
			listed = true
			tab, state := unescapeXML(s.attribute("name")), string(s.attribute("state"))
			if part := worksheetPart(links, unescapeXML(s.attribute(":id"))); part != "" {
				b.names = append(b.names, tab)
				b.tabs[tab] = sheetTab{part: part, hidden: state == "hidden" || state == "veryHidden"}
			}
		}
	})
	if err == nil && !listed {
		return errors.New("it lists no sheets")
	}
	return err
}

func (b *Book) listStyles(part string) error {
	if !b.pkg.Has(part) {
		return nil
	}
	type entry struct{ format, font int }
	var entries []entry
	var struck []bool
	custom := map[int]style{}
	// Conditional formats have fonts and number formats too, under another parent.
	inFonts := false
	err := b.scan(part, func(s *scanner, parent string) {
		switch name := string(s.name); {
		case name == "numFmt" && parent == "numFmts":
			code := unescapeXML(s.attribute("formatCode"))
			custom[s.number("numFmtId")] = style{format: cell.CustomFormat(code), textLabel: cell.TextLabel(code)}
		case name == "font":
			if inFonts = parent == "fonts"; inFonts {
				struck = append(struck, false)
			}
		case name == "strike" && parent == "font" && inFonts:
			struck[len(struck)-1] = s.attribute("val") == nil || isTrue(s.attribute("val"))
		case name == "xf" && parent == "cellXfs":
			entries = append(entries, entry{s.number("numFmtId"), s.number("fontId")})
		}
	})
	for _, xf := range entries {
		look, isCustom := custom[xf.format]
		if !isCustom {
			look.format = cell.BuiltInFormat(xf.format)
		}
		look.struck = xf.font >= 0 && xf.font < len(struck) && struck[xf.font]
		b.styles = append(b.styles, look)
	}
	return err
}

// number is an attribute's value as a whole number, or -1 if it is absent or something else.
func (s *scanner) number(name string) int {
	number, err := strconv.Atoi(string(s.attribute(name)))
	if err != nil {
		return -1
	}
	return number
}
