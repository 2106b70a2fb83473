package search

// Params tune the search. docs/maintainers/performance.md says on which days they were chosen.
type Params struct {
	// FirstHeat and LastHeat are the temperatures of a cooling, in costs of flying one job.
	FirstHeat, LastHeat float64
	// LeastWeight is how many jobs' cost the least request of a level weighs while annealing. Its true
	// worth is hundreds of times that, at which no request would ever be given up to make room.
	LeastWeight float64
	// LevelRatio is the ratio of two weights that puts them in different levels.
	LevelRatio float64
	// UpperLevelShare is the part of a cooling's work that a level may use before the next is added.
	UpperLevelShare float64

	// MostCut is how many events, two to a job, the strings of one ruin may hold between them.
	// LongestString and MostRuined limit one string, and how many routes lose one.
	MostCut, LongestString, MostRuined int
	// MostSpillTried is how many spilled requests near the ruin a round tries. Most fail, and each takes time.
	MostSpillTried int
	// MostPositions is how many insertion positions are kept for a job, and MostCompared how many are costed once one has worked.
	MostPositions, MostCompared int
	// One position in BlinkOdds is overlooked, so that the same ruin does not always lead to the same plan.
	BlinkOdds uint32

	// ExchangeTries is how many exchanges a round tries. Few can be flown.
	ExchangeTries int

	// PressureStep is the weight that a spilled request gains in a round, in costs of one job,
	// and PressureKept is how much of it is left after each step of cooling.
	PressureStep, PressureKept float64
	// Pressure is used when at most FewSpilled requests, and this share of the level, are spilled.
	FewSpilled      int
	FewSpilledShare float64

	// PriceStep is what a job's price in a cover gains in a step that leaves it out, in costs of one job, and PriceKept
	// is how much of every price is left after a step. More valuable jobs gain faster, by up to MostPriceRatio.
	PriceStep, PriceKept, MostPriceRatio float64
	// CoverSpell is how many steps a cover aims at the same requests. A route that it gives up stays out for CoverTabu steps.
	CoverSpell, CoverTabu int32
	// MostMended is how many more requests than the best plan a cover may leave out, and still be worth mending.
	MostMended int

	// PoolSize is how many routes a chain adds to the route pool at a time, and PoolShares how many such shares the pool holds.
	PoolSize, PoolShares int
	// LeastPolish and MostPolish limit the exact router's work on each route of a chain's best plan.
	LeastPolish, MostPolish int64
}

// DefaultParams returns the tuned values.
func DefaultParams() Params {
	return Params{
		FirstHeat: 0.8, LastHeat: 0.15, LeastWeight: 3.5, LevelRatio: 8, UpperLevelShare: 0.75,
		MostCut: 24, LongestString: 18, MostRuined: 4, MostSpillTried: 8, MostPositions: 8, MostCompared: 3, BlinkOdds: 64,
		ExchangeTries: 8,
		PressureStep:  0.25, PressureKept: 0.9, FewSpilled: 30, FewSpilledShare: 0.15,
		CoverSpell: 200, CoverTabu: 20, MostMended: 2, PriceStep: 0.15, PriceKept: 0.993, MostPriceRatio: 3,
		PoolSize: 20_000, PoolShares: 4, LeastPolish: 5_000, MostPolish: 1_000_000,
	}
}
