package spill_test

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"liftplan/internal/daytest"
	"liftplan/model"
	"liftplan/solve"
)

var (
	seedCount = flag.Uint64("seeds", 0, "random days for each property, in place of its usual few")
	firstSeed = flag.Uint64("first-seed", 0, "the seed of the first random day")
)

// situation is a random day, perhaps under way, and its plan.
type situation struct {
	day    *model.Day
	replan *model.Replan
	plan   *model.Plan
}

// forSpills runs the property on each spill of the seeds' situations, and fails if they had too few to prove anything.
func forSpills(t *testing.T, seeds uint64, draw func(*testing.T, uint64) situation, property func(*testing.T, situation, model.Spill)) {
	t.Helper()
	if *seedCount > 0 {
		seeds = *seedCount
	}
	var spills uint64
	for seed := *firstSeed; seed < *firstSeed+seeds; seed++ {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			s := draw(t, seed)
			if s.plan == nil {
				return
			}
			for _, spill := range s.plan.Spill {
				spills++
				property(t, s, spill)
			}
			if t.Failed() && s.replan != nil {
				t.Logf("at %v, from\n%s", s.replan.Now, daytest.Describe(s.day, s.replan.Published, s.plan))
			} else if t.Failed() {
				t.Log(daytest.Describe(s.day, s.plan))
			}
		})
	}
	if *seedCount == 0 && spills < seeds/2 {
		t.Errorf("only %d AMRs were spilled", spills)
	}
}

// planOrNil returns nil if the day is refused.
func planOrNil(t *testing.T, day *model.Day, options solve.Options) *model.Plan {
	t.Helper()
	options.Method, options.Effort, options.Cores = cmp.Or(options.Method, solve.Search), 0.01, 1
	plan, err := solve.Solve(t.Context(), day, options)
	if _, refused := errors.AsType[model.Problems](err); refused {
		return nil
	}
	if err != nil {
		t.Fatalf("%v\n%s", err, daytest.Describe(day))
	}
	for _, note := range plan.Notes {
		if strings.Contains(note.Message, "solver failed") {
			t.Fatalf("%s\n%s", note.Message, daytest.Describe(day, plan))
		}
	}
	return plan
}

// planAgain plans an edited day by search, which is quick, and by the exact method only if that misses an AMR that must fly.
func (s situation) planAgain(t *testing.T, day *model.Day) *model.Plan {
	t.Helper()
	options := solve.Options{Replan: s.replan, SkipRemedies: true}
	if plan := planOrNil(t, day, options); plan != nil && len(plan.Facts.Excused) == 0 {
		return plan
	}
	options.Method = solve.Auto
	return planOrNil(t, day, options)
}

func randomDay(seed uint64) *model.Day {
	if seed%2 == 0 {
		return daytest.Steered(seed / 2)
	}
	return daytest.Random(seed, daytest.SomeColumns(seed)...)
}

func freshDay(t *testing.T, seed uint64) situation {
	t.Helper()
	day := randomDay(seed)
	return situation{day: day, plan: planOrNil(t, day, solve.Options{})}
}

func upsetDay(t *testing.T, seed uint64) situation {
	t.Helper()
	day := randomDay(seed)
	published := planOrNil(t, day, solve.Options{SkipRemedies: true})
	if published == nil {
		return situation{}
	}
	upset, now := daytest.Upset(day, published, seed, 0)
	if seed%3 == 0 {
		upset, _, now = daytest.Edited(day, seed)
	}
	upset.Settings.Now = &now
	replan := &model.Replan{Published: published, Now: &now}
	return situation{upset, replan, planOrNil(t, upset, solve.Options{Replan: replan})}
}

// fliesAlone says whether the AMR can fly if no other is asked for: by brute force, or by the solver
// if the day has begun or the AMR has too many lifts for that.
func (s situation) fliesAlone(t *testing.T, day *model.Day, id model.AMRID) bool {
	t.Helper()
	day = day.Clone()
	for i := range day.AMRs {
		// To cancel an AMR that has begun could change what has happened.
		if amr := &day.AMRs[i]; !s.hasBegun(amr.ID) {
			amr.Decision = model.DoNotFly
		} else if amr.Decision == model.MustFly {
			amr.Decision = model.Undecided
		}
	}
	day.AMR(id).Decision = model.MustFly
	lifts := 0
	for _, leg := range day.AMR(id).Legs {
		cuts := day.Cuts(day.AMR(id), &leg)
		lifts += len(cuts[len(cuts)-1])
	}
	if s.replan == nil && lifts <= 3 {
		return daytest.Best(day) != nil
	}
	plan := s.planAgain(t, day)
	return plan != nil && model.FlownWhole(day, plan)[id]
}

func (s situation) hasBegun(id model.AMRID) bool {
	return slices.ContainsFunc(s.plan.Rides(), func(r model.Ride) bool { return r.AMR == id && s.plan.IsFact(r.Team, r.TakeOff) })
}

func blamesOthers(spill model.Spill) bool {
	return strings.Contains(spill.Reason, "beside the others") && !strings.Contains(spill.Reason, "rounding") || strings.Contains(spill.Reason, "it is worth")
}

// cannotBeWaived lists what reasons say where no cell of the AMR, the teams or the HLZs is to blame.
var cannotBeWaived = []string{"marked it Do not fly", "If the group turns up", "no chain of flights", "no team's Priorities"}

