package input

import (
	"slices"
	"strings"

	"liftplan/internal/schema"
	"liftplan/model"
	"liftplan/xlsx/internal/cell"
	"liftplan/xlsx/internal/worksheet"
)

// readMatrices finishes the network, once the teams are known: who may land where, the typed flight times, and the worked ones.
func (r *reader) readMatrices() {
	r.readHLZAircraft()
	r.warnOfNightHours()
	for _, tab := range r.sheets.others {
		if aircraft, ok := aircraftOf(tab); ok && r.teams != nil && !r.tooLarge {
			r.readAircraftMatrix(tab, aircraft)
		}
	}
	if !r.tooLarge {
		r.readCommonMatrix()
	}
	if !r.tooLarge {
		r.workOutTimes()
		r.checkPositions()
	}
}

// readCommonMatrix leaves FlightTimes nil only if the sheet cannot be read.
func (r *reader) readCommonMatrix() {
	r.day.FlightTimes = model.Matrix{}
	tab, found := r.sheets.found[schema.FlightTimes]
	if !found {
		r.warnOfMisnamedMatrix()
		return
	}
	switch sheet := r.commonMatrix(); {
	case sheet == nil:
		r.day.FlightTimes = nil
	case r.hasSpeeds() && !strings.Contains(tabKey(tab), "time") && r.findLabelRow(sheet) < 0:
		// A sheet called Matrix that names no HLZ is the planner's own.
	default:
		r.day.FlightTimes, r.places.matrices[""] = r.readMatrix(sheet)
	}
}

// warnOfMisnamedMatrix keeps a slip in a tab's name from dropping the typed times unnoticed.
func (r *reader) warnOfMisnamedMatrix() {
	for _, tab := range r.sheets.others {
		if _, near := isSlip(tabKey(tab), cell.BareKey(schema.FlightTimes.Name)); near && r.hasSpeeds() {
			r.report(model.Warning, tab, "A1", "this sheet is not read. If it holds flight times, rename it %s.", schema.FlightTimes.Name)
		}
	}
}

// commonMatrix loads the sheet only once.
func (r *reader) commonMatrix() *worksheet.Sheet {
	if !r.matrixLoaded {
		r.matrixSheet, r.matrixLoaded = r.loadRequired(schema.FlightTimes), true
	}
	return r.matrixSheet
}

// isInMatrix reports whether a name stands among the first cells of a row of the common matrix.
func (r *reader) isInMatrix(name string) bool {
	if _, found := r.sheets.found[schema.FlightTimes]; !found || r.commonMatrix() == nil {
		return false
	}
	if r.matrixWords == nil {
		r.matrixWords = map[string]bool{}
		for _, row := range r.matrixSheet.Rows {
			for _, c := range row.Cells[:min(len(row.Cells), labelDepth)] {
				r.matrixWords[cell.Key(c.String())] = true
			}
		}
	}
	return r.matrixWords[cell.Key(name)]
}

// aircraftOf takes the type out of "Flight Times CH-47" or "CH-47 Flight Times".
func aircraftOf(tab string) (key string, ok bool) {
	for _, name := range append([]string{schema.FlightTimes.Name}, schema.FlightTimes.Synonyms[:3]...) {
		if key, ok = strings.CutPrefix(tabKey(tab), cell.BareKey(name)); ok {
			return key, true
		}
		if key, ok = strings.CutSuffix(cell.BareKey(tab), cell.BareKey(name)); ok {
			return key, true
		}
	}
	return "", false
}

func (r *reader) readAircraftMatrix(tab, key string) {
	var types []string
	for _, team := range r.day.Teams {
		if isSheetOf(team.Aircraft, tab, key) && !slices.Contains(types, team.Aircraft) {
			types = append(types, team.Aircraft)
		}
	}
	if types == nil {
		r.reportUnusedMatrix(tab, key)
		return
	}
	if first := r.places.matrices[types[0]]; first != nil {
		r.report(model.Error, tab, "A1", "both this sheet and %s hold flight times for %s. Rename or remove one.", first.sheet.Name, types[0])
		return
	}
	var matrix model.Matrix
	var layout *matrixLayout
	if sheet := r.load(tab); sheet != nil {
		matrix, layout = r.readMatrix(sheet)
	}
	if r.day.AircraftTimes == nil {
		r.day.AircraftTimes = map[string]model.Matrix{}
	}
	for _, aircraft := range types {
		r.day.AircraftTimes[aircraft], r.places.matrices[aircraft] = matrix, layout
	}
}

// isSheetOf reports whether a tab is named for the aircraft type. A tab's name cannot hold a /, and is cut at 31 characters.
func isSheetOf(aircraft, tab, key string) bool {
	const longestTab = 31
	own := cell.BareKey(aircraft)
	return key != "" && (own == key || len([]rune(tab)) == longestTab && strings.HasPrefix(own, key))
}

func (r *reader) reportUnusedMatrix(tab, key string) {
	if r.hasProblemOn(tab) {
		return
	}
	for _, team := range r.day.Teams {
		own := cell.BareKey(team.Aircraft)
		hasSheet := slices.ContainsFunc(r.sheets.others, func(other string) bool {
			otherKey, ok := aircraftOf(other)
			return ok && isSheetOf(team.Aircraft, other, otherKey)
		})
		if _, near := resembles(key, own); near && !hasSheet {
			r.report(model.Warning, tab, "A1", "no team flies by this sheet. If it is meant for %s, whose Aircraft is %s, name it %s.",
				team.Name, team.Aircraft, schema.AircraftSheet(team.Aircraft))
			return
		}
	}
	r.report(model.Notice, tab, "A1", "this sheet is not read, since its name does not end in any team's Aircraft. To use it, type its aircraft type on the Teams sheet.")
}
