package graft

import (
	"slices"
	"strconv"
	"strings"

	"github.com/beevik/etree"

	"liftplan/xlsx/internal/opc"
)

// childOrder is the order that the schema demands of each root's children.
var childOrder = map[string][]string{
	"workbook": strings.Fields(`fileVersion fileSharing workbookPr AlternateContent revisionPtr workbookProtection
		bookViews sheets functionGroups externalReferences definedNames calcPr`),
	"styleSheet": strings.Fields(`numFmts fonts fills borders cellStyleXfs cellXfs cellStyles dxfs`),
	"worksheet": strings.Fields(`sheetPr dimension sheetViews sheetFormatPr cols sheetData sheetCalcPr sheetProtection
		protectedRanges scenarios autoFilter sortState dataConsolidate customSheetViews mergeCells phoneticPr
		conditionalFormatting dataValidations hyperlinks printOptions pageMargins pageSetup headerFooter`),
}

// section returns a child of a root, adding it in its proper place if need be.
func section(root *etree.Element, tag string) *etree.Element {
	if found := root.SelectElement(tag); found != nil {
		return found
	}
	order := childOrder[root.Tag]
	earlier, at := order[:slices.Index(order, tag)], 0
	for _, child := range root.ChildElements() {
		if slices.Contains(earlier, child.Tag) {
			at = child.Index() + 1
		}
	}
	added := etree.NewElement(tag)
	added.Space = root.Space
	root.InsertChildAt(at, added)
	return added
}

// children lists the entries of a section, which may be absent.
func children(parent *etree.Element, tag string) []*etree.Element {
	if list := parent.SelectElement(tag); list != nil {
		return list.ChildElements()
	}
	return nil
}

// adopt appends a copy of another document's element, under the parent's namespace prefix.
func adopt(parent, original *etree.Element) *etree.Element {
	added := opc.AddChild(parent, original.Tag)
	for _, attr := range original.Attr {
		if attr.Space == "" && attr.Key != "xmlns" || attr.Space == "xml" {
			added.CreateAttr(attr.FullKey(), attr.Value)
		}
	}
	if text := original.Text(); text != "" {
		added.SetText(text)
	}
	for _, child := range original.ChildElements() {
		adopt(added, child)
	}
	return added
}

// walk visits an element and everything below it.
func walk(e *etree.Element, visit func(*etree.Element)) {
	visit(e)
	for _, token := range e.Child {
		if child, ok := token.(*etree.Element); ok {
			walk(child, visit)
		}
	}
}

func number(e *etree.Element, attr string, otherwise int) int {
	if found := e.SelectAttr(attr); found != nil {
		if n, err := strconv.Atoi(found.Value); err == nil {
			return n
		}
	}
	return otherwise
}

func setNumber(e *etree.Element, attr string, n int) { e.CreateAttr(attr, strconv.Itoa(n)) }

func isTrue(value string) bool { return value == "1" || value == "true" }
