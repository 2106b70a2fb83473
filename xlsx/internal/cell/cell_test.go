package cell

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"liftplan/model"
)

var mission = model.Date{Year: 2027, Month: 3, Day: 15}

func number(value float64) Cell { return Cell{Kind: Number, Number: value} }

func formatted(value float64, code string) Cell {
	return Cell{Kind: Number, Number: value, Format: CustomFormat(code)}
}

// texts makes a cell of each piece between bars.
func texts(pieces string) (cells []Cell) {
	for piece := range strings.SplitSeq(pieces, "|") {
		cells = append(cells, OfText(piece))
	}
	return cells
}

func and(pieces string, more ...Cell) []Cell { return append(texts(pieces), more...) }

// examples lists cells under what they read as. A key that starts with ! is part of the refusal's text.
type examples map[string][]Cell

func (all examples) check(t *testing.T, read func(Cell) (string, error)) {
	t.Helper()
	for want, cells := range all {
		for _, c := range cells {
			got, err := read(c)
			switch part, refused := strings.CutPrefix(want, "!"); {
			case refused && err == nil:
				t.Errorf("%+v reads as %q, want it refused with %q", c, got, part)
			case refused && !strings.Contains(err.Error(), part):
				t.Errorf("%+v is refused with %q, want %q in that", c, err, part)
			case !refused && err != nil:
				t.Errorf("%+v is refused with %q, want %q", c, err, want)
			case !refused && got != want:
				t.Errorf("%+v reads as %q, want %q", c, got, want)
			}
		}
	}
}

var stamps = examples{
	"08:00:00": and("0800|'0800|800|8:00|08:00:00| 0800\u00a0|\u200b0800|8 AM|8am|8:00 a.m.|8a|0800 hrs|0800h|8h00|08.00|8.00 am|０８００|٠٨٠٠|0.333333",
		number(800), formatted(800, "hh:mm"), formatted(800, "d-mmm-yy"), formatted(0.33333333333, "h:mm"), formatted(0.33333, "h:mm AM/PM"), number(1.0/3)),
	"08:00:30":                  and("8:00:30", formatted(1.0/3+30.0/86400, "h:mm:ss")),
	"20:00:00":                  texts("8 PM|8:00pm|20:00 PM|2000|0800 PM"),
	"00:30:00":                  and("30|0030|030|0:30|12:30 AM", number(30), formatted(30, "hh:mm")),
	"12:00:00":                  and("noon|12 PM|12:00", number(0.5)),
	"00:00:00":                  and("0|0000|12 AM", number(0)),
	"24:00:00":                  and("2400|24:00|midnight", number(2400), formatted(1, "[h]:mm"), formatted(0.9999999999, "hh:mm")),
	"00:08:00":                  and("0008|0:08", formatted(8, "0000"), formatted(8, `00\:00`)),
	"00:08:00 or hour":          and("8|08|8h", number(8), formatted(8, "hh:mm")),
	"08:00:00 local":            texts("0800L|0800 l|0800 local|8:00 (L)|0800J|0800 hrs local|0800L hrs"),
	"08:00:00 Zulu":             texts("0800Z|08:00 UTC|0800 zulu"),
	"08:00:00 A":                texts("0800A"),
	"2027-03-15 08:00:00 R":     texts("150800RMAR27"),
	"2027-03-15 08:00:00 M":     texts("150800MMAR27"),
	"2027-03-16 00:00:00":       {formatted(46462, "m/d/yy h:mm"), formatted(46461.99999999, "m/d/yy h:mm")},
	"2027-03-16 01:30:00":       and("0130 (+1)|0130+1", formatted(1+1.5/24, "[h]:mm")),
	"2027-03-15 20:30:00":       texts("15 MAR 2030|15MAR27 2030|15 Mar 2027 8:30 PM"),
	"2026-12-31 08:00:00":       texts("310800DEC"),
	"2027-03-15 08:00:00 Zulu":  texts("150800ZMAR27|2027-03-15T08:00:00Z|150800Z"),
	"2027-03-15 08:00:00 local": texts("150800LMAR27|15 0800L MAR 27|150800L MAR 2027|15 0800 L Mar 27|150800lmar27|150800L|15MAR27 0800L|150800(L)MAR27"),
	"2027-03-15 08:00:00": and("150800MAR27|2027-03-15 08:00|0800 15MAR27|15 Mar 0800|March 15, 2027 at 8 am|Mon 3/15/2027 8:00 AM|46461.3333333",
		formatted(46461+1.0/3, "hh:mm"), number(46461+1.0/3), Cell{Kind: Number, Number: 44999 + 1.0/3, Date1904: true}),
	"!not a time": and("TBD|ASAP|2401|0860|60|8:60|8.50|0.30|13:00 AM|0800-1200|150800|24h|0800Z+1|8:0|0800 or 0900",
		number(-800), number(875), number(8.3), number(0.3), number(46461), number(1e300), Cell{Kind: Bool}),
	"!no time":          and("15MAR27|15 MAR 2027|2027-03-15", formatted(46461, "d-mmm-yy")),
	"!ambiguous":        texts("03/04/27 0800"),
	"!no date":          texts("310800LFEB27"),
	"!never been":       {{Kind: Uncalculated}},
	"!shows the error ": {{Kind: ErrorValue, Text: "#REF!"}},
}

