package routemap

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"liftplan/internal/geography"
	"liftplan/model"
)

func siteAt(name string, latitude, longitude float64) Site {
	return Site{Name: name, Position: model.Position{Latitude: model.Degrees(latitude), Longitude: model.Degrees(longitude)}, Role: Visited}
}

// randomDay scatters sites over two degrees, and walks among them.
func randomDay(seed uint64, siteCount, flightCount int) (sites []Site, flights []Flight) {
	random := rand.New(rand.NewPCG(seed, 0))
	names := []string{"Pike", "Granite", "Ironwood", "ROLE 2 HOSPITAL"}
	for i := range siteCount {
		site := siteAt(fmt.Sprint(names[i%len(names)], " ", i), 34+2*random.Float64(), 69+2*random.Float64())
		site.Fuel = i%4 == 0
		sites = append(sites, site)
	}
	sites[0].Role = Start
	for at := 0; len(flights) < flightCount; {
		next := (at + 1 + random.IntN(siteCount-1)) % siteCount
		flights, at = append(flights, Flight{at, next, len(flights) + 1}), next
	}
	return sites, flights
}

// collisions is written apart from the layout's own tests of overlap.
func collisions(m *Map) (found []string) {
	type thing struct {
		name string
		image.Rectangle
	}
	inPixels := func(name string, b box) thing {
		return thing{name, image.Rect(pixel(b.min.x), pixel(b.min.y), pixel(b.max.x), pixel(b.max.y))}
	}
	things := []thing{inPixels("the scale bar", m.scaleBar().box), inPixels("the north arrow", m.northBox())}
	for i := range m.marks {
		things = append(things, inPixels("a symbol", m.marks[i].box()))
	}
	for _, l := range m.labels {
		if l.placed == nil {
			continue
		}
		own := inPixels(l.text, boxAround(l.placed.centre(), l.face.size(l.text)))
		if !own.In(inPixels("", m.frame).Rectangle) {
			found = append(found, l.text+" leaves the frame")
		}
		for _, other := range things {
			if own.Overlaps(other.Rectangle) {
				found = append(found, l.text+" overlaps "+other.name)
			}
		}
		things = append(things, own)
	}
	return found
}

func TestLabelsNeverOverlap(t *testing.T) {
	for seed := range uint64(20) {
		sites, flights := randomDay(seed, 30, 100)
		overview := Overview("", sites, flights, 370, 400)
		sites, flights = randomDay(seed, 7, 12)
		for _, m := range []*Map{overview, Route("", sites, flights, 183, 200)} {
			names, numbers := m.Omitted()
			if names != nil {
				t.Errorf("seed %d: the names %v are omitted, want none", seed, names)
			}
			if numbers != nil {
				t.Errorf("seed %d: the flights %v are omitted, want none", seed, numbers)
			}
			if got := collisions(m); got != nil {
				t.Errorf("seed %d: collisions = %v, want none", seed, got)
			}
		}
	}
}

func TestAFullMapOwnsUpToWhatItOmits(t *testing.T) {
	sites, flights := randomDay(1, model.MaxHLZs, 60)
	for _, m := range []*Map{Overview("", sites, flights, 370, 400), Route("", sites, flights, 183, 200)} {
		names, _ := m.Omitted()
		shown := slices.DeleteFunc(slices.Clone(m.labels), func(l *label) bool { return l.mark == nil || l.placed == nil })
		if len(names) == 0 {
			t.Error("no name is omitted, so the map is not full")
		}
		if len(names)+len(shown) != len(sites) {
			t.Errorf("%d names are shown and %d omitted, want %d in all", len(shown), len(names), len(sites))
		}
		if got := collisions(m); got != nil {
			t.Errorf("collisions = %v, want none", got)
		}
	}
}

