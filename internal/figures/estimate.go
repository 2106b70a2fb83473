package figures

import "math"

// Estimate is an average over random days.
type Estimate struct {
	Mean float64 `json:"mean"`
	// Margin is half the width of the 95% confidence interval, or nil with fewer than two days.
	Margin *float64 `json:"ci95"`
}

// Mean estimates the average of a sample, with Student's t.
func Mean(sample []float64) Estimate {
	ones := make([]float64, len(sample))
	for i := range ones {
		ones[i] = 1
	}
	return Ratio(sample, ones)
}

// Ratio estimates the sum of parts over the sum of wholes, paired by day, by the delta method. Over nothing it is 0.
func Ratio(parts, wholes []float64) Estimate {
	var part, whole, squares float64
	for i := range parts {
		part += parts[i]
		whole += wholes[i]
	}
	if whole == 0 {
		return Estimate{}
	}
	estimate := Estimate{Mean: Tidy(part / whole)}
	if n := len(parts); n > 1 {
		for i := range parts {
			residual := parts[i] - part/whole*wholes[i]
			squares += residual * residual
		}
		estimate.Margin = new(Tidy(student(n-1) * math.Sqrt(squares*float64(n)/float64(n-1)) / math.Abs(whole)))
	}
	return estimate
}

// student is the 97.5th percentile of Student's t.
func student(degrees int) float64 {
	if few := []float64{12.706, 4.303, 3.182, 2.776, 2.571, 2.447, 2.365, 2.306, 2.262}; degrees <= len(few) {
		return few[degrees-1]
	}
	// The Cornish-Fisher expansion is right to three decimals from ten degrees up.
	n := float64(degrees)
	return 1.95996 + 2.37227/n + 2.8225/(n*n) + 2.5558/(n*n*n)
}

// Tidy drops the last digits, in which processors may differ. Adding 0 turns -0 into 0.
func Tidy(x float64) float64 { return math.Round(x*1e4)/1e4 + 0 }

// Spread is Margin, or 0 where there is none.
func (e Estimate) Spread() float64 {
	if e.Margin == nil {
		return 0
	}
	return *e.Margin
}
