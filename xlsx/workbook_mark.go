package xlsx

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"liftplan/xlsx/internal/graft"
)

// fileFormat numbers the form of the marks and of the memory, which docs/maintainers/file-format.md describes.
// Format 2 only adds to format 1, so both are read in the same way.
const fileFormat = 2

// markName is the hidden name, local to a sheet, whose text says that the sheet is ours.
const markName = "liftplan_sheet"

// state says what one of our sheets shows.
type state string

const (
	current  state = "current"
	outdated state = "outdated"
	// awaiting is an empty sheet, kept in a day that has no plan yet because formulas point at it.
	awaiting state = "awaiting"
)

// role tells which of our sheets one is, whatever its tab has had to be called.
type role string

func roleOf(wanted string) role {
	sum := sha256.Sum256([]byte(wanted))
	return role(fmt.Sprintf("%x", sum[:8]))
}

// digest is a hash of what a sheet's cells hold.
type digest string

// ownSheet is a sheet that liftplan may replace.
type ownSheet struct {
	*graft.Sheet
	role  role
	state state
	// written is the digest of the sheet as liftplan left it.
	written digest
}

// markFormat returns the format of the sheet's mark, or 0 if it has none.
func markFormat(sheet *graft.Sheet) int {
	first, _, _ := strings.Cut(sheet.Label(markName), "/")
	format, _ := strconv.Atoi(first)
	return format
}

// markFormatOn gives an input sheet, which may be nil, a mark that holds only the format. An older
// liftplan then refuses the workbook, where it would have passed over the sheets and columns that it does not know.
func markFormatOn(sheet *graft.Sheet) {
	if sheet != nil {
		sheet.SetLabel(markName, strconv.Itoa(fileFormat))
	}
}

func asOwn(sheet *graft.Sheet) (ownSheet, bool) { return parseMark(sheet, sheet.Label(markName)) }

// parseMark reports whether a mark makes the sheet ours. Excel keeps the mark on a sheet that is copied or renamed,
// and such a sheet is the planner's. So the mark holds the name of its tab, and counts only while that fits.
func parseMark(sheet *graft.Sheet, mark string) (ownSheet, bool) {
	fields := strings.Split(mark, "/")
	if format, _ := strconv.Atoi(fields[0]); len(fields) != 5 || format < 1 || format > fileFormat || !sheet.IsWorksheet() || fields[4] != nameKey(sheet.Name) {
		return ownSheet{}, false
	}
	return ownSheet{Sheet: sheet, role: role(fields[1]), state: state(fields[2]), written: digest(fields[3])}, true
}

// nameKey is a hash of a tab's name. The name itself may hold characters that a program would escape in the mark.
func nameKey(name string) string { return string(roleOf(strings.ToLower(name))) }

func (s ownSheet) mark() {
	s.SetLabel(markName, fmt.Sprintf("%d/%s/%s/%s/%s", fileFormat, s.role, s.state, s.written, nameKey(s.Name)))
}

// resultSheets lists our sheets in the order of their tabs, without the memory.
func resultSheets(book *graft.Book) []ownSheet {
	var sheets []ownSheet
	for _, sheet := range book.Sheets() {
		if own, ok := asOwn(sheet); ok && own.role != memoryRole {
			sheets = append(sheets, own)
		}
	}
	return sheets
}

// typedOn reports whether someone has changed the sheet's cells, or put a comment or a picture on it.
func (s ownSheet) typedOn() bool {
	now, err := digestOf(s.Sheet)
	return err != nil || now != s.written || s.HasPlannersObjects()
}

// digestOf adds up the rows' hashes, so that sorting a sheet does not count as typing on it.
func digestOf(sheet *graft.Sheet) (digest, error) {
	rows, err := sheet.Rows()
	var total uint64
	for _, row := range rows {
		var line []byte
		for _, cell := range row {
			if content := essence(cell); content != "" {
				line = append(line, cell.Column+"\t"+content+"\n"...)
			}
		}
		if line != nil {
			sum := sha256.Sum256(line)
			total += binary.BigEndian.Uint64(sum[:])
		}
	}
	return digest(fmt.Sprintf("%016x", total)), err
}

var (
	// characterEscape has four digits by the standard, but LibreOffice takes fewer too.
	characterEscape = regexp.MustCompile(`_x[0-9A-Fa-f]{1,4}_`)
	// ownStamp matches the sentence that marks a plan as out of date, which is nobody's typing.
	ownStamp = regexp.MustCompile(`^` + outOfDateWords + `:[^.]*\.`)
)

// essence is what stays the same in a cell when Excel or LibreOffice saves it.
// They differ in a number's last digits, and in how they store line breaks and control characters.
func essence(cell graft.Cell) string {
	if cell.IsFormula {
		return "="
	}
	if number, err := strconv.ParseFloat(cell.Value, 64); err == nil && !cell.IsText {
		return strconv.FormatFloat(number, 'f', 6, 64)
	}
	text := cell.Value[len(ownStamp.FindString(cell.Value)):]
	// Escapes are decoded until none is left, since programs also differ on whether to escape text that looks like one.
	for strings.Contains(text, "_x") && characterEscape.MatchString(text) {
		text = characterEscape.ReplaceAllStringFunc(text, func(escape string) string {
			code, _ := strconv.ParseUint(escape[2:len(escape)-1], 16, 16) // The pattern admits only hex digits.
			return string(rune(code))
		})
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || unicode.IsControl(r) || 0xFFFD <= r && r <= 0xFFFF {
			return -1
		}
		return r
	}, text)
}
