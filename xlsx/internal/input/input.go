// Package input turns a workbook's input sheets into a model.Day. It goes on
// past every mistake, so that one reading reports them all, each at its cell.
package input

import (
	"fmt"

	"liftplan/internal/schema"
	"liftplan/model"
	"liftplan/xlsx/internal/worksheet"
)

// Reading is what the input sheets say.
type Reading struct {
	// Day is nil when Problems has errors.
	Day *model.Day
	// OtherDays holds the legs that are dated another day.
	OtherDays  []model.AMR
	Problems   model.Problems
	IsLiftplan bool

	calendar calendar
	places   places
}

type reader struct {
	*Reading
	book   *worksheet.Book
	sheets sheetNames
	day    *model.Day
	// history is the plans that the workbook remembers.
	history model.History
	// hlzs and teams find a name in any spelling. They are nil if their sheet could not be read.
	hlzs, teams *names
	// fleet lists the teams by the key of their aircraft type.
	fleet map[string][]model.TeamName
	// The common matrix's sheet, which the HLZs sheet may need a look at first, and its rows' labels.
	matrixSheet  *worksheet.Sheet
	matrixLoaded bool
	matrixWords  map[string]bool
	// tooLarge is set once a sheet is over a limit. Reading then stops, since it would take long and find nothing of use.
	tooLarge bool
}

// Read reads a workbook. isResult tells the sheets that hold results, which are never input.
// history is the plans that the workbook remembers.
func Read(data []byte, isResult func(sheet string) bool, history ...model.Edition) *Reading {
	return read(data, isResult, nil, history)
}

// ReadOn is Read for the requests and events of the given date, with the shifts and opening hours of the mission date.
func ReadOn(data []byte, isResult func(sheet string) bool, date model.Date, history ...model.Edition) *Reading {
	return read(data, isResult, &date, history)
}

func read(data []byte, isResult func(sheet string) bool, date *model.Date, history model.History) *Reading {
	r := reader{Reading: &Reading{places: newPlaces()}, day: &model.Day{}, history: history}
	var err error
	if r.book, err = worksheet.Open(data); err != nil {
		r.report(model.Error, "", "", "the workbook cannot be read: %v. Open it in Excel and save it as a new .xlsx file.", err)
		return r.Reading
	}
	if r.IsLiftplan = r.findSheets(isResult); !r.IsLiftplan && len(r.sheets.found) <= 1 {
		r.report(model.Error, "", "", "this workbook does not have liftplan's input sheets. Add them with: liftplan new FILE --add")
		return r.Reading
	}
	r.inTurn(r.readSettings, r.readHLZs, r.readPriorities, r.readTeams)
	if date != nil && !r.calendar.unsure {
		r.moveTo(*date)
	}
	r.inTurn(r.readAMRs, r.readMatrices, r.readEvents, r.warnOfUnused, r.validate)
	r.tidyProblems()
	if !r.Problems.HasErrors() {
		r.Day = r.day
	}
	return r.Reading
}

// inTurn takes the steps, unless the workbook turns out too large.
func (r *reader) inTurn(steps ...func()) {
	for _, step := range steps {
		if !r.tooLarge {
			step()
		}
	}
}

func (r *reader) report(severity model.Severity, sheet, ref, format string, args ...any) {
	r.Problems = append(r.Problems, model.Problem{Severity: severity, Sheet: sheet, Cell: ref, Message: fmt.Sprintf(format, args...)})
}

// load reads a sheet's cells, or says why it cannot and returns nil.
func (r *reader) load(name string) *worksheet.Sheet {
	sheet, err := r.book.Sheet(name)
	if err != nil {
		r.report(model.Error, name, "", "the sheet is damaged: %v. Open the workbook in Excel and save it again, or go back to an earlier copy.", err)
		return nil
	}
	if sheet.Cut {
		r.tooLarge = true
		last := 1
		if len(sheet.Rows) > 0 {
			last = sheet.Rows[len(sheet.Rows)-1].Number
		}
		r.report(model.Error, name, worksheet.Ref(1, last), "the sheet has far more in it than one day needs. A workbook may hold %d HLZs, %d teams and %d legs: delete the rest.",
			model.MaxHLZs, model.MaxTeams, model.MaxLegs)
		return nil
	}
	return sheet
}

// loadRequired is load for one of the sheets that every workbook has.
func (r *reader) loadRequired(wanted *schema.Sheet) *worksheet.Sheet {
	name, ok := r.sheets.found[wanted]
	if !ok {
		r.reportMissingSheet(wanted)
		return nil
	}
	r.places.sheets[wanted] = name
	return r.load(name)
}

// warnOfUnused comes after the reading, since it goes by which rows are planned.
func (r *reader) warnOfUnused() {
	for _, kind := range []*schema.Sheet{schema.HLZs, schema.Teams, schema.AMRs, schema.Events} {
		if t := r.places.tables[kind]; t != nil {
			t.warnOfPassedOver()
		}
	}
	r.warnOfHiddenMatrices()
}

// validate adds what model.Validate finds. It leaves out a finding that only follows from a cell that could not be read.
func (r *reader) validate() {
	stopped := r.Problems.HasErrors()
	for _, problem := range model.Validate(r.day) {
		if !r.places.alreadyReported(problem) || problem.Severity == model.Error && !stopped {
			r.Problems = append(r.Problems, r.places.locate(problem))
		}
	}
}

// Banner reads that one setting, which must be printed even when the workbook has errors.
func Banner(data []byte, isResult func(sheet string) bool) string {
	book, err := worksheet.Open(data)
	if err != nil {
		return ""
	}
	r := reader{Reading: &Reading{places: newPlaces()}, day: &model.Day{}, book: book}
	r.findSheets(isResult)
	r.readSettings()
	return r.day.Settings.Banner
}
