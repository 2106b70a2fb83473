package graph_test

import (
	"cmp"
	"flag"
	"fmt"
	"slices"
	"testing"

	"liftplan/internal/daytest"
	"liftplan/model"
	"liftplan/solve/internal/graph"
)

var networks = flag.Uint64("networks", 400, "how many random networks to try")

func eachNetwork(t *testing.T, check func(s *airspace, n *graph.Network)) {
	t.Helper()
	for seed := range *networks {
		day := randomNetwork(seed)
		if check(newAirspace(day), graph.Compile(day).Classes[0].Network); t.Failed() {
			t.Fatalf("seed %d, in which A is site 0\n%s", seed, daytest.Describe(day))
		}
	}
}

func wantAtLeast(t *testing.T, cases string, got, want int) {
	t.Helper()
	t.Logf("%d %s", got, cases)
	if got < want {
		t.Errorf("met %d %s, want at least %d", got, cases, want)
	}
}

// matches reports whether a team does as well by the way as by the passage, refuelling at neither end, either or both.
func matches(s *airspace, n *graph.Network, way *graph.Way, p passage) bool {
	// A team turns at both ends anyway, so a refuel there takes only what it lasts beyond a turn.
	extra := graph.Tick(max(0, s.team.Refuel-s.team.Turn))
	for _, refuels := range []struct{ before, after bool }{{false, false}, {true, false}, {false, true}, {true, true}} {
		if refuels.before && !s.hasFuel(p.from()) || refuels.after && !s.hasFuel(p.to()) {
			continue
		}
		takeOff := graph.Usage{Burn: p.burnBefore}
		if refuels.before {
			takeOff = graph.Usage{Time: extra, Run: extra}
		}
		landing, lasts := n.Follow(takeOff, way)
		if refuels.after {
			landing = graph.Usage{Time: landing.Time + extra, Run: landing.Run + extra}
		}
		if lasts && landing.Time <= p.time && way.Flight <= p.flight && landing.Run-way.Flight <= p.ground && s.burns(landing.Burn) <= p.burnAfter {
			return true
		}
	}
	return false
}

func TestEveryChainOfALegalRouteIsMatchedByAWay(t *testing.T) {
	var refuelling, roundLimits int
	eachNetwork(t, func(s *airspace, n *graph.Network) {
		isOpen := func(via []graph.Site) bool { return !slices.ContainsFunc(via, s.isLimited) }
		for _, p := range s.passages() {
			ways := n.Ways(p.from(), p.to())
			if p.from() == p.to() {
				// The team may stay where it is.
				ways = append(slices.Clip(ways), graph.Way{})
			}
			matching := slices.DeleteFunc(slices.Clone(ways), func(way graph.Way) bool { return !matches(s, n, &way, p) })
			if len(matching) == 0 {
				t.Errorf("with %d burnt, no way is as good as %v: %+v", p.burnBefore, p.chain, ways)
				return
			}
			open := slices.IndexFunc(matching, func(way graph.Way) bool { return isOpen(way.Via) })
			if isOpen(p.via()) && open < 0 {
				t.Errorf("with %d burnt, %v is always open, but each way that is as good may be shut: %+v", p.burnBefore, p.chain, matching)
				return
			}
			if isOpen(p.via()) && open > 0 {
				roundLimits++
			}
			if !slices.ContainsFunc(matching, func(way graph.Way) bool { return !way.Refuels }) {
				refuelling++
			}
		}
	})
	wantAtLeast(t, "chains that only a way with a refuel matches", refuelling, 1000)
	wantAtLeast(t, "open chains whose quickest match may be shut", roundLimits, 1000)
}

// The routers fly a way by its Via, and stop at the first way that is too slow.
func TestWaysAreTrueChainsAndTheQuickestComesFirst(t *testing.T) {
	twoRefuels := 0
	eachNetwork(t, func(s *airspace, n *graph.Network) {
		for a := range s.sites() {
			for b := range s.sites() {
				ways := n.Ways(a, b)
				if !slices.IsSortedFunc(ways, func(x, y graph.Way) int { return cmp.Compare(x.Time, y.Time) }) {
					t.Errorf("the ways from %d to %d are out of order: %+v", a, b, ways)
				}
				for _, way := range ways {
					chains := s.along(slices.Concat([]graph.Site{a}, way.Via, []graph.Site{b}))
					if !slices.ContainsFunc(chains, func(c chain) bool {
						return way.Trip == graph.Trip{Time: c.time, Flight: c.flight} && way.Ground == c.ground && way.First == c.first && way.Last == c.last && way.Refuels == c.refuels
					}) {
						t.Errorf("the way %+v has the figures of none of %v", way, chains)
					}
					if way.Ground > n.Refuel {
						twoRefuels++
					}
				}
			}
		}
	})
	wantAtLeast(t, "ways with two refuels or more", twoRefuels, 100)
}

