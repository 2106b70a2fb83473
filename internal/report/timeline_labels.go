package report

import (
	"maps"
	"slices"
	"strings"
	"unicode"

	"liftplan/model"
)

// fitLabel returns the first of the texts that fits a bar, in the largest type that does.
func (c *chart) fitLabel(width, height Points, upright bool, texts ...string) (Cell, bool) {
	along, across := width, height
	if upright {
		along, across = height, width
	}
	for _, text := range texts {
		for size := mostLabel; size >= leastLabel; size -= 0.5 {
			style := c.style(size)
			if style.TextWidth(text)*screenSlack+2*pixel <= along && style.Size*1.12 <= across {
				style.Upright = upright
				return style.text(text), true
			}
		}
	}
	return c.blank(), false
}

// flightLabel names the HLZ in full, level or upright, where it can be read so, and by its code elsewhere.
func (c *chart) flightLabel(to model.HLZName, width, height Points) Cell {
	const readable = 6
	level, levelFits := c.fitLabel(width, height, false, oneLine(string(to)))
	upright, uprightFits := c.fitLabel(width, height, true, oneLine(string(to)))
	switch small := c.style(readable); {
	case levelFits && (!uprightFits || level.Style.Size >= upright.Style.Size) && (level.Style.Size >= small.Size || height < small.LineHeight()):
		return level
	case uprightFits && (upright.Style.Size >= small.Size || width < small.LineHeight()):
		return upright
	}
	cell, ok := c.fitLabel(width, height, false, c.codes[to])
	if !ok {
		cell, ok = c.fitLabel(width, height, true, c.codes[to])
	}
	if ok && cell.Text != string(to) {
		c.coded[to] = true
	}
	return cell
}

// teamLabel gives the name and, as far as there is room, where the team starts and its duty hours.
func (c *chart) teamLabel(crew *crew, height Points) Cell {
	width := c.sheet.Widths[0]
	name := oneLine(string(crew.name))
	start, hours := "not flying", ""
	if len(crew.flights) > 0 {
		start = "from " + string(crew.flights[0].From)
	}
	if duty, ok := c.duty(crew); ok {
		hours = duty.From.Clock() + "–" + duty.Until.Clock()
	}
	for _, text := range []string{join([]string{name, start, hours}, "\n"), name + "\n" + start, name} {
		for size := mostLabel; size >= 7; size-- {
			style := c.style(size).bold()
			style.Tight = false
			cell := style.text(text)
			cell.Lines = style.Wrap(cell.Text, width)
			if row := (Row{Cells: []Cell{cell}}); row.textHeight() <= height {
				return cell
			}
		}
	}
	for letters := 30; letters > 3; letters-- {
		if cell, ok := c.fitLabel(width-2*Padding, height, false, shorten(name, letters)); ok {
			return cell
		}
	}
	return c.blank()
}

// hlzCodes gives each HLZ visited a short name of its own: its initial, or two letters, or else a number.
func hlzCodes(crews []*crew) map[model.HLZName]string {
	visited := map[model.HLZName]bool{}
	for _, crew := range crews {
		for _, f := range crew.flights {
			visited[f.To] = true
		}
	}
	names := slices.SortedFunc(maps.Keys(visited), compareNames)
	for length := 1; length <= 2; length++ {
		codes, taken := map[model.HLZName]string{}, map[string]bool{"": true}
		for _, name := range names {
			if code := initials(string(name), length); !taken[code] {
				codes[name], taken[code] = code, true
			}
		}
		if len(codes) == len(names) {
			return codes
		}
	}
	codes := map[model.HLZName]string{}
	for i, name := range names {
		codes[name] = itoa(i + 1)
	}
	return codes
}

// initials begins the last word, so that "LZ Hawk" and "FOB Eagle" are H and E.
func initials(name string, length int) string {
	words := strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	if len(words) == 0 {
		return ""
	}
	letters := []rune(words[len(words)-1])
	letters[0] = unicode.ToUpper(letters[0])
	return string(letters[:min(length, len(letters))])
}

func (c *chart) codeKey() string {
	var entries []string
	for _, name := range slices.SortedFunc(maps.Keys(c.coded), compareNames) {
		entries = append(entries, c.codes[name]+"\u00a0=\u00a0"+shorten(string(name), 80))
	}
	return when(len(entries) > 0, "HLZs: "+join(entries, ", ")+".")
}