func reasonIsTrue(t *testing.T, s situation, spill model.Spill) {
	t.Helper()
	says := func(text string) bool { return strings.Contains(spill.Reason, text) }
	for _, text := range []string{"%!", "no way was found", "leaves it out"} {
		if says(text) {
			t.Errorf("the reason for %s has %q: %s", spill.AMR, text, spill.Reason)
		}
	}
	if spill.Cause == "" {
		t.Errorf("%s has no cause", spill.AMR)
	}
	if s.day.AMR(spill.AMR).Decision == model.DoNotFly {
		return
	}
	if alone := s.fliesAlone(t, s.day, spill.AMR); alone != blamesOthers(spill) {
		t.Errorf("%s could fly by itself: %t", spill.AMR, alone)
	}
	if blamesOthers(spill) || slices.ContainsFunc(cannotBeWaived, says) {
		return
	}
	for i, edits := range waysRound(spill.Reason) {
		if !s.fliesAlone(t, s.typed(spill.AMR, edits), spill.AMR) {
			t.Errorf("%s cannot fly once all that way %d blames is waived", spill.AMR, i+1)
		}
		for spared := len(edits) - len(editsIn(strings.Split(spill.Reason, anotherWay)[i], outerLimits...)); spared < len(edits) && s.replan == nil; spared++ {
			if s.fliesAlone(t, s.typed(spill.AMR, slices.Delete(slices.Clone(edits), spared, spared+1)), spill.AMR) {
				t.Errorf("way %d for %s blames a limit that does not block it", i+1, spill.AMR)
			}
		}
	}
}

func TestWaivingWhatAReasonBlamesLetsTheAMRFly(t *testing.T) {
	forSpills(t, 120, freshDay, reasonIsTrue)
}

func TestWaivingWhatAReasonBlamesLetsTheAMRFlyInAReplan(t *testing.T) {
	forSpills(t, 80, upsetDay, reasonIsTrue)
}

// remedyWorks types in each remedy as it is printed, and plans again, demanding the AMR and all that it was not said to displace.
func remedyWorks(t *testing.T, s situation, spill model.Spill) {
	t.Helper()
	flown, texts := model.FlownWhole(s.day, s.plan), strings.Split(spill.Remedy.Text, ". Or")
	for i, remedy := range append([]model.Remedy{*spill.Remedy}, spill.Remedy.Alternatives...) {
		day := s.typed(spill.AMR, editsIn(texts[i], remedyPhrases...))
		for _, id := range remedy.Displaces {
			if day.AMR(id).Decision == model.MustFly {
				t.Errorf("the remedy for %s displaces %s, which must fly", spill.AMR, id)
			}
			if !strings.Contains(texts[i], string(id)) {
				t.Errorf("the remedy for %s displaces %s without saying so: %s", spill.AMR, id, texts[i])
			}
			day.AMR(id).Decision = model.DoNotFly
		}
		if !reflect.DeepEqual(day, s.day.WithRemedy(model.Spill{AMR: spill.AMR, Remedy: &remedy})) {
			t.Errorf("the remedy for %s does not say what it changes", spill.AMR)
		}
		for _, leg := range day.AMR(spill.AMR).Legs {
			asked := s.day.AMR(spill.AMR).Leg(leg.Number)
			if 3*leg.Pax < 2*asked.Pax {
				t.Errorf("the remedy for %s takes %d of %d passengers, want two thirds", spill.AMR, leg.Pax, asked.Pax)
			}
			if 3*leg.Cargo < 2*asked.Cargo {
				t.Errorf("the remedy for %s takes %d of %d lb, want two thirds", spill.AMR, leg.Cargo, asked.Cargo)
			}
		}
		for i := range day.AMRs {
			if amr := &day.AMRs[i]; amr.ID == spill.AMR || flown[amr.ID] && amr.Decision != model.DoNotFly {
				amr.Decision = model.MustFly
			}
		}
		again := s.planAgain(t, day)
		if most := len(s.plan.Spill) + len(remedy.Displaces) - 1; again == nil {
			t.Errorf("with remedy %d for %s, the day is refused", i+1, spill.AMR)
		} else if len(again.Spill) > most {
			t.Errorf("with remedy %d for %s, %d AMRs are spilled, want at most %d", i+1, spill.AMR, len(again.Spill), most)
		}
	}
}

func wantRemediesToWork(t *testing.T, seeds uint64, draw func(*testing.T, uint64) situation) {
	t.Helper()
	var remedies uint64
	forSpills(t, seeds, draw, func(t *testing.T, s situation, spill model.Spill) {
		if spill.Remedy != nil {
			remedies++
			remedyWorks(t, s, spill)
		}
	})
	t.Logf("%d spills have a remedy", remedies)
	if *seedCount == 0 && remedies < seeds/5 {
		t.Errorf("%d spills have a remedy, want at least %d", remedies, seeds/5)
	}
}

func TestEachRemedyAsPrintedGetsItsAMRFlown(t *testing.T) {
	wantRemediesToWork(t, 80, freshDay)
}

func TestEachRemedyAsPrintedGetsItsAMRFlownInAReplan(t *testing.T) {
	wantRemediesToWork(t, 60, upsetDay)
}