func TestSoonestAndLeastFlightAreLowerBounds(t *testing.T) {
	var soonest, least int
	eachNetwork(t, func(s *airspace, n *graph.Network) {
		for _, p := range s.passages() {
			time, flight := n.Soonest(p.from(), p.to()), n.LeastFlight(p.from(), p.to())
			if time > p.time {
				t.Errorf("Soonest is %d, above the time of %v", time, p.chain)
				return
			}
			if flight > p.flight {
				t.Errorf("LeastFlight is %d, above the flying of %v", flight, p.chain)
				return
			}
			if len(p.via()) > 0 && time == p.time {
				soonest++
			}
			if len(p.via()) > 0 && flight == p.flight {
				least++
			}
		}
	})
	wantAtLeast(t, "chains with a stop that take just Soonest", soonest, 1000)
	wantAtLeast(t, "chains with a stop that fly just LeastFlight", least, 1000)
}

func TestATeamThatLandsWithLessThanTheReserveCannotEndItsDay(t *testing.T) {
	exact := 0
	eachNetwork(t, func(s *airspace, n *graph.Network) {
		for landing := range s.safe {
			left, reserve := s.tank()-landing.burn, n.Reserve(landing.at)
			if left < reserve {
				t.Errorf("the reserve at %d is %d, but %d is enough", landing.at, reserve, left)
			}
			if left == reserve && reserve > 0 {
				exact++
			}
		}
	})
	wantAtLeast(t, "sites whose reserve is just enough", exact, 300)
}

func TestAFlightIsDroppedOnlyIfNoLegalRouteHoldsIt(t *testing.T) {
	dropped := 0
	eachNetwork(t, func(s *airspace, n *graph.Network) {
		for a := range s.sites() {
			for b := range s.sites() {
				switch got, flight := n.Fly(a, b), s.flights[a][b]; {
				case got < graph.Never && got != flight:
					t.Errorf("the flight from %d to %d takes %d, want %d, where 0 is none", a, b, got, flight)
				case got >= graph.Never && flight > 0:
					if s.burns(flight) <= s.tank() {
						dropped++
					}
					for burn := range s.tank() + 1 {
						if s.reached[state{a, burn}] && s.safe[state{b, burn + s.burns(flight)}] {
							t.Errorf("the flight from %d to %d is dropped, but can be flown with %d burnt", a, b, burn)
						}
					}
				}
			}
		}
	})
	wantAtLeast(t, "dropped flights that a full tank would last", dropped, 500)
}

// Alpha to Charlie takes 30 minutes direct, and 50 with a turn at Bravo.
func TestWaysOnPaper(t *testing.T) {
	slowDirect := func(d *model.Day) { daytest.Join(d.FlightTimes, alpha, charlie, 60) }
	for _, c := range []struct {
		name     string
		edit     func(*model.Day)
		from, to graph.Site
		want     []string
	}{
		{"the direct flight beats all others", func(*model.Day) {}, 0, 2, []string{"30 min by []"}},
		{"two hops beat a slow flight", slowDirect, 0, 2, []string{"50 min by [Bravo]"}},
		{"but not through an HLZ with hours", func(d *model.Day) {
			slowDirect(d)
			d.HLZ(bravo).Hours = new(daytest.Between(900, 1000))
		}, 0, 2, []string{"50 min by [Bravo]", "60 min by []"}},
		{"nor through one that bars the type", func(d *model.Day) {
			slowDirect(d)
			d.Teams[0].Aircraft, d.HLZ(bravo).Aircraft = "CH-47", model.ListAircraft("UH-60")
		}, 0, 2, []string{"60 min by []"}},
		{"less flying is worth a slower way", func(d *model.Day) {
			slowDirect(d)
			d.Teams[0].Turn = 30
		}, 0, 2, []string{"60 min by []", "70 min by [Bravo]"}},
		{"a detour for fuel", func(*model.Day) {}, 1, 2, []string{"20 min by []", "70 min by [Alpha]"}},
		{"no detour where the start has fuel", func(d *model.Day) { d.HLZ(bravo).Fuel = true }, 1, 2, []string{"20 min by []"}},
		{"no detour where the tank outlasts the day", func(d *model.Day) { d.Teams[0].Endurance = 480 }, 1, 2, []string{"20 min by []"}},
		{"out for fuel and back", func(*model.Day) {}, 1, 1, []string{"60 min by [Alpha]"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			day := daytest.Paper()
			c.edit(day)
			g := graph.Compile(day)
			var got []string
			for _, way := range g.Classes[0].Ways(c.from, c.to) {
				var via []model.HLZName
				for _, site := range way.Via {
					via = append(via, g.HLZs[site].Name)
				}
				got = append(got, fmt.Sprintf("%d min by %v", g.Time(way.Time), via))
			}
			expectAll(t, "the ways", got, c.want...)
		})
	}
}
