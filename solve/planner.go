package solve

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"liftplan/model"
	"liftplan/solve/internal/graph"
	"liftplan/solve/internal/route"
)

// planner is one day, compiled and ready for any method.
type planner struct {
	day       *model.Day
	options   Options
	situation *graph.Situation
	g         *graph.Graph
	fleet     *route.Fleet
	notes     []model.Problem
}

func newPlanner(ctx context.Context, day *model.Day, options Options) (*planner, error) {
	if options.Replan != nil && options.Replan.Published == nil {
		options.Replan = &model.Replan{Published: &model.Plan{}, Now: options.Replan.Now}
	}
	p := &planner{day: day, options: options}
	if problems := p.assessSituation(); problems != nil {
		return nil, problems
	}
	return p, p.compile(ctx)
}

func (p *planner) compile(ctx context.Context) error {
	if p.options.Method.isThesis() {
		p.g = graph.CompileFewestLifts(p.day)
	} else {
		p.g = graph.CompileFrom(p.day, p.situation)
	}
	p.allowLateLandings()
	if p.options.TimeLimit > 0 {
		// On a vast day the survey alone could take all the time.
		var stop context.CancelFunc
		ctx, stop = context.WithTimeout(ctx, p.options.TimeLimit/4)
		defer stop()
	}
	p.fleet = route.Survey(ctx, p.g)
	var problems model.Problems
	for _, team := range p.g.Teams {
		switch {
		case team.Class.Underway != nil && (p.fleet.Base[team.Class.Index] == nil || !p.hasRoom(team.Class)):
			problems = append(problems, p.noWayOn(team))
		case p.fleet.Base[team.Class.Index] == nil:
			problems = append(problems, p.endOutOfReach(team))
		}
	}
	if problems != nil {
		return problems
	}
	return nil
}

func (p *planner) endOutOfReach(team graph.Team) model.Problem {
	class := team.Class
	obstacle := "within its hours on duty, its flight hours and the HLZs' hours"
	if len(p.day.Events) > 0 {
		obstacle = "within its hours on duty, its flight hours, the HLZs' hours and the day's events"
	}
	if class.Soonest(class.Home, class.End) >= graph.Never {
		obstacle = "by any chain of flights within its fuel range"
	}
	return model.Problem{
		Severity: model.Error, About: model.Subject{Team: team.Name, Heading: "End"},
		Message: fmt.Sprintf("%s cannot get from %s to its End, %s, %s. Choose another End, or leave End blank.",
			team.Name, p.g.HLZs[class.Home].Name, p.g.HLZs[class.End].Name, obstacle),
	}
}

func (p *planner) plan(ctx context.Context) (*model.Plan, error) {
	if p.options.Method.isThesis() {
		return p.planByThesis(ctx)
	}
	if err := p.easeStranded(ctx); err != nil {
		return nil, err
	}
	result, err := p.optimise(ctx, p.startingPlan())
	if err != nil {
		return nil, err
	}
	plan := p.assemble(p.routes(result.plan))
	plan.Objective = p.ownObjective(result.plan)
	p.complete(plan)
	p.setBounds(ctx, plan, result)
	return plan, nil
}

// complete keeps the published routes that need not change, and adds the notes on the past and the events.
func (p *planner) complete(plan *model.Plan) {
	if p.options.Replan != nil {
		p.keepPublishedRoutes(plan)
	}
	plan.Notes = slices.Concat(plan.Notes, p.pastNotes(plan), p.eventNotes(plan))
}

// routes joins each team's standing steps to its new ones.
func (p *planner) routes(found route.Plan) []model.Route {
	var routes []model.Route
	for i, team := range p.g.Teams {
		if steps := joinSteps(p.situation.Standing[team.Name], found[i].Steps); len(steps) > 0 {
			routes = append(routes, model.Route{Team: team.Name, Steps: steps})
		}
	}
	for name, steps := range p.situation.Standing {
		if p.day.Team(name) == nil {
			routes = append(routes, model.Route{Team: name, Steps: steps})
		}
	}
	return routes
}

func joinSteps(standing, planned []model.Step) []model.Step {
	steps := slices.Concat(standing, planned)
	switch last := len(standing) - 1; {
	case last < 0 || standing[last].Kind != model.Shutdown:
	case len(planned) == 0:
		steps = steps[:last]
	case planned[0].Kind == model.Shutdown:
		steps[last].End = planned[0].End
		steps = slices.Delete(steps, last+1, last+2)
	}
	return steps
}

// assemble makes a plan of the routes: its objective, and its spill, as yet without reasons.
func (p *planner) assemble(routes []model.Route) *model.Plan {
	slices.SortFunc(routes, func(a, b model.Route) int { return cmp.Compare(a.Team, b.Team) })
	plan := &model.Plan{
		Routes: routes, Method: string(p.options.Method), Transfers: p.options.Transfers,
		Replanned: p.options.Replan != nil, Now: p.situation.Now, Facts: p.situation.Facts, Notes: p.notes,
	}
	plan.Objective = model.Objective(p.day, plan)
	flown := model.FlownWhole(p.day, plan)
	spilled := slices.DeleteFunc(slices.Clone(p.day.AMRs), func(amr model.AMR) bool { return flown[amr.ID] })
	slices.SortFunc(spilled, func(a, b model.AMR) int { return cmp.Or(cmp.Compare(a.Priority, b.Priority), cmp.Compare(a.ID, b.ID)) })
	for _, amr := range spilled {
		plan.Spill = append(plan.Spill, model.Spill{AMR: amr.ID})
		if amr.Decision == model.MustFly && p.isExcused(amr.ID) {
			plan.Facts.Excused = append(plan.Facts.Excused, amr.ID)
		}
	}
	return plan
}

func (p *planner) check(plan *model.Plan) error { return p.checkOn(p.day, plan) }

func (p *planner) checkOn(day *model.Day, plan *model.Plan) error {
	if p.options.Replan != nil {
		return model.CheckReplan(day, p.options.Replan.Published, plan)
	}
	return model.Check(day, plan)
}

func (p *planner) note(severity model.Severity, message string) {
	p.notes = append(p.notes, model.Problem{Severity: severity, Message: message})
}