func TestStamp(t *testing.T) {
	stamps.check(t, func(c Cell) (string, error) {
		s, err := c.Stamp(mission)
		text := fmt.Sprintf("%02d:%02d:%02d %s", s.Seconds/3600, s.Seconds/60%60, s.Seconds%60, s.Zone)
		if s.HasDate() {
			text = s.Date.String() + " " + text
		}
		if s.MaybeHour {
			text += "or hour"
		}
		return strings.TrimSpace(text), err
	})
}

var dates = examples{
	"2027-03-15": and("15MAR27|15 mar 2027|15-Mar-27|Monday, March 15th, 2027|2027-03-15|2027/3/15|20270315|3/15/2027|15.03.2027|15/03/27|03/15/27|150800LMAR27|2027-03-15 00:00:00|46461",
		formatted(46461, "d-mmm-yy"), formatted(46461.75, "m/d/yy h:mm"), number(46461), number(20270315), Cell{Kind: Number, Number: 44999, Date1904: true}),
	"2027-03-03":   texts("3/3/27"),
	"!ambiguous":   texts("03/04/27|3/4/2027|27/03/15"),
	"!no year":     texts("15MAR|March 15"),
	"!no date":     texts("30FEB27|2027-13-01|13/13/2027"),
	"!not clearly": {number(31527)},
	"!not a date":  and("tomorrow|0800|150327", number(15)),
}

func TestDate(t *testing.T) {
	dates.check(t, func(c Cell) (string, error) { date, err := c.Date(); return date.String(), err })
}

var durations = examples{
	"80": and("80|80 min|80m|80 mins.|80'|1:20|1+20|01:20:00|1 + 20|1h20|1h 20m|1 hr 20 min|1 hour and 20 minutes|1:20 hrs|0080",
		number(80), number(80.0000000001), formatted(80, "h:mm"), formatted(0.0555555555, "[h]:mm"), formatted(0.05555555556, "mm:ss")),
	"90":                  texts("1.5 h|1,5 hrs"),
	"65":                  texts("1h 5m|1h05"),
	"20":                  texts(":20|+20|0+20|0020"),
	"13":                  and("12.1|12,5|0:12:01", number(12.5)),
	"!could be 130":       texts("0130"),
	"!not a length":       texts("soon|1:5|1:75|20 nm|20-30|1h5|1½"),
	"!below zero":         and("-5", number(-5)),
	"!formatted as a tim": {formatted(1.5, "h:mm"), formatted(1, "h:mm")},
	"!holds the date":     {formatted(46402, "d-mmm")},
}

func TestDuration(t *testing.T) {
	in := func(unit Unit, rounding Rounding) func(Cell) (string, error) {
		return func(c Cell) (string, error) { d, err := c.Duration(unit); return fmt.Sprint(d.Whole(rounding)), err }
	}
	durations.check(t, in(Minute, Up))
	examples{
		"450":          and("7.5|7,5|7:30|7+30|450 min|7.5 hrs", number(7.5), formatted(7.5, "h:mm"), formatted(0.3125, "[h]:mm")),
		"480":          {formatted(8, "[h]:mm"), formatted(0.33333333333, "h:mm"), number(8.01)},
		"492":          {number(8.2)},
		"1440":         {formatted(1, "[h]:mm")},
		"!could be":    texts("0800"),
		"!formatted a": {formatted(2, "[h]:mm"), formatted(4.125, "[h]:mm")},
	}.check(t, in(Hour, Down))
}

