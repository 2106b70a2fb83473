package reporttest

import (
	"bytes"
	"image"
	"image/png"

	"liftplan/internal/layout"
)

// Graphics is a packet of one sheet, with a picture that is taller than a spreadsheet's row can be, and two charts.
func Graphics() *layout.Packet {
	var file bytes.Buffer
	_ = png.Encode(&file, image.NewGray(image.Rect(0, 0, 40, 90))) // A buffer takes every write.
	chart := layout.Chart{
		Title: "AMRs & more", Categories: []string{"Mon 15 MAR", "=1+1", "Wed 17 MAR"}, Height: 200,
		Series: []layout.Series{{Name: "Flown", Values: []float64{30, 41.5, 12}}, {Name: "Spilled", Values: []float64{2, 9, 0}}},
	}
	stacked := chart
	stacked.Stacked = true
	sheet := &layout.Sheet{
		Name: "Graphics", Paper: layout.Paper{Width: 612, Height: 792, Side: 22, Top: 25, Bottom: 35},
		Widths: []layout.Points{135, 135, 135, 135}, Repeated: 1, Scale: 1,
		Rows: []layout.Row{
			{Height: 18, Cells: []layout.Cell{{Span: 4, Style: layout.StampStyle}}},
			{Height: 450, Cells: []layout.Cell{{Span: 4, Picture: &layout.Picture{PNG: file.Bytes(), Width: 200, Height: 450, Description: "A black box"}}}},
			{Height: 200, Cells: []layout.Cell{{Span: 2, Chart: &chart}, {Span: 2, Chart: &stacked}}},
		},
	}
	return &layout.Packet{Sheets: []*layout.Sheet{sheet}}
}
