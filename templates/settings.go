package templates

import (
	"fmt"

	"github.com/xuri/excelize/v2"

	"liftplan/internal/schema"
	"liftplan/model"
)

// settings has a row for each setting, with its hint beside it.
func (b *book) settings() {
	const notesWidth = 78
	name := schema.Settings.Name
	b.addSheet(name, green)
	b.check(b.file.SetSheetView(name, 0, &excelize.ViewOptions{ShowGridLines: new(false)}))
	notes := &schema.Column{Heading: "What it means", Kind: schema.Text, Width: notesWidth}
	for i, column := range []*schema.Column{schema.SettingName, schema.SettingValue, notes} {
		b.check(b.file.SetColWidth(name, letter(i+1), letter(i+1), column.Width))
		heading := headingLook(column)
		if column == schema.SettingValue {
			heading.align = "center"
		}
		b.put(name, i+1, 1, text(column.Heading), heading)
		if column.Hint != "" {
			b.hint(name, address(i+1, 1), column)
		}
	}
	b.check(b.file.SetRowHeight(name, 1, headingHeight))

	values := b.settingValues()
	for i, setting := range schema.SettingRows() {
		row := i + 2
		label := headingLook(setting)
		label.align = "left"
		b.put(name, 1, row, text(setting.Heading), label)
		b.put(name, 2, row, values[setting], look{format: valueLook(setting).format, align: "center", fill: cream, boxed: true, wrap: true})
		b.put(name, 3, row, text(setting.Hint), look{align: "left", ink: grey, wrap: true, boxed: true})
		b.dropDown(name, address(2, row), setting.Kind)
		b.check(b.file.SetRowHeight(name, row, headingHeight))
	}
	b.check(b.file.AddIgnoredErrors(name, "B2:"+address(2, 1+len(schema.SettingRows())), excelize.IgnoredErrorsNumberStoredAsText))
}

func (b *book) settingValues() record {
	s := b.day.Settings
	// The date is text, since a serial number would be four years out in a workbook that counts from 1904.
	values := record{
		schema.MissionDate: text(s.MissionDate.String()), schema.DayStarts: text(s.DayStarts.Clock()),
		schema.Period: number(s.Period), schema.PassengerCost: number(s.PassengerCost.Hourly()),
		schema.Unit: text(s.Unit), schema.Banner: text(s.Banner), schema.WritePDF: yesNo(s.WritePDF),
		schema.PassengerWeight: number(s.PassengerWeight), schema.IssuedVersion: unlessZero(s.IssuedVersion),
	}
	if s.UTCOffset != nil {
		values[schema.UTCOffset] = offset(*s.UTCOffset)
	}
	if s.Now != nil {
		values[schema.Now] = b.moment(*s.Now)
	}
	if s.MovePrice != nil {
		values[schema.MovePrice] = number(s.MovePrice.Float())
	}
	return values
}

func offset(m model.Minutes) cell {
	sign := "+"
	if m < 0 {
		sign, m = "-", -m
	}
	return text(fmt.Sprintf("%s%d:%02d", sign, m/60, m%60))
}
