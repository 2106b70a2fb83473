package solve_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"
	"testing"

	"liftplan/internal/daytest"
	"liftplan/model"
)

// Some code must know every field of the model, and fails in silence if it misses one. Each guard in the fields files
// goes through all the fields, and fails unless that code notices the field or the guard names it as irrelevant.
// To see what a new field still needs, run: go test ./solve -run EveryField

// field is a field of model.Day or of one of its rows, such as Team.Seats, or a kind of event, such as Event:Closed.
type field struct {
	name string
	// in finds the field in each row of the day. It is nil for a kind of event.
	in   func(*model.Day) []reflect.Value
	kind model.EventKind
}

func allFields() []field {
	fields := fieldsOf(reflect.TypeFor[model.Day](), "Day", func(day *model.Day) []reflect.Value { return []reflect.Value{reflect.ValueOf(day).Elem()} })
	for _, kind := range model.EventKinds() {
		fields = append(fields, field{name: "Event:" + strings.ReplaceAll(string(kind), " ", "-"), kind: kind})
	}
	return fields
}

// fieldsOf goes down into the settings, the lists of rows, and the two ends of a window.
func fieldsOf(row reflect.Type, owner string, rows func(*model.Day) []reflect.Value) (fields []field) {
	for member := range row.Fields() {
		in := func(day *model.Day) (values []reflect.Value) {
			for _, r := range rows(day) {
				values = append(values, r.FieldByIndex(member.Index))
			}
			return values
		}
		switch kind, name := member.Type, owner+"."+member.Name; {
		case kind == reflect.TypeFor[model.Settings]():
			fields = append(fields, fieldsOf(kind, kind.Name(), in)...)
		case kind == reflect.TypeFor[model.Window]():
			fields = append(fields, fieldsOf(kind, name, in)...)
		case kind.Kind() == reflect.Slice && kind.Elem().Kind() == reflect.Struct:
			fields = append(fields, fieldsOf(kind.Elem(), kind.Elem().Name(), func(day *model.Day) (items []reflect.Value) {
				for _, list := range in(day) {
					for _, item := range list.Seq2() {
						items = append(items, item)
					}
				}
				return items
			})...)
		default:
			fields = append(fields, field{name: name, in: in})
		}
	}
	return fields
}

// values spells out what the field holds in each row. For a kind of event, it is how many the day has.
func (f field) values(day *model.Day) (values []string) {
	if f.in == nil {
		return []string{fmt.Sprint(len(slices.DeleteFunc(slices.Clone(day.Events), func(e model.Event) bool { return e.Kind != f.kind })))}
	}
	for _, value := range f.in(day) {
		if value.Kind() == reflect.Map {
			values = append(values, fmt.Sprint(value))
		} else {
			spelt, _ := json.Marshal(value.Interface()) // Plain data always encodes.
			values = append(values, string(spelt))
		}
	}
	return values
}

// changed returns two new days, with the field of the last row raised in one and lowered in the other.
func (f field) changed(t *testing.T, newDay func() *model.Day) (days []*model.Day) {
	t.Helper()
	for _, up := range []bool{true, false} {
		day := newDay()
		if days = append(days, day); f.in == nil {
			day.Events = append(day.Events, model.Event{Kind: f.kind, Team: "Team 2", HLZ: daytest.Bravo, AMR: "R1", From: daytest.At(1200), Until: daytest.At(1300)})
			continue
		}
		rows := f.in(day)
		if len(rows) == 0 {
			t.Fatalf("the guard's day needs a row that has %s", f.name)
		}
		if last := rows[len(rows)-1]; f.name == "HLZ.Name" {
			last.SetString(string(daytest.Delta))
		} else {
			change(t, last, up)
		}
	}
	if slices.Equal(f.values(days[0]), f.values(newDay())) {
		t.Fatalf("%s could not be changed", f.name)
	}
	return days
}

