package templates

import (
	"github.com/xuri/excelize/v2"

	"liftplan/internal/schema"
)

const (
	navy      = "1F3864"
	paleBlue  = "D6E0F0"
	paleGreen = "DDE8D3"
	green     = "548235"
	grey      = "595959"
	midGrey   = "767676"
	paleGrey  = "E7E7E7"
	white     = "FFFFFF"
	cream     = "FFFBEB"
	amber     = "FFE699"
	paleRed   = "FFC7CE"
	darkRed   = "9C0006"
)

const (
	rowHeight     = 15.0
	headingHeight = 34.0
	// asTyped is Excel's Text format, under which 0800 keeps its zero and 1-3 does not become a date.
	asTyped = "@"
)

// look is a cell's style.
type look struct {
	format        string
	align         string
	ink, fill     string
	size          float64
	bold, wrap    bool
	shrink, boxed bool
}

func (b *book) style(l look) int {
	if id, ok := b.styles[l]; ok {
		return id
	}
	const textFormatID = 49
	style := &excelize.Style{
		Font:      &excelize.Font{Family: "Calibri", Size: max(11, l.size), Bold: l.bold, Color: l.ink},
		Alignment: &excelize.Alignment{Horizontal: l.align, Vertical: "center", WrapText: l.wrap, ShrinkToFit: l.shrink},
		Fill:      solid(l.fill),
	}
	if l.align == "left" {
		style.Alignment.Indent = 1
	}
	if l.format == asTyped {
		style.NumFmt = textFormatID
	} else if l.format != "" {
		style.CustomNumFmt = &l.format
	}
	if l.boxed {
		for _, side := range []string{"left", "right", "top", "bottom"} {
			style.Border = append(style.Border, excelize.Border{Type: side, Color: "BFBFBF", Style: 1})
		}
	}
	id, err := b.file.NewStyle(style)
	b.check(err)
	b.styles[l] = id
	return id
}

func solid(color string) excelize.Fill {
	if color == "" {
		return excelize.Fill{}
	}
	return excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{color}}
}

// valueLook is how a column's values are shown.
func valueLook(column *schema.Column) look {
	switch column.Kind {
	case schema.Text, schema.Name, schema.HLZ, schema.HLZOrAnywhere, schema.Team, schema.TeamList, schema.AMR, schema.Event:
		// Neither is cut off when it outgrows its column: prose wraps, and a name shrinks so as to stay whole.
		return look{format: asTyped, align: "left", wrap: isProse(column), shrink: !isProse(column)}
	case schema.Time, schema.Offset, schema.PriorityList, schema.Weekdays, schema.Variation:
		return look{format: asTyped, align: "center"}
	case schema.Date:
		// With the month in letters, a date that Excel took the wrong way round shows at once.
		return look{format: "ddd d mmm yyyy", align: "center"}
	default:
		return look{align: "center"}
	}
}

// headingLook tells needed, optional and rare columns apart. Grids and speeds
// are needed unless the flight times are typed.
func (b *book) headingLook(column *schema.Column) look {
	heading := look{align: valueLook(column).align, bold: true, wrap: true, boxed: true, ink: navy}
	givesTimes := (column == schema.HLZGrid || column == schema.TeamSpeed) && len(b.day.FlightTimes) == 0
	switch {
	case column.Advanced:
		heading.fill = paleGreen
	case column.Optional && !givesTimes, column == schema.Corner && len(b.day.FlightTimes) == 0:
		heading.fill = paleBlue
	default:
		heading.fill, heading.ink = navy, white
	}
	return heading
}
