package graft

import (
	"maps"
	"slices"
	"strings"

	"github.com/beevik/etree"

	"liftplan/xlsx/internal/worksheet"
)

// removal takes rows out of a list.
//
// It does not delete them as Excel would. That would mean rewriting every formula and chart that points
// at the list, and its tables and drop-downs would shrink day by day. It empties the rows, and moves the
// others up as a sort does. A row never moves into or out of a range that anything points at,
// so each range still holds the same records, and nothing outside the sheet's cells has to change.
type removal struct {
	*editor
	list    worksheet.List
	removed map[int]bool
	// fences has each row with a fence along its top. No row moves across a fence.
	fences map[int]bool
}

func newRemoval(e *editor, edit worksheet.Edit) *removal {
	r := &removal{editor: e, list: edit.List, removed: map[int]bool{}, fences: map[int]bool{}}
	r.list.Together = slices.Clone(r.list.Together)
	for _, n := range edit.Removed {
		r.removed[n] = true
	}
	return r
}

func (r *removal) run(elsewhere []Formula) error {
	r.shrinkMerges()
	if err := r.dropLinks(); err != nil {
		return err
	}
	r.emptyRows()
	r.fenceFormulas(elsewhere)
	r.fenceRanges()
	if err := r.fenceAttachments(); err != nil {
		return err
	}
	r.keepTogether()
	r.move(r.closeUp())
	return nil
}

// extent gives the rows and columns of an element's ref.
func extent(e *etree.Element) (rows, columns worksheet.Range) {
	return reference{corners: parseArea(e.SelectAttrValue("ref", ""))}.extent()
}

func setExtent(e *etree.Element, rows, columns worksheet.Range) {
	ref := worksheet.Ref(columns.First, rows.First)
	if last := worksheet.Ref(columns.Last, rows.Last); last != ref {
		ref += ":" + last
	}
	e.CreateAttr("ref", ref)
}

func (r *removal) isInList(rows, columns worksheet.Range) bool {
	list := r.list
	return list.Rows.Has(rows.First) && list.Rows.Has(rows.Last) && list.Columns.Has(columns.First) && list.Columns.Has(columns.Last)
}

// kept lists those of the rows that stay.
func (r *removal) kept(rows worksheet.Range) (kept []int) {
	for n := rows.First; n <= rows.Last; n++ {
		if !r.removed[n] {
			kept = append(kept, n)
		}
	}
	return kept
}

// shrinkMerges fits each block that is merged down the list to its rows that stay, and gives its value to the first of them.
func (r *removal) shrinkMerges() {
	for _, merge := range children(r.root, "mergeCells") {
		rows, columns := extent(merge)
		if rows.First == rows.Last || !r.isInList(rows, columns) {
			continue
		}
		kept := r.kept(rows)
		if kept == nil {
			merge.Remove()
			continue
		}
		if kept[0] != rows.First {
			r.moveValue(r.cell(rows.First, columns.First), r.cell(kept[0], columns.First))
		}
		rows = worksheet.Range{First: kept[0], Last: kept[len(kept)-1]}
		r.list.Together = append(r.list.Together, rows)
		if setExtent(merge, rows, columns); rows.First == rows.Last && columns.First == columns.Last {
			merge.Remove()
		}
	}
	if merges := r.root.SelectElement("mergeCells"); merges != nil {
		setNumber(merges, "count", len(merges.ChildElements()))
	}
	r.dropIfEmpty("mergeCells")
}

func (r *removal) moveValue(from, to *etree.Element) {
	r.empty(to, false)
	for _, attr := range from.Attr {
		if attr.Key != "r" {
			to.CreateAttr(attr.FullKey(), attr.Value)
		}
	}
	for _, child := range from.ChildElements() {
		to.AddChild(child.Copy())
	}
	r.empty(from, false)
}

// dropIfEmpty removes a list that has no entries, which is against the schema.
func (r *removal) dropIfEmpty(tag string) {
	if list := r.root.SelectElement(tag); list != nil && len(list.ChildElements()) == 0 {
		list.Remove()
	}
}

// dropLinks removes the hyperlinks of the removed rows, such as a POC's e-mail address.
func (r *removal) dropLinks() error {
	unused := map[string]bool{}
	for _, link := range children(r.root, "hyperlinks") {
		if rows, columns := extent(link); r.isInList(rows, columns) && r.kept(rows) == nil {
			unused[link.SelectAttrValue("id", "")] = true
			link.Remove()
		}
	}
	for _, link := range children(r.root, "hyperlinks") {
		delete(unused, link.SelectAttrValue("id", ""))
	}
	r.dropIfEmpty("hyperlinks")
	for _, id := range slices.Sorted(maps.Keys(unused)) {
		if err := r.sheet.book.pkg.RemoveLink(r.sheet.link.Target, id); err != nil {
			return err
		}
	}
	return nil
}

