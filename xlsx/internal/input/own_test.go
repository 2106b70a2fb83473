package input

import (
	"maps"
	"slices"
	"testing"
	"time"

	"liftplan/internal/schema"
	"liftplan/model"
)

// laterFormat is one that no real column has.
const laterFormat schema.Format = 99

func laterColumn(heading string, kind schema.Kind) *schema.Column {
	return &schema.Column{Heading: heading, Since: laterFormat, Kind: kind, Optional: true}
}

// teach adds columns to a vocabulary until the test ends.
func teach(t *testing.T, known vocabulary, columns []*schema.Column) {
	before := maps.Clone(known)
	maps.Copy(known, vocabularyOf(columns))
	t.Cleanup(func() {
		clear(known)
		maps.Copy(known, before)
	})
}

// addColumns gives a sheet more columns until the test ends.
func addColumns(t *testing.T, sheet *schema.Sheet, columns ...*schema.Column) {
	teach(t, sheetVocabularies()[sheet], columns)
	before := sheet.Columns
	sheet.Columns = slices.Concat(before, columns)
	t.Cleanup(func() { sheet.Columns = before })
}

func TestWhoseAColumnOfALaterFormatIs(t *testing.T) {
	// There are more of these than format 2 brought, which must not make its template harder to tell.
	hoist := laterColumn("Hoist", schema.YesNo)
	columns := []*schema.Column{hoist, laterColumn("Hover (min)", schema.Minutes)}
	for _, heading := range list("Fast rope", "Doors off", "Jumpers", "Divers", "Flares", "Floats", "Skis", "Armour", "Searchlight") {
		columns = append(columns, laterColumn(heading, schema.YesNo))
	}
	addColumns(t, schema.AMRs, columns...)
	const (
		format2     = "AMRs!K1 Flies alone|Return departure|Return arrival|Return date|Latest departure|Earliest arrival"
		later       = "AMRs!K1 Fast rope|Doors off|Jumpers|Divers|Flares"
		theirs      = "AMRs!I1 Hoist\nask the S3\nsee e-mail"
		ours        = "AMRs!I1 Hoist\nYes\nNo"
		wrongSame   = "AMRs!J1 Same team\nas A104"
		leftToThem  = "notice AMRs!I1 taken for your own"
		sameIsWrong = "error AMRs!J2 Same team"
	)
	for name, c := range map[string]struct {
		typed, problems []string
		isRead          bool
	}{
		"theirs, in format 1":               {list(theirs), list(leftToThem), false},
		"theirs, on a template of format 2": {list(theirs, format2), list(leftToThem), false},
		"our values, in format 1":           {list(ours), nil, true},
		"our values, in format 2":           {list(ours, format2), nil, true},
		"on a template of its own format":   {list(theirs, later), nil, true},
		"beside our spelling of its format": {list(theirs, "AMRs!K1 Hover (min)"), list(leftToThem), false},
		"few of its format":                 {list(theirs, format2, "AMRs!Q1 Fast rope|Doors off|Jumpers"), list(leftToThem), false},
		"format 2 still vouches for itself": {list(theirs, wrongSame, format2), list(sameIsWrong, leftToThem), false},
		"it vouches for format 2":           {list(ours, wrongSame, later), list(sameIsWrong), true},
	} {
		t.Run(name, func(t *testing.T) {
			s := scenario{typed: c.typed, problems: c.problems}
			got := s.read(t)
			s.checkProblems(t, got.Problems)
			if isRead := got.places.tables[schema.AMRs].has(hoist); isRead != c.isRead {
				t.Errorf("Hoist is read: got %v, want %v", isRead, c.isRead)
			}
		})
	}
}

func TestOurSpellingVouchesForNoLaterFormat(t *testing.T) {
	addColumns(t, schema.Teams, laterColumn("Hoist", schema.YesNo))
	addColumns(t, schema.Events, laterColumn("Gallons", schema.Whole))
	run(t, map[string]scenario{
		"beside Speed (kt)":   {typed: list("Teams!L1 Speed (kt)|Hoist\n|ask the S3"), problems: list("notice Teams!M1 taken for your own")},
		"on the Events sheet": {typed: list("Events!A1 " + eventHeadings + "|Gallons\nClosed||Bravo||||16MAR27||plenty"), problems: list("notice Events!I1 taken for your own")},
	})
}

func TestWhoseASettingOfALaterFormatIs(t *testing.T) {
	var settings []*schema.Column
	for _, heading := range list("Write log", "Write brief", "Write slides", "Write mail") {
		settings = append(settings, laterColumn(heading, schema.YesNo))
	}
	teach(t, settingVocabulary(), settings)
	const (
		format2     = "Settings!A5 Notice (min)\nShow time (min)\nMagnetic variation\nPDF pages\nWrite KML\nOutlook days\nSeed"
		later       = "Settings!A5 Write brief\nWrite slides\nWrite mail"
		theirs      = "Settings!A3 Write log|SGT Jones does"
		ours        = "Settings!A3 Write log|Yes"
		wrongMethod = "Settings!A4 Method|Sling load"
		leftToThem  = "notice Settings!A3 taken for your own"
	)
	for name, c := range map[string]struct {
		typed, problems []string
		isRead          bool
	}{
		"theirs, in format 1":               {list(theirs), list(leftToThem), false},
		"theirs, on a template of format 2": {list(theirs, format2), list(leftToThem), false},
		"our value, in format 1":            {list(ours), nil, true},
		"our value, in format 2":            {list(ours, format2), nil, true},
		"on a template of its own format":   {list(theirs, later), nil, true},
		"format 2 still vouches for itself": {list(theirs, wrongMethod, format2), list("error Settings!B4 no method", leftToThem), false},
		"it vouches for format 2":           {list(ours, wrongMethod, later), list("error Settings!B4 no method"), true},
	} {
		t.Run(name, func(t *testing.T) {
			s := scenario{typed: c.typed, problems: c.problems}
			got := s.read(t)
			s.checkProblems(t, got.Problems)
			if isRead := got.places.rows[model.Subject{Heading: "Write log"}] != nil; isRead != c.isRead {
				t.Errorf("Write log is read: got %v, want %v", isRead, c.isRead)
			}
		})
	}
}

func TestAnImplausibleFigureShowsWhoseItIs(t *testing.T) {
	const leftToThem = "notice Settings!A3 taken for your own"
	run(t, map[string]scenario{
		"the longest notice":     {typed: list("Settings!A3 Notice|240"), change: func(d *model.Day) { d.Settings.Notice = new(model.Minutes(240)) }},
		"a longer notice":        {typed: list("Settings!A3 Notice|241"), problems: list(leftToThem)},
		"a show time of day":     {typed: list("Settings!A3 Show time|#730"), problems: list(leftToThem)},
		"an allowance of days":   {typed: list("Settings!A3 Landing allowance|48 hours"), problems: list(leftToThem)},
		"the longest time limit": {typed: list("Settings!A3 Time limit|600"), change: func(d *model.Day) { d.Settings.TimeLimit = 10 * time.Minute }},
		"a longer time limit":    {typed: list("Settings!A3 Time limit|601"), problems: list(leftToThem)},
		"a delay of any length":  {typed: list("Priorities!D1 Max delay\n600"), change: func(d *model.Day) { d.Priorities[0].MaxDelay = new(model.Minutes(600)) }},
	})
}
