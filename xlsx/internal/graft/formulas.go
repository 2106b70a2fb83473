package graft

import (
	"bufio"
	"bytes"
	"html"
	"iter"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"liftplan/xlsx/internal/opc"
	"liftplan/xlsx/internal/worksheet"
)

// Formula is a formula of the workbook's, in a cell or elsewhere.
type Formula struct {
	// Sheet is where it stands, or nil for a defined name.
	Sheet *Sheet
	// Cell is empty for the formula of a chart, a drop-down list or a conditional format.
	Cell string
	// Name is set for a defined name.
	Name string

	text string
	// copies is how many rows below share the formula, each with its references moved down.
	copies int
}

// PointsAt reports whether the formula names the sheet.
func (f Formula) PointsAt(sheet string) bool {
	return slices.ContainsFunc(referencesIn(f.text), func(ref reference) bool { return ref.names(sheet) })
}

// Formulas lists the formulas that name a sheet, without those that belong to the skipped sheets.
func (b *Book) Formulas(skip func(*Sheet) bool) (found []Formula) {
	for _, sheet := range b.sheets {
		if sheet.link.ID == "" || skip(sheet) {
			continue
		}
		for _, part := range append([]string{sheet.link.Target}, sheet.charts()...) {
			for formula := range scanFormulas(b.pkg, part) {
				formula.Sheet = sheet
				found = append(found, formula)
			}
		}
	}
	for _, definition := range children(b.root, "definedNames") {
		if scope := b.scopes[definition]; !strings.HasPrefix(nameOf(definition), builtInPrefix) && (scope == nil || !skip(scope)) {
			found = append(found, Formula{Name: nameOf(definition), text: definition.Text()})
		}
	}
	return found
}

func (s *Sheet) charts() (parts []string) {
	for _, drawing := range s.attached("drawing") {
		links, _ := s.book.pkg.Links(drawing.Target) // links that cannot be read count as none
		for _, link := range links {
			if link.Kind() == "chart" || link.Kind() == "chartEx" {
				parts = append(parts, link.Target)
			}
		}
	}
	return parts
}

// Recalculate has Excel work out every formula when it next opens the workbook.
// It would otherwise show the values that it had saved.
func (b *Book) Recalculate() {
	if calculation := section(b.root, "calcPr"); !isTrue(calculation.SelectAttrValue("fullCalcOnLoad", "")) {
		calculation.CreateAttr("fullCalcOnLoad", "1")
		calculation.CreateAttr("calcId", strconv.Itoa(worksheet.OwnCalcID))
	}
}

var (
	formulaTag  = regexp.MustCompile(`^(?:\w+:)?(f|formula[12]?)(?:\s[^>]*)?>`)
	cellTag     = regexp.MustCompile(`^(?:\w+:)?c\s(?:[^>]*\s)?r=["'](\w+)`)
	sharedRange = regexp.MustCompile(`\sref=["']([\w:]+)`)
)

// scanFormulas gives a part's formulas that name a sheet. It does not parse the part, which may have a million rows.
func scanFormulas(pkg *opc.Package, part string) iter.Seq[Formula] {
	return func(yield func(Formula) bool) {
		content, err := pkg.Open(part)
		if err != nil {
			return
		}
		defer content.Close() //nolint:errcheck // only read
		// Each piece is a tag, without its "<", and the text after it.
		pieces := bufio.NewScanner(content)
		pieces.Buffer(nil, 1<<20)
		pieces.Split(func(data []byte, _ bool) (int, []byte, error) {
			if end := bytes.IndexByte(data, '<'); end >= 0 {
				return end + 1, data[:end], nil
			}
			return 0, nil, nil
		})
		for before := []byte(nil); pieces.Scan(); before = append(before[:0], pieces.Bytes()...) {
			if bytes.IndexByte(pieces.Bytes(), '!') < 0 {
				continue
			}
			if tag := formulaTag.Find(pieces.Bytes()); tag != nil && !yield(scanned(before, tag, pieces.Text()[len(tag):])) {
				return
			}
		}
	}
}

// scanned makes a formula of its tag and its text. In a cell, the tag before it is the cell's.
func scanned(before, tag []byte, text string) Formula {
	formula := Formula{text: html.UnescapeString(text)}
	if cell := cellTag.FindSubmatch(before); cell != nil {
		formula.Cell = string(cell[1])
	}
	if shared := sharedRange.FindSubmatch(tag); shared != nil && bytes.Contains(tag, []byte("shared")) {
		rows, _ := reference{corners: parseArea(string(shared[1]))}.extent()
		formula.copies = rows.Last - rows.First
	}
	return formula
}
