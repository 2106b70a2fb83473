package templates

import (
	"fmt"
	"time"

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
	var widths []float64
	for i, column := range []*schema.Column{schema.SettingName, schema.SettingValue, notes} {
		widths = append(widths, column.Width)
		b.check(b.file.SetColWidth(name, letter(i+1), letter(i+1), column.Width))
		heading := b.headingLook(column)
		if column == schema.SettingValue {
			heading.align = "center"
		}
		b.put(name, i+1, b.headingRow, text(column.Heading), heading)
		if column.Hint != "" {
			b.hint(name, address(i+1, b.headingRow), column)
		}
	}

	values := b.settingValues()
	for i, setting := range schema.SettingRows() {
		row := b.firstRow() + i
		label := b.headingLook(setting)
		label.align = "left"
		b.put(name, 1, row, text(setting.Heading), label)
		b.put(name, 2, row, values[setting], look{format: valueLook(setting).format, align: "center", fill: cream, boxed: true, wrap: true})
		b.put(name, 3, row, text(setting.Hint), look{align: "left", ink: grey, wrap: true, boxed: true})
		b.assist(name, address(2, row), setting)
		b.check(b.file.SetRowHeight(name, row, max(headingHeight, heightFor(setting.Hint, notesWidth))))
		if setting == schema.Banner {
			b.define(schema.BannerName, quoted(name)+"!"+fixed(2, row))
		}
	}
	valueCells := address(2, b.firstRow()) + ":" + address(2, b.headingRow+len(schema.SettingRows()))
	b.check(b.file.AddIgnoredErrors(name, valueCells, excelize.IgnoredErrorsNumberStoredAsText))
	b.printAcross(name, "portrait", widths)
}

func (b *book) settingValues() record {
	s := b.day.Settings
	values := record{
		schema.MissionDate: date(s.MissionDate), schema.DayStarts: text(s.DayStarts.Clock()),
		schema.Period: number(s.Period), schema.PassengerCost: number(s.PassengerCost.Hourly()),
		schema.UTCOffset: ifSet(s.UTCOffset, offset), schema.Unit: text(s.Unit), schema.Banner: text(s.Banner),
		schema.WritePDF: yesNo(s.WritePDF), schema.PDFPages: text(s.PDFPages), schema.WriteKML: yesNo(s.WriteKML),
		schema.PassengerWeight: number(s.PassengerWeight), schema.LandingAllowance: number(s.LandingAllowance),
		schema.IssuedVersion: unlessZero(s.IssuedVersion), schema.Now: ifSet(s.Now, b.moment), schema.Notice: ifSet(s.Notice, number),
		schema.ShowTime: ifSet(s.ShowTime, number), schema.MagneticVariation: ifSet(s.MagneticVariation, variation),
		schema.Alternatives: yesNo(s.Alternatives), schema.OutlookDays: unlessZero(s.OutlookDays),
		schema.TimeLimit: unlessZero(float64(s.TimeLimit) / float64(time.Second)),
		schema.Method:    text(s.Method), schema.Transfers: yesNo(s.Transfers), schema.Seed: unlessZero(float64(s.Seed)),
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

func variation(east model.Degrees) cell {
	if east < 0 {
		return text(fmt.Sprintf("%vW", -east))
	}
	return text(fmt.Sprintf("%vE", east))
}
