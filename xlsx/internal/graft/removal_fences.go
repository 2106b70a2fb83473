package graft

import (
	"slices"
	"strconv"
	"strings"

	"github.com/beevik/etree"

	"liftplan/xlsx/internal/cell"
	"liftplan/xlsx/internal/worksheet"
)

// emptyText is the value of a formula that shows nothing.
var emptyText = cell.Cell{Kind: cell.Text}

// follows reports whether a corner in a formula of the given row means "this row".
func (c corner) follows(row int) bool { return c.row == row && !c.fixedRow }

// isHere reports whether a reference in one of the sheet's own formulas is to the sheet itself.
func (r *removal) isHere(ref reference) bool { return ref.sheet == "" || ref.names(r.sheet.Name) }

// fence keeps rows from moving into or out of a range.
func (r *removal) fence(rows worksheet.Range) {
	r.fences[rows.First], r.fences[rows.Last+1] = true, true
}

// pin keeps each of the rows where it is.
func (r *removal) pin(rows worksheet.Range) {
	for n := max(rows.First, r.list.Rows.First); n <= min(rows.Last, r.list.Rows.Last); n++ {
		r.fence(worksheet.Range{First: n, Last: n})
	}
}

func (r *removal) fenceFormulas(elsewhere []Formula) {
	for _, formula := range elsewhere {
		for _, ref := range referencesIn(formula.text) {
			// Copies further down than the list is long cannot point into it.
			for down := 0; down <= min(formula.copies, r.list.Rows.Last) && ref.names(r.sheet.Name); down++ {
				r.fenceReference(formula, ref, 0)
				ref.shift(1, 0)
			}
		}
	}
	r.eachFormula(func(f *etree.Element, at corner) {
		formula := Formula{Sheet: r.sheet, Cell: at.String()}
		for _, ref := range referencesIn(f.Text()) {
			if r.isHere(ref) {
				r.fenceReference(formula, ref, at.row)
			}
		}
		// An array formula fills the cells below it.
		if rows, _ := extent(f); f.SelectAttr("ref") != nil && rows.First != rows.Last {
			r.pin(rows)
		}
	})
}

// fenceReference fences a range, but for an end that follows the formula's own row. ownRow is 0 for a formula on another sheet.
func (r *removal) fenceReference(formula Formula, ref reference, ownRow int) {
	// Whole rows move, so a range is fenced whichever columns it has.
	rows, columns := ref.extent()
	follows := func(row int) bool {
		return r.list.Rows.Has(row) && slices.ContainsFunc(ref.corners, func(c corner) bool { return c.row == row && c.follows(ownRow) })
	}
	if !follows(rows.First) {
		r.fences[rows.First] = true
	}
	if !follows(rows.Last) {
		r.fences[rows.Last+1] = true
	}
	isOrphan := rows.First == rows.Last && r.removed[rows.First] && columns.Overlaps(r.list.Columns) && !r.removed[ownRow]
	if isOrphan && !slices.Contains(r.Orphans, formula) {
		r.Orphans = append(r.Orphans, formula)
	}
}

// fenceRanges fences the sheet's drop-downs, conditional formats and sparklines, and pins each row that has something beside the list.
func (r *removal) fenceRanges() {
	moving := r.movingRanges()
	for _, part := range r.root.ChildElements() {
		if slices.Contains([]string{"sheetData", "sheetViews", "ignoredErrors", "dimension", "autoFilter", "sortState"}, part.Tag) {
			continue
		}
		walk(part, func(e *etree.Element) {
			areas := e.SelectAttrValue("sqref", "")
			switch {
			case e.Tag == "sqref":
				areas = e.Text()
			case (e.Tag == "mergeCell" || e.Tag == "hyperlink") && !slices.Contains(moving, e):
				rows, _ := extent(e)
				r.pin(rows)
			}
			for area := range strings.FieldsSeq(areas) {
				if rows, columns := (reference{corners: parseArea(area)}).extent(); columns.Overlaps(r.list.Columns) {
					r.fence(rows)
				}
			}
		})
	}
	for n, row := range r.rows {
		for c := range row.SelectElementsSeq("c") {
			if len(c.ChildElements()) > 0 && !r.list.Columns.Has(placeOf(c).column) {
				r.pin(worksheet.Range{First: n, Last: n})
			}
		}
	}
}

// fenceAttachments fences the sheet's tables, and pins the rows that have a comment, or a tick box or a small picture of their own.
func (r *removal) fenceAttachments() error {
	for _, link := range r.sheet.attached("table", "comments", "threadedComment", "drawing") {
		root, err := r.sheet.book.pkg.XML(link.Target)
		if err != nil {
			return err
		}
		walk(root, func(e *etree.Element) {
			switch e.Tag {
			case "table", "comment", "threadedComment":
				rows, _ := extent(e)
				r.fence(rows)
			case "oneCellAnchor", "twoCellAnchor":
				// A picture that belongs to one row often overlaps the rows above and below.
				const mostRows = 3
				if rows := (worksheet.Range{First: anchorRow(e, "from"), Last: anchorRow(e, "to")}); rows.Last-rows.First < mostRows {
					r.pin(worksheet.Range{First: rows.First, Last: max(rows.First, rows.Last)})
				}
			}
		})
	}
	return nil
}

// anchorRow is the row of one end of a drawing's anchor, or 0 if it has no such end.
func anchorRow(anchor *etree.Element, end string) int {
	if row := anchor.FindElement(end + "/row"); row != nil {
		fromZero, _ := strconv.Atoi(row.Text())
		return fromZero + 1
	}
	return 0
}

// keepTogether pins each run of rows that a fence would part. That may part the next run.
func (r *removal) keepTogether() {
	for before := -1; before != len(r.fences); {
		before = len(r.fences)
		for _, run := range r.list.Together {
			for n := run.First + 1; n <= run.Last; n++ {
				if r.fences[n] {
					r.pin(run)
					break
				}
			}
		}
	}
}
