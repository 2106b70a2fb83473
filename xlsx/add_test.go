package xlsx

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"liftplan/internal/daytest"
	"liftplan/model"
	"liftplan/templates"
)

func (d *desk) addInputs() error {
	template, err := templates.Workbook(daytest.Paper(daytest.AMR("R1", 1, daytest.Leg(daytest.Alpha, daytest.Bravo, 800, 900, 4))))
	d.must(err)
	_, err = AddInputs(d.path, template)
	return err
}

func TestAddedSheetsShowWhatTheTemplateShows(t *testing.T) {
	var shown [2]string
	for i, from1904 := range []bool{false, true} {
		d := newDesk(t, "Mine")
		d.edit(func(f *excelize.File) error {
			return f.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &from1904})
		})
		d.must(d.addInputs())
		shown[i] = d.text("Settings") + d.text("AMRs")
		d.wantIn(shown[i], "Mission date", "15", "27", "R1", "0800")
	}
	if shown[0] != shown[1] {
		t.Errorf("with dates from 1900:\n%s\nfrom 1904:\n%s", shown[0], shown[1])
	}
}

func TestAddKeepsThePlannersNames(t *testing.T) {
	plain := newDesk(t, "Mine")
	plain.must(plain.addInputs())
	d := newDesk(t, "Instructions")
	var taken []string
	d.edit(func(f *excelize.File) error {
		for _, name := range plain.view().GetDefinedName() {
			if name.Scope == "Workbook" {
				taken = append(taken, name.Name)
				d.must(f.SetDefinedName(&excelize.DefinedName{Name: strings.ToUpper(name.Name), RefersTo: "Instructions!$A$1"}))
			}
		}
		return nil
	})
	d.must(d.addInputs())
	if got := d.text("Instructions"); got != "Instructions" {
		t.Errorf("the planner's Instructions hold %q, want them unchanged", got)
	}
	d.wantTab("Instructions (2)")
	meanings := map[string]string{}
	for _, name := range d.view().GetDefinedName() {
		meanings[name.Name] = name.RefersTo
	}
	lists, err := d.view().GetDataValidations("AMRs")
	d.must(err)
	renamed := 0
	for _, list := range lists {
		if slices.Contains(taken, list.Formula1) {
			t.Errorf("the list in %s shows the planner's %s", list.Sqref, list.Formula1)
		}
		if meanings[list.Formula1] != "" {
			renamed++
		}
	}
	if renamed == 0 {
		t.Errorf("no list follows a renamed name of %v", meanings)
	}
	if got, want := meanings[strings.ToUpper(taken[0])], "Instructions!$A$1"; got != want {
		t.Errorf("the planner's name %s means %s, want %s", taken[0], got, want)
	}
}

func TestAddDoesNotHideInputsThatAreSpeltAnotherWay(t *testing.T) {
	d := newDesk(t, "1. Settings", "2. HLZs", "3. Flight Times", "4. Teams", "5. Priorities", "6. AMRs")
	if err := d.addInputs(); err == nil {
		t.Errorf("got the tabs %q", d.tabs())
	}
}

func TestTheBannerPrintsAfterErrors(t *testing.T) {
	d := newDesk(t, "Settings")
	d.edit(func(f *excelize.File) error {
		return errors.Join(f.SetSheetRow("Settings", "A1", &[]string{"Setting", "Value"}), f.SetSheetRow("Settings", "A2", &[]string{"Banner", "EXERCISE"}))
	})
	d.fail()
	printed, err := d.view().GetHeaderFooter("Problems")
	d.must(err)
	d.wantIn(printed.OddHeader, "EXERCISE")
}

func TestAddRefusesAWorkbookWithAnInputSheet(t *testing.T) {
	d := newDesk(t, "Mine", "teams")
	before := d.bytes()
	var problems model.Problems
	if err := d.addInputs(); !errors.As(err, &problems) {
		t.Errorf("got the error %v, want model.Problems", err)
	} else if got := problems[0].Sheet; got != "teams" {
		t.Errorf("the problem is on the sheet %q, want teams", got)
	}
	d.wantUnchanged(before)
}

func TestAddLeavesThePlannersEventsSheetTheirs(t *testing.T) {
	d := newDesk(t, "Events")
	day := daytest.Paper()
	day.Events = []model.Event{{Kind: model.Closed, HLZ: daytest.Bravo, From: 660, Until: 840}}
	template, err := templates.Workbook(day)
	d.must(err)
	_, err = AddInputs(d.path, template)
	d.must(err)
	in := d.open().Read()
	if in.Day == nil {
		t.Fatalf("got no day, but the problems %v", in.Problems)
	}
	if !slices.Equal(in.Day.Events, day.Events) {
		t.Errorf("got the events %+v, want %+v", in.Day.Events, day.Events)
	}
	if got := d.text("Events"); got != "Events" {
		t.Errorf("the planner's Events hold %q, want them unchanged", got)
	}
	for _, reference := range []string{"Events!", "'Events'!"} {
		if strings.Contains(fmt.Sprint(d.parts()), reference) {
			t.Errorf("a name or a link of the template points at the planner's sheet, as %s", reference)
		}
	}
}
