// Package kml writes a day's HLZs and routes for ATAK and Google Earth.
package kml

import (
	"encoding/xml"
	"errors"
	"fmt"
	"html"
	"slices"
	"time"

	"liftplan/internal/geography"
	"liftplan/internal/words"
	"liftplan/model"
)

// ErrNoPositions says that there is nothing to put in the file.
var ErrNoPositions = errors.New("no HLZ has a position, so there is no KML to write. Fill in Grid on the HLZs sheet")

// The colours stand out on satellite pictures. Teams take theirs in turn.
var (
	hlzStyle   = style{ID: "hlz", Icon: &pen{Color: "ffffffff"}}
	fuelStyle  = style{ID: "fuel", Icon: &pen{Color: "ff00ff00"}}
	teamColors = []color{"ff00ffff", "ffffff00", "ffff00ff", "ff0080ff", "ffff8000", "ff0000ff", "ff80ff80", "ffffffff"}
)

const routeWidth = 3 // pixels

// Encode gives a KML file with a folder of HLZs, and a folder of flights for each team.
// The title says which plan it is.
func Encode(day *model.Day, plan *model.Plan, title string) ([]byte, error) {
	hlzs := folder{Name: "HLZs"}
	for _, hlz := range day.HLZs {
		if hlz.Position != nil {
			hlzs.Placemarks = append(hlzs.Placemarks, hlzMark(hlz))
		}
	}
	if hlzs.Placemarks == nil {
		return nil, ErrNoPositions
	}
	document := folder{
		Name:        words.Join([]string{day.Settings.Banner, title}, " · "),
		Description: lines(day.Settings.Banner, day.Settings.Unit, "Flights are straight lines, for planning."),
		Styles:      []style{hlzStyle, fuelStyle},
		Folders:     []folder{hlzs},
	}
	for i, route := range plan.Routes {
		own := style{ID: fmt.Sprintf("team%d", i+1), Line: &pen{teamColors[i%len(teamColors)], routeWidth}}
		document.Styles = append(document.Styles, own)
		document.Folders = append(document.Folders, routeFolder(day, route, own))
	}
	text, err := xml.MarshalIndent(file{Document: document}, "", " ")
	return slices.Concat([]byte(xml.Header), text, []byte("\n")), err
}

// lines is the only way in which a planner's text gets into a description.
func lines(texts ...string) markup {
	var escaped []string
	for _, text := range texts {
		escaped = append(escaped, html.EscapeString(text))
	}
	return markup(words.Join(escaped, "<br>"))
}

// labelled is empty if the text is.
func labelled(label, text string) string {
	if text == "" {
		return ""
	}
	return label + ": " + text
}

func coordinates(p *model.Position) string { return fmt.Sprintf("%.6f,%.6f", p.Longitude, p.Latitude) }

func hlzMark(hlz model.HLZ) placemark {
	look, fuel := hlzStyle, "No fuel"
	if hlz.Fuel {
		look, fuel = fuelStyle, "Fuel"
	}
	grid, _ := geography.MGRS(*hlz.Position)
	return placemark{
		Name:        string(hlz.Name),
		Description: lines(grid, fuel, labelled("Frequency", hlz.Frequency), labelled("Aircraft", words.And(hlz.Aircraft.Types()))),
		Style:       "#" + look.ID,
		Point:       &geometry{Coordinates: coordinates(hlz.Position)},
	}
}

// routeFolder numbers the flights in order. Its description lists them all, also those that cannot be drawn.
func routeFolder(day *model.Day, route model.Route, look style) folder {
	team := folder{Name: string(route.Team)}
	var flights []string
	for _, step := range route.Steps {
		if step.Kind != model.Flight {
			continue
		}
		name := fmt.Sprintf("%d. %s–%s %s to %s", len(flights)+1, step.Start, step.End, step.From, step.To)
		line, known := geography.Flight(day, step.From, step.To)
		if !known {
			flights = append(flights, name+" (not drawn: no position)")
			continue
		}
		flights = append(flights, name)
		team.Placemarks = append(team.Placemarks, placemark{
			Name: name,
			Description: lines(string(route.Team), timesText(day.Settings, step),
				fmt.Sprintf("%.1f NM, %s", line.Distance, line.CourseText(day.Settings.MagneticVariation)), aboardText(step)),
			TimeSpan:   spanOf(day.Settings, step),
			Style:      "#" + look.ID,
			LineString: &geometry{Tessellate: 1, Coordinates: coordinates(day.HLZ(step.From).Position) + " " + coordinates(day.HLZ(step.To).Position)},
		})
	}
	team.Description = lines(flights...)
	return team
}

func timesText(settings model.Settings, step model.Step) string {
	text := fmt.Sprintf("Take-off %s, landing %s local", step.Start, step.End)
	if offset := settings.UTCOffset; offset != nil {
		text += fmt.Sprintf(" (%s–%sZ)", step.Start.Add(-*offset).Clock(), step.End.Add(-*offset).Clock())
	}
	return text
}

// spanOf drives a viewer's time slider. It is nil without the UTC offset, since a viewer would take local time for Zulu.
func spanOf(settings model.Settings, step model.Step) *timeSpan {
	if settings.UTCOffset == nil {
		return nil
	}
	zulu := func(t model.Time) string {
		return settings.MissionDate.At(t.Add(-*settings.UTCOffset)).Format(time.RFC3339)
	}
	return &timeSpan{zulu(step.Start), zulu(step.End)}
}

func aboardText(step model.Step) string {
	var groups []string
	for _, lift := range step.Legs {
		load := fmt.Sprintf("%d pax", lift.Pax)
		if lift.Cargo > 0 {
			load += ", " + words.Thousands(int(lift.Cargo)) + " lb cargo"
		}
		groups = append(groups, fmt.Sprintf("%s (%s)", lift.LiftID, load))
	}
	if groups == nil {
		return "Empty"
	}
	return labelled("Aboard", words.And(groups))
}
