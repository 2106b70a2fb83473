package input

import (
	"fmt"
	"slices"

	"liftplan/internal/geography"
	"liftplan/internal/words"
	"liftplan/model"
)

// A mistyped grid gives a plan that looks right and cannot be flown. These figures say when one is suspected.
const (
	// onePlace is 75 m: more than a 6-figure grid is rounded by, and less than lies between two such grids.
	onePlace model.NauticalMiles = 75.0 / geography.MetresPerMile

	// An HLZ is far from the rest if it is remoteFactor times as far from them as HLZs usually are from each other.
	remoteFactor = 2
	// neverRemote is a little under the 100 km by which one wrong letter moves a grid.
	neverRemote model.NauticalMiles = 50
	// alwaysRemote is about as far as a helicopter flies on one tank.
	alwaysRemote model.NauticalMiles = 300

	// tailwindFactor is how much faster than its Speed a team might cover the ground.
	tailwindFactor = 1.5
	// fastestHelicopter stands in for a team with no Speed.
	fastestHelicopter model.Knots = 200
)

// positionChecker holds the HLZs that have a position.
type positionChecker struct {
	*reader
	placed    []model.HLZ
	distances *geography.Distances
}

// hastyHop is a typed time that is too short for its distance.
type hastyHop struct {
	model.Hop
	layout   *matrixLayout
	minutes  model.Minutes
	distance model.NauticalMiles
}

func (r *reader) checkPositions() {
	placed := slices.DeleteFunc(slices.Clone(r.day.HLZs), func(hlz model.HLZ) bool { return hlz.Position == nil })
	if len(placed) < 2 {
		return
	}
	r.noticeFaultyPositions()
	c := positionChecker{r, placed, geography.NewDistances(placed)}
	c.warnOfTwins()
	hasty, timed := c.checkTypedTimes()
	for name, distance := range c.remote() {
		// A typed time that fits the distance shows that the planner knows how far it is.
		touches := func(h hastyHop) bool { return h.From == name || h.To == name }
		if !timed[name] || slices.ContainsFunc(hasty, touches) {
			c.suspectPosition(name, "%s is %s NM from the rest of the HLZs. Check its position. If it is right, type its flight time to any of them on the sheet Flight Times, which ends this warning.",
				name, words.Thousands(int(distance+0.5)))
		}
	}
	c.warnOfHaste(hasty)
}

// noticeFaultyPositions speaks of a mistake in a position on which no flight time depends.
func (r *reader) noticeFaultyPositions() {
	for _, hlz := range r.day.HLZs {
		if row := r.hlzRow(hlz.Name); hlz.Position == nil {
			if typed := row.typedPosition(); typed.fault != nil && !row.isUnreadable(typed.column) {
				r.report(model.Notice, row.sheet.Name, row.ref(typed.column), "%v Until then, %s is left off the map.", typed.fault, hlz.Name)
			}
		}
	}
}

func (c *positionChecker) between(a, b int) model.NauticalMiles {
	distance, _ := c.distances.Between(a, b)
	return distance
}

func (c *positionChecker) suspectPosition(name model.HLZName, format string, args ...any) {
	row := c.hlzRow(name)
	row.suspect(row.typedPosition().column, format, args...)
}

func (c *positionChecker) warnOfTwins() {
	for i, hlz := range c.placed {
		for earlier := range i {
			if c.between(earlier, i) < onePlace {
				twin := c.placed[earlier].Name
				c.suspectPosition(hlz.Name, "%s is at the same place as %s, in row %d. Check both positions.", hlz.Name, twin, c.hlzRow(twin).row.Number)
				break
			}
		}
	}
}

// remote gives each HLZ that is far from the rest, and how far.
func (c *positionChecker) remote() map[model.HLZName]model.NauticalMiles {
	// In a list this long, the second nearest HLZ counts, so that two grids with the same mistake are still found.
	const longList = 8
	neighbour := 1
	if len(c.placed) >= longList {
		neighbour = 2
	}
	count := len(c.placed)
	gaps, medians, row := make([]model.NauticalMiles, count), make([]model.NauticalMiles, count), make([]model.NauticalMiles, count)
	for i := range count {
		for other := range count {
			row[other] = c.between(i, other)
		}
		slices.Sort(row) // The nearest of all is the HLZ itself.
		gaps[i], medians[i] = row[neighbour], row[count/2]
	}
	slices.Sort(medians)
	limit := min(max(remoteFactor*medians[(count-1)/2], neverRemote), alwaysRemote)
	remote := map[model.HLZName]model.NauticalMiles{}
	for i, gap := range gaps {
		if gap > limit {
			remote[c.placed[i].Name] = gap
		}
	}
	return remote
}

// checkTypedTimes finds the times that the slowest team on their sheet cannot fly, and the HLZs that have a typed time at all.
func (c *positionChecker) checkTypedTimes() (hasty []hastyHop, timed map[model.HLZName]bool) {
	timed = map[model.HLZName]bool{}
	slowest := map[*matrixLayout]*model.Team{}
	for i := range c.day.Teams {
		team := &c.day.Teams[i]
		if layout := c.places.matrices[c.matrixKey(team)]; layout != nil && (slowest[layout] == nil || topSpeed(team) < topSpeed(slowest[layout])) {
			slowest[layout] = team
		}
	}
	for layout, team := range slowest {
		typed := c.day.TypedMatrix(team)
		for a, from := range c.placed {
			for b, to := range c.placed {
				hop := model.Hop{From: from.Name, To: to.Name}
				minutes := typed[hop]
				if minutes == 0 {
					continue
				}
				timed[hop.From], timed[hop.To] = true, true
				// The planner may have rounded down by a minute. A time that serves both ways is named once.
				if minutes+1 < geography.FlightTime(c.between(a, b), topSpeed(team), 0) && (a < b || typed[model.Hop{From: hop.To, To: hop.From}] != minutes) {
					hasty = append(hasty, hastyHop{hop, layout, minutes, c.between(a, b)})
				}
			}
		}
	}
	return hasty, timed
}

func topSpeed(team *model.Team) model.Knots {
	if team.Speed > 0 {
		return tailwindFactor * team.Speed
	}
	return fastestHelicopter
}

// warnOfHaste names the first few on each sheet, since one wrong grid spoils a whole row.
func (c *positionChecker) warnOfHaste(hasty []hastyHop) {
	const mostNamed = 5
	total, named := map[*matrixLayout]int{}, map[*matrixLayout]int{}
	for _, h := range hasty {
		total[h.layout]++
	}
	for _, h := range hasty {
		if named[h.layout]++; named[h.layout] > mostNamed {
			continue
		}
		rest := ""
		if more := total[h.layout] - mostNamed; more > 0 && named[h.layout] == mostNamed {
			rest = fmt.Sprintf(" The same goes for %s on this sheet.", words.Count(more, "other time"))
		}
		c.report(model.Warning, h.layout.sheet.Name, h.layout.ref(h.Hop), "%s to %s is %.0f NM by their grids, so %s would need %.0f kt. Check the time, and both grids.%s",
			h.From, h.To, h.distance, words.Count(int(h.minutes), "minute"), 60*float64(h.distance)/float64(h.minutes), rest)
	}
}