// emptyRows leaves the removed rows ready to be typed in: shown, and in each column's usual style, not struck through or highlighted.
func (r *removal) emptyRows() {
	usual := r.usualStyles()
	for n := range r.removed {
		row := r.rows[n]
		row.RemoveAttr("hidden")
		for c := range row.SelectElementsSeq("c") {
			if at := placeOf(c); r.list.Columns.Has(at.column) {
				isColumnFormula := r.isColumnFormula(c.SelectElement("f"), at)
				r.empty(c, isColumnFormula)
				if setNumber(c, "s", usual[at.column]); isColumnFormula {
					r.set(worksheet.Value{Cell: emptyText, Row: n, Column: at.column, KeepsFormula: true})
				}
			}
		}
	}
}

// usualStyles gives the style that most of the list's rows have in each column.
func (r *removal) usualStyles() map[int]int {
	type columnStyle struct{ column, style int }
	counts, usual := map[columnStyle]int{}, map[int]int{}
	for n := r.list.Rows.First; n <= r.list.Rows.Last; n++ {
		if r.rows[n] == nil {
			continue
		}
		for c := range r.rows[n].SelectElementsSeq("c") {
			key := columnStyle{placeOf(c).column, number(c, "s", 0)}
			if counts[key]++; counts[key] > counts[columnStyle{key.column, usual[key.column]}] {
				usual[key.column] = key.style
			}
		}
	}
	return usual
}

// isColumnFormula picks out a formula that works on its own row, and so will serve the next request typed there.
// In a column that is read, it must also give "" for an empty row, or the row would be taken for a request.
func (r *removal) isColumnFormula(f *etree.Element, at corner) bool {
	if f == nil {
		return false
	}
	usesOwnRow := strings.Contains(f.Text(), "[#This Row]") || slices.ContainsFunc(referencesIn(f.Text()), func(ref reference) bool {
		return r.isHere(ref) && slices.ContainsFunc(ref.corners, func(c corner) bool { return c.follows(at.row) })
	})
	return usesOwnRow && (!slices.Contains(r.list.Inputs, at.column) || strings.Contains(f.Text(), `""`))
}

// closeUp gives the new number of each row of the list. Between two fences, the kept rows come first, in their order.
func (r *removal) closeUp() map[int]int {
	numbers := map[int]int{}
	var emptied []int
	next := r.list.Rows.First
	for n := r.list.Rows.First; n <= r.list.Rows.Last+1; n++ {
		if r.fences[n] || n > r.list.Rows.Last {
			for _, old := range emptied {
				numbers[old] = next
				next++
			}
			emptied = nil
		}
		switch {
		case r.removed[n]:
			emptied = append(emptied, n)
		case n <= r.list.Rows.Last:
			numbers[n] = next
			next++
		}
	}
	if kept := r.kept(r.list.Rows); kept != nil {
		r.Gaps = numbers[kept[len(kept)-1]] - r.list.Rows.First + 1 - len(kept)
	}
	return numbers
}

func (r *removal) move(numbers map[int]int) {
	r.eachFormula(func(f *etree.Element, at corner) {
		to, inList := numbers[at.row]
		if !inList || to == at.row {
			return
		}
		r.chainIsStale = true
		f.SetText(editReferences(f.Text(), func(ref *reference) {
			for i, c := range ref.corners {
				if r.isHere(*ref) && c.follows(at.row) {
					ref.corners[i].row = to
				}
			}
		}))
		if f.SelectAttr("ref") != nil {
			_, columns := extent(f)
			setExtent(f, worksheet.Range{First: to, Last: to}, columns)
		}
	})
	old := maps.Clone(r.rows)
	for from, to := range numbers {
		if delete(r.rows, to); old[from] != nil {
			r.rows[to] = old[from]
			renumber(old[from], to)
		}
	}
	for _, e := range r.movingRanges() {
		rows, columns := extent(e)
		setExtent(e, worksheet.Range{First: numbers[rows.First], Last: numbers[rows.Last]}, columns)
	}
}

// movingRanges are the merged blocks and the one-row hyperlinks that go where their rows go.
func (r *removal) movingRanges() []*etree.Element {
	return slices.DeleteFunc(slices.Concat(children(r.root, "mergeCells"), children(r.root, "hyperlinks")), func(e *etree.Element) bool {
		rows, columns := extent(e)
		return !r.isInList(rows, columns) || e.Tag == "hyperlink" && rows.First != rows.Last
	})
}
