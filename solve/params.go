package solve

import (
	"time"

	"liftplan/solve/internal/prove"
	"liftplan/solve/internal/search"
)

// params say how Auto and Search spend their work. Work is counted in steps of the solvers and never by the
// clock, so that a day gives the same plan on any machine. A core does about 50 million steps in a second.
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
	// ChainWork is the work of one chain in a generation, for each square of the number of jobs.
	ChainWork int64
	// Warmth scales the first temperature of the chains that go on from the best plan.
	Warmth float64
	// PackShare is the work of packing the route pool after a generation, as a share of the generation's.
	PackShare float64
	// Patience is how many generations in a row may gain nothing while more value might be flown.
	// Once no plan can fly more, the first generation that gains nothing is the last.
	Patience int
	// LeastSaving is the share of the cost that a generation must save to count as a gain.
	LeastSaving float64
	// SearchWork is the most that the generations may take together, for each job.
	SearchWork int64

	// ThirdEnumeration is the work in which a third of the jobs must be enumerable for the cost's proof to be tried at all.
	ThirdEnumeration int64
	// ProofTrial is the work in which a proof must show that it is within reach: by an exact pricing of at most CheapPricing.
	ProofTrial, CheapPricing int64
	// ProofWork is what a proof within reach may take.
	ProofWork int64

	// LongestTurn is the most work that search or proof gets at a time under a time limit.
	LongestTurn int64
	// PackTime is the share of the time limit that is kept for packing after the last generation.
	PackTime float64
}

const million = 1_000_000

// workPerSecond is only used to guess whether another turn fits into a time limit.
const workPerSecond = 50 * million

func defaultParams() params {
	return params{
		Search: search.DefaultParams(), Proof: prove.DefaultParams(),
		CompactDay: 1500, CompactJobs: 90, FirstPlan: 20_000, Enumeration: million, HalfEnumeration: 30,
		Chains: 4, ChainWork: 4000, Warmth: 1, PackShare: 0.2, Patience: 2, LeastSaving: 0.003, SearchWork: 6 * million,
		ThirdEnumeration: million, ProofTrial: 15 * million, CheapPricing: 2 * million, ProofWork: 400 * million,
		LongestTurn: 600 * million, PackTime: 0.1,
	}
}

// durationOf is about how long one core takes for the work.
func durationOf(work int64) time.Duration {
	return time.Duration(float64(work) / workPerSecond * float64(time.Second))
}
