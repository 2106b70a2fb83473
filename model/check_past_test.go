package model_test

import (
	"testing"

	"liftplan/internal/daytest"
	"liftplan/model"
)

func TestCheckTakesThePastAsFact(t *testing.T) {
	at := func(clock int, name, want string, edit func(*model.Day, *model.Plan)) verdict {
		return verdict{name, func(d *model.Day, p *model.Plan) { p.Now = new(daytest.At(clock)); edit(d, p) }, want}
	}
	out := flyTo(bravo, 20, outbound)
	goHome := func(p *model.Plan) { reroute(p, aTurn, out, aTurn, flyTo(alpha, 20)) }
	onToCharlie := func(d *model.Day, p *model.Plan) {
		d.AMRs[0].Legs = d.AMRs[0].Legs[:1]
		d.AMRs[0].Legs[0].To, d.AMRs[0].Legs[0].MaxRide = charlie, 20
		reroute(p, aTurn, out, aTurn, flyTo(charlie, 20, outbound), aTurn, flyTo(alpha, 30))
	}
	checkVerdicts(t, []verdict{
		at(1000, "the past is not judged", "", func(d *model.Day, _ *model.Plan) {
			d.FlightTimes[model.Hop{From: alpha, To: bravo}] = 60
			d.AMRs[0].Legs[0].Pax, d.AMRs[0].Legs[0].Window, d.Teams[0].Available.From = 9, daytest.Between(800, 900), daytest.At(900)
		}),
		at(1000, "but its fuel is burnt", "out of fuel", func(d *model.Day, _ *model.Plan) { d.Teams[0].Endurance = 70 }),
		at(1000, "the stop under way is judged", "no time to load", func(d *model.Day, _ *model.Plan) { d.Teams[0].Turn = 20 }),
		at(1000, "the next leg waits", "not ready", func(d *model.Day, _ *model.Plan) { d.AMRs[0].Legs[1].GroundTime = 410 }),
		at(1000, "cancelled, yet flown on", "Do not fly", func(d *model.Day, _ *model.Plan) { d.AMRs[0].Decision = model.DoNotFly }),
		at(710, "flown in part", "", func(_ *model.Day, p *model.Plan) { goHome(p) }),
		at(700, "not yet begun", "flown in part", func(_ *model.Day, p *model.Plan) { goHome(p) }),
		at(710, "must fly, in part", "must fly", func(d *model.Day, p *model.Plan) { d.AMRs[0].Decision = model.MustFly; goHome(p) }),
		at(710, "deleted while aboard", "", func(d *model.Day, p *model.Plan) { d.AMRs = nil; goHome(p) }),
		at(710, "aboard, and late at a new To", "", onToCharlie),
		at(710, "aboard, and left at the old To", "gets off at Bravo", func(d *model.Day, p *model.Plan) { onToCharlie(d, p); goHome(p) }),
		at(1500, "finished, then stood down", "", func(d *model.Day, _ *model.Plan) { d.Teams[0].Available = daytest.Between(600, 610) }),
		at(1500, "finished, then deleted", "", func(d *model.Day, _ *model.Plan) { d.Teams = nil }),
		at(1410, "landing, with no turn to unload", "last stop", func(_ *model.Day, p *model.Plan) { p.Routes[0].Steps = p.Routes[0].Steps[:6] }),
	})
}

func TestDoNotFlyEarnsValueOnlyIfAllOfItTookOff(t *testing.T) {
	day, plan := visit()
	day.AMRs[0].Decision = model.DoNotFly
	for clock, want := range map[int]model.Score{1400: 0, 1401: model.Points(100000)} {
		plan.Now = new(daytest.At(clock))
		if got := model.ValueFlown(day, plan); got != want {
			t.Errorf("at %d: value %v, want %v", clock, got, want)
		}
	}
}

func TestCheckPast(t *testing.T) {
	_, published := visit()
	begin := []move{aTurn, flyTo(bravo, 20, outbound), aTurn}
	whole := append(begin[:3:3], spend(model.Shutdown, 380), aTurn, flyTo(alpha, 20, inbound), aTurn)
	home := flyTo(alpha, 20)
	for _, c := range []struct {
		name  string
		now   int
		moves []move
		want  string
	}{
		{"unchanged", 1000, whole, ""},
		{"nothing begun", 650, nil, ""},
		{"dropped", 651, nil, "turn begun at 0650"},
		{"other passengers", 710, []move{aTurn, flyTo(bravo, 20)}, "flight begun at 0700"},
		{"woken at now", 1000, append(begin[:3:3], spend(model.Shutdown, 150), home), ""},
		{"woken before now", 1000, append(begin[:3:3], spend(model.Shutdown, 140), home), "shutdown begun at 0730"},
		{"a shutdown that is over", 1351, append(begin[:3:3], spend(model.Shutdown, 400), home), "shutdown begun at 0730"},
		{"shutdown left off", 1000, begin, ""},
		{"parked, then going on", 1600, append(whole[:7:7], spend(model.Shutdown, 90), flyTo(bravo, 20)), ""},
		{"parked with the engines running", 1600, append(whole[:7:7], spend(model.Wait, 90), flyTo(bravo, 20)), "added at 1430"},
	} {
		t.Run(c.name, func(t *testing.T) {
			var plan model.Plan
			reroute(&plan, c.moves...)
			wantVerdict(t, model.CheckPast(published, &plan, daytest.At(c.now)), c.want)
		})
	}
	wantVerdict(t, model.CheckPast(&model.Plan{}, published, daytest.At(700)), "added at 0650")
}

func TestCheckReplanSeesAGroupLeftAtAStopOnTheWay(t *testing.T) {
	day := daytest.Paper(daytest.AMR("R1", 1, daytest.Leg(alpha, charlie, 700, 900, 4)))
	published, stranded := &model.Plan{Now: new(daytest.At(725))}, &model.Plan{Now: new(daytest.At(725))}
	reroute(published, aTurn, flyTo(bravo, 20, outbound), aTurn, flyTo(charlie, 20, outbound), aTurn, flyTo(alpha, 30))
	reroute(stranded, aTurn, flyTo(bravo, 20, outbound), aTurn, flyTo(alpha, 20))
	wantVerdict(t, model.CheckReplan(day, published, daytest.Settle(day, published)), "")
	wantVerdict(t, model.CheckReplan(day, published, daytest.Settle(day, stranded)), "is left at Bravo")
}
