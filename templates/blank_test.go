package templates_test

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"liftplan/internal/schema"
	"liftplan/model"
	"liftplan/templates"
)

// The rows of the blank template.
const headingRow, firstRow = 2, 3

func columnOf(file *excelize.File, sheet string, column *schema.Column) string {
	return must(excelize.ColumnNumberToName(slices.Index(must(file.GetRows(sheet))[headingRow-1], column.Heading) + 1))
}

func part(data []byte, name string) string {
	return string(must(fs.ReadFile(must(zip.NewReader(bytes.NewReader(data), int64(len(data)))), name)))
}

func TestBlankGuidesThePlanner(t *testing.T) {
	data := must(templates.Blank(monday))
	file := open(data)
	withList := []schema.Kind{schema.HLZ, schema.HLZOrAnywhere, schema.Priority, schema.YesNo, schema.Decision,
		schema.TeamList, schema.Team, schema.AMR, schema.Event, schema.Weekdays}
	for _, sheet := range schema.AllSheets() {
		rules := must(file.GetDataValidations(sheet.Name))
		for _, column := range sheet.Columns {
			letter := columnOf(file, sheet.Name, column)
			hinted := slices.ContainsFunc(rules, func(r *excelize.DataValidation) bool {
				return r.Sqref == letter+"2" && r.Prompt != nil && *r.Prompt == column.Hint
			})
			listed := slices.ContainsFunc(rules, func(r *excelize.DataValidation) bool {
				return strings.HasPrefix(r.Sqref, letter+"3:") && r.Type == "list"
			})
			folded := must(file.GetColOutlineLevel(sheet.Name, letter)) == 1 && !must(file.GetColVisible(sheet.Name, letter))
			if !hinted {
				t.Errorf("%s, %s has no hint", sheet.Name, column.Heading)
			}
			if want := slices.Contains(withList, column.Kind); listed != want {
				t.Errorf("%s, %s has a drop-down: got %v, want %v", sheet.Name, column.Heading, listed, want)
			}
			if want := column.Advanced && column != schema.PriorityTier; folded != want {
				t.Errorf("%s, %s is folded: got %v, want %v", sheet.Name, column.Heading, folded, want)
			}
			const textFormat = 49
			if column.Kind == schema.Time && must(file.GetStyle(must(file.GetColStyle(sheet.Name, letter)))).NumFmt != textFormat {
				t.Errorf("%s, %s would lose the zero of 0800", sheet.Name, column.Heading)
			}
		}
		if !must(file.GetPanes(sheet.Name)).Freeze {
			t.Errorf("%s scrolls its headings away", sheet.Name)
		}
	}
	if !strings.Contains(part(data, "xl/worksheets/sheet7.xml"), `outlineLevelCol="1"`) {
		t.Error("Excel would not show the button that unfolds the rare columns")
	}
	if strings.Contains(part(data, "xl/workbook.xml"), "filterPrivacy") {
		t.Error("Excel would warn at each save once the workbook has macros")
	}
}

func TestARareColumnShowsOnlyWhenUsed(t *testing.T) {
	file := open(must(templates.FilledExample("taskforce")))
	for column, used := range map[*schema.Column]bool{schema.AMRFliesAlone: true, schema.AMRMaxRide: false} {
		if visible := must(file.GetColVisible(schema.AMRs.Name, columnOf(file, schema.AMRs.Name, column))); visible != used {
			t.Errorf("%s: used %v, but visible %v", column.Heading, used, visible)
		}
	}
}

