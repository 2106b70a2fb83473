package grid

import (
	"bytes"
	"errors"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"liftplan/internal/schema"
	"liftplan/xlsx/internal/cell"
)

// maxSheetCells is about twice the cells of the largest matrix.
const maxSheetCells = 520_000

var errDisorder = errors.New("its rows or cells are out of order")

type sheetReader struct {
	*scanner
	book   *Book
	sheet  *Sheet
	merges []merge
	row    Row
	column int
	filled int
	// numbered is set if the row has its number. If not, the address of a cell in it gives the number.
	numbered bool
	// hidesZeros is set if the sheet is set to show 0 as nothing.
	hidesZeros bool
	// shared has the text of each formula that was filled down or across, by its group's number.
	shared map[int]string
	links  []link
}

// Sheet reads a worksheet, the first time that it is asked for.
func (b *Book) Sheet(name string) (*Sheet, error) {
	tab := b.tabs[name]
	if tab.sheet != nil || tab.err != nil {
		return tab.sheet, tab.err
	}
	r := sheetReader{book: b, sheet: &Sheet{Name: name}, shared: map[int]string{}}
	if tab.err = r.read(tab.part); tab.err == nil {
		tab.sheet = r.sheet
	}
	if b.tabs[name] = tab; tab.err == nil {
		r.followLinks()
	}
	return tab.sheet, tab.err
}

func (r *sheetReader) read(part string) error {
	source, err := r.book.open(part)
	if err != nil {
		return err
	}
	defer func() { _ = source.Close() }()
	r.scanner = newScanner(source)
	for ; !r.sheet.Cut && r.next(); r.skipEmptyCells() {
		// The depth matters, since Excel's extensions have elements of the same names further down.
		switch depth := r.depth(); {
		case depth == 4 && r.opens && string(r.name) == "c":
			r.readCell()
		case depth == 3 && string(r.name) == "row":
			r.stepRow()
		case depth == 3 && r.opens && string(r.name) == "mergeCell":
			r.readMerge()
		case depth == 3 && r.opens && string(r.name) == "col":
			r.readColumn()
		case depth == 3 && r.opens && string(r.name) == "sheetView":
			r.hidesZeros = r.attribute("showZeros") != nil && !isTrue(r.attribute("showZeros"))
		}
	}
	if r.err == nil {
		r.sheet.applyMerges(r.merges)
	}
	return r.err
}

func (r *sheetReader) readColumn() {
	hidden := isTrue(r.attribute("hidden")) || string(r.attribute("width")) == "0"
	if hidden && r.number("outlineLevel") <= 0 && len(r.sheet.hiddenColumns) < excelize.MaxColumns {
		r.sheet.hiddenColumns = append(r.sheet.hiddenColumns, [2]int{r.number("min"), r.number("max")})
	}
}

// skipEmptyCells is a shortcut past cells that have only a format, since there can be millions.
// It knows only their usual spelling, <c r="A1" s="1"/>. Any other goes through readCell.
func (r *sheetReader) skipEmptyCells() {
	const opening = `<c r="`
	var last []byte
	for len(r.rest) > len(opening) && string(r.rest[:len(opening)]) == opening {
		end := bytes.IndexByte(r.rest, '>')
		if end < 0 || r.rest[end-1] != '/' {
			break
		}
		last, r.rest = r.rest[len(opening):end], r.rest[end+1:]
	}
	if last != nil {
		ref, _, _ := bytes.Cut(last, []byte(`"`))
		r.moveTo(splitRef(ref))
	}
}

// moveTo follows a cell's address.
func (r *sheetReader) moveTo(column, row int) {
	if r.column = column; !r.numbered && row >= r.row.Number {
		r.row.Number, r.numbered = row, true
	}
}

// depth is 1 at the root's tags.
func (r *sheetReader) depth() int {
	if r.closes {
		return len(r.open) + 1
	}
	return len(r.open)
}

func (r *sheetReader) stepRow() {
	if r.opens {
		r.row.Number++
		_, number := splitRef(r.attribute("r"))
		if r.numbered = number > 0; r.numbered {
			r.row.Number = number
		}
		r.row.Cells, r.column = r.row.Cells[:0], 0
		r.row.Hidden = bytes.IndexByte(r.attributes, 'h') >= 0 && (isTrue(r.attribute("hidden")) || string(r.attribute("ht")) == "0")
	}
	if r.closes && len(r.row.Cells) > 0 {
		if rows := r.sheet.Rows; len(rows) > 0 && rows[len(rows)-1].Number >= r.row.Number {
			r.err = errDisorder
		}
		row := r.row
		row.Cells = slices.Clone(row.Cells)
		for i := range row.Cells {
			row.Cells[i].Row = int32(row.Number)
		}
		r.sheet.Rows = append(r.sheet.Rows, row)
	}
}

// splitRef reads an address such as D3. A part that is missing is 0.
func splitRef(ref []byte) (column, row int) {
	for _, b := range ref {
		if letter := b &^ 0x20; letter >= 'A' && letter <= 'Z' {
			column = min(column*26+int(letter-'A')+1, excelize.MaxColumns)
		} else if b >= '0' && b <= '9' {
			row = min(row*10+int(b-'0'), excelize.TotalRows)
		}
	}
	return column, row
}

