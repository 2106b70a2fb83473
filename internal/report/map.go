package report

import (
	"slices"

	"liftplan/internal/layout"
	"liftplan/internal/routemap"
	"liftplan/internal/words"
)

const (
	// mapColumns lets a row hold two maps or three.
	mapColumns = 6
	// mapGutter is the space between maps that stand side by side.
	mapGutter = 6 * layout.Pixel
	// mapText is the room on the first page for the title, and for two lines of notes.
	mapText layout.Points = 104
	// longMapText leaves room for six lines of notes.
	longMapText = mapText + 45
)

var mapNoteStyle = layout.Style{Size: 9}

// mapPage is a way to arrange the first page: the overview, and then the teams' maps in rows.
type mapPage struct {
	// overview is the overview's share of the page's height, and row that of each row of maps.
	overview, row layout.Points
	// beside is how many teams' maps stand in a column on the overview's right.
	beside int
	// across is how many stand in each row.
	across int
}

// arrangeMaps keeps up to six teams to one page. aspect is the width of the day's area over its height.
func arrangeMaps(teams int, aspect float64) mapPage {
	const (
		third, low = 1.0 / 3, 0.29
		// From these aspects on, an area fills a low map better than a square one.
		wide, veryWide = 1.3, 2
	)
	switch {
	case teams <= 3:
		return mapPage{overview: 2 * third, row: third, across: max(teams, 2)}
	case teams == 4 && aspect > wide:
		return mapPage{overview: 1 - 2*low, row: low, across: 2}
	case teams == 4:
		return mapPage{overview: 2 * third, row: third, beside: 2, across: 2}
	case teams == 6, aspect > veryWide:
		return mapPage{overview: 1 - 2*low, row: low, across: 3}
	}
	return mapPage{overview: 2 * third, row: third, beside: 2, across: 3}
}

// mapSheet is nil unless at least two HLZs have a position.
func (v *view) mapSheet() *layout.Sheet {
	sheet := v.mapSheetWith(mapText)
	if sheet == nil || len(sheet.Breaks) == 0 {
		return sheet
	}
	// What the maps leave out is known only once they are drawn. Its notes may have pushed a row onto another page.
	if smaller := v.mapSheetWith(longMapText); len(smaller.Breaks) < len(sheet.Breaks) {
		return smaller
	}
	return sheet
}

// mapSheetWith gives the maps all of the first page but the room for text.
func (v *view) mapSheetWith(text layout.Points) *layout.Sheet {
	a := newAtlas(v)
	if len(a.sites) < 2 {
		return nil
	}
	flying := slices.DeleteFunc(slices.Clone(v.crews), func(c *crew) bool { return !slices.ContainsFunc(c.visits(), a.has) })
	sheet := layout.NewSheet("Map", v.portrait, mapColumns, nil)
	sheet.Line(titleStyle, "Map")
	sheet.Line(noteStyle, v.subtitle())
	for i := range sheet.Widths {
		sheet.Widths[i] = a.column
	}
	sheet.RepeatRowsSoFar()

	sites, flights := a.gather(a.names, v.crews...)
	page, height := arrangeMaps(len(flying), routemap.Aspect(sites)), v.portrait.BodyHeight()-text
	row := layout.CeilPixels(page.row * height)
	if page.beside == 0 {
		sheet.Add(a.overviewCell(sites, flights, mapColumns, layout.CeilPixels(page.overview*height)))
	} else {
		side := mapColumns / 3
		sheet.Add(a.overviewCell(sites, flights, mapColumns-side, layout.Points(page.beside)*row), a.routesCell(flying[:page.beside], side, row))
	}
	for crews := range slices.Chunk(flying[page.beside:], page.across) {
		var cells []layout.Cell
		for i := range crews {
			cells = append(cells, a.routesCell(crews[i:i+1], mapColumns/max(len(crews), 2), row))
		}
		sheet.Add(cells...)
	}
	sheet.LastRow().KeepWithNext = true
	sheet.Line(mapNoteStyle, words.Join(append([]string{
		"For planning, not for navigation." + when(len(flying) > 0, " Flights are numbered as on the route cards. Arrows are curved only to keep them apart."),
		when(a.standIns != nil, words.And(a.standIns)+"."),
	}, a.omissions...), " "))
	// LayOut would not keep the columns equal.
	sheet.FitRows()
	sheet.Paginate()
	return sheet
}
