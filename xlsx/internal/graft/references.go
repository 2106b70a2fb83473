package graft

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"liftplan/xlsx/internal/worksheet"
)

// corner is a cell's address in a formula. Its column is 0 in a range of whole rows, and its row in one of whole columns.
type corner struct {
	column, row           int
	fixedColumn, fixedRow bool
}

// reference is a cell or a range that a formula points at. It has no corners if it is a sheet's local name.
type reference struct {
	// sheet is empty for the formula's own. One in another workbook starts with "[".
	sheet   string
	corners []corner
}

const (
	cellPattern  = `\$?[A-Za-z]{1,3}\$?\d{1,7}`
	areaPattern  = cellPattern + `(?::` + cellPattern + `)?|\$?[A-Za-z]{1,3}:\$?[A-Za-z]{1,3}|\$?\d{1,7}:\$?\d{1,7}`
	wordPattern  = `[\pL\pN_.\\]+`
	sheetPattern = `'(?:[^']|'')+'|(?:\[\d+\])?` + wordPattern + `(?::` + wordPattern + `)?`
)

var (
	// referenceToken matches, in this order: a text; a reference, as its sheet, its area, and any letters
	// or bracket after it, which show that it is a name such as LOG10( after all; a table's column in brackets.
	referenceToken = regexp.MustCompile(`"[^"]*"|(?:(` + sheetPattern + `)!)?(?:(` + areaPattern + `)([\pL\pN_.]*(?:\(|\[[^\]]*\])?)|` + wordPattern + `)|\[[^\]]*\]`)
	cornerParts    = regexp.MustCompile(`^(?:(\$?)([A-Za-z]+))?(?:(\$?)(\d+))?$`)
)

// editReferences returns the formula after edit has been called on each of its references.
func editReferences(formula string, edit func(*reference)) string {
	return referenceToken.ReplaceAllStringFunc(formula, func(token string) string {
		match := referenceToken.FindStringSubmatch(token)
		prefix, area, isName := match[1], match[2], match[2] == "" || match[3] != ""
		ref := reference{sheet: prefix}
		if strings.HasPrefix(prefix, "'") {
			ref.sheet = strings.ReplaceAll(prefix[1:len(prefix)-1], "''", "'")
		}
		if isName {
			if prefix != "" {
				edit(&ref)
			}
			return token
		}
		ref.corners = parseArea(area)
		edit(&ref)
		return strings.TrimSuffix(token, area) + ref.area()
	})
}

func referencesIn(formula string) (found []reference) {
	editReferences(formula, func(ref *reference) { found = append(found, *ref) })
	return found
}

// parseArea reads A1, A1:B2, A:B or 1:2. It returns nil for anything else.
func parseArea(area string) (corners []corner) {
	for text := range strings.SplitSeq(area, ":") {
		match := cornerParts.FindStringSubmatch(text)
		if match == nil || text == "" {
			return nil
		}
		c := corner{fixedColumn: match[1] != "", fixedRow: match[3] != ""}
		for _, letter := range strings.ToUpper(match[2]) {
			c.column = 26*c.column + int(letter-'A') + 1
		}
		c.row, _ = strconv.Atoi(match[4]) // A whole column has no row number, and gets 0.
		corners = append(corners, c)
	}
	return corners
}

func (c corner) String() string {
	var text string
	if c.column > 0 {
		text, _ = excelize.ColumnNumberToName(min(c.column, excelize.MaxColumns))
		if c.fixedColumn {
			text = "$" + text
		}
	}
	if c.row > 0 {
		if c.fixedRow {
			text += "$"
		}
		text += strconv.Itoa(c.row)
	}
	return text
}

func (r reference) area() string {
	texts := make([]string, len(r.corners))
	for i, c := range r.corners {
		texts[i] = c.String()
	}
	return strings.Join(texts, ":")
}

// extent gives the rows and columns that the reference takes in.
func (r reference) extent() (rows, columns worksheet.Range) {
	if len(r.corners) == 0 {
		return rows, columns
	}
	first, last := r.corners[0], r.corners[len(r.corners)-1]
	between := func(a, b, most int) worksheet.Range {
		if a == 0 {
			return worksheet.Range{First: 1, Last: most}
		}
		return worksheet.Range{First: min(a, b), Last: max(a, b)}
	}
	return between(first.row, last.row, excelize.TotalRows), between(first.column, last.column, excelize.MaxColumns)
}

// names reports whether the reference names the sheet, alone or as an end of a range of sheets.
func (r reference) names(sheet string) bool {
	first, last, _ := strings.Cut(r.sheet, ":")
	return strings.EqualFold(first, sheet) || strings.EqualFold(last, sheet)
}

// shift moves the reference as Excel does when its formula is copied to another cell.
func (r *reference) shift(rows, columns int) {
	for i := range r.corners {
		c := &r.corners[i]
		if c.row > 0 && !c.fixedRow {
			c.row += rows
		}
		if c.column > 0 && !c.fixedColumn {
			c.column += columns
		}
	}
}
