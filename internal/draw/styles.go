package draw

import (
	"cmp"

	"github.com/xuri/excelize/v2"

	"liftplan/internal/layout"
)

// half says which part of a cell with a figure under it is being drawn.
type half int

const (
	whole half = iota
	upper
	lower
)

// look is everything that sets one cell style apart from another.
type look struct {
	layout.Style
	format string
	link   bool
	half   half
	// filtered is true for a heading, whose text stays above its filter arrow.
	filtered bool
}

// styles makes each cell style once.
type styles struct {
	file *excelize.File
	ids  map[look]int
}

func (s *styles) id(cell *layout.Cell, part half, filtered bool) (int, error) {
	key := look{Style: cell.Style, link: cell.Link != nil, half: part, filtered: filtered}
	if cell.Picture != nil || cell.Chart != nil {
		return 0, nil
	}
	if cell.Figure != nil {
		key.format = cell.Figure.Format
	}
	if id, ok := s.ids[key]; ok {
		return id, nil
	}
	id, err := s.file.NewStyle(key.style())
	s.ids[key] = id
	return id, err
}

func (l look) style() *excelize.Style {
	style := &excelize.Style{
		Font: &excelize.Font{Family: layout.SheetFont, Size: float64(l.Size), Bold: l.Bold, Color: string(cmp.Or(l.Ink, layout.Black))},
		Alignment: &excelize.Alignment{
			Horizontal: cmp.Or(string(l.Align), "left"),
			Vertical:   [...]string{whole: "center", upper: "bottom", lower: "top"}[l.half],
			WrapText:   !l.Tight && l.format == "",
			// A workbook whose own font is small has narrower columns, where a figure would show as ####.
			ShrinkToFit: l.format != "",
		},
		Border: l.borders(),
	}
	if l.filtered {
		style.Alignment.Vertical = "top"
	}
	if l.Upright {
		style.Alignment.TextRotation = 90
	}
	if l.link {
		style.Font.Underline = "single"
	}
	if l.Fill != "" {
		style.Fill = excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{string(l.Fill)}}
	}
	if l.format != "" {
		style.CustomNumFmt = &l.format
	}
	return style
}

func (l look) borders() (borders []excelize.Border) {
	const thin, medium = 1, 2
	for _, side := range []string{"left", "right", "top", "bottom"} {
		color, weight := layout.Black, thin
		switch {
		case l.Border == layout.NoBorder, l.Border == layout.Tick && side != "left",
			l.half == upper && side == "bottom", l.half == lower && side == "top":
			continue
		case l.Border == layout.HeavyBox:
			weight = medium
		case l.Border == layout.Ruled, l.Border == layout.Tick, l.Border == layout.RuledOpen && side != "top":
			color = layout.RuleColor
		}
		borders = append(borders, excelize.Border{Type: side, Color: string(color), Style: weight})
	}
	return borders
}
