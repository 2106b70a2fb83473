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
	CompactDay, CompactJobs int64
	// FirstPlan is the work for each job of the quick cooling before that. A proof needs only a fair plan to start from.
	FirstPlan int64
	// Enumeration is the work for each job that the attempt may take. It is made if half of the jobs
	// take at most one part in HalfEnumeration of that.
	Enumeration, HalfEnumeration int64
	// EnumeratedProof is the work of the proof once every route is known. It nearly always ends far sooner.
	EnumeratedProof int64

	// Chains is how many chains anneal in a generation. It does not follow the cores, or the plan would.
	Chains int
	// ChainWork is the work of one chain in a generation, for each cube of the number of jobs.
	// A few long coolings find better plans than many short ones.
	ChainWork int64
	// LeastChainWork and ChainWorkPerJob limit that for each job, and MostChainWork in all, so that a large day takes seconds too.
	LeastChainWork, ChainWorkPerJob, MostChainWork int64
	// UsualGenerations run while they gain anything. Later ones must add value, and all together keep within SearchWork.
	UsualGenerations, SearchWork int64
	// Warmth scales the first temperature of the chains that go on from the best plan, so that they keep some of it.
	Warmth float64
	// CoverShare is the work of recombining the route pool after the annealing, as a share of that.
	CoverShare float64

	// ThirdEnumeration is the work in which a third of the jobs must be enumerable for a proof to be tried without a time limit.
	ThirdEnumeration int64
	// ProofProbe is the work in which a proof must show that it is within reach: by an exact pricing of at most CheapPricing.
	ProofProbe, CheapPricing int64
	// One of up to DearPricing will do if the gap is at most NarrowGap of the plan's cost, since few routes then lie inside it.
	DearPricing int64
	NarrowGap   float64
	// BoundWork is what the bound on the cost may take after the probe, and ProofWork what a proof within reach may.
	BoundWork, ProofWork int64

	// ReplanShare scales the work of the chains and of the proof in a replan, which stays near the published plan.
	ReplanShare float64

	// LongestTurn is the most work that a chain gets at a time under a time limit.
	LongestTurn int64
	// AmpleWork, times the square of the jobs, is a cooling beyond which several do better than one slower.
	// A longer turn is spent on coolings of one part in so many of that, taken from AmpleParts in turn.
	AmpleWork  int64
	AmpleParts []int64
}

const million = 1_000_000

func defaultParams() params {
	return params{
		Search: search.DefaultParams(), Proof: prove.DefaultParams(),
		CompactDay: 1500, CompactJobs: 90, FirstPlan: 20_000, Enumeration: million, HalfEnumeration: 30, EnumeratedProof: 400 * million,
		Chains: 4, ChainWork: 80, LeastChainWork: 30_000, ChainWorkPerJob: 450_000, MostChainWork: 60 * million,
		UsualGenerations: 3, SearchWork: 300 * million, Warmth: 0.6, CoverShare: 0.2,
		ThirdEnumeration: 3 * million, ProofProbe: 30 * million, CheapPricing: 2 * million, DearPricing: 8 * million, NarrowGap: 0.08,
		BoundWork: 40 * million, ProofWork: 150 * million,
		ReplanShare: 0.5, LongestTurn: 600 * million, AmpleWork: 10_000, AmpleParts: []int64{1, 8, 4, 8, 2, 8, 4, 8},
	}
}
