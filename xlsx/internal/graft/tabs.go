package graft

import (
	"bytes"
	"regexp"
	"slices"

	"github.com/beevik/etree"

	"liftplan/xlsx/internal/opc"
)

// Position is the sheet's place among the tabs, from 0.
func (s *Sheet) Position() int { return slices.Index(s.book.sheets, s) }

// Insert adds a sheet at a position. It has no content until it is filled.
func (b *Book) Insert(name string, at int) (*Sheet, error) {
	part, err := b.pkg.NewPart("xl/worksheets/sheet1.xml", typePrefix+"worksheet+xml")
	if err != nil {
		return nil, err
	}
	root := etree.NewElement("worksheet")
	root.CreateAttr("xmlns", mainNamespace)
	root.CreateElement("sheetData")
	b.pkg.PutTree(part, root)
	link := opc.Link{Type: linkNamespace + "/worksheet", Target: part}
	if link.ID, err = b.pkg.AddLink(b.part, link); err != nil {
		return nil, err
	}

	id := 0
	for _, other := range b.sheets {
		id = max(id, number(other.entry, "sheetId", 0))
	}
	list := section(b.root, "sheets")
	entry := opc.AddChild(list, "sheet", "name", name)
	setNumber(entry, "sheetId", id+1)
	if b.root.SelectAttrValue("xmlns:r", "") != linkNamespace {
		entry.CreateAttr("xmlns:r", linkNamespace)
	}
	entry.CreateAttr("r:id", link.ID)
	if at < len(b.sheets) {
		list.InsertChildAt(b.sheets[at].entry.Index(), entry)
	}
	sheet := &Sheet{Name: name, book: b, entry: entry, link: link}
	b.sheets = slices.Insert(b.sheets, at, sheet)
	b.shiftViews(at, +1)
	return sheet, nil
}

// Remove deletes the sheet, its local names, and the parts that only it used.
func (s *Sheet) Remove() error {
	b := s.book
	if err := s.leaveCalcChain(); err != nil {
		return err
	}
	s.removeNames(func(string) bool { return true })
	at := s.Position()
	b.sheets = slices.Delete(b.sheets, at, at+1)
	s.entry.Remove()
	b.shiftViews(at, -1)
	for _, view := range children(b.root, "customWorkbookViews") {
		if len(b.sheets) > 0 && number(view, "activeSheetId", 0) == number(s.entry, "sheetId", 0) {
			setNumber(view, "activeSheetId", number(b.sheets[0].entry, "sheetId", 0))
		}
	}
	return b.pkg.RemoveLink(b.part, s.link.ID)
}

// shiftViews keeps each window on its sheet when a tab comes or goes at a position.
func (b *Book) shiftViews(at, by int) {
	for _, view := range children(b.root, "bookViews") {
		for _, attr := range []string{"activeTab", "firstSheet"} {
			if position := number(view, attr, 0); position >= at {
				setNumber(view, attr, max(0, position+by))
			}
		}
	}
}

// Conceal hides the sheet so that Excel does not offer to unhide it.
func (s *Sheet) Conceal() { s.entry.CreateAttr("state", "veryHidden") }

// viewsWithin is how many bytes of a sheet's part to search for its properties and views. They come before the cells.
const viewsWithin = 16 << 10

var selectedFlag = regexp.MustCompile(`<(?:\w+:)?sheetView\b[^>]*?(\stabSelected=["'](?:1|true)["'])`)

// Activate makes the workbook open on this sheet. It deselects the others, since Excel puts what is typed into every selected sheet.
func (s *Sheet) Activate() error {
	b := s.book
	for _, other := range b.sheets {
		if other != s && other.link.ID != "" {
			if err := other.deselect(); err != nil {
				return err
			}
		}
	}
	if s.entry.SelectAttrValue("state", "visible") != "visible" {
		s.entry.RemoveAttr("state")
	}
	views := section(b.root, "bookViews")
	if views.SelectElement("workbookView") == nil {
		opc.AddChild(views, "workbookView")
	}
	for _, view := range views.SelectElements("workbookView") {
		setNumber(view, "activeTab", s.Position())
		if number(view, "firstSheet", 0) > s.Position() {
			setNumber(view, "firstSheet", s.Position())
		}
	}
	root, err := b.edit(s.link.Target, "worksheet")
	if err != nil {
		return err
	}
	views = section(root, "sheetViews")
	if views.SelectElement("sheetView") == nil {
		opc.AddChild(views, "sheetView", "workbookViewId", "0")
	}
	views.SelectElement("sheetView").CreateAttr("tabSelected", "1")
	return nil
}

// deselect cuts the tabSelected flag out of the part's bytes, so that the rest of a planner's sheet is not rewritten.
func (s *Sheet) deselect() error {
	pkg := s.book.pkg
	if root := pkg.Edited(s.link.Target); root != nil {
		for _, view := range children(root, "sheetViews") {
			view.RemoveAttr("tabSelected")
		}
		return nil
	}
	head, err := pkg.Head(s.link.Target, viewsWithin)
	if err != nil {
		return err
	}
	head, _, _ = bytes.Cut(head, []byte("sheetData"))
	flags := selectedFlag.FindAllSubmatchIndex(head, -1)
	if flags == nil {
		return nil
	}
	data, err := pkg.Bytes(s.link.Target)
	if err != nil {
		return err
	}
	for _, flag := range slices.Backward(flags) {
		data = slices.Delete(data, flag[2], flag[3])
	}
	pkg.Put(s.link.Target, data)
	return nil
}

// leaveCalcChain removes Excel's list of formulas if it names any on this sheet. Excel
// rebuilds a list that is absent, but calls the file corrupt if it names a cell with no formula.
func (s *Sheet) leaveCalcChain() error {
	b := s.book
	link, ok := b.linked("calcChain")
	if !ok {
		return nil
	}
	chain, err := b.pkg.Bytes(link.Target)
	if err != nil {
		return err
	}
	id := s.entry.SelectAttrValue("sheetId", "")
	if bytes.Contains(chain, []byte(` i="`+id+`"`)) || bytes.Contains(chain, []byte(` i='`+id+`'`)) {
		return b.pkg.RemoveLink(b.part, link.ID)
	}
	return nil
}
