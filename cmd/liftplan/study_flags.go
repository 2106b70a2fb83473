package main

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"liftplan/cmd/liftplan/internal/app"
	"liftplan/cmd/liftplan/internal/study"
	"liftplan/internal/demand"
	"liftplan/internal/words"
	"liftplan/model"
	"liftplan/solve"
	"liftplan/templates"
)

func studyFlags(defaults study.Config) []cli.Flag {
	flags := []cli.Flag{
		&cli.StringFlag{Name: "output", Aliases: []string{"o"}, Usage: "write the study to `FILE`", DefaultText: "beside the workbook", TakesFile: true},
		&cli.IntFlag{Name: "days", Value: defaults.Days, Usage: "average over `N` random days"},
		&cli.Uint64Flag{Name: "seed", Value: defaults.Seed, Usage: "draw the days from seed `N`"},
		&cli.IntFlag{Name: "legs", Value: defaults.Demand.Legs, Usage: "study a demand of `N` legs a day"},
		&cli.StringSliceFlag{Name: "method", DefaultText: string(solve.Auto), Usage: "plan by `METHOD`, or compare several, such as auto,mtra: " + words.Or(solve.Methods())},
		&cli.Float64Flag{Name: "effort", DefaultText: "0.1 for auto, 0.02 for search, 1 for the rest", Usage: "give each day this `SHARE` of the work that solve would"},
	}
	if defaults.Kind == study.Support || defaults.Kind == study.Capacity {
		flags = append(flags, &cli.StringFlag{Name: "target", DefaultText: fmt.Sprint(defaults.Target), Usage: "aim to fly this `PERCENT` of the legs"})
	}
	if defaults.Kind == study.Capacity {
		flags = append(flags, &cli.StringFlag{Name: "teams", DefaultText: "3-8, and on until the target is met", Usage: "try this `RANGE` of teams"})
	}
	return append(append(flags, jsonFlag(), quietFlag()), demandFlags(defaults.Demand)...)
}

func studyConfig(c *cli.Context, kind study.Kind) (config study.Config, err error) {
	config = study.Defaults(kind)
	config.Days, config.Seed, config.Effort = c.Int("days"), c.Uint64("seed"), c.Float64("effort")
	if config.Demand, err = demandProfile(c); err != nil {
		return config, err
	}
	if c.IsSet("method") {
		config.Methods = nil
		for _, name := range c.StringSlice("method") {
			config.Methods = append(config.Methods, solve.Method(strings.ToLower(name)))
		}
	}
	if c.IsSet("target") {
		if config.Target, err = percentFlag(c, "target"); err != nil {
			return config, err
		}
	}
	if c.IsSet("teams") {
		config.Teams = &study.Range{}
		if config.Teams.Least, config.Teams.Most, err = rangeFlag(c, "teams", "3-8"); err != nil {
			return config, err
		}
	}
	if err := config.Check(); err != nil {
		return config, app.UsageError(err.Error() + ".")
	}
	return config, nil
}

// demandFlags shape random requests, for study and for new --example. Both have a --legs of their own.
func demandFlags(defaults demand.Profile) []cli.Flag {
	const category = "Random requests:"
	return []cli.Flag{
		&cli.IntFlag{Category: category, Name: "tolerance", Value: int(defaults.Tolerance), Usage: "make each window `MINUTES` longer than its flight"},
		&cli.StringFlag{Category: category, Name: "pax", Value: fmt.Sprintf("%d-%d", defaults.MinPax, defaults.MaxPax), Usage: "give each group this `RANGE` of passengers"},
		&cli.StringFlag{Category: category, Name: "returns", Value: strconv.Itoa(defaults.ReturnPercent), Usage: "give this `PERCENT` of the AMRs a second leg back"},
		&cli.StringFlag{Category: category, Name: "peaks", Value: clocks(defaults.Peaks), Usage: "gather departures around these `TIMES`, or none"},
		&cli.IntFlag{Category: category, Name: "spread", Value: int(defaults.Spread), Usage: "scatter them around a peak with a standard deviation of `MINUTES`"},
		&cli.StringFlag{Category: category, Name: "hours", DefaultText: "0600-0200", Usage: "keep every window within these `HOURS`"},
		&cli.BoolFlag{Category: category, Name: "equal-ends", Usage: "make every HLZ as likely, whatever its Population", DisableDefaultText: true},
	}
}

