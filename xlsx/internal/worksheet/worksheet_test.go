package worksheet

import (
	"archive/zip"
	"bytes"
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
)

const relationships = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"

// bookOf wraps one sheet's XML. Style 1 is a time, and style 2 is struck through.
// As some programs do, it gives a style twice, and a window's width with decimals.
func bookOf(t testing.TB, sheet string) []byte { return zipOf(t, partsOf(sheet)) }

func partsOf(sheet string) map[string]string {
	const main = `xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"`
	related := func(items ...string) (xml string) {
		for i := 0; i < len(items); i += 2 {
			xml += fmt.Sprintf(`<Relationship Id="r%d" Type="%s/%s" Target="%s"/>`, i, relationships, items[i], items[i+1])
		}
		return `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">` + xml + `</Relationships>`
	}
	return map[string]string{
		"_rels/.rels":                related("officeDocument", "xl/workbook.xml"),
		"xl/_rels/workbook.xml.rels": related("worksheet", "/xl/Sheets/one.xml", "styles", "look.xml", "sharedStrings", "../text.xml"),
		"xl/workbook.xml":            `<workbook ` + main + ` xmlns:r="` + relationships + `"><workbookPr date1904="1"/><bookViews><workbookView windowWidth="19200.5"/></bookViews><sheets><sheet name="S" sheetId="1" r:id="r0"/></sheets></workbook>`,
		"xl/look.xml":                `<styleSheet ` + main + `><fonts><font><strike val="0"/></font><font><strike/></font></fonts><cellXfs><xf fontId="0"/><mc:AlternateContent><mc:Choice><xf numFmtId="14"/></mc:Choice><mc:Fallback><xf numFmtId="20"/></mc:Fallback></mc:AlternateContent><xf fontId="1"/></cellXfs></styleSheet>`,
		"text.xml":                   `<sst><si/><si><t>A &amp; B_x0007__x005F_x0041_</t></si><si><r><t>東</t></r><r><rPr><strike/></rPr><t>京</t></r><rPh><t>トウ</t></rPh></si></sst>`,
		"xl/sheets/one.xml":          sheet,
	}
}

