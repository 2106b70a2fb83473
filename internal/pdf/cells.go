package pdf

import (
	"cmp"
	"strconv"

	"liftplan/internal/layout"
)

// box is a rectangle, from its top left corner.
type box struct{ x, y, width, height layout.Points }

// The widths of lines.
const hairLine, thinLine, heavyLine = 0.4, 0.6, 1.8

// rows prints rows at the sheet's scale, centred between the margins.
func (p *printer) rows(sheet *layout.Sheet, rows []layout.Row) {
	left := (sheet.Paper.Width - sheet.Width(0, len(sheet.Widths))*layout.Points(sheet.Scale)) / 2
	each := func(paint func(box, *layout.Cell)) {
		y := sheet.Paper.Top
		for _, row := range rows {
			x := left
			for column, cell := range row.Spans {
				width := sheet.Width(column, cell.Span)
				paint(box{x, y, width, row.Height}, cell)
				x += width
			}
			y += row.Height
		}
	}
	p.TransformBegin()
	p.TransformScale(100*sheet.Scale, 100*sheet.Scale, float64(left), float64(sheet.Paper.Top))
	// Each pass covers the last, so that a neighbour's fill or light line never hides a black one.
	each(p.fill)
	p.SetDrawColor(rgb(layout.RuleColor))
	p.SetLineWidth(hairLine)
	each(p.lightLines)
	p.SetDrawColor(rgb(layout.Black))
	each(p.blackLines)
	each(p.content)
	p.TransformEnd()
	// Ending a transform resets the font and the colours, and fpdf does not notice.
	p.font = layout.Style{}
	p.SetFillColor(rgb(layout.Black))
}

func rgb(color layout.Color) (red, green, blue int) {
	value, _ := strconv.ParseUint(string(cmp.Or(color, layout.Black)), 16, 24)
	return int(value >> 16), int(value >> 8 & 0xFF), int(value & 0xFF)
}

func (p *printer) rectangle(b box, how string) {
	p.Rect(float64(b.x), float64(b.y), float64(b.width), float64(b.height), how)
}

func (p *printer) fill(b box, cell *layout.Cell) {
	if cell.Style.Fill != "" {
		p.SetFillColor(rgb(cell.Style.Fill))
		p.rectangle(b, "F")
	}
}

func (p *printer) lightLines(b box, cell *layout.Cell) {
	switch cell.Style.Border {
	case layout.Ruled, layout.RuledOpen:
		p.rectangle(b, "D")
	case layout.Tick:
		p.Line(float64(b.x), float64(b.y), float64(b.x), float64(b.y+b.height))
	default:
	}
}

func (p *printer) blackLines(b box, cell *layout.Cell) {
	switch cell.Style.Border {
	case layout.RuledOpen:
		p.SetLineWidth(thinLine)
		p.Line(float64(b.x), float64(b.y), float64(b.x+b.width), float64(b.y))
	case layout.Boxed:
		p.SetLineWidth(thinLine)
		p.rectangle(b, "D")
	case layout.HeavyBox:
		p.SetLineWidth(heavyLine)
		p.rectangle(b, "D")
	default:
	}
}

func (p *printer) content(b box, cell *layout.Cell) {
	switch {
	case cell.Picture != nil:
		p.picture(b, cell.Picture)
	case cell.Chart != nil:
		p.chart(b, cell.Chart)
	case len(cell.Lines) == 0:
	case cell.Under != nil:
		heightOf := func(c *layout.Cell) layout.Points { return layout.Points(len(c.Lines)) * c.Style.LineHeight() }
		middle := b.y + b.height/2
		p.text(box{b.x, middle - heightOf(cell), b.width, heightOf(cell)}, cell.Style, cell.Lines)
		p.text(box{b.x, middle, b.width, heightOf(cell.Under)}, cell.Under.Style, cell.Under.Lines)
	case cell.Style.Upright:
		p.setFont(cell.Style)
		p.TransformBegin()
		p.TransformRotate(90, float64(b.x+b.width/2), float64(b.y+b.height/2))
		p.text(b, cell.Style, cell.Lines)
		p.TransformEnd()
	default:
		p.text(b, cell.Style, cell.Lines)
	}
}

func (p *printer) setFont(style layout.Style) {
	if font := (layout.Style{Size: style.Size, Bold: style.Bold}); font != p.font {
		weight := ""
		if font.Bold {
			weight = "B"
		}
		p.SetFont(fontFamily, weight, float64(font.Size))
		p.font = font
	}
}

// text prints lines in the middle of the box's height.
func (p *printer) text(b box, style layout.Style, lines []string) {
	// Capitals are 0.7 of the type size tall, so this centres them on the line.
	const baseline = 0.35
	p.setFont(style)
	p.SetTextColor(rgb(style.Ink))
	y := b.y + (b.height-layout.Points(len(lines)-1)*style.LineHeight())/2 + baseline*style.Size
	for _, line := range lines {
		line = p.printable(line)
		x := b.x + layout.Padding
		switch style.Align {
		case layout.Center:
			x = b.x + (b.width-style.TextWidth(line))/2
		case layout.Right:
			x = b.x + b.width - layout.Padding - style.TextWidth(line)
		case layout.Left:
		}
		p.Text(float64(x), float64(y), line)
		y += style.LineHeight()
	}
}
