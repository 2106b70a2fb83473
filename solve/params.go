package solve

import (
	"liftplan/solve/internal/prove"
	"liftplan/solve/internal/search"
)

// params say how Auto and Search spend their work. Work is counted in steps of the solvers and never by the
// clock, so that a day gives the same plan on any machine. A core does about 40 million steps in a second.
type params struct {
	Search search.Params
	Proof  prove.Params

	// CompactDay is the most jobs times HLZs, and CompactJobs the most jobs, at which it is worth trying to enumerate every route.
	CompactDay, CompactJobs int
	// FirstPlan is the work for each job of the quick cooling before that. A proof needs only a fair plan to start from.
	FirstPlan int64
	// Enumeration is the work for each job that the attempt may take. It is made if half of the jobs
	// take at most one part in HalfEnumeration of that.
	Enumeration, HalfEnumeration int64

	// Chains is how many chains anneal in a generation. It does not follow the cores, or the plan would.
	Chains int
	// ChainWork is the work of one chain in a generation, for each cube of the number of jobs.
	// A few long coolings find better plans than many short ones.
	ChainWork int64
	// LeastChainWork is the least of that for each job, and MostChainWork the most, which keeps a large day within half a minute.
	LeastChainWork, MostChainWork int64
	// SearchWork is the most that the generations may take together, for each job. The first two run in any case.
	SearchWork int64
	// Warmth scales the first temperature of the chains that go on from the best plan, so that they keep some of it.
	Warmth float64
	// PackShare is the work of packing the route pool after a generation, as a share of the generation's. Packing uses
	// one core, and seldom gains after MostPacking.
	CoverShare, PackShare   float64
	MostPacking int64

	// ThirdEnumeration is the work in which a third of the jobs must be enumerable for a proof to be tried without a time limit.
	ThirdEnumeration int64
	// ProofTrial is the work in which a proof must show that it is within reach: by an exact pricing of at most CheapPricing.
	ProofTrial, CheapPricing int64
	// ProofWork is what a proof within reach may take.
	ProofWork int64

	// LongestTurn is the most work that a chain gets at a time under a time limit.
	LongestTurn int64
	// PackTime is the share of the time limit that is kept for packing after the last generation.
	PackTime float64
}

const million = 1_000_000

func defaultParams() params {
	return params{
		Search: search.DefaultParams(), Proof: prove.DefaultParams(),
		CompactDay: 1500, CompactJobs: 90, FirstPlan: 20_000, Enumeration: million, HalfEnumeration: 30,
		Chains: 4, ChainWork: 125, LeastChainWork: 50_000, MostChainWork: million, SearchWork: 6 * million, Warmth: 0.6, PackShare: 0.12, MostPacking: 15 * million,
		ThirdEnumeration: million, ProofTrial: 15 * million, CheapPricing: 2 * million, ProofWork: 400 * million,
		LongestTurn: 600 * million, PackTime: 0.05,
	}
}
