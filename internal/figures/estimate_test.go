package figures

import (
	"math"
	"testing"
)

func TestEstimates(t *testing.T) {
	// The standard deviation of 1 to 5 is √2.5, and t with four degrees is 2.776.
	mean := Mean([]float64{1, 2, 3, 4, 5})
	if mean.Mean != 3 {
		t.Errorf("the mean is %v, want 3", mean.Mean)
	}
	if want := 2.776 * math.Sqrt(0.5); math.Abs(*mean.Margin-want) > 1e-4 {
		t.Errorf("the margin is %v, want %v", *mean.Margin, want)
	}
	ratio := Ratio([]float64{1, 3}, []float64{2, 6})
	if ratio.Mean != 0.5 {
		t.Errorf("the ratio is %v, want 0.5", ratio.Mean)
	}
	if *ratio.Margin != 0 {
		t.Errorf("parts in one proportion have a margin of %v, want 0", *ratio.Margin)
	}
	if got := Mean([]float64{7}).Margin; got != nil {
		t.Errorf("one day has a margin of %v, want none", *got)
	}
	if got := Ratio([]float64{0, 0}, []float64{0, 0}); got != (Estimate{}) {
		t.Errorf("a ratio over nothing is %+v, want the zero Estimate", got)
	}
	for degrees, want := range map[int]float64{10: 2.228, 19: 2.093, 99: 1.984} {
		if got := student(degrees); math.Abs(got-want) > 1e-3 {
			t.Errorf("t with %d degrees is %v, want %v", degrees, got, want)
		}
	}
}
