package report

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"liftplan/internal/layout"
	"liftplan/internal/routemap"
	"liftplan/internal/words"
	"liftplan/model"
)

// atlas makes the maps of one plan.
type atlas struct {
	*view
	// names and sites are those of the HLZs that have a position.
	names []model.HLZName
	sites map[model.HLZName]routemap.Site
	// briefNames counts the HLZs that each brief name could mean.
	briefNames map[string]int
	// standIns explains the numbers that stand in for names which the map's font cannot show.
	standIns []string
	// omissions says what the maps leave out.
	omissions []string
	// column is the width of each of the sheet's columns.
	column layout.Points
}

func newAtlas(v *view) *atlas {
	a := &atlas{view: v, sites: map[model.HLZName]routemap.Site{}, briefNames: map[string]int{}, column: layout.CeilPixels(v.portrait.BodyWidth()/mapColumns) - layout.Pixel}
	var unplaced []string
	for _, hlz := range v.hlzsByName() {
		a.briefNames[strings.ToLower(kindOfPlace.ReplaceAllString(string(hlz.Name), "$1"))]++
		if hlz.Position == nil {
			unplaced = append(unplaced, string(hlz.Name))
			continue
		}
		a.names = append(a.names, hlz.Name)
		a.sites[hlz.Name] = routemap.Site{Name: a.drawable(string(hlz.Name)), Position: *hlz.Position, Fuel: hlz.Fuel, Role: routemap.Unused}
	}
	a.omit("Not shown, since they have no position", unplaced)
	return a
}

// drawable gives a name as a map can show it.
func (a *atlas) drawable(name string) string {
	const longest = 36
	name = shorten(name, longest)
	if !strings.ContainsFunc(name, func(r rune) bool { return !layout.Printable(r) }) {
		return name
	}
	standIn := fmt.Sprintf("#%d", len(a.standIns)+1)
	a.standIns = append(a.standIns, standIn+" is "+name)
	return standIn
}

// kindOfPlace is the first word of a name such as FOB IRONWOOD.
var kindOfPlace = regexp.MustCompile(`(?i)^(?:[hp]?lz|pz|dz|fob|cop|cob|op|farp|camp|lsa|taa|bsa|fsb|pb|jss) (\pL{3}.*)`)

// briefName saves room on a team's map: FOB IRONWOOD is IRONWOOD, unless another HLZ could be called that too.
func (a *atlas) briefName(name string) string {
	brief := kindOfPlace.ReplaceAllString(name, "$1")
	if a.briefNames[strings.ToLower(brief)] > 1 {
		return name
	}
	return brief
}

// omit notes, as "Reason: A, B and 5 more.", whatever a map leaves out.
func (a *atlas) omit(reason string, items []string) {
	const mostNamed = 7
	if len(items) > 0 {
		a.omissions = append(a.omissions, reason+": "+words.FirstFew(items, mostNamed)+".")
	}
}

// hlzsByName keeps the order of the HLZs sheet's rows from changing what is shown.
func (v *view) hlzsByName() []model.HLZ {
	return slices.SortedFunc(slices.Values(v.day.HLZs), func(a, b model.HLZ) int { return compareNames(a.Name, b.Name) })
}

func (a *atlas) has(name model.HLZName) bool {
	_, placed := a.sites[name]
	return placed
}

// gather lists those of the named HLZs that have a position, and the crews' flights between them.
func (a *atlas) gather(names []model.HLZName, crews ...*crew) (sites []routemap.Site, flights []routemap.Flight) {
	index := map[model.HLZName]int{}
	for _, name := range names {
		if a.has(name) {
			index[name], sites = len(sites), append(sites, a.sites[name])
		}
	}
	raise := func(name model.HLZName, role routemap.Role) {
		if at, shown := index[name]; shown {
			sites[at].Role = min(sites[at].Role, role)
		}
	}
	for _, c := range crews {
		for i, f := range c.flights {
			raise(f.From, routemap.Visited)
			raise(f.To, routemap.Visited)
			if i == 0 {
				raise(f.From, routemap.Start)
			}
			if a.has(f.From) && a.has(f.To) {
				flights = append(flights, routemap.Flight{From: index[f.From], To: index[f.To], Number: i + 1})
			}
		}
	}
	return sites, flights
}

func (a *atlas) overviewCell(sites []routemap.Site, flights []routemap.Flight, columns int, height layout.Points) layout.Cell {
	width := layout.Points(columns)*a.column - mapGutter
	overview := routemap.Overview("All teams", sites, flights, float64(width), float64(height))
	unnamed, _ := overview.Omitted()
	a.omit("No room on the overview for", unnamed)
	return layout.PictureCell(layout.Picture{
		PNG: routemap.PNG(overview), Width: width, Height: height, Description: "Map of the HLZs, with lines where teams fly. North is up.",
	}).Across(columns)
}

// routesCell holds the maps of some crews, one below the other, each of the given height.
func (a *atlas) routesCell(crews []*crew, columns int, height layout.Points) layout.Cell {
	width := layout.Points(columns)*a.column - mapGutter
	var maps []*routemap.Map
	var names []model.TeamName
	for _, c := range crews {
		caption := phrases(a.drawable(string(c.name)), words.Count(len(c.flights), "flight"), c.firstTakeOff().Clock()+"–"+c.lastLanding().Clock())
		sites, flights := a.gather(c.visits(), c)
		for i := range sites {
			sites[i].Name = a.briefName(sites[i].Name)
		}
		route := routemap.Route(caption, sites, flights, float64(width), float64(height))
		maps, names = append(maps, route), append(names, c.name)

		omitted, numbers := route.Omitted()
		for _, number := range numbers {
			omitted = append(omitted, "flight "+itoa(number))
		}
		a.omit("No room on the map of "+string(c.name)+" for", omitted)
	}
	return layout.PictureCell(layout.Picture{
		PNG: routemap.PNG(maps...), Width: width, Height: layout.Points(len(maps)) * height,
		Description: "The flights of " + words.And(names) + ", numbered in order.",
	}).Across(columns)
}
