package xlsx

import (
	"bytes"
	"compress/gzip"
	"encoding/base64"
	"encoding/json"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"

	"liftplan/model"
	"liftplan/xlsx/internal/graft"
)

// The memory is a hidden sheet, since cells are the one thing that every spreadsheet program keeps.
// Its column A holds memoryName, the format, the result sheets' marks, and then the history as JSON, gzipped, in base64.
const (
	memoryName = "liftplan memory"
	// chunkLength is well within the 32,767 characters of a cell.
	chunkLength = 8000
	// maxMemory is several times what the largest day's history unzips to.
	maxMemory = 64 * megabyte
)

// The lines of the memory, after its name.
const (
	formatLine = iota + 1
	marksLine
	historyLine
)

var (
	memoryRole   = roleOf(memoryName)
	problemsRole = roleOf("Problems")
	outlookRole  = roleOf("Outlook")
	scheduleRole = roleOf("Schedule")

	errForgotten = errors.New("the memory is missing or damaged")
)

// memorySheet finds the memory by its mark, or by its name and first cell if a program has dropped the mark.
func memorySheet(book *graft.Book) *graft.Sheet {
	for _, sheet := range book.Sheets() {
		if own, ok := asOwn(sheet); ok && own.role == memoryRole {
			return sheet
		}
	}
	if sheet := book.Sheet(memoryName); sheet != nil {
		if lines := memoryLines(sheet); len(lines) > historyLine && lines[0] == memoryName {
			return sheet
		}
	}
	return nil
}

// memoryLines returns the first cell of each row, or nothing if the sheet is nil or cannot be read.
func memoryLines(sheet *graft.Sheet) []string {
	if sheet == nil {
		return nil
	}
	rows, _ := sheet.Rows()
	lines := make([]string, len(rows))
	for i, row := range rows {
		lines[i] = row[0].Value
	}
	return lines
}

// memoryFormat returns the format that the memory states, or 0.
func memoryFormat(book *graft.Book) int {
	lines := memoryLines(memorySheet(book))
	if len(lines) <= formatLine {
		return 0
	}
	format, _ := strconv.Atoi(lines[formatLine])
	return format
}

// recall reads the history. A workbook that shows no plan need have none.
func recall(book *graft.Book) (model.History, error) {
	sheet := memorySheet(book)
	showsPlan := slices.ContainsFunc(resultSheets(book), func(s ownSheet) bool { return s.role != problemsRole && s.role != outlookRole && s.state != awaiting })
	if sheet == nil && !showsPlan {
		return nil, nil
	}
	lines := memoryLines(sheet)
	if len(lines) <= historyLine {
		return nil, errForgotten
	}
	return decodeHistory(strings.Join(lines[historyLine:], ""))
}

func decodeHistory(text string) (model.History, error) {
	unzipped, err := gzip.NewReader(base64.NewDecoder(base64.StdEncoding, strings.NewReader(text)))
	if err != nil {
		return nil, err
	}
	// Read to the end, where gzip's checksum is tested.
	data, err := io.ReadAll(io.LimitReader(unzipped, maxMemory))
	if err != nil {
		return nil, err
	}
	var history model.History
	if err := json.Unmarshal(data, &history); err != nil {
		return nil, err
	}
	// Release 682f132 and earlier stored HoursTaken only in these words.
	for _, edition := range history {
		for i, spill := range edition.Plan.Spill {
			if spill.Cause == model.CauseFlightHours && strings.HasPrefix(spill.Reason, "no room beside the others within") {
				edition.Plan.Spill[i].HoursTaken = true
			}
		}
	}
	return history, nil
}

func remember(book *graft.Book, history model.History) error {
	var zipped bytes.Buffer
	zipper := gzip.NewWriter(&zipped)
	if err := errors.Join(json.NewEncoder(zipper).Encode(history), zipper.Close()); err != nil {
		return err
	}
	var marks []string
	for _, sheet := range resultSheets(book) {
		marks = append(marks, sheet.Label(markName))
	}
	lines := []string{memoryName, strconv.Itoa(fileFormat), strings.Join(marks, " ")}
	for chunk := range slices.Chunk(base64.StdEncoding.AppendEncode(nil, zipped.Bytes()), chunkLength) {
		lines = append(lines, string(chunk))
	}

	sheet := memorySheet(book)
	if sheet == nil {
		var err error
		if sheet, err = book.Insert(freeName(book, memoryName), len(book.Sheets())); err != nil {
			return err
		}
	}
	sheet.Conceal()
	ownSheet{Sheet: sheet, role: memoryRole, state: current}.mark()
	return sheet.SetLines(lines)
}
