package geography

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"liftplan/model"
)

var update = flag.Bool("update", false, "make the tables in testdata again, with GeographicLib's GeoConvert and GeodSolve")

// The tables hold only GeographicLib's answers. The questions are made again from a seed.

// seededPositions has two in each band of each zone, and more about Norway, Svalbard, the date line and the equator.
func seededPositions() (positions []model.Position) {
	random := rand.New(rand.NewPCG(1, 1))
	add := func(count int, south, north, west, east float64) {
		for range count {
			positions = append(positions, model.Position{
				Latitude:  model.Degrees(south + (north-south)*random.Float64()),
				Longitude: model.Degrees(math.Remainder(west+(east-west)*random.Float64(), 360)),
			})
		}
	}
	for west := -180.0; west < 180; west += 6 {
		for south := -80.0; south < 80; south += 8 {
			add(2, south, south+8, west, west+6)
		}
	}
	add(100, 55, 65, 0, 13)
	add(200, 71, 84, -1, 43)
	add(100, -80, 84, 179.9, 180.1)
	add(100, -0.01, 0.01, -180, 180)
	return positions
}

// answers gives the tool's answer to each question, from its table.
func answers(t *testing.T, table string, questions []string, tool ...string) []string {
	t.Helper()
	table = "testdata/" + table
	if *update {
		command := exec.Command(tool[0], tool[1:]...)
		command.Stdin = strings.NewReader(strings.Join(questions, "\n") + "\n")
		output, err := command.Output()
		if err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(table, output, 0o644); err != nil {
			t.Fatal(err)
		}
	}
	text, err := os.ReadFile(table)
	if err != nil {
		t.Fatal(err)
	}
	lines := strings.Split(strings.TrimSpace(strings.ReplaceAll(string(text), "\r", "")), "\n")
	if len(lines) != len(questions) {
		t.Fatalf("%s has %d answers, want %d", table, len(lines), len(questions))
	}
	return lines
}

func decimal(p model.Position) string { return fmt.Sprintf("%.9f %.9f", p.Latitude, p.Longitude) }

func metresApart(a, b model.Position) float64 { return float64(Between(a, b).Distance) * MetresPerMile }

func TestMGRSAgreesWithGeographicLib(t *testing.T) {
	positions := seededPositions()
	var questions []string
	for _, p := range positions {
		questions = append(questions, decimal(p))
	}
	var worst float64
	for i, grid := range answers(t, "mgrs.txt", questions, "GeoConvert", "-m", "-p", "0") {
		got, err := Parse(grid)
		if err != nil {
			t.Fatalf("%s %v", grid, err)
		}
		worst = max(worst, metresApart(got, positions[i]))
		want := fmt.Sprintf("%s %s %s %s", grid[:3], grid[3:5], grid[5:9], grid[10:14])
		if written, _ := MGRS(positions[i]); written != want {
			t.Errorf("%v is written %s, want %s", positions[i], written, want)
		}
	}
	// The middle of a 1 m square is at most 0.71 m from any point in it.
	if t.Logf("%d grids, at worst %.3f m off", len(positions), worst); worst > 0.72 {
		t.Fail()
	}
}

func TestLinesAgreeWithGeographicLib(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	var pairs [][2]model.Position
	var questions []string
	for i, from := range seededPositions() {
		if i%3 != 0 {
			continue
		}
		// From under a mile to a third of the way round the earth.
		reach := math.Pow(10, 4*random.Float64()-2)
		to := model.Position{
			Latitude:  max(-89, min(89, from.Latitude+model.Degrees(reach*(2*random.Float64()-1)))),
			Longitude: from.Longitude + model.Degrees(reach*(2*random.Float64()-1)),
		}
		pairs, questions = append(pairs, [2]model.Position{from, to}), append(questions, decimal(from)+" "+decimal(to))
	}
	var worstMetres, worstDegrees float64
	for i, answer := range answers(t, "lines.txt", questions, "GeodSolve", "-i", "-p", "1") {
		fields := strings.Fields(answer)
		course, _ := strconv.ParseFloat(fields[0], 64)
		metres, _ := strconv.ParseFloat(fields[2], 64)
		got := Between(pairs[i][0], pairs[i][1])
		worstMetres = max(worstMetres, math.Abs(float64(got.Distance)*MetresPerMile-metres))
		worstDegrees = max(worstDegrees, math.Abs(math.Remainder(float64(got.Course)-course, 360)))
	}
	if t.Logf("%d lines, at worst %.3f m and %.5f° off", len(pairs), worstMetres, worstDegrees); !(worstMetres < 0.1 && worstDegrees < 0.001) {
		t.Fail()
	}
}
