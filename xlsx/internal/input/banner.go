package input

import (
	"liftplan/model"
	"liftplan/xlsx/internal/worksheet"
)

// Banner reads that one setting, which must be printed even when the workbook has errors.
func Banner(data []byte, isResult func(sheet string) bool) string {
	book, err := worksheet.Open(data)
	if err != nil {
		return ""
	}
	r := reader{Reading: &Reading{places: newPlaces()}, day: &model.Day{}, book: book}
	r.findSheets(isResult)
	r.readSettings()
	return r.day.Settings.Banner
}
