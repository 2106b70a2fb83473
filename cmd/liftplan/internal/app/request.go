package app

import (
	"cmp"
	"slices"
	"time"

	"liftplan/cmd/liftplan/internal/variant"
	"liftplan/model"
	"liftplan/solve"
)

// Request says how to plan a workbook.
type Request struct {
	// Options go to the solver. The workbook's settings fill in a Method or TimeLimit that is not set. The limit covers reading too.
	Options solve.Options
	// SeedGiven makes Options.Seed override the setting.
	SeedGiven bool
	// Output, when set, is written in place of the workbook, and PDF and KML as well as it.
	Output, PDF, KML string
	// PDFPages, when set, overrides the setting, and asks for a PDF.
	PDFPages string
	// Compare sets alternatives beside the plan, whatever the setting says.
	Compare bool
	// Stage, when set, hears of the work that follows the day's own plan.
	Stage func(stage string)
	// Replan starts from the last plan written when none is issued. Fresh starts from none, even if one is.
	Replan, Fresh bool
	// Now, when set, overrides the setting. It is text, since it is read against the workbook's date and zone.
	Now string
	// Wake lets a shutdown that is under way at Now end early.
	Wake bool
	// SkipOthers leaves a workbook alone, without an error, if it is not liftplan's.
	SkipOthers bool
	// Unattended leaves a workbook alone if it is up to date, or if planning is interrupted.
	Unattended bool
	// Version is liftplan's own, to print on the plan.
	Version string

	now *model.Time
}

// UsageError is a mistake in the command line.
type UsageError string

func (e UsageError) Error() string { return string(e) }

// applySettings lets the workbook's settings stand in for the flags that were not given.
func (r *run) applySettings() {
	settings := &r.src.Day.Settings
	if r.Options.Method == "" {
		r.Options.Method, r.Options.Transfers = cmp.Or(solve.Method(settings.Method), solve.Auto), settings.Transfers
		r.methodIsSetting = settings.Method != ""
	}
	if !r.SeedGiven {
		r.Options.Seed = settings.Seed
	}
	if limit := cmp.Or(r.Options.TimeLimit, settings.TimeLimit); limit != 0 {
		r.outcome.Deadline = r.began.Add(limit)
	}
}

// planner plans the variants of a day. Auto stands in for a method that cannot.
func (r *run) planner(deadline time.Time) variant.Planner {
	options := solve.Options{Seed: r.Options.Seed, Cores: r.Options.Cores}
	if slices.Contains(variant.Methods(), r.Options.Method) {
		options.Method = r.Options.Method
	}
	return variant.Planner{Options: options, Deadline: deadline}
}

func (r *run) stage(stage string) {
	if r.Stage != nil {
		r.Stage(stage)
	}
}
