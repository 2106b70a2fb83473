package input

import (
	"errors"
	"regexp"
	"strconv"
	"strings"

	"liftplan/internal/geography"
	"liftplan/internal/schema"
	"liftplan/model"
	"liftplan/xlsx/internal/cell"
)

// typedPosition is what a row of the HLZs sheet says about its place, in one of the two ways.
type typedPosition struct {
	// position is nil if nothing is typed, or if it cannot be read.
	position *model.Position
	// column is the cell to point at, and fault says what is wrong with it.
	column *schema.Column
	fault  error
}

// position is nil unless the row has one that can be read. Whether that matters is known only once the flight times are.
func (r *record) position() *model.Position {
	// Two ways of writing one place differ by less than this, even when both are rounded coarsely.
	const samePlace model.NauticalMiles = 1
	if grid, pair := r.gridPosition().position, r.pairPosition().position; grid != nil && pair != nil {
		if apart := geography.Between(*grid, *pair).Distance; apart > samePlace {
			r.suspect(schema.HLZGrid, "the Grid is %.0f NM from the row's Latitude and Longitude, and only the Grid is used. Check both.", apart)
		}
	}
	return r.typedPosition().position
}

// typedPosition prefers Grid to Latitude and Longitude.
func (r *record) typedPosition() typedPosition {
	grid, pair := r.gridPosition(), r.pairPosition()
	if grid.position == nil && pair.position != nil || r.cell(schema.HLZGrid).IsNothing() && (pair.fault != nil || r.has(schema.HLZLatitude) && !r.has(schema.HLZGrid)) {
		return pair
	}
	return grid
}

func (r *record) gridPosition() typedPosition {
	c := r.cell(schema.HLZGrid)
	if c.IsNothing() {
		return typedPosition{column: schema.HLZGrid}
	}
	position, err := geography.Parse(c.String())
	if err != nil {
		return r.faultyPosition(schema.HLZGrid, err, geography.Examples)
	}
	return typedPosition{position: &position, column: schema.HLZGrid}
}

func (r *record) pairPosition() typedPosition {
	if r.cell(schema.HLZLatitude).IsNothing() && r.cell(schema.HLZLongitude).IsNothing() {
		return typedPosition{column: schema.HLZLatitude}
	}
	latitude, err := r.angle(schema.HLZLatitude, geography.ParseLatitude)
	if err != nil {
		return r.faultyPosition(schema.HLZLatitude, err, "35.6444 or N35 38.67")
	}
	longitude, err := r.angle(schema.HLZLongitude, geography.ParseLongitude)
	if err != nil {
		return r.faultyPosition(schema.HLZLongitude, err, "-116.2905 or W116 17.43")
	}
	if latitude == 0 && longitude == 0 {
		// These are the zeros of formulas that link to empty cells.
		return typedPosition{column: schema.HLZLatitude}
	}
	return typedPosition{position: &model.Position{Latitude: latitude, Longitude: longitude}, column: schema.HLZLatitude}
}

func (r *record) faultyPosition(column *schema.Column, err error, examples string) typedPosition {
	c := r.cell(column)
	switch {
	case c.Err() != nil:
		err = cell.Refuse("%s: %v", column.Heading, c.Err())
	case c.IsNothing():
		err = cell.Refuse("%s is blank. Type it like %s.", column.Heading, examples)
	default:
		err = cell.Refuse("%s %s %v. Type it like %s.", column.Heading, c.Quoted(), err, examples)
	}
	return typedPosition{column: column, fault: err}
}

// negativeHemisphere finds the hemisphere in a heading such as "Longitude (W)".
var negativeHemisphere = regexp.MustCompile(`[(\[](?:°|deg |degrees )? ?(?:s|w|south|west)[)\]]`)

func (r *record) angle(column *schema.Column, parse func(string) (model.Degrees, error)) (model.Degrees, error) {
	c := r.cell(column)
	text := c.String()
	switch {
	case c.Kind == cell.Number && c.Format.Date:
		return 0, errors.New("is a date")
	case c.Kind == cell.Number && c.Format.Time:
		// Excel takes 35:38:40 for hours, minutes and seconds, and stores it in days.
		text = strconv.FormatFloat(24*c.Number, 'f', -1, 64)
	}
	angle, err := parse(text)
	if negativeHemisphere.MatchString(cell.Key(r.columns[column].at.Text)) && !strings.ContainsAny(cell.Key(text), "nsew") {
		angle = min(angle, -angle)
	}
	return angle, err
}
