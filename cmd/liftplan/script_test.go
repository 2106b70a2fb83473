package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/xuri/excelize/v2"

	"liftplan/model"
	"liftplan/solve"
	"liftplan/templates"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"liftplan": main})
}

func TestScripts(t *testing.T) {
	// The scripts share one cache of compiled HiGHS, as one user's runs do.
	cache := t.TempDir()
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			env.Setenv("XDG_CACHE_HOME", cache)
			env.Setenv("LocalAppData", cache)
			return nil
		},
		Condition: func(name string) (bool, error) {
			if name != "highs" {
				return false, errors.New("unknown condition")
			}
			return solve.CanProve(), nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits": exits, "tiny": tiny, "foreign": foreign, "set": set, "append": appendRow, "routes": routes, "delete": deleteRow, "show": show, "await": await,
		},
	})
}

// exits CODE ARGS... runs liftplan, and fails unless it ends with that code.
func exits(ts *testscript.TestScript, _ bool, args []string) {
	code := 0
	err := ts.Exec("liftplan", args[1:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		code = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(code) != args[0] {
		ts.Fatalf("exit code %d, want %s", code, args[0])
	}
}

// tiny FILE writes a day whose best plan is worth 1990.2667. Team 1 flies R1 and Team 2 flies R2, each
// worth 1000 less 40 minutes of flight (4), two turns (0.6667) and a ride (0.2). R3 is too large.
func tiny(ts *testscript.TestScript, _ bool, args []string) {
	team := func(name model.TeamName, from, until model.Time) model.Team {
		return model.Team{Name: name, Seats: 11, Home: "Alpha", Available: model.Window{From: from, Until: until}, FlightTime: 300,
			Endurance: 120, Refuel: 20, Turn: 10, Shutdown: 30, FlightCost: model.PerHour(6), GroundCost: model.PerHour(2)}
	}
	amr := func(id model.AMRID, to model.HLZName, from model.Time, pax int) model.AMR {
		return model.AMR{ID: id, Priority: 1, Legs: []model.Leg{
			{Number: 1, From: "Alpha", To: to, Window: model.Window{From: from, Until: from + 20}, Pax: pax}}}
	}
	day := &model.Day{
		Settings:    model.DefaultSettings(model.Date{Year: 2027, Month: time.March, Day: 15}),
		HLZs:        []model.HLZ{{Name: "Alpha", Fuel: true}, {Name: "Bravo"}, {Name: "Charlie"}},
		Teams:       []model.Team{team("Team 1", 6*60, 12*60), team("Team 2", 12*60, 20*60)},
		Priorities:  []model.Priority{{Rank: 1, Value: 1000 * model.Point}},
		AMRs:        []model.AMR{amr("R1", "Bravo", 7*60, 4), amr("R2", "Charlie", 14*60, 4), amr("R3", "Bravo", 9*60, 15)},
		FlightTimes: model.Matrix{},
	}
	for _, from := range day.HLZs {
		for _, to := range day.HLZs {
			if from.Name != to.Name {
				day.FlightTimes[model.Hop{From: from.Name, To: to.Name}] = 20
			}
		}
	}
	data, err := templates.Workbook(day)
	ts.Check(err)
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), data, 0o666))
}

// foreign FILE writes somebody else's workbook.
func foreign(ts *testscript.TestScript, _ bool, args []string) {
	book := excelize.NewFile()
	ts.Check(book.SetCellStr("Sheet1", "A1", "Leave roster"))
	ts.Check(book.SaveAs(ts.MkAbs(args[0])))
}

// editRow saves the workbook after changing the row whose first cell is key.
func editRow(ts *testscript.TestScript, file, sheet, key string, edit func(book *excelize.File, rows [][]string, row int) error) {
	book, err := excelize.OpenFile(ts.MkAbs(file))
	ts.Check(err)
	rows, err := book.GetRows(sheet)
	ts.Check(err)
	at := slices.IndexFunc(rows, func(row []string) bool { return len(row) > 0 && row[0] == key })
	if at < 0 {
		ts.Fatalf("%s has no row %q", sheet, key)
	}
	ts.Check(errors.Join(edit(book, rows, at+1), book.Save(), book.Close()))
}

// set FILE SHEET KEY HEADING VALUE [HEADING VALUE]... types into a row, as a planner would.
func set(ts *testscript.TestScript, _ bool, args []string) {
	editRow(ts, args[0], args[1], args[2], func(book *excelize.File, rows [][]string, row int) error {
		for pair := range slices.Chunk(args[3:], 2) {
			cell, err := excelize.CoordinatesToCellName(slices.Index(rows[0], pair[0])+1, row)
			if err = errors.Join(err, book.SetCellStr(args[1], cell, pair[1])); err != nil {
				return err
			}
		}
		return nil
	})
}

// append FILE SHEET AFTER KEY [HEADING VALUE]... types a new row under the one whose first cell is AFTER.
func appendRow(ts *testscript.TestScript, _ bool, args []string) {
	editRow(ts, args[0], args[1], args[2], func(book *excelize.File, _ [][]string, row int) error {
		return book.SetCellStr(args[1], "A"+strconv.Itoa(row+1), args[3])
	})
	set(ts, false, slices.Concat(args[:2], args[3:]))
}

// routes FILE [VERSION] saves the steps of the plan in the last command's JSON, or of one of its alternatives.
func routes(ts *testscript.TestScript, _ bool, args []string) {
	type plan struct {
		Version int
		Routes  []model.Route
	}
	var answer struct {
		plan
		Alternatives []plan
	}
	ts.Check(json.Unmarshal([]byte(ts.ReadFile("stdout")), &answer))
	if len(args) > 1 {
		answer.plan = answer.Alternatives[slices.IndexFunc(answer.Alternatives, func(p plan) bool { return strconv.Itoa(p.Version) == args[1] })]
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), fmt.Append(nil, answer.plan), 0o666))
}

// delete FILE SHEET KEY deletes a row.
func deleteRow(ts *testscript.TestScript, _ bool, args []string) {
	editRow(ts, args[0], args[1], args[2], func(book *excelize.File, _ [][]string, row int) error {
		return book.RemoveRow(args[1], row)
	})
}

// show FILE [SHEET] prints a sheet's rows, or the names of the sheets.
func show(ts *testscript.TestScript, _ bool, args []string) {
	book, err := excelize.OpenFile(ts.MkAbs(args[0]))
	ts.Check(err)
	lines := book.GetSheetList()
	if len(args) > 1 {
		rows, err := book.GetRows(args[1])
		ts.Check(err)
		lines = nil
		for _, row := range rows {
			lines = append(lines, strings.Join(row, "|"))
		}
	}
	_, err = io.WriteString(ts.Stdout(), strings.Join(lines, "\n")+"\n")
	ts.Check(errors.Join(err, book.Close()))
}

// await FILE waits for a program in the background to write the file.
func await(ts *testscript.TestScript, _ bool, args []string) {
	for deadline := time.Now().Add(2 * time.Minute); time.Now().Before(deadline); time.Sleep(10 * time.Millisecond) {
		if _, err := os.Stat(ts.MkAbs(args[0])); err == nil {
			return
		}
	}
	ts.Fatalf("%s was not written", args[0])
}
