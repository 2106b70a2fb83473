package graft

import (
	"archive/zip"
	"bytes"
	"image"
	"image/png"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"liftplan/xlsx/internal/opc"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// illustrated is a workbook whose one sheet has a chart, and a square picture of the given side twice.
func illustrated(t *testing.T, sheet string, side int) []byte {
	var picture bytes.Buffer
	must(t, png.Encode(&picture, image.NewGray(image.Rect(0, 0, side, side))))
	file := excelize.NewFile()
	must(t, file.SetSheetName("Sheet1", sheet))
	must(t, file.SetSheetCol(sheet, "A1", &[]int{1, 2, 3}))
	for _, cell := range []string{"C1", "E1"} {
		must(t, file.AddPictureFromBytes(sheet, cell, &excelize.Picture{Extension: ".png", File: picture.Bytes()}))
	}
	must(t, file.AddChart(sheet, "C9", &excelize.Chart{Type: excelize.Col, Series: []excelize.ChartSeries{{Values: sheet + "!$A$1:$A$3"}}}))
	data, err := file.WriteToBuffer()
	must(t, err)
	return data.Bytes()
}

func open(t *testing.T, data []byte) *Book {
	pkg, err := opc.Read(data)
	must(t, err)
	book, err := Open(pkg)
	must(t, err)
	return book
}

func marshal(t *testing.T, book *Book) []byte {
	data, err := book.Marshal()
	must(t, err)
	return data
}

func partNames(t *testing.T, data []byte) (names []string) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	must(t, err)
	for _, file := range archive.File {
		names = append(names, file.Name)
	}
	slices.Sort(names)
	return names
}

func partText(t *testing.T, book *Book, name string) string {
	data, err := book.pkg.Bytes(name)
	must(t, err)
	return string(data)
}

func TestPicturesAndChartsComeAndGoWithTheirSheet(t *testing.T) {
	original := illustrated(t, "Mine", 4)
	book := open(t, original)
	_, err := book.Insert("Map (liftplan)", 1)
	must(t, err)
	var runs [][]byte
	for range 3 {
		must(t, book.Sheet("Map (liftplan)").Take(open(t, illustrated(t, "Map", 8)).Sheet("Map")))
		runs = append(runs, marshal(t, book))
		book = open(t, runs[len(runs)-1])
	}
	if first, last := partNames(t, runs[0]), partNames(t, runs[2]); !slices.Equal(first, last) {
		t.Errorf("the parts were %q, and are %q", first, last)
	}
	file, err := excelize.OpenReader(bytes.NewReader(runs[2]))
	must(t, err)
	cells, err := file.GetPictureCells("Map (liftplan)")
	must(t, err)
	if len(cells) != 2 {
		t.Errorf("got pictures at %q, want 2", cells)
	}
	if chart := partText(t, book, "xl/charts/chart2.xml"); !strings.Contains(chart, "'Map (liftplan)'!$A$1") {
		t.Errorf("the chart does not follow its sheet: %s", chart)
	}
	if book.Sheet("Map (liftplan)").HasPlannersObjects() {
		t.Error("our objects are taken for the planner's")
	}
	if !book.Sheet("Mine").HasPlannersObjects() {
		t.Error("the planner's objects are taken for ours")
	}

	must(t, book.Sheet("Map (liftplan)").Remove())
	if got, want := partNames(t, marshal(t, book)), partNames(t, original); !slices.Equal(got, want) {
		t.Errorf("got the parts %q, want %q", got, want)
	}
	for _, name := range []string{"xl/drawings/drawing1.xml", "xl/charts/chart1.xml", "xl/media/image1.png"} {
		if partText(t, book, name) != partText(t, open(t, original), name) {
			t.Errorf("the planner's %s was changed", name)
		}
	}
}