// change keeps names and priorities to those that a paper day has.
func change(t *testing.T, v reflect.Value, up bool) {
	t.Helper()
	switch kind := v.Kind(); {
	case v.Type() == reflect.TypeFor[model.HLZName]():
		v.SetString(string(otherThan(model.HLZName(v.String()), daytest.Bravo, daytest.Charlie)))
	case v.Type() == reflect.TypeFor[model.Rank]():
		v.SetInt(int64(otherThan[model.Rank](model.Rank(v.Int()), 1, 2)))
	case kind == reflect.String:
		v.SetString(v.String() + "X")
	case kind == reflect.Bool:
		v.SetBool(!v.Bool())
	case v.CanInt() && up:
		v.SetInt(2*v.Int() + 60)
	case v.CanInt():
		v.SetInt((v.Int() + 3) / 4)
	case v.CanUint():
		v.SetUint(v.Uint() + 1)
	case v.CanFloat():
		v.SetFloat(v.Float() + 1)
	case kind == reflect.Pointer:
		if v.IsNil() {
			v.Set(reflect.New(v.Type().Elem()))
		}
		change(t, v.Elem(), up)
	case kind == reflect.Struct:
		for _, member := range v.Fields() {
			change(t, member, up)
		}
	case kind == reflect.Slice:
		v.Set(reflect.Append(v, reflect.Zero(v.Type().Elem())))
		change(t, v.Index(v.Len()-1), up)
	case kind == reflect.Map:
		if v.IsNil() {
			v.Set(reflect.MakeMap(v.Type()))
			v.SetMapIndex(reflect.Zero(v.Type().Key()), reflect.Zero(v.Type().Elem()))
		}
		for _, key := range v.MapKeys() {
			item := reflect.New(v.Type().Elem()).Elem()
			item.Set(v.MapIndex(key))
			change(t, item, up)
			v.SetMapIndex(key, item)
		}
	default:
		t.Fatalf("teach the guards to change a %v", v.Type())
	}
}

func otherThan[T comparable](old, first, second T) T {
	if old == first {
		return second
	}
	return first
}

// irrelevant gives, for each reason why some code need not know of a field, the names of those fields.
type irrelevant map[string]string

// notPlanned holds the fields that no solver reads.
var notPlanned = irrelevant{
	"it is only printed": "Settings.MissionDate Settings.UTCOffset Settings.Unit Settings.Banner Settings.MagneticVariation Settings.ShowTime " +
		"HLZ.Grid HLZ.Frequency Team.Remarks Priority.Mission Leg.Unit Leg.POC Leg.Remarks Event.Remarks",
	"it says how to run": "Settings.WritePDF Settings.IssuedVersion Settings.Now Settings.TimeLimit Settings.WriteKML Settings.PDFPages " +
		"Settings.Alternatives Settings.OutlookDays Settings.Method Settings.Transfers Settings.Seed",
	"only studies, or the choice of a day's AMRs, use it":    "HLZ.Population AMR.Repeats AMR.LatestDate",
	"it counts through the flight times that are worked out": "Settings.LandingAllowance HLZ.Position",
}

// guard fails for each field that is neither noticed nor named as irrelevant, and for each that is both.
func guard(t *testing.T, fields []field, notices func(field) bool, advice string, lists ...irrelevant) {
	t.Helper()
	why := map[string]string{}
	for _, list := range lists {
		for reason, names := range list {
			for name := range strings.FieldsSeq(names) {
				why[name] = reason
			}
		}
	}
	for _, f := range fields {
		switch reason, noticed := why[f.name], notices(f); {
		case !noticed && reason == "":
			t.Errorf("%s: %s, or tell this test why that is not needed", f.name, advice)
		case noticed && reason != "":
			t.Errorf("%s is noticed, though this test says that %s", f.name, reason)
		}
	}
	for _, f := range allFields() {
		delete(why, f.name)
	}
	for _, name := range slices.Sorted(maps.Keys(why)) {
		t.Errorf("this test names %s, which the model does not have", name)
	}
}

// fieldsIn lists the fields of some types of row.
func fieldsIn(owners ...string) []field {
	return slices.DeleteFunc(allFields(), func(f field) bool {
		owner, _, _ := strings.Cut(f.name, ".")
		return !slices.Contains(owners, owner)
	})
}

// twinsDay has a row of every type, flight times of every sort, and two teams that are alike.
func twinsDay() *model.Day {
	day := daytest.Paper(daytest.AMR("R1", 4, daytest.Leg(daytest.Alpha, daytest.Bravo, 800, 900, 4)))
	day.Teams = append(day.Teams, daytest.Team("Team 2"))
	day.Teams[0].Speed, day.Teams[1].Speed = 120, 120
	day.AircraftTimes = map[string]model.Matrix{"CH-47": maps.Clone(day.FlightTimes)}
	day.WorkedTimes = map[model.Performance]model.Matrix{day.Teams[0].Performance(): maps.Clone(day.FlightTimes)}
	// A No show changes nothing in a fresh plan.
	day.Events = []model.Event{{Kind: model.NoShow, AMR: "R1", From: daytest.At(800), Until: daytest.At(830)}}
	return day
}
