package worksheet

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
)

// Zero says what is behind a formula's 0. A spreadsheet stores 0 for a formula that fetches an empty cell.
type Zero uint8

// What a 0 can be.
const (
	// Meant is a 0 that was typed or worked out. Any other value is Meant too.
	Meant Zero = iota
	// FromEmpty is a formula that is known to fetch an empty cell.
	FromEmpty
	// MaybeEmpty is a formula that fetches a cell which cannot be looked at, as a lookup or a link to another file does.
	MaybeEmpty
)

var (
	directLink = regexp.MustCompile(`^\+?(?:(?:'((?:[^'\[]|'')+)'|([^'!\[\]()+*/&,-]+))!)?\$?([A-Z]{1,3}\$?\d+)$`)
	otherLink  = regexp.MustCompile(`(?i)^\+?(?:(?:IFERROR\(|_xlfn\.(?:IFNA\()?)*(?:[VHX]?LOOKUP|INDEX|INDIRECT|OFFSET)\(.*\)|'?\[.*![$A-Z\d]+|[\pL_][\pL\d_.]*(?:\[.*\])?)$`)
)

// link is a formula with the value 0 that names one cell of this workbook.
type link struct {
	from  Cell
	sheet string
	ref   string
}

// noteZero marks a formula's 0 that may come from an empty cell. followLinks then settles those that it can.
func (r *sheetReader) noteZero(found *Cell, formula string, isCopy bool) {
	if m := directLink.FindStringSubmatch(formula); m != nil {
		found.Zero = MaybeEmpty
		if !isCopy {
			r.links = append(r.links, link{*found, cmp.Or(strings.ReplaceAll(m[1], "''", "'"), m[2], r.sheet.Name), m[3]})
		}
	} else if otherLink.MatchString(formula) {
		found.Zero = MaybeEmpty
	}
}

// followLinks looks at the cell that each link fetches. The sheet is in the book's cache by now, so two sheets may link to each other.
func (r *sheetReader) followLinks() {
	for _, link := range r.links {
		own := r.sheet.find(int(link.from.Column), int(link.from.Row))
		at := slices.IndexFunc(r.book.names, func(name string) bool { return strings.EqualFold(name, link.sheet) })
		if own == nil || at < 0 {
			continue
		}
		source, err := r.book.Glance(r.book.names[at])
		if err != nil || source.Cut {
			continue
		}
		if fetched := source.find(splitRef([]byte(link.ref))); fetched == nil {
			own.Zero = FromEmpty
		} else {
			own.Zero = fetched.Zero
		}
	}
}

// find returns a filled cell, or nil.
func (s *Sheet) find(column, row int) *Cell {
	y, found := slices.BinarySearchFunc(s.Rows, row, func(r Row, number int) int { return r.Number - number })
	if !found {
		return nil
	}
	cells := s.Rows[y].Cells
	if x, found := slices.BinarySearchFunc(cells, column, func(c Cell, column int) int { return int(c.Column) - column }); found {
		return &cells[x]
	}
	return nil
}
