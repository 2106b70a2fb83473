// Package draw renders a packet as a scratch workbook, whose sheets are then grafted into the planner's.
//
// The sheets hold no formulas, tables or conditional formats, and all text is inline. Besides its own
// part, a sheet needs its cell styles, the defined names local to it (Print_Titles, _FilterDatabase)
// and, if it has pictures or charts, its drawing and the parts which that links to.
package draw

import (
	"archive/zip"
	"fmt"
	"io"

	"github.com/xuri/excelize/v2"

	"liftplan/internal/layout"
)

// StatusCell is left empty on every sheet for a mark such as OUT OF DATE. It is there as a styled
// cell, merged across the sheet, and its row repeats on every printed page. It holds about 60 characters.
const StatusCell = "A1"

// Options fit the sheets to the workbook that they will go into.
type Options struct {
	// Taken, when set, reports whether a sheet of the planner's has this name, in any case. Ours then takes another.
	Taken func(name string) bool
	// Date1904 says that the workbook counts its dates from 1904.
	Date1904 bool
}

// Book is a scratch workbook.
type Book struct {
	// Data is the .xlsx file, which holds Sheets and no others.
	Data []byte
	// Sheets are in the order of their tabs. The first is the one to open on.
	Sheets []Sheet
}

// Sheet is one sheet of a Book.
type Sheet struct {
	// Name is the sheet's tab: legal, distinct and not taken.
	Name string
	// Wanted is the name that the packet asked for, such as "Problems" or "Route A&B/1".
	Wanted string
}

// Packet draws every sheet of the packet.
func Packet(packet *layout.Packet, options Options) (*Book, error) {
	file := excelize.NewFile()
	defer file.Close() //nolint:errcheck // It only removes temporary files.
	file.SetZipWriter(func(w io.Writer) excelize.ZipWriter { return storedZip{zip.NewWriter(w)} })
	if err := file.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &options.Date1904}); err != nil {
		return nil, err
	}
	book := &Book{Sheets: nameSheets(packet.Sheets, options.Taken)}
	if err := file.SetSheetName(file.GetSheetName(0), book.Sheets[0].Name); err != nil {
		return nil, err
	}
	styles := &styles{file: file, ids: map[look]int{}}
	charts := 0
	for i, sheet := range packet.Sheets {
		painter := &painter{file: file, styles: styles, packet: packet, sheet: sheet, name: book.Sheets[i].Name, charts: &charts}
		if err := painter.paint(); err != nil {
			return nil, fmt.Errorf("drawing the sheet %s: %w", painter.name, err)
		}
	}
	data, err := file.WriteToBuffer()
	if err != nil {
		return nil, err
	}
	book.Data = data.Bytes()
	return book, nil
}

// storedZip does not compress, which saves time on a file that is unpacked again at once.
type storedZip struct{ *zip.Writer }

func (z storedZip) Create(name string) (io.Writer, error) {
	return z.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Store})
}
