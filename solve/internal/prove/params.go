package prove

// Params tune the prover. Work is in the search's units.
type Params struct {
	// FirstBeam and LastBeam are how many labels heuristic pricing extends at each tick. The beam
	// grows fourfold each time that it finds nothing, and after the last the pricing is exact.
	FirstBeam, LastBeam int
	// Smoothing is the weight of the earlier duals in those that are priced. The program's own
	// duals swing widely from one solve to the next, and yield columns that are of little use.
	Smoothing float64
	// NewColumns is how many columns one pricing of a class may add.
	NewColumns int
	// MostColumns is how many columns the linear program may hold before it is rebuilt with fewer.
	MostColumns int
	// LeastPricing is the work that a pricing may take though the turn is nearly over, since half a pricing is wasted.
	LeastPricing int64
	// LeastEnumeration is the least work that an enumeration is given. Once one succeeds, the proof soon ends.
	LeastEnumeration int64
	// MostLabels bounds one pricer's memory, and MostEnumerated that of an enumeration.
	MostLabels, MostEnumerated int
	// MostWorkers bounds the memory on a machine with many cores, since each pricer can hold some hundred megabytes.
	MostWorkers int
	// MostOpen is how many nodes may wait before a tree is searched depth first, to save memory.
	MostOpen int
	// ProofTiming is the labels that the exact router may spend on a column.
	ProofTiming int64
	// BoundSlack is the share of the plan's cost that BoundCost gives away, so that pricing may pass over more routes.
	BoundSlack float64

	// LargeDay is the number of jobs from which the high priorities are bounded by themselves, and dives are made.
	LargeDay int
	// ValueJump is the ratio of two values above which one request of the higher counts for more than a few of the lower.
	ValueJump int64
	// MostDives is how many dives a tree makes; more seldom help. DivePricings is how often a dive prices before it commits a team.
	MostDives, DivePricings int
}

// DefaultParams returns the tuned values.
func DefaultParams() Params {
	return Params{
		FirstBeam: 20, LastBeam: 320, Smoothing: 0.7, NewColumns: 40, MostColumns: 1500, LeastPricing: 5_000_000, LeastEnumeration: 60_000_000,
		MostLabels: 1_000_000, MostEnumerated: 600_000, MostWorkers: 8, MostOpen: 500,
		ProofTiming: 2_000_000, BoundSlack: 0.01,
		LargeDay: 70, ValueJump: 8, MostDives: 24, DivePricings: 12,
	}
}