var amounts = examples{
	"100000":         and("100000|100,000|100 000|100\u202f000|100'000|1,00,000|100,000.00|100.000,00|$100,000|100000 pts", number(1e5)),
	"1e+06":          texts("1.000.000|1,000,000"),
	"0.6":            texts("0.6|0,6|.6|0,600|0.600|0.6/hr"),
	"-2":             texts("-2|−2"),
	"!mark thousand": texts("100.000"),
	"!not a number":  and("lots|1,2,3|10 20|100k|10²|1e5|50%", Cell{Kind: Bool, Number: 1}),
	"!too large":     {number(1e300)},
}

func TestNumbers(t *testing.T) {
	amounts.check(t, func(c Cell) (string, error) { amount, err := c.Amount(); return fmt.Sprint(amount), err })
	examples{
		"12":           and("12|12 pax|12PAX|12.0|12 passengers|12x", number(12.0000000001)),
		"!not a whole": and("12.5|12+2|10-12|12 + dog|12?|~12|2x6|12 kg", number(12.5)),
		"!below zero":  texts("-12"),
	}.check(t, func(c Cell) (string, error) { count, err := c.Count(); return fmt.Sprint(count), err })
	examples{"2": texts("2|P2|Pri 2|priority 2|#2|2nd|leg 2 of 3|v2"), "!not a whole": texts("2a|high|1-2")}.
		check(t, func(c Cell) (string, error) { count, err := c.Ordinal(); return fmt.Sprint(count), err })
	examples{"1500": texts("1500|1,500 lbs|1500#|1499.2"), "221": texts("100 kg"), "!not a weight": texts("2 tons|2 pallets")}.
		check(t, func(c Cell) (string, error) { pounds, err := c.Pounds(Pound, Up); return fmt.Sprint(pounds), err })
}

var offsets = examples{
	"270":            and("4.5|+4:30|+0430|UTC+4:30|4,5 h|Z+04:30", number(4.5), formatted(0.1875, "h:mm")),
	"-300":           and("-5|−5|GMT-5|-05:00|-0500", number(-5)),
	"0":              texts("0|Z|UTC"),
	"!not an offset": and("EST|-300|4.30|15|h|-", number(-300), number(4.3)),
}

func TestWords(t *testing.T) {
	offsets.check(t, func(c Cell) (string, error) { offset, err := c.Offset(); return fmt.Sprint(offset), err })
	examples{
		fmt.Sprint(Yes): and("Yes|y|TRUE|1", number(1), Cell{Kind: Bool, Number: 1}), fmt.Sprint(Tick): texts("✓|✔️|☑|ü"),
		fmt.Sprint(No): and("No|n|false|0|-|n/a|✗|☐", number(0), Cell{Kind: Bool}), fmt.Sprint(Cross): texts("x|X"),
		"!neither": and("maybe|yes?|yes, until noon", number(2)),
	}.check(t, func(c Cell) (string, error) { mark, err := c.Mark(); return fmt.Sprint(mark), err })
	examples{"must fly": texts("Must fly|MUST-FLY"), "do not fly": texts("Do not fly|don’t fly|Cancelled"), "": texts("-| "), "!not a decision": texts("fly|no")}.
		check(t, func(c Cell) (string, error) { decision, err := c.Decision(); return string(decision), err })
	examples{
		"[{1 3}]": texts("1-3|1 – 3|1 to 3|P1-P3"), "[{1 1} {4 4}]": texts("1, 4|1,4|1;4|1 and 4|1 4"), "[]": texts("all|-"), "[{2 2}]": {number(2)},
		"!not a list": and("3-1|1-|high", number(1.4)), "!into a date": {formatted(46390, "d-mmm")},
	}.check(t, func(c Cell) (string, error) { ranks, err := c.Ranks(); return fmt.Sprint(ranks), err })
}

