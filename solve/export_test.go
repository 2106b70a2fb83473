package solve

// Params lets the tests outside the package change the tuning.
type Params = params

// Tuned returns the options with a change to the tuning.
func (o Options) Tuned(tune func(*Params)) Options {
	o.tune = tune
	return o
}

// The thesis's methods' lists, for the guard that holds them to the model.
var WithinThesis, Refusals = withinThesis, refusals
