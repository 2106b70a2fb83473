package figures

import (
	"math"
	"testing"
)

func TestEstimates(t *testing.T) {
	// The standard deviation of 1 to 5 is √2.5, and t with four degrees is 2.776.
	if e := Mean([]float64{1, 2, 3, 4, 5}); e.Mean != 3 || math.Abs(*e.Margin-2.776*math.Sqrt(0.5)) > 1e-4 {
		t.Errorf("%v ± %v", e.Mean, *e.Margin)
	}
	if e := Ratio([]float64{1, 3}, []float64{2, 6}); e.Mean != 0.5 || *e.Margin != 0 {
		t.Errorf("parts in one proportion give %v ± %v", e.Mean, *e.Margin)
	}
	if Mean([]float64{7}).Margin != nil || Ratio([]float64{0, 0}, []float64{0, 0}) != (Estimate{}) {
		t.Error("too little gives an interval")
	}
	for degrees, want := range map[int]float64{10: 2.228, 19: 2.093, 99: 1.984} {
		if got := student(degrees); math.Abs(got-want) > 1e-3 {
			t.Errorf("t with %d degrees is %v, want %v", degrees, got, want)
		}
	}
}
