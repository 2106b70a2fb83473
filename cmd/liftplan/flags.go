package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"liftplan/cmd/liftplan/internal/app"
	"liftplan/internal/words"
	"liftplan/solve"
)

func jsonFlag() cli.Flag {
	return &cli.BoolFlag{Name: "json", Usage: "print the result as JSON, and everything else on standard error", DisableDefaultText: true}
}

func quietFlag() cli.Flag {
	return &cli.BoolFlag{Name: "quiet", Aliases: []string{"q"}, Usage: "print only errors, and that a copy had to be written", DisableDefaultText: true}
}

func timeLimitFlag() cli.Flag {
	return &cli.StringFlag{
		Name: "time-limit", Usage: "work until a proof or for `TIME`, such as 60s or 5m", DefaultText: "the setting Time limit (s), or else a fixed amount of work",
	}
}

func seedFlag() cli.Flag {
	return &cli.Uint64Flag{Name: "seed", Usage: "start the search's random numbers from `N`", DefaultText: "the setting Seed, or else 0"}
}

func methodFlag(methods []solve.Method) cli.Flag {
	return &cli.StringFlag{Name: "method", Usage: "plan by `METHOD`: " + words.Or(methods), DefaultText: "the setting Method, or else auto"}
}

func outputCopyFlag() cli.Flag {
	return &cli.StringFlag{Name: "output", Aliases: []string{"o"}, Usage: "write to `FILE`, and leave the workbook alone", TakesFile: true}
}

// planningFlags steer the solver, for solve, replan, compare and watch.
func planningFlags() []cli.Flag {
	return []cli.Flag{
		methodFlag(solve.Methods()), timeLimitFlag(), seedFlag(),
		&cli.BoolFlag{Name: "transfers", Usage: "let groups change teams on the way (with --method sndp)", DisableDefaultText: true},
		&cli.BoolFlag{Name: "wake", Usage: "in a replan, let a shutdown that is under way at Now end early", DisableDefaultText: true},
	}
}

// planningRequest reads planningFlags, and starts HiGHS compiling if the method will need it.
func planningRequest(c *cli.Context) (app.Request, error) {
	options := solve.Options{Method: solve.Method(strings.ToLower(c.String("method"))), Seed: c.Uint64("seed"), Transfers: c.Bool("transfers")}
	switch {
	case c.IsSet("method") && !slices.Contains(solve.Methods(), options.Method):
		return app.Request{}, app.UsageError(fmt.Sprintf("there is no method %q. Choose %s.", c.String("method"), words.Or(solve.Methods())))
	case options.Transfers && options.Method != solve.SNDP:
		return app.Request{}, app.UsageError("only --method sndp can plan with --transfers.")
	}
	var err error
	if options.TimeLimit, err = durationFlag(c, "time-limit"); err != nil {
		return app.Request{}, err
	}
	if options.Method != solve.Search {
		solve.Warm()
	}
	return app.Request{Options: options, SeedGiven: c.IsSet("seed"), Wake: c.Bool("wake"), Version: c.App.Version}, nil
}

// durationFlag reads a length of time, or 0 if the flag has none. A bare number is seconds.
func durationFlag(c *cli.Context, name string) (time.Duration, error) {
	text := c.String(name)
	if text == "" && !c.IsSet(name) {
		return 0, nil
	}
	duration, err := time.ParseDuration(text)
	if err != nil && strings.Trim(text, "0123456789.") == "" {
		duration, err = time.ParseDuration(text + "s")
	}
	if err != nil || duration <= 0 {
		return 0, app.UsageError(fmt.Sprintf("--%s needs a length of time above zero, such as 60s or 5m, not %q.", name, text))
	}
	return duration, nil
}

// outputCopy reads outputCopyFlag. Excel opens a workbook with macros only as .xlsm, and one without only as .xlsx.
func outputCopy(c *cli.Context) (string, error) {
	if file := c.Args().First(); app.IsWorkbook(file) {
		return outputFlag(c, "output", strings.ToLower(filepath.Ext(file)))
	}
	return outputFlag(c, "output", ".xlsx", ".xlsm")
}

// outputFlag reads the name of a file to write. A mistake in it is found now, and not after a minute of planning.
func outputFlag(c *cli.Context, name string, extensions ...string) (string, error) {
	path := c.String(name)
	if !c.IsSet(name) {
		return "", nil
	}
	if !slices.Contains(extensions, strings.ToLower(filepath.Ext(path))) {
		return "", app.UsageError(fmt.Sprintf("--%s needs a name that ends in %s, not %q.", name, words.Or(extensions), path))
	}
	if info, err := os.Stat(filepath.Dir(path)); err != nil || !info.IsDir() {
		return "", app.UsageError(fmt.Sprintf("--%s: there is no folder %s.", name, filepath.Dir(path)))
	}
	return path, nil
}
