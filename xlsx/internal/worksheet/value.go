package worksheet

import (
	"bytes"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"liftplan/internal/schema"
	"liftplan/xlsx/internal/cell"
)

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
	if found.Kind == cell.Text {
		found.Format.Label = look.textLabel
	}
	found.Format.HidesZero = found.Format.HidesZero || r.hidesZeros
	if count := len(r.row.Cells); count > 0 && r.row.Cells[count-1].Column >= found.Column {
		r.err = errDisorder
	}
	r.row.Cells = append(r.row.Cells, found)
	r.filled++
	*r.cellsLeft--
	r.sheet.Cut = r.filled > maxSheetCells || *r.cellsLeft < 0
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
