package input

import (
	"regexp"
	"slices"
	"strconv"

	"liftplan/internal/schema"
	"liftplan/model"
	"liftplan/xlsx/internal/cell"
	"liftplan/xlsx/internal/worksheet"
)

const maxPriorities = 1000

func (r *reader) readPriorities() {
	t := r.table(schema.Priorities)
	if t == nil {
		return
	}
	isRank := func(lone worksheet.Cell, _ bool) bool { return int(lone.Column) == t.firstColumn() && isFigure(lone) }
	if !t.collect(rowLimit{maxPriorities, "priorities"}, isRank) {
		return
	}
	for _, row := range t.records {
		priority := model.Priority{
			Rank: model.Rank(row.fromOne(schema.PriorityRank)), Value: model.Points(row.amount(schema.PriorityValue)),
			Mission: row.text(schema.PriorityMission), Tier: model.Tier(row.fromOne(schema.PriorityTier)),
			MaxDelay: row.optionalMinutes(schema.PriorityMaxDelay, cell.Down),
		}
		subject := model.Subject{Priority: priority.Rank}
		if first := r.places.rows[subject]; first != nil {
			row.mistake(schema.PriorityRank, "priority %d is in row %d already. Renumber or remove one of the two.", priority.Rank, first.row.Number)
		} else if priority.Rank != 0 {
			r.places.rows[subject] = row
			r.day.Priorities = append(r.day.Priorities, priority)
		}
	}
}

// fromOne reads a number that counts from 1. It is 0 if it is blank or cannot be read.
func (r *record) fromOne(column *schema.Column) int {
	number, ok := parsed(r, column, cell.Cell.Ordinal)
	if ok && number == 0 {
		r.mistake(column, "%s is 0. Count from 1.", column.Heading)
	}
	return number
}

// prioritiesUnknown reports that a mistake on the Priorities sheet may hide the priority that is looked for.
func (r *reader) prioritiesUnknown() bool {
	t := r.places.tables[schema.Priorities]
	return t == nil || len(t.records) > len(r.day.Priorities)
}

func (r *reader) listedRanks() string {
	var ranks []int
	for _, priority := range r.day.Priorities {
		ranks = append(ranks, int(priority.Rank))
	}
	if slices.Sort(ranks); len(ranks) == 0 {
		return "The Priorities sheet lists none"
	}
	words := make([]string, len(ranks))
	for i, rank := range ranks {
		words[i] = strconv.Itoa(rank)
	}
	return "The Priorities sheet lists " + listInWords(words)
}

var rankAndMission = regexp.MustCompile(`^(\d+) ?[-:.(] ?(\pL.*?)\)?$`)

// rank reads an AMR's priority: its number, its Mission, or both as in "3 - General officer movement".
func (r *record) rank() model.Rank {
	number, ok := parsed(r, schema.AMRPriority, func(c cell.Cell) (int, error) {
		number, err := c.Ordinal()
		if err == nil {
			return number, nil
		}
		mission, number := cell.Key(c.String()), 0
		if m := rankAndMission.FindStringSubmatch(mission); m != nil {
			number, _ = strconv.Atoi(m[1])
			mission = m[2]
		}
		named := slices.DeleteFunc(slices.Clone(r.day.Priorities), func(p model.Priority) bool { return cell.Key(p.Mission) != mission })
		switch {
		case len(named) == 1 && (number == 0 || number == int(named[0].Rank)):
			return int(named[0].Rank), nil
		case len(named) == 0 && number != 0:
			return number, nil
		}
		return 0, cell.Refuse("%s is not a priority. %s: type one of these numbers.", c.Quoted(), r.listedRanks())
	})
	switch rank := model.Rank(number); {
	case !ok:
	case r.prioritiesUnknown():
		r.skip(schema.AMRPriority)
	case r.day.Priority(rank) == nil:
		r.mistake(schema.AMRPriority, "there is no priority %d. %s: type one of these, or add it there.", rank, r.listedRanks())
	}
	return model.Rank(number)
}

// ranks reads the priorities of a dedicated team. A range takes in those that exist.
func (r *record) ranks() (ranks []model.Rank) {
	ranges, _ := parsed(r, schema.TeamPriorities, cell.Cell.Ranks)
	if r.prioritiesUnknown() {
		return nil
	}
	for _, run := range ranges {
		before := len(ranks)
		for _, priority := range r.day.Priorities {
			if run.From <= priority.Rank && priority.Rank <= run.To {
				ranks = append(ranks, priority.Rank)
			}
		}
		if len(ranks) == before {
			r.mistake(schema.TeamPriorities, "there is no priority %d. %s: name only these, or add it there.", run.From, r.listedRanks())
		}
		slices.Sort(ranks)
		ranks = slices.Compact(ranks)
	}
	return ranks
}
