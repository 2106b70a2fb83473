package graft

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/beevik/etree"

	"liftplan/internal/schema"
	"liftplan/xlsx/internal/cell"
	"liftplan/xlsx/internal/opc"
	"liftplan/xlsx/internal/worksheet"
)

// Edited says what an edit has done beyond what it was asked.
type Edited struct {
	// Orphans are the formulas that point at one of the removed rows alone.
	Orphans []Formula
	// Gaps counts the empty rows that could not be closed up.
	Gaps int
	// Replaced lists the cells whose formulas gave way to a value.
	Replaced []string
	// HasFormulas is true if the sheet has formulas of the planner's, which may now be out of date.
	HasFormulas bool
}

// editor changes the cells of one of the planner's sheets.
type editor struct {
	Edited
	sheet *Sheet
	root  *etree.Element
	rows  map[int]*etree.Element
	// chainIsStale is set once a formula has left its cell.
	chainIsStale bool
}

// Apply makes an edit. elsewhere has the formulas of the other sheets, and the defined names.
func (s *Sheet) Apply(edit worksheet.Edit, elsewhere []Formula) (Edited, error) {
	root, err := s.book.edit(s.link.Target, "worksheet")
	if err != nil {
		return Edited{}, err
	}
	e := &editor{sheet: s, root: root, rows: map[int]*etree.Element{}}
	e.numberCells()
	e.unshareFormulas()
	for _, value := range edit.Values {
		e.set(value)
	}
	if len(edit.Removed) > 0 {
		err = newRemoval(e, edit).run(elsewhere)
	}
	data := section(root, "sheetData")
	data.Child = nil
	for _, n := range slices.Sorted(maps.Keys(e.rows)) {
		// A copy is added, since etree would try to take the row itself out of the list that was just cleared.
		data.AddChild(e.rows[n].Copy())
	}
	if err == nil && e.chainIsStale {
		err = s.leaveCalcChain()
	}
	return e.Edited, err
}

func placeOf(c *etree.Element) corner {
	if corners := parseArea(c.SelectAttrValue("r", "")); corners != nil {
		return corners[0]
	}
	return corner{}
}

// numberCells gives every row and cell its address, which a program may leave out.
func (e *editor) numberCells() {
	n := 0
	for _, row := range children(e.root, "sheetData") {
		n = number(row, "r", n+1)
		if first := e.rows[n]; first != nil {
			// The reader joins two rows of one number too.
			for _, c := range row.ChildElements() {
				first.AddChild(c)
			}
			row = first
		}
		e.rows[n] = row
		renumber(row, n)
	}
}

func renumber(row *etree.Element, n int) {
	setNumber(row, "r", n)
	column := 0
	for c := range row.SelectElementsSeq("c") {
		column = cmp.Or(placeOf(c).column, column+1)
		c.CreateAttr("r", worksheet.Ref(column, n))
	}
}

// eachFormula visits the formulas in cells, from the top.
func (e *editor) eachFormula(visit func(f *etree.Element, at corner)) {
	for _, n := range slices.Sorted(maps.Keys(e.rows)) {
		for c := range e.rows[n].SelectElementsSeq("c") {
			if f := c.SelectElement("f"); f != nil {
				visit(f, placeOf(c))
			}
		}
	}
}

// unshareFormulas writes out each formula that Excel stored as a copy of another cell's, so that either may move or go.
func (e *editor) unshareFormulas() {
	type original struct {
		text string
		at   corner
	}
	originals := map[string]original{}
	e.eachFormula(func(f *etree.Element, at corner) {
		e.HasFormulas = e.HasFormulas || !strings.Contains(f.Text(), schema.BannerName)
		if f.SelectAttrValue("t", "") == "shared" && f.Text() != "" {
			originals[f.SelectAttrValue("si", "")] = original{f.Text(), at}
		}
	})
	e.eachFormula(func(f *etree.Element, at corner) {
		if first, ok := originals[f.SelectAttrValue("si", "")]; ok && f.SelectAttrValue("t", "") == "shared" {
			f.SetText(editReferences(first.text, func(ref *reference) { ref.shift(at.row-first.at.row, at.column-first.at.column) }))
			for _, attr := range []string{"t", "si", "ref"} {
				f.RemoveAttr(attr)
			}
		}
	})
}

// cell finds a cell, or adds it with the style that it shows.
func (e *editor) cell(n, column int) *etree.Element {
	if e.rows[n] == nil {
		e.rows[n] = opc.AddChild(section(e.root, "sheetData"), "row", "r", strconv.Itoa(n))
	}
	row, at := e.rows[n], 0
	for c := range row.SelectElementsSeq("c") {
		if other := placeOf(c).column; other == column {
			return c
		} else if other < column {
			at = c.Index() + 1
		}
	}
	c := opc.AddChild(row, "c", "r", worksheet.Ref(column, n))
	row.RemoveChild(c)
	row.InsertChildAt(at, c)
	row.RemoveAttr("spans")
	setNumber(c, "s", number(row, "s", e.columnStyle(column)))
	return c
}

func (e *editor) columnStyle(column int) int {
	for _, columns := range children(e.root, "cols") {
		if number(columns, "min", 0) <= column && column <= number(columns, "max", 0) {
			return number(columns, "style", 0)
		}
	}
	return 0
}

func (e *editor) set(value worksheet.Value) {
	c := e.cell(value.Row, value.Column)
	keepsFormula := value.KeepsFormula && c.SelectElement("f") != nil
	if c.SelectElement("f") != nil && !keepsFormula {
		e.Replaced = append(e.Replaced, worksheet.Ref(value.Column, value.Row))
	}
	e.empty(c, keepsFormula)
	switch {
	case value.Kind == cell.Number:
		opc.AddChild(c, "v").SetText(strconv.FormatFloat(value.Number, 'f', -1, 64))
	case value.Kind == cell.Text && keepsFormula:
		c.CreateAttr("t", "str")
		opc.AddChild(c, "v").SetText(value.Text)
	case value.Kind == cell.Text:
		setText(c, value.Text)
	}
}

// empty takes away a cell's value, and leaves its style.
func (e *editor) empty(c *etree.Element, keepsFormula bool) {
	if !keepsFormula {
		e.chainIsStale = e.chainIsStale || c.SelectElement("f") != nil
		c.RemoveAttr("cm") // marks a dynamic array
	}
	opc.RemoveChildren(c, func(child *etree.Element) bool { return child.Tag != "f" || !keepsFormula })
	c.RemoveAttr("t")
	c.RemoveAttr("vm") // marks a picture or a data type in the cell
}
