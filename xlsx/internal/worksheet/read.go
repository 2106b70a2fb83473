package worksheet

import (
	"bytes"
	"errors"
	"slices"

	"github.com/xuri/excelize/v2"
)

// maxSheetCells is about twice the cells of the largest matrix.
const maxSheetCells = 520_000

var errDisorder = errors.New("its rows or cells are out of order")

type sheetReader struct {
	*scanner
	book      *Book
	sheet     *Sheet
	merges    []merge
	row       Row
	column    int
	filled    int
	cellsLeft *int
	// numbered is set if the row has its number. If not, the address of a cell in it gives the number.
	numbered bool
	// hidesZeros is set if the sheet is set to show 0 as nothing.
	hidesZeros bool
	// shared has the text of each formula that was filled down or across, by its group's number.
	shared map[int]string
	links  []link
}

// Sheet reads an input sheet. It is read only once, however often it is asked for.
func (b *Book) Sheet(name string) (*Sheet, error) {
	if tab := b.tabs[name]; tab.sheet != nil && tab.sheet.Cut {
		// It may have been cut only because Glance had used up its allowance.
		b.tabs[name] = sheetTab{part: tab.part, hidden: tab.hidden}
	}
	return b.load(name, &b.cellsLeft)
}

// Glance is Sheet for one that may be the planner's own. It has an allowance of cells
// of its own, so that a large sheet of theirs never leaves too few for the inputs.
func (b *Book) Glance(name string) (*Sheet, error) { return b.load(name, &b.glanceLeft) }

func (b *Book) load(name string, cellsLeft *int) (*Sheet, error) {
	tab := b.tabs[name]
	if tab.sheet != nil || tab.err != nil {
		return tab.sheet, tab.err
	}
	r := sheetReader{book: b, sheet: &Sheet{Name: name}, shared: map[int]string{}, cellsLeft: cellsLeft}
	if tab.err = r.read(tab.part); tab.err == nil {
		tab.sheet = r.sheet
	}
	if b.tabs[name] = tab; tab.err == nil {
		r.followLinks()
	}
	return tab.sheet, tab.err
}

func (r *sheetReader) read(part string) error {
	source, err := r.book.pkg.Open(part)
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