func (r *sheetReader) readMerge() {
	first, last, _ := bytes.Cut(r.attribute("ref"), []byte(":"))
	var block merge
	block.left, block.top = splitRef(first)
	block.right, block.bottom = splitRef(last)
	if block.left > 0 && block.top > 0 && block.right >= block.left && block.bottom >= block.top {
		r.merges = append(r.merges, block)
	}
	r.sheet.Cut = len(r.merges) > maxCells
}

var (
	sumFormula      = regexp.MustCompile(`(?i)^(?:SUM|SUBTOTAL|SUMIFS?|COUNTA?|COUNTIFS?|AVERAGE)\(`)
	volatileFormula = regexp.MustCompile(`(?i)\b(?:TODAY|NOW)\(`)
)

func (r *sheetReader) readCell() {
	r.column++
	if column, row := splitRef(r.attribute("r")); column > 0 {
		r.moveTo(column, row)
	}
	if r.closes {
		return
	}
	var look style
	if _, index := splitRef(r.attribute("s")); index < len(r.book.styles) {
		look = r.book.styles[index]
	}
	found := Cell{Row: int32(r.row.Number), Column: int32(r.column), Struck: look.struck}
	found.Format, found.Date1904 = look.format, r.book.date1904
	r.readContent(&found, string(r.attribute("t")))
	if found.Kind == cell.Blank {
		return
	}
	found.Format = found.Format.For(found.Number)
	found.Format.HidesZero = found.Format.HidesZero || r.hidesZeros
	if count := len(r.row.Cells); count > 0 && r.row.Cells[count-1].Column >= found.Column {
		r.err = errDisorder
	}
	r.row.Cells = append(r.row.Cells, found)
	r.filled++
	r.book.cellsLeft--
	r.sheet.Cut = r.filled > maxSheetCells || r.book.cellsLeft < 0
}

// readContent reads on to the end of the cell.
func (r *sheetReader) readContent(found *Cell, storedAs string) {
	var formula, cached bool
	var formulaText string
	group := -1
	for depth := len(r.open); r.next() && len(r.open) >= depth; {
		switch name := string(r.name); {
		case name == "is" && r.opens:
			cached = true
			found.setText(readRichText(r.scanner))
		case name == "f":
			if formula = true; !r.opens {
				formulaText = unescapeXML(r.text)
			} else {
				group = r.number("si")
			}
		case name == "v" && r.closes:
			// Only a formula that gives text can have an empty value.
			cached = cached || storedAs == "str"
			if !r.opens && len(bytes.TrimSpace(r.text)) > 0 {
				cached = true
				r.readValue(found, storedAs)
			}
		}
	}
	isZero := found.Kind == cell.Number && found.Number == 0 || found.Text == "0"
	// Some programs that cannot calculate store 0 as the value of every formula.
	if formula && (!cached || r.book.uncalculated && isZero) {
		found.Kind = cell.Uncalculated
	}
	isCopy := formulaText == "" && group >= 0
	if isCopy {
		formulaText = r.shared[group]
	} else if group >= 0 {
		r.shared[group] = formulaText
	}
	if isZero && found.Kind != cell.Uncalculated {
		r.noteZero(found, formulaText, isCopy)
	}
	if strings.Contains(formulaText, schema.BannerName) || strings.HasPrefix(found.Text, schema.ExampleMark) {
		found.Kind = cell.Blank // The template put it there, not the planner.
	}
	if formulaText != "" && !isCopy && found.Kind != cell.Blank {
		found.Sums, found.Volatile = sumFormula.MatchString(formulaText), volatileFormula.MatchString(formulaText)
	}
}

func (r *sheetReader) readValue(found *Cell, storedAs string) {
	raw := bytes.TrimSpace(r.text)
	switch storedAs {
	case "s":
		index, err := strconv.Atoi(string(raw))
		if err != nil {
			r.err = errBrokenXML
			return
		}
		var text richText
		text, r.err = r.book.sharedString(index)
		found.setText(text)
	case "b":
		if found.Kind = cell.Bool; isTrue(raw) {
			found.Number = 1
		}
	case "e":
		found.Kind, found.Text = cell.ErrorValue, unescape(raw)
	case "d":
		found.setISO(string(raw))
	case "", "n":
		if number, err := strconv.ParseFloat(string(raw), 64); err == nil && !math.IsNaN(number) && !math.IsInf(number, 0) {
			found.Kind, found.Number = cell.Number, number
			return
		}
		fallthrough
	default:
		found.setText(richText{text: unescape(r.text)})
	}
}

func (c *Cell) setText(rich richText) {
	typed := cell.OfText(rich.text)
	c.Kind, c.Text, c.Struck = typed.Kind, typed.Text, c.Struck || rich.struck
}

// setISO reads a date or time that the file stores as ISO text, and turns it into the usual serial number.
func (c *Cell) setISO(text string) {
	const secondsPerDay, serialOf1970 = 24 * 60 * 60, 25569
	text = strings.TrimPrefix(strings.TrimSuffix(text, "Z"), "T")
	for _, full := range []string{text, text + "T00:00:00", "1899-12-30T" + text} {
		if moment, err := time.Parse("2006-01-02T15:04:05", full); err == nil {
			c.Kind, c.Date1904 = cell.Number, false
			c.Number = float64(moment.Round(time.Second).Unix()+serialOf1970*secondsPerDay) / secondsPerDay
			c.Format.Date = c.Format.Date || c.Number > 2 && !c.Format.Time
			c.Format.Time = c.Format.Time || strings.Contains(text, ":") && !c.Format.Date
			return
		}
	}
	c.setText(richText{text: text})
}
