package input

import (
	"liftplan/internal/schema"
	"liftplan/xlsx/internal/cell"
)

// marks is the set of marks that a Yes or No column uses. It says what an X or a blank means there.
type marks map[cell.Mark]bool

func (t *table) marks(column *schema.Column) marks {
	used := marks{}
	for _, record := range t.records {
		if mark, err := record.cell(column).Mark(); err == nil {
			used[mark] = true
		}
	}
	return used
}

func (r *record) yesNo(column *schema.Column, used marks) bool {
	c := r.cell(column)
	mark, err := c.Mark()
	if !r.accept(column, err) {
		return false
	}
	switch mark {
	case cell.Cross:
		return r.cross(column, used)
	case cell.Unmarked:
		// A blank is No where only the Yeses are marked. Among Yeses and Noes it is an oversight.
		if onlyYeses := !used[cell.No] && (used[cell.Yes] || used[cell.Tick] || used[cell.Cross]); !onlyYeses {
			r.value(column)
		}
	}
	return mark == cell.Yes || mark == cell.Tick
}

func (r *record) cross(column *schema.Column, used marks) bool {
	otherYes, otherNo := used[cell.Yes] || used[cell.Tick], used[cell.No] || used[cell.Unmarked]
	switch {
	case !otherYes:
		return true
	case used[cell.Tick] && !used[cell.Yes] && !used[cell.No]:
		return false
	case otherNo:
		r.suspect(column, "%s: X is read as Yes. Type Yes or No to be sure.", column.Heading)
		return true
	}
	r.mistake(column, "%s: beside Yes, X could mean Yes or No. Type one of them.", column.Heading)
	return false
}
