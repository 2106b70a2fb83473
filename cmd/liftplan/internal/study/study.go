// Package study answers long-term questions about a workbook's network and teams,
// by planning many random days. Settings that are compared get the same days.
package study

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"liftplan/internal/demand"
	"liftplan/internal/figures"
	"liftplan/model"
	"liftplan/solve"
)

// Kind names a study.
type Kind string

// The studies. docs/studies.md explains them.
const (
	Support   Kind = "support"
	Capacity  Kind = "capacity"
	Tolerance Kind = "tolerance"
	Values    Kind = "values"
)

// Kinds lists every study.
func Kinds() []Kind { return []Kind{Support, Capacity, Tolerance, Values} }

// Question is what the study answers.
func (k Kind) Question() string {
	return map[Kind]string{
		Support:   "how much demand can these teams carry?",
		Capacity:  "how many teams does this demand need?",
		Tolerance: "what is more flexibility worth?",
		Values:    "what do the priorities' values do to who is flown?",
	}[k]
}

const (
	maxDays  = 10_000
	maxTeams = 200
)

// Range is a span of whole numbers that includes both its ends.
type Range struct{ Least, Most int }

// Config steers a study. Start from Defaults.
type Config struct {
	Kind Kind
	Days int
	Seed uint64
	// Methods each plan every day. The answer is the first one's.
	Methods []solve.Method
	// Effort, unless 0, is the share of solve's usual work that a method may spend on one day.
	Effort float64
	Demand demand.Profile
	// Target is the percentage of the legs requested that should be flown.
	Target float64
	// Teams, when set, fixes the fleets that Capacity tries. Otherwise it goes on until it has its answer.
	Teams *Range
	// Cores, unless 0, limits how many days are planned at once. It does not change the result.
	Cores int
	// Progress, when set, hears of each plan made. The total is an estimate that may grow. Calls do not overlap.
	Progress func(done, total int)
}

// Defaults is a study as the thesis sets it up.
func Defaults(kind Kind) Config {
	config := Config{Kind: kind, Days: 50, Seed: 1, Methods: []solve.Method{solve.Auto}, Demand: demand.Thesis(), Target: 90}
	if kind == Capacity || kind == Tolerance {
		config.Demand.Legs, config.Demand.Tolerance = 20, 180
		config.Days = map[Kind]int{Capacity: 20, Tolerance: 40}[kind]
	}
	return config
}

// effort is low by default, to keep a study short. The thesis's methods run in full, to stay true to it.
func (c Config) effort(method solve.Method) float64 {
	switch {
	case c.Effort > 0:
		return c.Effort
	case method == solve.Auto && solve.CanProve():
		return 0.1
	case method == solve.Auto || method == solve.Search:
		return 0.02
	}
	return 1
}

// Check says what is wrong with the configuration, if anything.
func (c Config) Check() error {
	switch {
	case !slices.Contains(Kinds(), c.Kind):
		return fmt.Errorf("no study is called %q: choose support, capacity, tolerance or values", c.Kind)
	case c.Days < 1 || c.Days > maxDays:
		return fmt.Errorf("a study takes 1 to %d days, not %d", maxDays, c.Days)
	case c.Demand.Legs < 1:
		return fmt.Errorf("a study needs at least 1 leg a day, not %d", c.Demand.Legs)
	case !(c.Target > 0 && c.Target <= 100):
		return fmt.Errorf("the target is a share of the legs requested, so it must be above 0 and at most 100%%, not %g%%", c.Target)
	case !(c.Effort >= 0 && c.Effort <= 100):
		return fmt.Errorf("the effort must be above 0 and at most 100, not %g", c.Effort)
	case c.Teams != nil && (c.Teams.Least < 1 || c.Teams.Most < c.Teams.Least || c.Teams.Most > maxTeams):
		return fmt.Errorf("teams must be a rising range within 1-%d, such as 3-8, not %d-%d", maxTeams, c.Teams.Least, c.Teams.Most)
	case len(c.Methods) == 0:
		return errors.New("a study needs a method")
	}
	for i, method := range c.Methods {
		if !slices.Contains(solve.Methods(), method) {
			return fmt.Errorf("no method is called %q: choose auto, search, mtra, mmra or sndp", method)
		}
		if slices.Contains(c.Methods[:i], method) {
			return fmt.Errorf("the method %s is named twice", method)
		}
	}
	return c.Demand.Check()
}

