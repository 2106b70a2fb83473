package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"liftplan/cmd/liftplan/internal/app"
	"liftplan/cmd/liftplan/internal/variant"
	"liftplan/internal/report"
	"liftplan/internal/words"
	"liftplan/solve"
)

func compareCommand() *cli.Command {
	return &cli.Command{
		Name:      "compare",
		Usage:     "plan the day, and set other courses of action beside the plan",
		ArgsUsage: "FILE",
		Description: `The Alternatives sheet shows the most value, one team held in reserve, and the shortest rides.
To choose one, type its version into the setting Issued version, and run solve.

Examples:
  liftplan compare day.xlsx
  liftplan compare day.xlsx --pdf options.pdf --pdf-pages Alternatives`,
		Flags: compareFlags(),
		Action: func(c *cli.Context) error {
			if method := solve.Method(strings.ToLower(c.String("method"))); c.IsSet("method") && !slices.Contains(variant.Methods(), method) {
				return app.UsageError(fmt.Sprintf("compare plans by the method %s, not %q.", words.Or(variant.Methods()), method))
			}
			return planFiles(c)
		},
	}
}

// compareFlags are those of solve, without the thesis's methods.
func compareFlags() (flags []cli.Flag) {
	for _, flag := range solveFlags() {
		switch flag.Names()[0] {
		case "transfers":
		case "method":
			flags = append(flags, methodFlag(variant.Methods()))
		default:
			flags = append(flags, flag)
		}
	}
	return flags
}

type alternativeJSON struct {
	Name string `json:"name"`
	Aim  string `json:"aim"`
	*planJSON
}

func newAlternativesJSON(outcome *app.Outcome) (alternatives []alternativeJSON) {
	for i := range outcome.Alternatives {
		edition := &outcome.Alternatives[i]
		alternatives = append(alternatives, alternativeJSON{edition.Alternative.Name, edition.Alternative.Aim, newPlanJSON(outcome.Day, edition)})
	}
	return alternatives
}

func describeAlternatives(outcome *app.Outcome) []string {
	if len(outcome.Alternatives) == 0 {
		return nil
	}
	lines := []string{"Alternatives:"}
	for _, e := range outcome.Alternatives {
		figures := report.Measure(outcome.Day, &e.Plan)
		lines = append(lines, fmt.Sprintf("  Version %d, %s: %s, %s pax, %s, %.1f flight hours, average delay %.1f min.",
			e.Version, e.Alternative.Name, words.Count(figures.AMRs.Flown, "AMR"), words.Thousands(figures.Pax.Flown),
			words.Count(len(e.Plan.Routes), "team"), inHours(report.HoursUsed(&e.Plan)), figures.AverageDelay))
	}
	for _, note := range outcome.Alternatives[0].Alternative.Notes {
		lines = append(lines, "  "+note)
	}
	if len(outcome.Alternatives) > 1 && outcome.Edition.Version != outcome.Day.Settings.IssuedVersion {
		lines = append(lines, "To choose one, type its version into the setting Issued version, and plan again.")
	}
	return lines
}
