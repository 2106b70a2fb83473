// Package grid gives the filled cells of a workbook's sheets.
//
// excelize reads the workbook's structure and styles. The cells come from one
// streaming pass over a sheet's XML: excelize's row iterator tells neither a
// cell's style nor a formula without a value, and unpacks whole sheets first,
// which takes too long when formatting runs down to the last row.
package grid

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"net/url"
	"path"
	"strings"

	"github.com/xuri/excelize/v2"

	"liftplan/xlsx/internal/cell"
)

// These bound the memory that reading takes. The largest day that is planned is far inside them.
const (
	maxCells         = 1_500_000
	maxSharedStrings = 4_000_000
	maxOutlineBytes  = 32 << 20
)

// OwnCalcID marks a request to recalculate as liftplan's, which leaves the values that Excel stored in place.
// No Excel has a calculation engine this old, and each replaces the number when it saves.
const OwnCalcID = 1

// Book is an open workbook.
type Book struct {
	parts      map[string]*zip.File
	names      []string
	sheetParts map[string]string
	styles     []style
	date1904   bool
	// unworked is set if the program that wrote the workbook left its formulas for Excel to calculate.
	unworked bool

	stringsPart string
	strings     []richText
	cellsLeft   int
}

type style struct {
	format cell.Format
	struck bool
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
	book := &Book{parts: map[string]*zip.File{}, sheetParts: map[string]string{}, cellsLeft: maxCells}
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
	outline, err := book.outline(workbookPart, target(related, "/styles"))
	if err != nil {
		return nil, err
	}
	book.listSheets(outline, related)
	book.listStyles(outline)
	return book, outline.Close()
}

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

// outline opens in excelize a copy of the workbook that has no sheets in it, so that it unpacks none.
func (b *Book) outline(workbookPart, stylesPart string) (*excelize.File, error) {
	var buffer bytes.Buffer
	slim := zip.NewWriter(&buffer)
	for name, part := range map[string]string{"_rels/.rels": "_rels/.rels", strings.TrimPrefix(workbookPart, "/"): workbookPart, "xl/styles.xml": stylesPart} {
		if file := b.parts[partKey(part)]; file != nil {
			renamed := *file
			renamed.Name = name
			if err := slim.Copy(&renamed); err != nil {
				return nil, err
			}
		}
	}
	if err := slim.Close(); err != nil {
		return nil, err
	}
	outline, err := excelize.OpenReader(&buffer, excelize.Options{UnzipSizeLimit: maxOutlineBytes, UnzipXMLSizeLimit: maxOutlineBytes})
	if err != nil {
		return nil, err
	}
	properties, err := outline.GetWorkbookProps()
	if err != nil {
		return nil, err
	}
	if outline.WorkBook == nil || len(outline.WorkBook.Sheets.Sheet) == 0 {
		return nil, errors.New("it lists no sheets")
	}
	b.date1904 = properties.Date1904 != nil && *properties.Date1904
	calculation := outline.WorkBook.CalcPr
	b.unworked = calculation != nil && calculation.FullCalcOnLoad != nil && *calculation.FullCalcOnLoad && calculation.CalcID != OwnCalcID
	return outline, nil
}

func (b *Book) listSheets(outline *excelize.File, related []relationship) {
	worksheets := map[string]string{}
	for _, item := range related {
		if strings.HasSuffix(item.Type, "/worksheet") {
			worksheets[item.ID] = item.Target
		}
	}
	for _, sheet := range outline.WorkBook.Sheets.Sheet {
		if part, ok := worksheets[sheet.ID]; ok {
			b.names = append(b.names, sheet.Name)
			b.sheetParts[sheet.Name] = part
		}
	}
}

func (b *Book) listStyles(outline *excelize.File) {
	sheet := outline.Styles
	if sheet == nil || sheet.CellXfs == nil {
		return
	}
	custom := map[int]cell.Format{}
	if sheet.NumFmts != nil {
		for _, format := range sheet.NumFmts.NumFmt {
			custom[format.NumFmtID] = cell.CustomFormat(format.FormatCode)
		}
	}
	b.styles = make([]style, len(sheet.CellXfs.Xf))
	for i, xf := range sheet.CellXfs.Xf {
		if xf.NumFmtID != nil {
			format, ok := custom[*xf.NumFmtID]
			if !ok {
				format = cell.BuiltInFormat(*xf.NumFmtID)
			}
			b.styles[i].format = format
		}
		if font := xf.FontID; font != nil && sheet.Fonts != nil && *font >= 0 && *font < len(sheet.Fonts.Font) {
			strike := sheet.Fonts.Font[*font].Strike
			b.styles[i].struck = strike != nil && (strike.Val == nil || *strike.Val)
		}
	}
}