func TestNorthIsUpAndTheScaleBarIsTrue(t *testing.T) {
	for _, corner := range [][2]float64{{35, -116}, {-33, 151}, {78, 15}, {-17, 179.8}} {
		latitude, longitude := corner[0], corner[1]
		sites := []Site{siteAt("A", latitude, longitude), siteAt("north", latitude+0.3, longitude), siteAt("east", latitude, math.Remainder(longitude+0.5, 360))}
		m := Overview("", sites, nil, 370, 400)
		north, east := m.marks[1].at.minus(m.marks[0].at), m.marks[2].at.minus(m.marks[0].at)
		if north.unit().y > -0.999 {
			t.Errorf("at %v, north is %v, want straight up", corner, north)
		}
		if east.unit().x < 0.999 {
			t.Errorf("at %v, east is %v, want straight to the right", corner, east)
		}
		var miles float64
		if _, err := fmt.Sscanf(m.scaleBar().text, "%f NM", &miles); err != nil {
			t.Fatal(err)
		}
		measured, want := east.length()/m.scaleBar().length*miles, geography.Between(sites[0].Position, sites[2].Position).Distance
		if math.Abs(measured/float64(want)-1) > 0.001 {
			t.Errorf("at %v, %v NM measures %v", corner, want, measured)
		}
	}
}

func TestArrows(t *testing.T) {
	sites := []Site{siteAt("West", 0, 0), siteAt("Between", 0, 0.5), siteAt("East", 0, 1)}
	m := Route("", sites, []Flight{{0, 2, 1}, {2, 0, 2}, {0, 2, 3}}, 183, 200)
	out, back := m.tracks[0], m.tracks[1]
	if diff := cmp.Diff([][]int{{1, 3}, {2}}, [][]int{out.numbers, back.numbers}); diff != "" {
		t.Error(diff)
	}
	if out.arrow[1].x < out.arrow[0].x {
		t.Errorf("the arrow out is %v, want it to point right", out.arrow)
	}
	if back.arrow[1].x > back.arrow[0].x {
		t.Errorf("the arrow back is %v, want it to point left", back.arrow)
	}
	between := m.marks[1].box()
	if got := out.at(0.5).y; got < between.max.y {
		t.Errorf("the way out passes at %v, want below the site, whose foot is at %v", got, between.max.y)
	}
	if got := back.at(0.5).y; got > between.min.y {
		t.Errorf("the way back passes at %v, want above the site, whose top is at %v", got, between.min.y)
	}
}

func TestOddPlacesAreDrawn(t *testing.T) {
	for name, sites := range map[string][]Site{
		"one place":     {siteAt("A", 10, 10), siteAt("B", 10, 10)},
		"opposite ends": {siteAt("A", 10, 10), siteAt("B", -10, -170)},
		"the pole":      {siteAt("A", 90, 0), siteAt("B", 90, 120)},
	} {
		flights := []Flight{{0, 1, 1}}
		route := Route("Team 1", sites, flights, 180, 200)
		picture, err := png.Decode(bytes.NewReader(PNG(Overview("All", sites, flights, 180, 100), route)))
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		if got, want := picture.Bounds().Size(), image.Pt(540, 900); got != want {
			t.Fatalf("%s: the size is %v, want %v", name, got, want)
		}
		for _, k := range route.marks {
			if red, _, _, _ := picture.At(pixel(k.at.x), pixel(100+k.at.y)).RGBA(); red != 0 {
				t.Errorf("%s: %s has no black dot", name, k.Name)
			}
		}
	}
}

// BenchmarkPage is an overview of 20 HLZs and the maps of five teams.
func BenchmarkPage(b *testing.B) {
	for b.Loop() {
		sites, flights := randomDay(0, 20, 60)
		size := len(PNG(Overview("All teams", sites, flights, 370, 400)))
		for team := range uint64(5) {
			sites, flights = randomDay(team, 9, 12)
			size += len(PNG(Route("Team", sites, flights, 183, 200)))
		}
		b.ReportMetric(float64(size), "PNG-bytes")
	}
}
