// Package graft moves worksheets from one workbook into another at the level of
// XML parts. Of the receiving workbook it edits only the lists of sheets, names and styles.
// It also edits single cells of a planner's sheet, leaving the rest of the sheet as it is.
package graft

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/beevik/etree"

	"liftplan/xlsx/internal/opc"
)

const (
	mainNamespace = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
	linkNamespace = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	typePrefix    = "application/vnd.openxmlformats-officedocument.spreadsheetml."
)

// The kinds of package that Open refuses.
var (
	ErrNotWorkbook = errors.New("not a workbook")
	ErrBinary      = errors.New("binary workbook")
	ErrStrict      = errors.New("strict Open XML workbook")
	ErrShared      = errors.New("legacy shared workbook")
)

// Book is a workbook being read or edited.
type Book struct {
	pkg    *opc.Package
	part   string
	root   *etree.Element
	links  []opc.Link
	sheets []*Sheet
	// scopes has the sheet to which each local name belongs. The XML gives that sheet by its position,
	// which changes as sheets come and go, so Marshal writes the positions anew.
	scopes map[*etree.Element]*Sheet

	strings []string
	styles  map[*Book]*styleMap
}

// Sheet is a tab of a Book.
type Sheet struct {
	Name  string
	book  *Book
	entry *etree.Element
	link  opc.Link
}

// Open reads a package's list of sheets.
func Open(pkg *opc.Package) (*Book, error) {
	part, err := mainPart(pkg)
	if err != nil {
		return nil, err
	}
	b := &Book{pkg: pkg, part: part, styles: map[*Book]*styleMap{}}
	if b.root, err = pkg.Edit(part); err != nil {
		return nil, err
	}
	if b.root.Tag != "workbook" {
		return nil, ErrNotWorkbook
	}
	if b.root.NamespaceURI() != mainNamespace {
		return nil, ErrStrict
	}
	if b.links, err = pkg.Links(part); err != nil {
		return nil, err
	}
	if _, shared := b.linked("revisionHeaders"); shared {
		return nil, ErrShared
	}
	if err := b.readSheets(); err != nil {
		return nil, err
	}
	b.noteScopes()
	return b, nil
}

func mainPart(pkg *opc.Package) (string, error) {
	links, err := pkg.Links(opc.Root)
	if err != nil {
		return "", err
	}
	at := slices.IndexFunc(links, func(l opc.Link) bool { return l.Kind() == "officeDocument" })
	if at < 0 {
		return "", ErrNotWorkbook
	}
	if strings.HasSuffix(links[at].Target, ".bin") {
		return "", ErrBinary
	}
	_, err = pkg.ContentType(links[at].Target)
	return links[at].Target, err
}

func (b *Book) linked(kind string) (opc.Link, bool) {
	for _, link := range b.links {
		if link.Kind() == kind && b.pkg.Has(link.Target) {
			return link, true
		}
	}
	return opc.Link{}, false
}

func (b *Book) readSheets() error {
	byID := make(map[string]opc.Link, len(b.links))
	for _, link := range b.links {
		byID[link.ID] = link
	}
	for _, entry := range children(b.root, "sheets") {
		sheet := &Sheet{Name: entry.SelectAttrValue("name", ""), book: b, entry: entry}
		// Excel itself leaves the ID empty for an old macro module.
		if id := entry.SelectAttrValue("id", ""); id != "" {
			if sheet.link = byID[id]; !b.pkg.Has(sheet.link.Target) {
				return fmt.Errorf("the sheet %q is missing", sheet.Name)
			}
		}
		b.sheets = append(b.sheets, sheet)
	}
	if len(b.sheets) == 0 {
		return errors.New("it has no sheets")
	}
	return nil
}

func (b *Book) noteScopes() {
	b.scopes = map[*etree.Element]*Sheet{}
	for _, name := range children(b.root, "definedNames") {
		if at := number(name, "localSheetId", -1); 0 <= at && at < len(b.sheets) {
			b.scopes[name] = b.sheets[at]
		}
	}
}

// Sheets lists the tabs in order.
func (b *Book) Sheets() []*Sheet { return slices.Clone(b.sheets) }

// Sheet finds a tab by its name in any case, as Excel does, or returns nil.
func (b *Book) Sheet(name string) *Sheet {
	for _, sheet := range b.sheets {
		if strings.EqualFold(sheet.Name, name) {
			return sheet
		}
	}
	return nil
}

// IsWorksheet is false for a chart sheet or a macro sheet.
func (s *Sheet) IsWorksheet() bool { return s.link.Kind() == "worksheet" }

// edit returns the root of a part for editing, if it is the kind of part that is expected.
func (b *Book) edit(part, tag string) (*etree.Element, error) {
	root, err := b.pkg.Edit(part)
	if err == nil && root.Tag != tag {
		return nil, fmt.Errorf("part %q is not a %s", part, tag)
	}
	return root, err
}

// Extension is how the name of the file must end for Excel to open it.
func (b *Book) Extension() string {
	contentType, _ := b.pkg.ContentType(b.part) // It cannot fail, since Open has read the same part.
	macros, template := strings.Contains(contentType, "macroEnabled"), strings.Contains(contentType, "template")
	switch {
	case macros && template:
		return ".xltm"
	case macros:
		return ".xlsm"
	case template:
		return ".xltx"
	}
	return ".xlsx"
}

// SetExtension makes the workbook one that Excel opens under a name that ends in .xlsm, or else in .xlsx, which cannot hold macros.
func (b *Book) SetExtension(extension string) (lostMacros bool, err error) {
	if extension == ".xlsm" {
		return false, b.pkg.SetContentType(b.part, "application/vnd.ms-excel.sheet.macroEnabled.main+xml")
	}
	macros, lostMacros := b.linked("vbaProject")
	if lostMacros {
		err = b.pkg.RemoveLink(b.part, macros.ID)
	}
	return lostMacros, errors.Join(err, b.pkg.SetContentType(b.part, typePrefix+"sheet.main+xml"))
}

// Uses1904 reports whether the workbook counts its dates from 1904.
func (b *Book) Uses1904() bool {
	properties := b.root.SelectElement("workbookPr")
	return properties != nil && isTrue(properties.SelectAttrValue("date1904", ""))
}

// Marshal returns the workbook's file.
func (b *Book) Marshal() ([]byte, error) {
	b.noteBrokenSignature()
	// An empty list is against the schema.
	opc.RemoveChildren(b.root, func(e *etree.Element) bool { return e.Tag == "definedNames" && len(e.ChildElements()) == 0 })
	positions := make(map[*Sheet]int, len(b.sheets))
	for at, sheet := range b.sheets {
		positions[sheet] = at
	}
	for name, sheet := range b.scopes {
		name.CreateAttr("localSheetId", strconv.Itoa(positions[sheet]))
	}
	return b.pkg.Marshal()
}
