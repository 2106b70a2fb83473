// Package totals adds up the plans that workbooks remember, one for each date.
package totals

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"liftplan/internal/report"
	"liftplan/internal/words"
	"liftplan/model"
)

// Workbook is what a planned workbook holds.
type Workbook struct {
	File    string
	History model.History
	// Day is its inputs as they now stand, or nil if they have errors.
	Day *model.Day
}

// record is a workbook's plan for one date.
type record struct {
	*model.Edition
	workbook *Workbook
	issued   bool
}

// Sum counts the issued plan of each date, or else the last. It returns nil if no workbook has a plan.
// The warnings say which plans were passed over, and which may be out of date.
func Sum(workbooks []Workbook) (totals *report.Totals, warnings []string) {
	byDate := map[model.Date][]record{}
	for i := range workbooks {
		for _, r := range workbooks[i].records() {
			byDate[r.MissionDate] = append(byDate[r.MissionDate], r)
		}
	}
	if len(byDate) == 0 {
		return nil, nil
	}
	sum := newSum()
	var banners []string
	for _, date := range slices.SortedFunc(maps.Keys(byDate), func(a, b model.Date) int { return a.At(0).Compare(b.At(0)) }) {
		records := byDate[date]
		slices.SortFunc(records, compareClaims)
		chosen := records[0]
		for _, other := range records[1:] {
			sum.PassedOver = append(sum.PassedOver, fmt.Sprintf("%s was passed over for %v, so that the date counts once: %s.",
				other.workbook.File, date, whyChosen(chosen, other)))
		}
		if chosen.isOutOfDate() {
			warnings = append(warnings, fmt.Sprintf("%s has been edited since version %d was made for %v. That plan was counted as it stands.",
				chosen.workbook.File, chosen.Version, date))
		}
		if day := chosen.workbook.Day; day != nil {
			sum.Unit = cmp.Or(day.Settings.Unit, sum.Unit)
			if !slices.Contains(banners, day.Settings.Banner) {
				banners = append(banners, day.Settings.Banner)
			}
		}
		sum.addDay(chosen)
	}
	// No workbook's marking may be lost.
	sum.Banner = words.Join(banners, " / ")
	return sum.totals(), slices.Concat(sum.PassedOver, warnings)
}

// records gives the plan of each date that the workbook remembers.
func (w *Workbook) records() (records []record) {
	for _, date := range w.History.Dates() {
		edition, issued := w.History.OfRecord(date)
		if w.Day != nil {
			// The version may have been typed since the last run.
			if named := w.History.Version(w.Day.Settings.IssuedVersion); named != nil && named.MissionDate == date {
				edition, issued = named, true
			}
		}
		records = append(records, record{edition, w, issued})
	}
	return records
}

// compareClaims puts first the plan to count: an issued one, then the one made last.
func compareClaims(a, b record) int {
	if a.issued != b.issued {
		if a.issued {
			return -1
		}
		return 1
	}
	return cmp.Or(b.MadeAt.Compare(a.MadeAt), b.Version-a.Version, cmp.Compare(a.workbook.File, b.workbook.File))
}

func whyChosen(chosen, other record) string {
	switch file := chosen.workbook.File; {
	case chosen.issued && !other.issued:
		return file + " has the issued plan"
	case chosen.Inputs == other.Inputs && chosen.Plan.SameRoutes(&other.Plan):
		return file + " has the same plan"
	case chosen.MadeAt.Equal(other.MadeAt) && chosen.Version == other.Version:
		return file + " has a plan that was made at the same time"
	default:
		return file + " has a later plan"
	}
}

// today is the workbook's inputs if they are for the record's date, and otherwise nil.
func (r record) today() *model.Day {
	if day := r.workbook.Day; day != nil && day.Settings.MissionDate == r.MissionDate {
		return day
	}
	return nil
}

func (r record) isOutOfDate() bool { return r.today() != nil && r.today().Fingerprint() != r.Inputs }

// requests lists all the AMRs of the plan's day. The first release remembered only those that
// it carried, so the spill of such a plan is looked up in the workbook's inputs.
func (r record) requests() []model.AMR {
	amrs := slices.Concat(r.AMRs, r.Uncarried)
	for _, spill := range r.Plan.Spill {
		if slices.ContainsFunc(amrs, func(a model.AMR) bool { return a.ID == spill.AMR }) {
			continue
		}
		amr := model.AMR{ID: spill.AMR}
		if day := r.today(); day != nil && day.AMR(spill.AMR) != nil {
			amr = *day.AMR(spill.AMR)
		}
		amrs = append(amrs, amr)
	}
	return amrs
}
