// Package worksheet gives the filled cells of a workbook's sheets.
//
// It reads each part's XML in one streaming pass, and not through excelize. excelize's
// row iterator tells neither a cell's style nor a formula without a value. It also unpacks
// whole sheets first, which takes too long when formatting runs down to the last row.
package worksheet

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"fmt"
	"io"
	"net/url"
	"path"
	"strings"
)

// These bound the memory that reading takes. The largest day that is planned is far inside them.
const (
	maxCells         = 1_500_000
	maxSharedStrings = 4_000_000
	maxOutlineBytes  = 32 << 20
	maxOutlineTags   = 4_000_000
)

// OwnCalcID is the calcId that liftplan writes when it asks Excel to recalculate on opening. It tells the reader
// that the stored values are still Excel's own. No Excel uses this number, and each replaces it when it saves.
const OwnCalcID = 1

// Book is an open workbook.
type Book struct {
	parts    map[string]*zip.File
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

type relationship struct {
	ID     string `xml:"Id,attr"`
	Type   string `xml:"Type,attr"`
	Target string `xml:"Target,attr"`
}

// Open reads a workbook's list of sheets and its styles.
func Open(data []byte) (*Book, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, err
	}
	book := &Book{parts: map[string]*zip.File{}, tabs: map[string]sheetTab{}, cellsLeft: maxCells, glanceLeft: maxCells}
	for _, file := range archive.File {
		book.parts[partKey(file.Name)] = file
	}
	root, err := book.relationships("")
	if err != nil {
		return nil, err
	}
	workbookPart := target(root, "/officeDocument")
	related, err := book.relationships(workbookPart)
	if err != nil {
		return nil, err
	}
	book.stringsPart = target(related, "/sharedStrings")
	if err := book.listSheets(workbookPart, related); err != nil {
		return nil, err
	}
	return book, book.listStyles(target(related, "/styles"))
}

// IsHidden reports a sheet that has no tab to be seen.
func (b *Book) IsHidden(name string) bool { return b.tabs[name].hidden }

// Names lists the worksheets in the order of their tabs.
func (b *Book) Names() []string { return b.names }

func partKey(name string) string {
	if unescaped, err := url.PathUnescape(name); err == nil {
		name = unescaped
	}
	return strings.ToLower(path.Clean("/" + strings.ReplaceAll(name, `\`, "/")))
}

func (b *Book) open(part string) (io.ReadCloser, error) {
	file := b.parts[partKey(part)]
	if file == nil {
		return nil, fmt.Errorf("the part %q is missing", part)
	}
	return file.Open()
}

// relationships lists the parts that a part refers to, each by its full name.
func (b *Book) relationships(part string) ([]relationship, error) {
	folder, name := path.Split(part)
	reader, err := b.open(folder + "_rels/" + name + ".rels")
	if err != nil {
		return nil, err
	}
	defer func() { _ = reader.Close() }()
	var list struct {
		Items []relationship `xml:"Relationship"`
	}
	if err := xml.NewDecoder(io.LimitReader(reader, maxOutlineBytes)).Decode(&list); err != nil {
		return nil, err
	}
	for i, item := range list.Items {
		if !strings.HasPrefix(item.Target, "/") {
			list.Items[i].Target = folder + item.Target
		}
	}
	return list.Items, nil
}

func target(related []relationship, kind string) string {
	for _, item := range related {
		if strings.HasSuffix(item.Type, kind) {
			return item.Target
		}
	}
	return ""
}

func worksheetPart(related []relationship, id string) string {
	for _, item := range related {
		if item.ID == id && strings.HasSuffix(item.Type, "/worksheet") {
			return item.Target
		}
	}
	return ""
}
