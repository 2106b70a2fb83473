package geography

import (
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"liftplan/model"
)

func at(latitude, longitude model.Degrees) *model.Position {
	return &model.Position{Latitude: latitude, Longitude: longitude}
}

func TestParse(t *testing.T) {
	for want, texts := range map[*model.Position][]string{
		at(37.1175, 126.6525): {
			"37.1175, 126.6525", "37.1175,126.6525", "37.1175 126.6525", "(37.1175, 126.6525)", "+37.1175/+126.6525", "37,1175; 126,6525",
			"37,1175 126,6525", "37.1175N 126.6525E", "37.1175° N, 126.6525° E", "n37.1175 e126.6525", "126.6525E 37.1175N", "Lat: 37.1175 Long: 126.6525",
			"N37 07.05 E126 39.15", "N 37° 07.05' E 126° 39.15'", "37 07.05 126 39.15", "3707.05N 12639.15E", "37°7,05'N 126°39,15'E",
			`37°07'03"N 126°39'09"E`, "37º 07′ 03″ N, 126º 39′ 09″ E", "37°07'03''N 126°39'09''E", "37-07-03.00N 126-39-09.00E",
			"37:07:03 126:39:09", "370703N1263909E", "N370703 E1263909", "37 07 03 N 126 39 09 E", "３７.１１７５，１２６.６５２５",
		},
		at(-0.5, -8.25): {"-0.5, -8.25", "−0.5 −8.25", "S0 30 W8 15", "-0°30' -8°15'", "0030S 00815W"},
		// A short grid stands for the middle of its square. GeoConvert gave these positions.
		at(35.6444435, -116.2904656): {"11SNV64234474", "11s nv 6423 4474", " 11 S NV 64234474\n", "11SNV\u00a06423-4474", "MGRS: 11SNV64234474"},
		at(35.6444876, -116.2902995): {"11SNV642447", "11S NV 642 447"},
		at(21.4098012, -157.9160763): {"4QFJ1234567890", "04Q FJ 12345 67890"},
	} {
		for _, text := range texts {
			if got, err := Parse(text); err != nil {
				t.Errorf("Parse(%q): %v", text, err)
			} else if metresApart(got, *want) > 0.1 {
				t.Errorf("Parse(%q) = %v, want %v", text, got, *want)
			}
		}
	}
}

func TestParseSaysWhatIsWrong(t *testing.T) {
	for want, texts := range map[string][]string{
		"lacks its zone":      {"NV 6423 4474", "NV642447", "S NV 6423 4474", "64234474", "642 447"},
		"odd number":          {"11SNV6423447", "11S NV 6423 447"},
		"6, 8 or 10":          {"11SNV6444", "11SNV", "11SNV642300447400"},
		"different lengths":   {"11S NV 64234 474"},
		"zones run":           {"61SNV64234474", "00SNV64234474"},
		"C to X":              {"11ONV64234474", "11ZNV64234474"},
		"not in zone 11S":     {"11SAV64234474", "11SNK64234474", "11SNW64234474"},
		"more than 90":        {"-116.29, 35.64"},
		"more than 180":       {"35.64, 216.29"},
		"less than 60":        {"N37 67.05 E126 39.12", "370763N 1263909E"},
		"both a minus sign":   {"35.64N -116.29W"},
		"where E or W belong": {"35.64N 16.29N"},
		"is not a position":   {"", "TBD", "see the SOP", "35.64", "12, 34", "35.5 10, 116.5 10", "1.5, 2.5, 3.5", "11S 564230 3944740"},
	} {
		for _, text := range texts {
			if got, err := Parse(text); err == nil {
				t.Errorf("Parse(%q) = %v, want an error with %q", text, got, want)
			} else if !strings.Contains(err.Error(), want) {
				t.Errorf("Parse(%q) gives the error %q, want one with %q", text, err, want)
			}
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, text := range []string{"11SNV64234474", "01XAA000000", `37°07'03"N 126°39'09"E`, "-1,5; 2,5"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		p, err := Parse(text)
		if err == nil && !(math.Abs(float64(p.Latitude)) <= 90 && math.Abs(float64(p.Longitude)) <= 180) {
			t.Errorf("Parse(%q) = %v", text, p)
		}
		MGRS(p)
	})
}

func TestOppositeEndsOfTheEarth(t *testing.T) {
	for _, far := range []*model.Position{at(-30, -170), at(-29.9, -170.2)} {
		if got := Between(*at(30, 10), *far).Distance; !(math.Abs(float64(got)/10800-1) < 0.005) {
			t.Errorf("%v is %v NM away, want about 10,800", *far, got)
		}
	}
}

func TestCourseText(t *testing.T) {
	got := []string{
		Line{Course: 47.4}.CourseText(nil), Line{Course: 359.7}.CourseText(nil),
		Line{Course: 5}.CourseText(new(model.Degrees(12))), Line{Course: 355}.CourseText(new(model.Degrees(-12))),
	}
	if diff := cmp.Diff([]string{"047°T", "360°T", "353°M", "007°M"}, got); diff != "" {
		t.Error(diff)
	}
}

func TestWorkOutTimes(t *testing.T) {
	hop := func(from, to model.HLZName) model.Hop { return model.Hop{From: from, To: to} }
	// A degree along the equator is 60.1 NM.
	day := &model.Day{
		Settings:      model.Settings{LandingAllowance: 4},
		HLZs:          []model.HLZ{{Name: "A", Position: at(0, 0)}, {Name: "B", Position: at(0, 1)}, {Name: "C", Position: at(0, 2)}, {Name: "D", Aircraft: "fast"}},
		Teams:         []model.Team{{Name: "1", Aircraft: "fast", Speed: 120}, {Name: "2", Aircraft: "own", Speed: 60}, {Name: "3"}},
		FlightTimes:   model.Matrix{hop("A", "B"): 50, hop("A", "D"): 9, hop("B", "D"): 9},
		AircraftTimes: map[string]model.Matrix{"own": {}},
	}
	var gaps []string
	WorkOutTimes(day, NoFlights{"": {hop("C", "A"): true}}, func(g Gap) { gaps = append(gaps, string(g.Team.Name)+string(g.Hop.From+g.Hop.To)) })
	want := map[model.Performance]model.Matrix{
		{Aircraft: "fast", Speed: 120}: {hop("A", "B"): 50, hop("A", "D"): 9, hop("B", "D"): 9, hop("B", "C"): 35, hop("C", "B"): 35},
		{Aircraft: "own", Speed: 60}:   {hop("A", "B"): 65, hop("B", "A"): 65, hop("B", "C"): 65, hop("C", "B"): 65, hop("A", "C"): 125, hop("C", "A"): 125},
	}
	if diff := cmp.Diff(want, day.WorkedTimes) + cmp.Diff([]string{"1CD", "3BC"}, gaps); diff != "" {
		t.Error(diff)
	}
	if len(day.FlightTimes) != 3 {
		t.Errorf("the typed times became %v", day.FlightTimes)
	}
}