func zipOf(t testing.TB, parts map[string]string) []byte {
	var buffer bytes.Buffer
	archive := zip.NewWriter(&buffer)
	for name, content := range parts {
		part, err := archive.Create(name)
		if err == nil {
			_, err = part.Write([]byte(content))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return buffer.Bytes()
}

func readSheet(t testing.TB, data []byte) (*Sheet, error) {
	book, err := Open(data)
	if err != nil {
		t.Fatal(err)
	}
	return book.Sheet("S")
}

func rows(xml string) string { return "<worksheet><sheetData>" + xml + "</sheetData></worksheet>" }

func describe(sheet *Sheet) string {
	var words []string
	for _, row := range sheet.Rows {
		for _, c := range row.Shown() {
			text := c.String()
			if err := c.Err(); err != nil && text == "" {
				text = "?"
			}
			words = append(words, c.Ref()+"="+text+map[bool]string{true: "~"}[c.Struck]+map[bool]string{true: "^"}[row.Hidden])
		}
	}
	return strings.Join(words, " ")
}

func spellings() map[string]string {
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(rows(`<row><c><v>16</v></c></row>`))
	return map[string]string{
		utf16: "A1=16",
		rows(`<row><c r="A2"><v>1</v></c></row><row><c r="A5" s="1"/><c><v>2</v></c></row><row><c><v>3</v></c></row>`):                                                             "A2=1 B5=2 A6=3",
		rows(`<row r="2"><c r="A2" t="s"><v>0</v></c><c r="B2" t="s"><v>1</v></c><c r="C2" t="s"><v>2</v></c></row>`):                                                              "B2=A & B\a_x0041_ C2=東京~",
		rows(`<row><c r="A1" s="1"/><c r="C1" s="1"/><c s="1"><v>0.25</v></c></row><row/><row hidden="true"><c/><c s="2"><v>7</v></c></row>`):                                      "D1=6:00 B3=7~^",
		rows(`<row><c><f>1</f></c><c><f>1</f><v/></c><c t="str"><f>""</f><v></v></c><c t="str"><f>1</f></c><c><f t="shared"/><v>2</v></c></row>`):                                  "A1=? B1=? D1=? E1=2",
		rows(`<row><c t="e"><v>#REF!</v></c><c t="b"><v>1</v></c><c t="d"><v>2027-03-15T08:00:00</v></c><c t="d"><v>08:30:00</v></c></row>`):                                       "A1=#REF! B1=TRUE C1=2027-03-15 08:00 D1=8:30",
		rows(`<!-- <row> --><row note='a>b'><c t = 'inlineStr'><is><t><![CDATA[<&amp;>]]></t></is></c></row>`):                                                                     "A1=<&amp;>",
		`<?xml version="1.0"?><x:worksheet><x:sheetData>` + "\n" + `<x:row r="3">  <x:c r="B3"> <x:v>1</x:v> </x:c></x:row></x:sheetData></x:worksheet>`:                           "B3=1",
		`<worksheet><sheetData><row><c><v>1</v></c></row><row><c><v>9</v></c><c><v>2</v></c></row></sheetData><mergeCells><mergeCell ref="A1:A1048576"/></mergeCells></worksheet>`: "A1=1 A1=1 B2=2",
		rows(`<row><c t="inlineStr"><is><t>` + strings.Repeat("long ", 20000) + `</t></is></c></row>`):                                                                             "A1=" + strings.TrimSpace(strings.Repeat("long ", 20000)),
	}
}

func TestSpellingsOfASheet(t *testing.T) {
	for xml, want := range spellings() {
		sheet, err := readSheet(t, bookOf(t, xml))
		if err != nil {
			t.Errorf("%.200s: %v", xml, err)
		} else if got := describe(sheet); got != want {
			t.Errorf("%.200s\ngot  %.200q\nwant %.200q", xml, got, want)
		}
	}
}

func TestAPartIsFoundHoweverItsNameIsSpelt(t *testing.T) {
	const links = "xl/_rels/workbook.xml.rels"
	for _, c := range []struct{ target, name string }{
		{"my%20text.xml", "xl/my text.xml"},
		{"my text.xml", "xl/my%20text.xml"},
		{"my%20text.xml", "xl/my%20text.xml"},
		{`.\sub\..\TEXT.xml`, `XL\text.xml`},
	} {
		parts := partsOf(rows(`<row><c t="s"><v>2</v></c></row>`))
		parts[c.name], parts[links] = parts["text.xml"], strings.Replace(parts[links], "../text.xml", c.target, 1)
		delete(parts, "text.xml")
		if sheet, err := readSheet(t, zipOf(t, parts)); err != nil {
			t.Errorf("%+v: %v", c, err)
		} else if got, want := describe(sheet), "A1=東京~"; got != want {
			t.Errorf("%+v: got %s, want %s", c, got, want)
		}
	}
}

func TestOnlyTheStylesMayBeMissing(t *testing.T) {
	for missing, wantError := range map[string]bool{
		"xl/look.xml": false, "text.xml": true, "xl/sheets/one.xml": true, "xl/workbook.xml": true, "_rels/.rels": true, "xl/_rels/workbook.xml.rels": true,
	} {
		parts := partsOf(rows(`<row><c t="s"><v>1</v></c></row>`))
		delete(parts, missing)
		book, err := Open(zipOf(t, parts))
		if err == nil {
			_, err = book.Sheet("S")
		}
		if gotError := err != nil; gotError != wantError {
			t.Errorf("without %s: got the error %v, want an error: %v", missing, err, wantError)
		}
	}
}

func TestABrokenSheetIsNeverReadInPart(t *testing.T) {
	whole := rows(`<row r="1"><c r="A1"><v>1</v></c></row><row r="2"><c r="A2" s="1"/><c r="B2" t="s"><v>1</v></c></row>`)
	broken := []string{
		rows(`<row><c><v>1</c></v></row>`),
		rows(`<row><c t="s"><v>3</v></c></row>`),
		rows(`<row r="2"><c><v>1</v></c></row><row r="2"><c><v>2</v></c></row>`),
		rows(`<row><c r="B1"><v>1</v></c><c r="A1"><v>2</v></c></row>`),
	}
	for length := range len(whole) {
		broken = append(broken, whole[:length])
	}
	for _, xml := range broken {
		if _, err := readSheet(t, bookOf(t, xml)); err == nil {
			t.Errorf("no error for %s", xml)
		}
	}
}

func TestReadingStopsAtAHugeSheet(t *testing.T) {
	const columns = 1000
	sheet, err := readSheet(t, bookOf(t, rows(strings.Repeat("<row>"+strings.Repeat("<c><v>1</v></c>", columns)+"</row>", 2*maxSheetCells/columns))))
	if err != nil {
		t.Fatalf("a huge sheet gives the error %v", err)
	}
	if !sheet.Cut {
		t.Error("a huge sheet is not cut")
	}
	if got, most := len(sheet.Rows), maxSheetCells/columns; got > most {
		t.Errorf("got %d rows, want at most %d", got, most)
	}
}

func TestAGlanceLeavesTheInputsTheirCells(t *testing.T) {
	book, err := Open(bookOf(t, rows(`<row><c><v>1</v></c><c><v>2</v></c></row>`)))
	if err != nil {
		t.Fatal(err)
	}
	book.glanceLeft = 0
	if sheet, err := book.Glance("S"); err != nil {
		t.Fatalf("a glance with no allowance gives the error %v", err)
	} else if !sheet.Cut {
		t.Fatalf("a glance with no allowance gives %s, want it cut", describe(sheet))
	}
	if sheet, err := book.Sheet("S"); err != nil {
		t.Errorf("after a glance, got the error %v", err)
	} else if got, want := describe(sheet), "A1=1 B1=2"; got != want {
		t.Errorf("after a glance, got %s, want %s", got, want)
	}
}

func formattedRows(count int) string {
	var xml strings.Builder
	for row := 1; row < count; row++ {
		fmt.Fprintf(&xml, `<row r="%d"><c r="A%[1]d" s="1"/><c r="B%[1]d" s="1"/><c r="C%[1]d" s="1"/><c r="D%[1]d" s="1"/></row>`, row)
	}
	return rows(xml.String() + `<row><c r="A1" s="1"/><c><v>1</v></c></row>`)
}

func TestFormattingAloneFillsNoCell(t *testing.T) {
	if sheet, err := readSheet(t, bookOf(t, formattedRows(20000))); err != nil {
		t.Errorf("got the error %v", err)
	} else if got, want := describe(sheet), "B20000=1"; got != want {
		t.Errorf("got %.200s, want %s", got, want)
	}
}

func BenchmarkFormattingToTheLastRow(b *testing.B) {
	data := bookOf(b, formattedRows(1<<20))
	for b.Loop() {
		if _, err := readSheet(b, data); err != nil {
			b.Fatal(err)
		}
	}
}

func FuzzSheet(f *testing.F) {
	for xml := range spellings() {
		f.Add(xml[:min(len(xml), 500)])
	}
	f.Fuzz(func(t *testing.T, xml string) {
		sheet, err := readSheet(t, bookOf(t, xml))
		if err != nil {
			return
		}
		for _, row := range sheet.Rows {
			for _, c := range row.Cells {
				if row.At(int(c.Column)).Ref() != c.Ref() {
					t.Errorf("%s is not found in its row", c.Ref())
				}
			}
		}
	})
}
