package graft

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strconv"

	"github.com/beevik/etree"

	"liftplan/xlsx/internal/opc"
)

// daysFrom1900To1904 is how much smaller a date's number is in the 1904 date system.
const daysFrom1900To1904 = 1462

// Take replaces the sheet's cells, pictures and charts with those of another workbook's sheet, which is not to be used again.
// The sheet keeps its name, its place and its identity, so formulas and macros that refer to it hold.
func (s *Sheet) Take(source *Sheet) error {
	b := s.book
	root, err := source.book.pkg.XML(source.link.Target)
	if err != nil {
		return err
	}
	styles, err := b.stylesFrom(source.book)
	if err != nil {
		return err
	}
	if err := source.book.inlineStrings(root); err != nil {
		return err
	}
	if b.Uses1904() && !source.book.Uses1904() {
		moveDatesTo1904(root, styles)
	}
	if restyle(root, styles); styles.full != nil {
		return styles.full
	}
	if codeName := s.codeName(); codeName != "" {
		section(root, "sheetPr").CreateAttr("codeName", codeName)
	}
	if err := s.leaveCalcChain(); err != nil {
		return err
	}
	if err := b.pkg.RemoveLinks(s.link.Target); err != nil {
		return err
	}
	b.pkg.PutTree(s.link.Target, root)
	s.takeNames(source)
	if state := source.entry.SelectAttrValue("state", "visible"); state != "visible" {
		s.entry.CreateAttr("state", state)
	}
	return s.takeAttached(source, source.link.Target, s.link.Target, map[string]string{})
}

var codeNameAttr = regexp.MustCompile(`<(?:\w+:)?sheetPr\b[^>]*\scodeName=["']([^"'&]+)`)

// codeName is what macros call the sheet. It comes first in the part, so the rest need not be parsed.
func (s *Sheet) codeName() string {
	head, _ := s.book.pkg.Head(s.link.Target, viewsWithin) // a damaged sheet has none
	head, _, _ = bytes.Cut(head, []byte("sheetData"))
	if match := codeNameAttr.FindSubmatch(head); match != nil {
		return string(match[1])
	}
	return ""
}

// attached lists the sheet's links of the given kinds. Links that cannot be read count as none.
func (s *Sheet) attached(kinds ...string) []opc.Link {
	if s.link.ID == "" {
		return nil
	}
	links, _ := s.book.pkg.Links(s.link.Target)
	return slices.DeleteFunc(links, func(l opc.Link) bool { return !slices.Contains(kinds, l.Kind()) })
}

// HasTables reports whether the sheet holds a table, a pivot table or a slicer.
// Other parts depend on those, so the workbook would not open without them.
func (s *Sheet) HasTables() bool {
	return len(s.attached("table", "pivotTable", "slicer", "timeline")) > 0
}

func restyle(root *etree.Element, styles *styleMap) {
	scale := styles.widthScale()
	walk(root, func(e *etree.Element) {
		switch e.Tag {
		case "c":
			setNumber(e, "s", styles.cell(number(e, "s", 0)))
		case "row":
			if at := number(e, "s", -1); at >= 0 {
				setNumber(e, "s", styles.cell(at))
			}
		case "col":
			if at := number(e, "style", -1); at >= 0 {
				setNumber(e, "style", styles.cell(at))
			}
			if width, err := strconv.ParseFloat(e.SelectAttrValue("width", ""), 64); err == nil && scale != 1 {
				e.CreateAttr("width", strconv.FormatFloat(min(width*scale, 255), 'f', 2, 64))
			}
		case "sheetView":
			e.RemoveAttr("tabSelected")
		default:
			if at := number(e, "dxfId", -1); at >= 0 {
				setNumber(e, "dxfId", styles.conditional(at))
			}
		}
	})
}

func moveDatesTo1904(root *etree.Element, styles *styleMap) {
	move := func(value *etree.Element) {
		// Anything smaller is a time of day or a duration.
		if days, err := strconv.ParseFloat(value.Text(), 64); err == nil && days >= daysFrom1900To1904 {
			value.SetText(strconv.FormatFloat(days-daysFrom1900To1904, 'f', -1, 64))
		}
	}
	walk(root, func(e *etree.Element) {
		switch {
		case e.Tag == "v" && e.Parent().SelectAttrValue("t", "n") == "n" && styles.showsDate(number(e.Parent(), "s", 0)):
			move(e)
		case (e.Tag == "formula1" || e.Tag == "formula2") && e.Parent().SelectAttrValue("type", "") == "date":
			move(e)
		}
	})
}

// inlineStrings puts each text into its cell. The planner's shared strings are then left alone, and do not grow.
func (b *Book) inlineStrings(root *etree.Element) error {
	link, ok := b.linked("sharedStrings")
	if !ok {
		return nil
	}
	table, err := b.pkg.XML(link.Target)
	if err != nil {
		return err
	}
	texts := table.SelectElements("si")
	for _, row := range children(root, "sheetData") {
		for c := range row.SelectElementsSeq("c") {
			value := c.SelectElement("v")
			if c.SelectAttrValue("t", "") != "s" || value == nil {
				continue
			}
			at, err := strconv.Atoi(value.Text())
			if err != nil || at < 0 || at >= len(texts) {
				return fmt.Errorf("cell %s has no text", c.SelectAttrValue("r", ""))
			}
			c.RemoveChild(value)
			c.CreateAttr("t", "inlineStr")
			adopt(c, texts[at]).Tag = "is"
		}
	}
	return nil
}