// The planner types over only some of the example's cells, and leaves the examples of Flight Times and Events.
func TestWhatIsLeftOfAnExampleIsNeverPlanned(t *testing.T) {
	file := open(must(templates.Blank(monday)))
	typeRow := func(sheet *schema.Sheet, row int, values map[*schema.Column]string) {
		for column, value := range values {
			if err := file.SetCellStr(sheet.Name, must(excelize.JoinCellName(columnOf(file, sheet.Name, column), row)), value); err != nil {
				t.Fatal(err)
			}
		}
	}
	typeRow(schema.HLZs, firstRow, map[*schema.Column]string{schema.HLZName: "Alpha", schema.HLZFuel: "Yes", schema.HLZGrid: "39.000, -117.000"})
	typeRow(schema.HLZs, firstRow+1, map[*schema.Column]string{schema.HLZName: "Bravo", schema.HLZFuel: "No", schema.HLZGrid: "39.500, -117.000"})
	typeRow(schema.Teams, firstRow+1, map[*schema.Column]string{
		schema.TeamName: "One", schema.TeamSeats: "11", schema.TeamHome: "Alpha", schema.TeamFrom: "0600", schema.TeamUntil: "1600", schema.TeamSpeed: "120",
		schema.TeamFlightHours: "8", schema.TeamEndurance: "120", schema.TeamRefuel: "20", schema.TeamTurn: "5", schema.TeamShutdown: "30"})
	typeRow(schema.AMRs, firstRow, map[*schema.Column]string{
		schema.AMRID: "R1", schema.AMRPriority: "9", schema.AMRFrom: "Alpha", schema.AMRTo: "Bravo", schema.AMRPax: "4"})

	input := read(t, must(file.WriteToBuffer()).Bytes())
	if len(input.Problems) > 0 {
		t.Fatalf("%+v", []model.Problem(input.Problems))
	}
	day := input.Day
	if len(day.HLZs) != 2 {
		t.Fatalf("got the HLZs %+v, want 2", day.HLZs)
	}
	if len(day.Teams) != 1 {
		t.Fatalf("got the teams %+v, want 1", day.Teams)
	}
	if len(day.AMRs) != 1 {
		t.Fatalf("got the AMRs %+v, want 1", day.AMRs)
	}
	if len(day.Events) != 0 {
		t.Errorf("got the events %+v, want none", day.Events)
	}
	if got := day.HLZs[0].Frequency; got != "" {
		t.Errorf("got the frequency %q, want none", got)
	}
	leg := day.AMRs[0].Legs[0]
	if leg.Cargo != 0 {
		t.Errorf("got the cargo %v, want none", leg.Cargo)
	}
	if leg.Remarks != "" {
		t.Errorf("got the remarks %q, want none", leg.Remarks)
	}
	if leg.Window.From != model.OpenStart {
		t.Errorf("the window starts at %v, want it open", leg.Window.From)
	}
	// Half a degree is 30 miles: 15 minutes at 120 knots, and 4 to land.
	if minutes := day.Matrix(&day.Teams[0])[model.Hop{From: "Alpha", To: "Bravo"}]; minutes != 19 {
		t.Errorf("the flight takes %d minutes", minutes)
	}
	if notice := day.Settings.Notice; notice == nil {
		t.Error("a new workbook has no Notice, want 30")
	} else if *notice != 30 {
		t.Errorf("a new workbook has a Notice of %d, want 30", *notice)
	}
	if day.Priority(9).MaxDelay == nil {
		t.Error("a new workbook has no Max delay for priority 9")
	}
}

func TestEverySheetPrintsABannerThatIsTypedLater(t *testing.T) {
	const banner = "EXERCISE &B ZULU"
	file := open(must(templates.FilledExample("taskforce")))
	row := slices.IndexFunc(must(file.GetRows(schema.Settings.Name)), func(row []string) bool { return len(row) > 0 && row[0] == schema.Banner.Heading })
	if err := file.SetCellStr(schema.Settings.Name, must(excelize.CoordinatesToCellName(2, row+1)), banner); err != nil {
		t.Fatal(err)
	}
	for _, sheet := range file.GetSheetList() {
		shown := 0
		for column := range len(schema.AMRs.Columns) {
			if must(file.CalcCellValue(sheet, must(excelize.CoordinatesToCellName(column+1, 1)))) == banner {
				shown++
			}
		}
		// The task force's AMRs are two pages wide.
		if want := map[bool]int{false: 1, true: 2}[sheet == schema.AMRs.Name]; shown != want {
			t.Errorf("%s shows the banner %d times, want %d", sheet, shown, want)
		}
		repeats := slices.ContainsFunc(file.GetDefinedName(), func(name excelize.DefinedName) bool {
			return name.Scope == sheet && name.Name == "_xlnm.Print_Titles" && strings.HasSuffix(name.RefersTo, "$1:$2")
		})
		if !repeats && sheet != "Instructions" {
			t.Errorf("%s prints the banner on its first page only", sheet)
		}
	}
}

func TestTheBlankTemplatePrintsOnePageWide(t *testing.T) {
	file := open(must(templates.Blank(monday)))
	for _, sheet := range file.GetSheetList() {
		if !*must(file.GetSheetProps(sheet)).FitToPage {
			t.Errorf("%s is too wide for one page in type of 7 points", sheet)
		}
	}
}

func TestLongTextIsNotCutOff(t *testing.T) {
	const name = "FORWARD OPERATING BASE THUNDERBOLT"
	day := must(templates.Example("taskforce"))
	day.HLZs = append(day.HLZs, model.HLZ{Name: name})
	day.AMRs[0].Legs[0].Remarks = strings.Repeat("a long remark ", 10)
	file := open(must(templates.Workbook(day)))
	if width := must(file.GetColWidth(schema.HLZs.Name, "A")); width <= float64(len(name)) {
		t.Errorf("the column of names is %v wide", width)
	}
	if height := must(file.GetRowHeight(schema.AMRs.Name, firstRow)); height < 45 {
		t.Errorf("a remark of three lines has a row of %v points", height)
	}
}

func TestATypedDateHasRoomToShow(t *testing.T) {
	file := open(must(templates.Blank(monday)))
	for _, sheet := range schema.AllSheets() {
		for _, column := range sheet.Columns {
			width := must(file.GetColWidth(sheet.Name, columnOf(file, sheet.Name, column)))
			if column.Kind == schema.Date && width <= float64(len("Wed 24 May 2028")) {
				t.Errorf("%s, %s is %v wide, and would show ####", sheet.Name, column.Heading, width)
			}
		}
	}
}
