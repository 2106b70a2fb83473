package graft

import (
	"bufio"
	"bytes"
	"html"
	"slices"
	"strconv"
	"strings"

	"github.com/beevik/etree"

	"liftplan/xlsx/internal/grid"
)

// RefreshFormulas has Excel recalculate when it next opens the workbook, if a formula points at
// one of the changed sheets. It would otherwise show the value that it had saved.
func (b *Book) RefreshFormulas(changed []*Sheet) {
	pointsAtChanged := func(formula string) bool {
		return slices.ContainsFunc(changed, func(s *Sheet) bool {
			return strings.Contains(formula, s.Name+"!") || strings.Contains(formula, quote(s.Name)+"!")
		})
	}
	stale := slices.ContainsFunc(children(b.root, "definedNames"), func(definition *etree.Element) bool {
		return !strings.HasPrefix(nameOf(definition), builtInPrefix) && pointsAtChanged(definition.Text())
	}) || slices.ContainsFunc(b.sheets, func(s *Sheet) bool {
		return s.IsWorksheet() && !slices.Contains(changed, s) && s.hasFormula(pointsAtChanged)
	})
	if stale && section(b.root, "calcPr").SelectAttr("fullCalcOnLoad") == nil {
		section(b.root, "calcPr").CreateAttr("fullCalcOnLoad", "1")
		section(b.root, "calcPr").CreateAttr("calcId", strconv.Itoa(grid.OwnCalcID))
	}
}

// hasFormula looks through the formulas that name a sheet. It does not parse the part, which may have a million rows.
func (s *Sheet) hasFormula(matches func(formula string) bool) bool {
	content, err := s.book.pkg.Open(s.link.Target)
	if err != nil {
		return false
	}
	defer content.Close() //nolint:errcheck // only read
	pieces := bufio.NewScanner(content)
	pieces.Buffer(nil, 1<<20)
	pieces.Split(func(data []byte, _ bool) (int, []byte, error) {
		if end := bytes.IndexByte(data, '<'); end >= 0 {
			return end + 1, data[:end], nil
		}
		return 0, nil, nil
	})
	for pieces.Scan() {
		if bytes.IndexByte(pieces.Bytes(), '!') < 0 {
			continue
		}
		tag, text, _ := strings.Cut(pieces.Text(), ">")
		name, _, _ := strings.Cut(tag, " ")
		if (name == "f" || strings.HasSuffix(name, ":f")) && matches(html.UnescapeString(text)) {
			return true
		}
	}
	return false
}
