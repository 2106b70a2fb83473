package graft

import (
	"strings"

	"github.com/beevik/etree"

	"liftplan/xlsx/internal/opc"
)

// Stamp writes a notice into cell A1, in the style that the cell has, and colours the tab.
// Anything else that the cell holds is kept after the notice.
func (s *Sheet) Stamp(notice, tabColour string) error {
	root, err := s.book.edit(s.link.Target, "worksheet")
	if err != nil {
		return err
	}
	opc.RemoveChildren(section(root, "sheetPr"), func(e *etree.Element) bool { return e.Tag == "tabColor" })
	first(section(root, "sheetPr"), "tabColor", "rgb", tabColour)

	row := first(section(root, "sheetData"), "row", "r", "1")
	row.RemoveAttr("hidden")
	row.RemoveAttr("spans")
	c := first(row, "c", "r", "A1")
	old, err := s.book.readCell(c)
	if err != nil {
		return err
	}
	// Only the tab is coloured if writing would break the file: other cells may share this one's
	// formula, and a table's heading must match the copy in the table's own part.
	if old.IsFormula || old.Value != "" && s.HasTables() || strings.HasPrefix(old.Value, notice) {
		return nil
	}
	setText(c, strings.TrimSpace(notice+" "+old.Value))
	return nil
}

// first finds or adds the child that must come first, such as row 1 or cell A1.
// A first child that lacks the attribute is that child, since addresses may be left out.
func first(parent *etree.Element, tag, attr, value string) *etree.Element {
	if child := parent.SelectElement(tag); child != nil && child.SelectAttrValue(attr, value) == value {
		return child
	}
	child := opc.AddChild(parent, tag, attr, value)
	parent.InsertChildAt(0, child)
	return child
}
