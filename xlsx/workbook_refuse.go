package xlsx

import (
	"bytes"
	"errors"
	"fmt"

	"liftplan/model"
	"liftplan/xlsx/internal/graft"
	"liftplan/xlsx/internal/opc"
)

const (
	megabyte     = 1 << 20
	maxFileSize  = 50 * megabyte
	maxUnzipped  = 250 * megabyte
	maxPartCount = 20_000

	saveAsAdvice  = `Open it in Excel, choose File > Save As, and pick "Excel Workbook (*.xlsx)".`
	smallerAdvice = `Move the input sheets to a workbook of their own, or make one with "liftplan new".`
)

var (
	zipSignature = []byte("PK")
	// partSignature starts each entry of a zip's table of contents.
	partSignature = []byte("PK\x01\x02")
	// compoundSignature starts both an .xls file and an encrypted one.
	compoundSignature = []byte("\xD0\xCF\x11\xE0")
	encryptedStream   = []byte("E\x00n\x00c\x00r\x00y\x00p\x00t\x00e\x00d\x00P\x00a\x00c\x00k\x00a\x00g\x00e")
)

func refusal(message string) error {
	return model.Problems{{Severity: model.Error, Message: message}}
}

func refuseFileSize() error {
	return refusal(fmt.Sprintf("the file is larger than the limit of %d MB. %s", maxFileSize/megabyte, smallerAdvice))
}

// admit opens a workbook, or says why it is refused. It goes by the content, not by the file's name.
func admit(data []byte) (*graft.Book, error) {
	if err := refuseByBytes(data); err != nil {
		return nil, err
	}
	pkg, err := opc.Read(data)
	switch {
	case err != nil:
		return nil, refuseContent(err)
	case pkg.Exceeds(maxUnzipped):
		return nil, refusal(fmt.Sprintf("the workbook unzips to more than the limit of %d MB. %s", maxUnzipped/megabyte, smallerAdvice))
	case pkg.Has("mimetype") && pkg.Has("content.xml"):
		return nil, refusal(`this is an OpenDocument file (.ods). Open it in LibreOffice or Excel, choose File > Save As, and pick the Excel type (.xlsx).`)
	}
	book, err := graft.Open(pkg)
	if err != nil {
		return nil, refuseContent(err)
	}
	return book, nil
}

// refuseByBytes makes the refusals that come before a file is opened as a zip.
func refuseByBytes(data []byte) error {
	switch {
	case len(data) > maxFileSize:
		return refuseFileSize()
	case len(data) == 0:
		return refusal(`the file is empty. If it is being copied, wait and try again. To start a workbook, use "liftplan new".`)
	case bytes.HasPrefix(data, compoundSignature) && bytes.Contains(data, encryptedStream):
		return refusal("the workbook is encrypted. Open it in Excel, choose File > Info > Protect Workbook > Encrypt with Password, " +
			"clear the password, and save it. A sensitivity label that encrypts must be taken off too.")
	case bytes.HasPrefix(data, compoundSignature):
		return refusal("this is in the old Excel 97-2003 format (.xls). " + saveAsAdvice)
	case !bytes.HasPrefix(data, zipSignature):
		return refusal(`this is not an Excel workbook (.xlsx). If it is a list of requests, such as a .csv file, ` +
			`make a workbook with "liftplan new" and paste the rows into its AMRs sheet.`)
	case bytes.Count(data, partSignature) > maxPartCount:
		return refusal(fmt.Sprintf("the workbook has more than the limit of %d sheets, pictures and other parts. %s", maxPartCount, smallerAdvice))
	}
	return nil
}

// refuseContent words an error that was met inside the planner's file.
func refuseContent(err error) error {
	switch {
	case errors.Is(err, graft.ErrNotWorkbook):
		return refusal("this is not an Excel workbook, but a zip archive or another program's document. Name an .xlsx file.")
	case errors.Is(err, graft.ErrBinary):
		return refusal("this is an Excel Binary Workbook (.xlsb). " + saveAsAdvice)
	case errors.Is(err, graft.ErrStrict):
		return refusal(`this is a "Strict Open XML Spreadsheet", which liftplan cannot write to safely. ` + saveAsAdvice)
	case errors.Is(err, graft.ErrShared):
		return refusal(`this is a legacy shared workbook, whose record of changes liftplan would break. ` +
			`In Excel choose Review > Unshare Workbook (or Share Workbook, and clear the tick), and save it.`)
	case errors.Is(err, graft.ErrFormatsFull):
		return refusal("the workbook has nearly as many custom number formats as Excel can load, and liftplan's sheets need a few more. " +
			"In Excel choose Home > Format > Format Cells > Number > Custom, and delete some twenty that you do not use.")
	case errors.Is(err, graft.ErrStylesFull), errors.Is(err, opc.ErrTooLarge):
		return refusal(fmt.Sprintf("the workbook has too many formats or names to add sheets to (%v). %s", err, smallerAdvice))
	}
	return refusal(fmt.Sprintf(`the workbook is damaged or cut short (%v). If it is being copied, wait and try again. `+
		`Otherwise use Excel's File > Open > Open and Repair, or a copy in the folder "liftplan backups".`, err))
}

// refuseNewer keeps this version from overwriting what it cannot read.
func refuseNewer(book *graft.Book) error {
	newest := memoryFormat(book)
	for _, sheet := range book.Sheets() {
		newest = max(newest, markFormat(sheet))
	}
	if newest > fileFormat {
		return refusal(fmt.Sprintf("a newer liftplan has made or planned this workbook (in format %d; this one knows format %d). Use the newer liftplan.", newest, fileFormat))
	}
	return nil
}
