// Package cell turns one cell, as a person typed it and a spreadsheet stored
// it, into a value. What could mean two things is refused, never guessed.
package cell

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// Kind is how a cell's value is stored.
type Kind uint8

// The kinds of cell.
const (
	Blank Kind = iota
	Text
	Number
	Bool
	// ErrorValue is #REF! and its like.
	ErrorValue
	// Uncalculated is a formula with no cached value.
	Uncalculated
)

// Cell is a stored value, with as much of its formatting as bears on its meaning.
type Cell struct {
	// Text is set for Text and ErrorValue.
	Text string
	// Number is set for Number, and is 0 or 1 for Bool.
	Number float64
	Kind   Kind
	Format Format
	// Date1904 is set in a workbook whose dates count from 1904.
	Date1904 bool
}

// OfText returns the cell that holds typed text.
func OfText(text string) Cell {
	if Clean(text) == "" {
		return Cell{}
	}
	return Cell{Kind: Text, Text: text}
}

// String is roughly what the spreadsheet shows, without the spaces around it.
func (c Cell) String() string {
	switch c.Kind {
	case Text, ErrorValue:
		return norm.NFC.String(trim(c.Text))
	case Bool:
		return strings.ToUpper(strconv.FormatBool(c.Number != 0))
	case Number:
		return c.shownNumber()
	}
	return ""
}

func (c Cell) shownNumber() string {
	switch {
	case c.Format.Date && c.isSerial():
		date, seconds := c.splitSerial()
		if seconds == 0 {
			return date.String()
		}
		return fmt.Sprintf("%s %02d:%02d", date, seconds/3600, seconds/60%60)
	case c.Format.Time && c.Number >= 0 && c.Number < 2:
		seconds := secondsOf(c.Number)
		return fmt.Sprintf("%d:%02d", seconds/3600, seconds/60%60)
	case math.Abs(c.Number) >= 1e18:
		return strconv.FormatFloat(c.Number, 'g', -1, 64)
	}
	// A spreadsheet keeps 15 digits, and so hides the noise of its arithmetic.
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(c.Number, 'g', 15, 64), 64)
	whole, fraction, _ := strings.Cut(strconv.FormatFloat(rounded, 'f', -1, 64), ".")
	if c.Number >= 0 {
		whole = zeros(int(c.Format.Digits)-len(whole)) + whole
	}
	if fraction += zeros(int(c.Format.Decimals) - len(fraction)); fraction != "" {
		return whole + "." + fraction
	}
	return whole
}

func zeros(count int) string { return strings.Repeat("0", max(count, 0)) }

// Quoted is the cell as a message cites it, cut short if it is long.
func (c Cell) Quoted() string { return Quote(c.String()) }

// Quote cites text in a message, cut short if it is long.
func Quote(text string) string {
	const longest = 40
	if runes := []rune(Clean(text)); len(runes) > longest {
		return strconv.Quote(string(runes[:longest]) + "...")
	}
	return strconv.Quote(Clean(text))
}

// Err reports a cell that has no value to read: an error value, or a formula that was never calculated.
func (c Cell) Err() error {
	switch c.Kind {
	case ErrorValue:
		return Refuse("the cell shows the error %s. Mend the formula, or type the value.", c.Quoted())
	case Uncalculated:
		return Refuse("the formula has never been calculated. Open the workbook in Excel and save it, or type the value.")
	}
	return nil
}

// IsNothing reports a blank, or one of the things that people type for a blank.
func (c Cell) IsNothing() bool {
	if c.Kind != Text {
		return c.Kind == Blank
	}
	switch word := plain(c.Text); word {
	case "n/a", "na", "n.a.", "none", "nil":
		return true
	default:
		return strings.Trim(word, "-") == ""
	}
}

// refusal is worded for the planner: what is wrong, then what to do.
type refusal string

func (r refusal) Error() string { return string(r) }

// Refuse returns an error whose text is whole sentences for the planner.
func Refuse(format string, args ...any) error { return refusal(fmt.Sprintf(format, args...)) }
