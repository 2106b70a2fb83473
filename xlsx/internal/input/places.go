package input

import (
	"slices"

	"liftplan/internal/schema"
	"liftplan/model"
	"liftplan/xlsx/internal/worksheet"
)

// places remembers where each value of the day came from.
type places struct {
	sheets map[*schema.Sheet]string
	tables map[*schema.Sheet]*table
	// rows is keyed by a subject with no heading, or for a setting by one with only a heading.
	rows     map[model.Subject]*record
	matrices map[string]*matrixLayout
	// returns holds the legs that are the return on another leg's row.
	returns map[model.Subject]bool
}

func newPlaces() places {
	return places{map[*schema.Sheet]string{}, map[*schema.Sheet]*table{}, map[model.Subject]*record{}, map[string]*matrixLayout{}, map[model.Subject]bool{}}
}

// Locate returns the problems with Sheet and Cell filled in from About.
func (r *Reading) Locate(problems model.Problems) model.Problems {
	located := slices.Clone(problems)
	for i, problem := range located {
		if problem.Sheet == "" {
			located[i] = r.places.locate(problem)
		}
	}
	return located
}

func (p *places) locate(problem model.Problem) model.Problem {
	about := problem.About
	if about.Hop != (model.Hop{}) {
		if layout := p.matrixOf(about.Aircraft); layout != nil {
			problem.Sheet, problem.Cell = layout.sheet.Name, layout.ref(about.Hop)
		}
		return problem
	}
	sheet := sheetOf(about)
	problem.Sheet = p.sheets[sheet]
	if row, column := p.find(about); row != nil {
		problem.Cell = row.ref(column)
	} else if table := p.tables[sheet]; table != nil && sheet != schema.Settings {
		// The subject has no row, so point at where the first row would go.
		problem.Cell = worksheet.Ref(table.firstColumn(), table.header.Number+1)
	}
	return problem
}

func (p *places) matrixOf(aircraft string) *matrixLayout {
	if layout := p.matrices[aircraft]; layout != nil {
		return layout
	}
	return p.matrices[""]
}

func sheetOf(about model.Subject) *schema.Sheet {
	switch {
	case about.Event != 0:
		return schema.Events
	case about.AMR != "":
		return schema.AMRs
	case about.Team != "":
		return schema.Teams
	case about.HLZ != "":
		return schema.HLZs
	case about.Priority != 0:
		return schema.Priorities
	case about.Heading == "":
		return nil
	}
	for _, sheet := range []*schema.Sheet{schema.HLZs, schema.Teams, schema.Priorities, schema.AMRs} {
		if sheet.Columns[0].Heading == about.Heading {
			return sheet
		}
	}
	return schema.Settings
}

// returnColumns says where a return has each value that its way out has under another heading.
var returnColumns = map[string]*schema.Column{
	schema.AMRFrom.Heading: schema.AMRTo, schema.AMRTo.Heading: schema.AMRFrom,
	schema.AMREarliest.Heading: schema.AMRReturnDeparture, schema.AMRLatest.Heading: schema.AMRReturnArrival,
}

// find gives a subject's row, if it has one, and its column.
func (p *places) find(about model.Subject) (*record, *schema.Column) {
	sheet, key := sheetOf(about), model.Subject{}
	switch sheet {
	case nil:
		return nil, nil
	case schema.Settings:
		return p.rows[model.Subject{Heading: about.Heading}], schema.SettingValue
	case schema.AMRs:
		key.AMR, key.Leg = about.AMR, about.Leg
		if key.Leg == 0 || p.rows[key] == nil {
			// What holds for the whole AMR, such as its priority, may be typed on any of its rows.
			if key.Leg, key.Heading = 0, about.Heading; p.rows[key] == nil {
				key.Heading = ""
			}
		}
		if column := returnColumns[about.Heading]; column != nil && p.returns[key] {
			return p.rows[key], column
		}
	case schema.Events:
		key.Event = about.Event
	case schema.Teams:
		key.Team = about.Team
	case schema.HLZs:
		key.HLZ = about.HLZ
	case schema.Priorities:
		key.Priority = about.Priority
	}
	if column := sheet.Column(about.Heading); column != nil {
		return p.rows[key], column
	}
	return p.rows[key], sheet.Columns[0]
}

// alreadyReported is true for a problem about a cell, column or sheet that could not be read, and so has an error already.
func (p *places) alreadyReported(problem model.Problem) bool {
	if problem.About.Hop != (model.Hop{}) {
		return false
	}
	row, column := p.find(problem.About)
	if row == nil {
		table := p.tables[sheetOf(problem.About)]
		return table == nil || len(table.records) > 0
	}
	if problem.Severity != model.Error && len(row.unreadable) > 0 {
		return true
	}
	return slices.Contains(row.unreadable, column)
}
