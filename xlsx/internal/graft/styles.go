package graft

import (
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/beevik/etree"

	"liftplan/xlsx/internal/opc"
)

const (
	firstCustomFormat = 164
	// Excel cannot load a workbook with more of these (MS-OI29500).
	maxCellStyles    = 65_430
	maxNumberFormats = 206
)

// These say that Excel could not open the workbook with our styles added to it.
var (
	ErrStylesFull  = errors.New("the workbook has as many cell formats as Excel allows")
	ErrFormatsFull = errors.New("the workbook has as many number formats as Excel allows")
)

// styleMap carries styles from one workbook to another. It only appends, since
// cells refer to styles by position, and it reuses an equal style, so that the file does not grow.
type styleMap struct {
	from, to *etree.Element
	lists    map[string]*styleList
	cells    map[int]int
	// full is set once a list has been made longer than Excel allows.
	full error
}

type styleList struct {
	length    int
	positions map[string]int
}

func (b *Book) stylesFrom(source *Book) (*styleMap, error) {
	if m := b.styles[source]; m != nil {
		return m, nil
	}
	from, err := source.styleSheet()
	if err != nil {
		return nil, err
	}
	to, err := b.styleSheet()
	if err != nil {
		return nil, err
	}
	m := &styleMap{from: from, to: to, lists: map[string]*styleList{}, cells: map[int]int{}}
	// The first entries of these lists are the workbook's defaults, so ours must not land there.
	for _, tag := range []string{"fonts", "fills", "borders", "cellStyleXfs", "cellXfs"} {
		reserved := 1
		if tag == "fills" {
			reserved = 2
		}
		defaults := children(from, tag)
		for at := len(children(to, tag)); at < min(reserved, len(defaults)); at++ {
			adopt(section(to, tag), defaults[at])
			setNumber(section(to, tag), "count", at+1)
		}
	}
	b.styles[source] = m
	return m, nil
}

func (b *Book) styleSheet() (*etree.Element, error) {
	if link, ok := b.linked("styles"); ok {
		return b.edit(link.Target, "styleSheet")
	}
	part, err := b.pkg.NewPart("xl/styles.xml", typePrefix+"styles+xml")
	if err != nil {
		return nil, err
	}
	root := etree.NewElement("styleSheet")
	root.CreateAttr("xmlns", mainNamespace)
	b.pkg.PutTree(part, root)
	if slices.ContainsFunc(b.links, func(l opc.Link) bool { return l.Kind() == "styles" && l.Target == part }) {
		return root, nil
	}
	link := opc.Link{Type: linkNamespace + "/styles", Target: part}
	link.ID, err = b.pkg.AddLink(b.part, link)
	b.links = append(b.links, link)
	return root, err
}

// original returns a copy of an entry of the source, or an empty one if there is none.
func (m *styleMap) original(list, entry string, at int) *etree.Element {
	if entries := children(m.from, list); 0 <= at && at < len(entries) {
		return entries[at].Copy()
	}
	return etree.NewElement(entry)
}

// cell returns the position of the source's cell style.
func (m *styleMap) cell(at int) int {
	if known, ok := m.cells[at]; ok {
		return known
	}
	style := m.original("cellXfs", "xf", at)
	font := m.original("fonts", "font", number(style, "fontId", 0))
	// A font with a scheme would give way to the one in the planner's theme.
	opc.RemoveChildren(font, func(e *etree.Element) bool { return e.Tag == "scheme" })
	setNumber(style, "fontId", m.intern("fonts", font))
	style.CreateAttr("applyFont", "1")
	setNumber(style, "fillId", m.intern("fills", m.original("fills", "fill", number(style, "fillId", 0))))
	setNumber(style, "borderId", m.intern("borders", m.original("borders", "border", number(style, "borderId", 0))))
	if code, custom := m.formatCode(number(style, "numFmtId", 0)); custom {
		setNumber(style, "numFmtId", m.format(code))
	}
	setNumber(style, "xfId", 0)
	m.cells[at] = m.intern("cellXfs", style)
	return m.cells[at]
}

