package main

import (
	"context"
	"fmt"
	"os"
	"regexp"
	"runtime"
	"slices"
	"strconv"

	"liftplan/model"
	"liftplan/solve"
)

// timedDays is how many days stand behind each run time.
const timedDays = 5

var allMethods = []solve.Method{solve.SNDP, solve.MTRA, solve.MMRA, solve.Auto}

// table55 is the printed run time of SNDP in seconds; 0 is "intractable".
var table55 = []struct {
	periods, hlzs int
	seconds       float64
}{
	{5, 3, 2.02}, {5, 4, 4.87}, {5, 5, 10.50}, {5, 6, 21.14}, {5, 7, 46.06}, {5, 8, 110.82}, {5, 9, 213.94}, {5, 10, 491.78},
	{10, 3, 31.17}, {10, 4, 102.44}, {10, 5, 285.69}, {10, 6, 763.26}, {10, 7, 0}, {11, 6, 0}, {13, 5, 0}, {14, 4, 0},
	{15, 3, 575.51}, {16, 3, 981.80}, {17, 3, 0},
}

// sweep is one of tests 2 to 5: tables 5.6 to 5.9 with one parameter varied.
type sweep struct {
	block, varies string
	values        []int
	set           func(*small, int)
}

var sweeps = []sweep{
	{"test2", "identical teams", []int{1, 2, 4, 6, 8}, func(s *small, n int) { s.teams = n }},
	{"test2", "different teams", []int{1, 2, 4, 6, 8}, func(s *small, n int) { s.teams, s.different = n, true }},
	{"test3", "legs, one team", []int{1, 4, 8, 11, 14}, func(s *small, n int) { s.legs = n }},
	{"test3", "legs, two teams", []int{1, 4, 8, 11, 14}, func(s *small, n int) { s.legs, s.teams, s.different = n, 2, true }},
	{"test4", "passengers", []int{1, 10, 20, 30, 40}, func(s *small, n int) { s.pax = n }},
	{"test5", "tolerance (min)", []int{0, 20, 40, 60, 80}, func(s *small, n int) { s.tolerance = model.Minutes(n) }},
}

// runTimes is the five tests of §5.2.
func runTimes(ctx context.Context, p *page) error {
	if err := warmUp(ctx); err != nil {
		return err
	}
	p.fill("machine", machine())
	sizes := table{{"periods × HLZs", "printed SNDP (ms)", "sndp", "mtra", "mmra", "auto"}}
	for _, row := range table55 {
		times, err := timeSmall(ctx, small{periods: row.periods, hlzs: row.hlzs, teams: 1, legs: 3, pax: 8, tolerance: 30})
		if err != nil {
			return err
		}
		printed := "intractable"
		if row.seconds > 0 {
			printed = grouped(1000 * row.seconds)
		}
		sizes.add(slices.Concat([]string{fmt.Sprintf("%d × %d", row.periods, row.hlzs), printed}, times)...)
	}
	p.fill("test1", sizes.String())

	blocks := map[string][]string{}
	for _, s := range sweeps {
		t := table{{s.varies, "sndp", "mtra", "mmra", "auto"}}
		for _, n := range s.values {
			setting := small{periods: 10, hlzs: 3, teams: 1, legs: 6, pax: 10, tolerance: 30}
			s.set(&setting, n)
			times, err := timeSmall(ctx, setting)
			if err != nil {
				return err
			}
			t.add(append([]string{strconv.Itoa(n)}, times...)...)
		}
		blocks[s.block] = append(blocks[s.block], t.String())
		p.fill(s.block, blocks[s.block]...)
	}
	return nil
}

// warmUp keeps the compiling of HiGHS out of the first timing.
func warmUp(ctx context.Context) error {
	_, err := timeSmall(ctx, small{periods: 10, hlzs: 3, teams: 1, legs: 6, tolerance: 30})
	return err
}

// timeSmall gives each method's mean milliseconds, starred where an exact method left a day unproven.
func timeSmall(ctx context.Context, setting small) ([]string, error) {
	days, err := setting.days(timedDays)
	if err != nil {
		return nil, err
	}
	byMethod, err := compare(ctx, days, timed, allMethods...)
	if err != nil {
		return nil, err
	}
	var cells []string
	for _, method := range allMethods {
		cell := average(byMethod[method].each(func(r result) float64 { return 1000 * seconds(r) }), 1)
		if exact := method == solve.SNDP || method == solve.Auto; exact && byMethod[method].proven() < len(days) {
			cell += `\*`
		}
		cells = append(cells, cell)
	}
	return cells, nil
}

func machine() string {
	processor := runtime.GOARCH
	info, _ := os.ReadFile("/proc/cpuinfo") // Elsewhere than on Linux, the architecture has to do.
	if name := regexp.MustCompile(`model name\s*: (.*)`).FindSubmatch(info); name != nil {
		processor = string(name[1])
	}
	return fmt.Sprintf("Measured on %s, %d cores, %s, with %s.", processor, runtime.NumCPU(), runtime.GOOS, runtime.Version())
}
