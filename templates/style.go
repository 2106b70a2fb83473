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
	format     string
	align      string
	ink, fill  string
	size       float64
	bold, wrap bool
	boxed      bool
}

func (b *book) style(l look) int {
	if id, ok := b.styles[l]; ok {
		return id
	}
	const textFormatID = 49
	style := &excelize.Style{
		Font:      &excelize.Font{Family: "Calibri", Size: max(11, l.size), Bold: l.bold, Color: l.ink},
		Alignment: &excelize.Alignment{Horizontal: l.align, Vertical: "center", WrapText: l.wrap},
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
	case schema.Text, schema.Name, schema.HLZ, schema.TeamList:
		return look{format: asTyped, align: "left"}
	case schema.Time, schema.Offset, schema.PriorityList:
		return look{format: asTyped, align: "center"}
	case schema.Date:
		// With the month in letters, a date that Excel took the wrong way round shows at once.
		return look{format: "ddd d mmm yyyy", align: "center"}
	default:
		return look{align: "center"}
	}
}

// headingLook tells needed, optional and steering columns apart.
func headingLook(column *schema.Column) look {
	heading := look{align: valueLook(column).align, bold: true, wrap: true, boxed: true, ink: navy}
	switch {
	case column.Advanced:
		heading.fill = paleGreen
	case column.Optional:
		heading.fill = paleBlue
	default:
		heading.fill, heading.ink = navy, white
	}
	return heading
}

// highlight colours the cells for which a formula holds. The formula is written for the range's first cell.
type highlight struct{ formula, ink, fill string }

func (b *book) highlight(sheet, cells string, highlights ...highlight) {
	var rules []excelize.ConditionalFormatOptions
	for _, h := range highlights {
		style := &excelize.Style{Fill: solid(h.fill)}
		if h.ink != "" {
			style.Font = &excelize.Font{Color: h.ink}
		}
		id, err := b.file.NewConditionalStyle(style)
		b.check(err)
		rules = append(rules, excelize.ConditionalFormatOptions{Type: "formula", Criteria: h.formula, Format: &id})
	}
	if len(rules) > 0 {
		b.check(b.file.SetConditionalFormat(sheet, cells, rules))
	}
}