// conditional returns the position of the source's differential style.
func (m *styleMap) conditional(at int) int {
	style := m.original("dxfs", "dxf", at)
	if format := style.SelectElement("numFmt"); format != nil && number(format, "numFmtId", 0) >= firstCustomFormat {
		setNumber(format, "numFmtId", m.format(format.SelectAttrValue("formatCode", "")))
	}
	return m.intern("dxfs", style)
}

// intern returns the position of a style in one of the lists, and adds it if no equal one is there.
func (m *styleMap) intern(tag string, style *etree.Element) int {
	list := m.lists[tag]
	if list == nil {
		entries := children(m.to, tag)
		list = &styleList{length: len(entries), positions: make(map[string]int, len(entries))}
		for at, entry := range slices.Backward(entries) {
			list.positions[signature(entry)] = at
		}
		m.lists[tag] = list
	}
	key := signature(style)
	if at, ok := list.positions[key]; ok {
		return at
	}
	adopt(section(m.to, tag), style)
	list.positions[key] = list.length
	if list.length++; tag == "cellXfs" && list.length > maxCellStyles {
		m.full = ErrStylesFull
	}
	setNumber(section(m.to, tag), "count", list.length)
	return list.length - 1
}

// signature is the same for elements that differ only in prefixes, spacing and the order of attributes.
func signature(e *etree.Element) string {
	parts := make([]string, 0, len(e.Attr))
	for _, attr := range e.Attr {
		if attr.Space == "" && attr.Key != "xmlns" {
			parts = append(parts, attr.Key+"="+strconv.Quote(attr.Value))
		}
	}
	slices.Sort(parts)
	for _, child := range e.ChildElements() {
		parts = append(parts, signature(child))
	}
	return e.Tag + "(" + strings.Join(parts, " ") + ")"
}

func (m *styleMap) formatCode(id int) (code string, custom bool) {
	for _, format := range children(m.from, "numFmts") {
		if number(format, "numFmtId", -1) == id {
			return format.SelectAttrValue("formatCode", ""), true
		}
	}
	return "", false
}

// format returns the ID of a number format.
func (m *styleMap) format(code string) int {
	formats := children(m.to, "numFmts")
	for _, format := range formats {
		if format.SelectAttrValue("formatCode", "") == code {
			return number(format, "numFmtId", 0)
		}
	}
	if len(formats) >= maxNumberFormats {
		m.full = ErrFormatsFull
	}
	id := firstCustomFormat
	walk(m.to, func(e *etree.Element) { id = max(id, number(e, "numFmtId", 0)+1) })
	list := section(m.to, "numFmts")
	opc.AddChild(list, "numFmt", "numFmtId", strconv.Itoa(id), "formatCode", code)
	setNumber(list, "count", len(formats)+1)
	return id
}

var formatLiteral = regexp.MustCompile(`"[^"]*"|\\.|\[[^\]]*\]`)

// showsDate reports whether the source's cell style shows a number as a date or a time.
func (m *styleMap) showsDate(at int) bool {
	id := number(m.original("cellXfs", "xf", at), "numFmtId", 0)
	if code, custom := m.formatCode(id); custom {
		return strings.ContainsAny(strings.ToLower(formatLiteral.ReplaceAllString(code, "")), "ymdh")
	}
	return 14 <= id && id <= 22
}

// widthScale is what our column widths must be multiplied by. A width is measured in digits of
// the workbook's default font, so with a small default font our text would be cut off.
func (m *styleMap) widthScale() float64 {
	from, to := defaultFontSize(m.from), defaultFontSize(m.to)
	// At 10 points the usual fonts' digits are as wide as Calibri's at 11.
	if to < 10 && to < from {
		return from / to
	}
	return 1
}

func defaultFontSize(styles *etree.Element) float64 {
	if fonts := children(styles, "fonts"); len(fonts) > 0 {
		if size := fonts[0].SelectElement("sz"); size != nil {
			if points, err := strconv.ParseFloat(size.SelectAttrValue("val", ""), 64); err == nil && points >= 4 {
				return points
			}
		}
	}
	return 11
}