func TestKeyJoinsOnlySpellingsOfOneName(t *testing.T) {
	groups := []string{"Camp Alpha| CAMP\u00a0 ALPHA\u200b|camp\nalpha", "Café|CAFE\u0301", "Cafe", "Кабул|КАБУЛ", "İzmir|IZMIR|izmir", "Straße|STRASSE", "LZ-1|lz–１", "LZ 1", "O'Hare|O’Hare"}
	seen := map[string]bool{}
	for _, group := range groups {
		key := Key(texts(group)[0].Text)
		for _, c := range texts(group) {
			if got := Key(c.Text); got != key {
				t.Errorf("Key(%q) = %q, want %q", c.Text, got, key)
			}
			if seen[key] {
				t.Errorf("the key %q of %q is another group's too", key, c.Text)
			}
		}
		seen[key] = true
	}
}

func TestNumbersShowAsTheSpreadsheetShowsThem(t *testing.T) {
	examples{
		"007": {formatted(7, "000")}, "32.50": {formatted(32.5, "0.00")}, "0.3": {number(0.30000000000000004)}, "5551234567": {number(5551234567)},
		"2027-03-15": {formatted(46461, `[$-409]d\-mmm;@`)}, "8:00": {formatted(1.0/3, `hhmm"L"`)}, "20": {formatted(20, `0 "mins"`), formatted(20, "General")},
	}.check(t, func(c Cell) (string, error) { return c.String(), nil })
	format := CustomFormat(`[Red]0\h "days"`)
	if format.Date {
		t.Error("literal letters make the format a date")
	}
	if format.Time {
		t.Error("literal letters make the format a time")
	}
}

// FuzzCell holds every parser to its range, and to reading its own output as the same value.
func FuzzCell(f *testing.F) {
	for _, all := range []examples{stamps, dates, durations, amounts, offsets} {
		for _, cells := range all {
			for _, c := range cells {
				f.Add(c.Text, c.Number, "h:mm")
			}
		}
	}
	f.Fuzz(func(t *testing.T, text string, value float64, code string) {
		checkParsers(t, OfText(text))
		if !math.IsNaN(value) && !math.IsInf(value, 0) {
			checkParsers(t, formatted(value, code))
		}
	})
}

func checkParsers(t *testing.T, c Cell) {
	if s, err := c.Stamp(mission); err == nil {
		if s.Seconds < 0 || s.Seconds > secondsPerDay {
			t.Errorf("%+v gives %d seconds, want a time within a day", c, s.Seconds)
		}
		if s.HasDate() && model.DateOf(s.Date.At(0)) != s.Date {
			t.Errorf("%+v gives the date %+v, which does not exist", c, s.Date)
		}
	}
	if date, err := c.Date(); err == nil {
		if again, err := OfText(date.String()).Date(); again != date {
			t.Errorf("%+v gives the date %v, which reads as %v, %v", c, date, again, err)
		}
	}
	if d, err := c.Duration(Hour); err == nil {
		down, up := d.Whole(Down), d.Whole(Up)
		if down < 0 {
			t.Errorf("%+v gives %d minutes, want at least 0", c, down)
		}
		if up < down || up > down+1 {
			t.Errorf("%+v rounds up to %d minutes, want %d or one more", c, up, down)
		}
	}
	if amount, err := c.Amount(); err == nil && !(math.Abs(amount) <= largest) {
		t.Errorf("%+v gives the amount %v", c, amount)
	}
	if count, err := c.Ordinal(); err == nil && count < 0 {
		t.Errorf("%+v gives the count %d", c, count)
	}
	if pounds, err := c.Pounds(Kilogram, Down); err == nil && pounds < 0 {
		t.Errorf("%+v gives %d lb", c, pounds)
	}
	if offset, err := c.Offset(); err == nil {
		if offset%15 != 0 {
			t.Errorf("%+v gives the offset %d, want whole quarter hours", c, offset)
		}
		if offset < -720 || offset > 840 {
			t.Errorf("%+v gives the offset %d, want -720 to 840", c, offset)
		}
	}
	ranks, _ := c.Ranks()
	for _, run := range ranks {
		if run.To < run.From {
			t.Errorf("%+v gives the priorities %v", c, ranks)
		}
	}
	if mark, err := c.Mark(); err == nil && mark == Unmarked && c.Kind != Blank {
		t.Errorf("%+v is taken for a blank", c)
	}
}