// Result is what a study found. It holds no clock time, so the same study gives the same JSON.
type Result struct {
	Study Kind `json:"study"`
	// Answer is the finding in one sentence, and Details follow it up.
	Answer  string   `json:"answer"`
	Details []string `json:"details"`
	// Complete is false when the study was stopped early.
	Complete bool   `json:"complete"`
	Seed     uint64 `json:"seed"`
	// Days is how many random days stand behind each point.
	Days int `json:"days"`
	// Plans counts the plans behind all the points, and Proven those that are proven best.
	Plans  int     `json:"plans"`
	Proven int     `json:"proven"`
	Points []Point `json:"points"`
	// Fleets says which teams stand behind each number of teams, where that varies.
	Fleets []Fleet `json:"fleets,omitempty"`
	// TeamsNeeded is Capacity's answer. It is absent when no fleet reached the target.
	TeamsNeeded int `json:"teamsNeeded,omitempty"`
	// TeamsForFlyable stands in for it where too few legs can be flown at all: it flies the target's share of those.
	TeamsForFlyable int `json:"teamsForFlyable,omitempty"`
	// HourInTeams is Tolerance's answer. It is absent when a team adds too little to compare with.
	HourInTeams *figures.Estimate `json:"hourInTeams,omitempty"`
	Assumptions []string          `json:"assumptions"`
	Charts      []figures.Chart   `json:"-"`
	banner      string
}

// unfit says that the workbook cannot be studied as it stands.
func unfit(reason string) error {
	return model.Problems{{Severity: model.Error, Message: reason + "."}}
}

// Run makes a study of base's network, teams and priorities; its AMRs and events play no part. A cancelled ctx
// gives what was finished, and no error. An error is Check's, or of the kinds that solve.Solve gives.
func Run(ctx context.Context, base *model.Day, config Config) (*Result, error) {
	if err := config.Check(); err != nil {
		return nil, err
	}
	if len(base.Teams) == 0 {
		return nil, unfit("a study needs at least one team on the Teams sheet")
	}
	// Events belong to one day, and may name teams and AMRs that the random days lack.
	base = base.Clone()
	base.Events = nil
	l := &lab{Config: config, base: base}
	result := &Result{Study: config.Kind, Seed: config.Seed, Details: []string{}, Points: []Point{}, banner: base.Settings.Banner}
	studies := map[Kind]func(context.Context, *Result) error{
		Support: l.support, Capacity: l.capacity, Tolerance: l.tolerance, Values: l.values,
	}
	if err := studies[config.Kind](ctx, result); err != nil {
		return nil, err
	}
	result.Complete = !l.stopped
	result.Points = append(result.Points, l.points...)
	for _, point := range l.points {
		result.Days = point.Days
		result.Plans += point.Days
		result.Proven += point.Proven
	}
	switch {
	case len(l.points) == 0:
		result.Answer = "The study was stopped before its first day was finished."
	case l.stopped && result.Days == config.Days:
		result.Details = append(result.Details, "The study was stopped early, so it lacks some of its fleets.")
	case l.stopped:
		result.Details = append(result.Details, fmt.Sprintf("The study was stopped early. This is what was finished, on %d of the %d days asked for.", result.Days, config.Days))
	}
	if result.Plans > 0 {
		result.Details = append(result.Details, fmt.Sprintf("%d of the %d days planned were proven best.", result.Proven, result.Plans))
	}
	result.Details = append(result.Details, solversNotes(l.points)...)
	result.Assumptions = l.assumptions(result)
	return result, nil
}
