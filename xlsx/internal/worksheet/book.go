// Package worksheet gives the filled cells of a workbook's sheets.
//
// It reads each part's XML in one streaming pass, and not through excelize. excelize's
// row iterator tells neither a cell's style nor a formula without a value. It also unpacks
// whole sheets first, which takes too long when formatting runs down to the last row.
package worksheet

import (
	"slices"

	"liftplan/xlsx/internal/opc"
)

// These bound the memory that reading takes. The largest day that is planned is far inside them.
const (
	maxCells         = 1_500_000
	maxSharedStrings = 4_000_000
	maxOutlineTags   = 4_000_000
)

// OwnCalcID is the calcId that liftplan writes when it asks Excel to recalculate on opening. It tells the reader
// that the stored values are still Excel's own. No Excel uses this number, and each replaces it when it saves.
const OwnCalcID = 1

// Book is an open workbook.
type Book struct {
	pkg      *opc.Package
	names    []string
	tabs     map[string]sheetTab
	styles   []style
	date1904 bool
	// uncalculated is set if the program that wrote the workbook left its formulas for Excel to calculate.
	uncalculated bool

	stringsPart string
	strings     []richText
	// cellsLeft and glanceLeft are how many more filled cells Sheet and Glance may read.
	cellsLeft, glanceLeft int
}

type sheetTab struct {
	part   string
	hidden bool
	// Once the sheet has been read, one of these is set.
	sheet *Sheet
	err   error
}

// Open reads a workbook's list of sheets and its styles.
func Open(data []byte) (*Book, error) {
	pkg, err := opc.Read(data)
	if err != nil {
		return nil, err
	}
	root, err := pkg.Links(opc.Root)
	if err != nil {
		return nil, err
	}
	workbookPart := target(root, "officeDocument")
	links, err := pkg.Links(workbookPart)
	if err != nil {
		return nil, err
	}
	book := &Book{pkg: pkg, tabs: map[string]sheetTab{}, stringsPart: target(links, "sharedStrings"), cellsLeft: maxCells, glanceLeft: maxCells}
	if err := book.listSheets(workbookPart, links); err != nil {
		return nil, err
	}
	return book, book.listStyles(target(links, "styles"))
}

// IsHidden reports a sheet that has no tab to be seen.
func (b *Book) IsHidden(name string) bool { return b.tabs[name].hidden }

// Names lists the worksheets in the order of their tabs.
func (b *Book) Names() []string { return b.names }

// target is the part that the first link of a kind leads to, or "".
func target(links []opc.Link, kind string) string {
	if at := slices.IndexFunc(links, func(link opc.Link) bool { return link.Kind() == kind }); at >= 0 {
		return links[at].Target
	}
	return ""
}

// worksheetPart is "" for a tab of another kind, such as a chart sheet.
func worksheetPart(links []opc.Link, id string) string {
	if at := slices.IndexFunc(links, func(link opc.Link) bool { return link.ID == id && link.Kind() == "worksheet" }); at >= 0 {
		return links[at].Target
	}
	return ""
}