func demandProfile(c *cli.Context) (profile demand.Profile, err error) {
	profile = demand.Profile{
		Legs: c.Int("legs"), Tolerance: model.Minutes(c.Int("tolerance")), Spread: model.Minutes(c.Int("spread")), EqualEnds: c.Bool("equal-ends"),
	}
	if profile.MinPax, profile.MaxPax, err = rangeFlag(c, "pax", "1-20"); err != nil {
		return profile, err
	}
	returns, err := percentFlag(c, "returns")
	if err != nil {
		return profile, err
	}
	profile.ReturnPercent = int(returns + 0.5)
	if peaks := c.String("peaks"); !strings.EqualFold(peaks, "none") {
		if profile.Peaks = parseClocks(peaks, ","); profile.Peaks == nil {
			return profile, app.UsageError(fmt.Sprintf("--peaks needs times such as 0900,1700, or none, not %q.", peaks))
		}
	}
	if c.IsSet("hours") {
		ends := parseClocks(c.String("hours"), "-")
		if len(ends) != 2 {
			return profile, app.UsageError(fmt.Sprintf("--hours needs two times such as 0600-0200, not %q.", c.String("hours")))
		}
		profile.Hours = &model.Window{From: ends[0], Until: ends[1]}
	}
	return profile, nil
}

// exampleDay is the example that new's flags ask for.
func exampleDay(c *cli.Context) (*model.Day, error) {
	profile, err := demandProfile(c)
	if err != nil {
		return nil, err
	}
	day, err := templates.Example(c.String("example"))
	if err == nil && !c.IsSet("legs") && !c.IsSet("seed") && demandFlagSet(c) == "" {
		return day, nil
	}
	if err == nil {
		day, err = demand.Generate(day, profile, c.Uint64("seed"))
	}
	if err != nil {
		return nil, app.UsageError(err.Error() + ".")
	}
	demand.Describe(day, c.Uint64("seed"))
	return day, nil
}

// demandFlagSet names a flag that was given to shape random requests, or is empty.
func demandFlagSet(c *cli.Context) string {
	for _, flag := range demandFlags(demand.Profile{}) {
		if name := flag.Names()[0]; c.IsSet(name) {
			return name
		}
	}
	return ""
}

// rangeFlag reads "3-8", or "5" for 5 to 5.
func rangeFlag(c *cli.Context, name, example string) (least, most int, err error) {
	first, last, isRange := strings.Cut(c.String(name), "-")
	if !isRange {
		last = first
	}
	if least, err = strconv.Atoi(strings.TrimSpace(first)); err == nil {
		most, err = strconv.Atoi(strings.TrimSpace(last))
	}
	if err != nil {
		return 0, 0, app.UsageError(fmt.Sprintf("--%s needs a number or a range such as %s, not %q.", name, example, c.String(name)))
	}
	return least, most, nil
}

// percentFlag reads 90, 90% and 0.9 alike.
func percentFlag(c *cli.Context, name string) (float64, error) {
	digits, marked := strings.CutSuffix(c.String(name), "%")
	if !marked && strings.Contains(digits, ".") {
		// Moving the point in the text keeps 0.57 from becoming 56.99999999999999.
		if share, err := strconv.ParseFloat(digits+"e2", 64); err == nil && share >= 0 && share <= 100 {
			return share, nil
		}
	}
	percent, err := strconv.ParseFloat(digits, 64)
	if err != nil || !(percent >= 0 && percent <= 100) {
		return 0, app.UsageError(fmt.Sprintf("--%s needs a percentage of at most 100, such as 90, not %q.", name, c.String(name)))
	}
	return percent, nil
}

// parseClocks reads times such as 0900 or 9:00, and returns nil if one is wrong.
func parseClocks(text, separator string) (times []model.Time) {
	for word := range strings.SplitSeq(text, separator) {
		digits := strings.Replace(strings.TrimSpace(word), ":", "", 1)
		clock, err := strconv.Atoi(digits)
		if err != nil || len(digits) < 3 || clock < 0 || clock > 2400 || clock%100 >= 60 {
			return nil
		}
		times = append(times, model.Time(clock/100*60+clock%100))
	}
	return times
}

func clocks(times []model.Time) string {
	words := make([]string, len(times))
	for i, t := range times {
		words[i] = t.Clock()
	}
	return strings.Join(words, ",")
}
