package report

import (
	"maps"
	"slices"

	"liftplan/internal/layout"
	"liftplan/internal/words"
	"liftplan/model"
)

// labelSizes are those that a bar's label may have, as printed.
var labelSizes = []layout.Points{7.5, layout.LeastType}

// fitLabel sets the text in the largest type that fits a bar, level or upright. It is blank if none does.
func (t *timeline) fitLabel(width, height layout.Points, upright bool, text string) layout.Cell {
	for _, size := range labelSizes {
		style := t.style(size).Bolded()
		if style.Upright = upright; style.Fits(text, width, height) {
			return style.Text(text)
		}
	}
	return t.blank()
}

// label is the first of the texts that fits a bar: level if any does so, and otherwise upright.
func (t *timeline) label(width, height layout.Points, texts ...string) layout.Cell {
	for _, upright := range []bool{false, true} {
		for _, text := range texts {
			if cell := t.fitLabel(width, height, upright, text); cell.Text != "" {
				return cell
			}
		}
	}
	return t.blank()
}

// placeLabel names an HLZ in full where that fits level, and by its code elsewhere.
func (t *timeline) placeLabel(hlz model.HLZName, width, height layout.Points) layout.Cell {
	name := layout.OneLine(string(hlz))
	if cell := t.fitLabel(width, height, false, name); cell.Text != "" {
		return cell
	}
	cell := t.label(width, height, t.codes[hlz].code)
	if cell.Text != "" && cell.Text != name {
		t.coded[hlz] = true
	}
	return cell
}

// teamLabel gives the name and, as far as there is room, the aircraft and where the team starts.
func (t *timeline) teamLabel(c *crew, height layout.Points) layout.Cell {
	width, name := t.sheet.Widths[0], layout.OneLine(string(c.name))
	start := "not flying"
	if len(c.flights) > 0 {
		start = when(c.steps[0].Start >= t.band.From, t.startLabel(c.flights[0].From))
	}
	for _, lines := range [][]string{{name, c.aircraft(), start}, {name, start}, {name}} {
		for _, size := range labelSizes {
			style := t.style(size).Bolded()
			style.Tight = false
			cell := style.Text(words.Join(lines, "\n"))
			glued := t.glue.Apply(cell.Text)
			if len(lines) == 1 {
				glued = cell.Text
			}
			if style.Fits(glued, width, height) {
				return cell
			}
		}
	}
	for letters := 30; letters > 3; letters-- {
		if cell := t.fitLabel(width-2*layout.Padding, height, false, shorten(name, letters)); cell.Text != "" {
			return cell
		}
	}
	return t.blank()
}

// startLabel is "from Alpha", with the HLZ's code if its name would need a second line.
func (t *timeline) startLabel(hlz model.HLZName) string {
	if label := "from " + layout.OneLine(string(hlz)); t.style(labelSizes[0]).Bolded().Room(label) <= t.sheet.Widths[0] {
		return label
	}
	t.coded[hlz] = true
	return "from " + t.codes[hlz].code
}

func (t *timeline) codeKey() string {
	var entries []string
	byCode := func(a, b model.HLZName) int { return compareNames(t.codes[a].code, t.codes[b].code) }
	for _, name := range slices.SortedFunc(maps.Keys(t.coded), byCode) {
		entries = append(entries, layout.Unbroken(t.codes[name].code+" = ")+shorten(string(name), 80))
	}
	return when(len(entries) > 0, "\n"+words.Join(entries, " · "))
}
