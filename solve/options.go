// Package solve finds the best plan for a day.
package solve

import (
	"time"

	"liftplan/model"
)

// Method is a way to plan a day.
type Method string

// The methods. docs/maintainers/methods.md explains them.
const (
	Auto   Method = "auto"
	Search Method = "search"
	MTRA   Method = "mtra"
	MMRA   Method = "mmra"
	SNDP   Method = "sndp"
)

// Methods lists every method, the default first.
func Methods() []Method { return []Method{Auto, Search, MTRA, MMRA, SNDP} }

func (m Method) isThesis() bool { return m == MTRA || m == MMRA || m == SNDP }

// Options steer Solve. The zero value plans with Auto on all cores, repeatably.
type Options struct {
	Method Method
	Seed   uint64
	// TimeLimit, unless 0, replaces the fixed amount of work: Solve then works until a proof or the limit.
	TimeLimit time.Duration
	// Effort, unless 0, scales the fixed amount of work: 0.1 gives up ten times sooner.
	Effort float64
	// Cores, unless 0, limits how many cores are used. Without a TimeLimit it does not change the plan.
	Cores int
	// Transfers lets groups change teams on the way. Only SNDP can.
	Transfers bool
	// Replan, when set, holds the plan close to a published one.
	Replan *model.Replan
	// Start, when set, is a plan for a similar day to begin the search from. It binds nothing:
	// what this day does not allow of it is left out. Only Auto and Search use it.
	Start *model.Plan
	// SkipRemedies gives each spill its reason, but looks for no remedy.
	SkipRemedies bool
	// Progress, when set, hears of better plans and bounds. Calls do not overlap.
	Progress func(Progress)

	// tune lets a test change the parameters.
	tune func(*params)
}

// Progress is the state of a Solve that is still running.
type Progress struct {
	AMRsFlown int
	AMRs      int
	Objective model.Score
	Bound     *model.Score
}

// MethodError says that the chosen method cannot plan this day, and which one can.
type MethodError struct {
	Method Method
	Reason string
}

func (e *MethodError) Error() string { return "method " + string(e.Method) + ": " + e.Reason }
