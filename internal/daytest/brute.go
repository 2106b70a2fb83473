package daytest

import (
	"maps"
	"slices"

	"liftplan/model"
)

// Merit orders plans: the value flown in each tier but the last, then the objective.
type Merit []model.Score

// Compare is negative when m is worse than other, and 0 when they are as good.
func (m Merit) Compare(other Merit) int { return slices.Compare(m, other) }

// MeritOf ranks a plan, trusting its objective.
func MeritOf(day *model.Day, plan *model.Plan) Merit {
	return append(tierValues(day, model.FlownWhole(day, plan)), plan.Objective)
}

func tierValues(day *model.Day, flown map[model.AMRID]bool) Merit {
	byTier := map[model.Tier]model.Score{}
	for _, priority := range day.Priorities {
		byTier[priority.Tier] = 0
	}
	for id := range flown {
		if priority := day.Priority(day.AMR(id).Priority); priority != nil {
			byTier[priority.Tier] += priority.Value
		}
	}
	var values Merit
	for _, tier := range slices.Sorted(maps.Keys(byTier)) {
		values = append(values, byTier[tier])
	}
	return values[:max(0, len(values)-1)]
}

// Best returns a best plan, found by trying everything, or nil when the day has no legal plan.
// It works out its own objective, and gives the spill no reasons. It panics on over 8 lifts.
func Best(day *model.Day) *model.Plan {
	day = withBreaksOnly(day, &model.Facts{})
	p := packer{day: day}
	for _, p.jobs = range everyCut(day) {
		p.routes = nil
		for i := range day.Teams {
			p.routes = append(p.routes, newExplorer(day, &day.Teams[i], p.jobs).everyRoute())
		}
		p.choose(nil, 0)
	}
	return p.best
}

// everyCut lists the day's lifts once for each choice of how its legs are cut (rule 24).
func everyCut(day *model.Day) [][]job {
	choices := [][]job{nil}
	for a := range day.AMRs {
		amr := &day.AMRs[a]
		if amr.Decision == model.DoNotFly {
			continue
		}
		for l := range amr.Legs {
			j := job{amr: amr, leg: &amr.Legs[l]}
			if l > 0 {
				j.before = &amr.Legs[l-1]
			}
			if l+1 < len(amr.Legs) {
				j.after = &amr.Legs[l+1]
			}
			choices = extend(choices, j, day.Cuts(amr, j.leg))
		}
	}
	return choices
}

// extend follows each list of jobs with each cut of one more leg.
func extend(choices [][]job, j job, cuts [][]model.Lift) [][]job {
	var extended [][]job
	for _, earlier := range choices {
		for _, lifts := range cuts {
			jobs := slices.Clone(earlier)
			for _, j.Lift = range lifts {
				jobs = append(jobs, j)
			}
			if len(jobs) > maxLifts {
				panic("daytest: too many lifts for brute force")
			}
			extended = append(extended, jobs)
		}
	}
	return extended
}

// packer tries every choice of one route for each team.
type packer struct {
	day    *model.Day
	jobs   []job
	routes [][]*trail
	best   *model.Plan
	merit  Merit
}

func (p *packer) choose(chosen []*trail, delivered liftSet) {
	if len(chosen) == len(p.routes) {
		if p.allOrNone(delivered) && p.inOrder(chosen) {
			p.consider(chosen, delivered)
		}
		return
	}
	for _, route := range p.routes[len(chosen)] {
		if route.delivered&delivered == 0 && p.keepsTogether(route.delivered) {
			p.choose(append(chosen, route), delivered|route.delivered)
		}
	}
}

// keepsTogether reports whether a route flies all or none of each AMR that asks for one team (rule 19).
func (p *packer) keepsTogether(delivered liftSet) bool {
	for i, j := range p.jobs {
		if j.amr.SameTeam && p.parts(i, delivered) {
			return false
		}
	}
	return true
}

// parts reports whether exactly one of lift i and the lift before it in its AMR is delivered.
// A lift that is aboard at the start is always delivered, and does not count.
func (p *packer) parts(i int, delivered liftSet) bool {
	return i > 0 && p.jobs[i-1].amr == p.jobs[i].amr && p.jobs[i-1].aboard == "" && delivered.has(i-1) != delivered.has(i)
}

func (p *packer) allOrNone(delivered liftSet) bool {
	for i, j := range p.jobs {
		if j.amr.Decision == model.MustFly && !delivered.has(i) || p.parts(i, delivered) {
			return false
		}
	}
	return true
}

// inOrder reports whether every lift waits for all lifts of its previous leg, whoever flies them.
func (p *packer) inOrder(chosen []*trail) bool {
	var needs, landing [maxLifts]stamp
	for _, route := range chosen {
		for i := range p.jobs {
			if route.delivered.has(i) {
				needs[i], landing[i] = route.needs[i], route.landing[i]
			}
		}
	}
	for i, j := range p.jobs {
		for earlier, other := range p.jobs[:i] {
			if j.follows(other) && needs[i] != 0 && landing[earlier] > needs[i] {
				return false
			}
		}
	}
	return true
}

func (p *packer) consider(chosen []*trail, delivered liftSet) {
	flown := map[model.AMRID]bool{}
	var objective model.Score
	for i, j := range p.jobs {
		if delivered.has(i) && j.aboard == "" && !flown[j.AMR] {
			flown[j.AMR] = true
			objective += p.day.Value(j.amr)
		}
	}
	for _, route := range chosen {
		objective -= route.cost
	}
	merit := append(tierValues(p.day, flown), objective)
	if p.best != nil && merit.Compare(p.merit) <= 0 {
		return
	}
	p.best, p.merit = &model.Plan{Objective: objective, Method: "brute force"}, merit
	for i, route := range chosen {
		if steps := route.steps(p.jobs); len(steps) > 0 {
			p.best.Routes = append(p.best.Routes, model.Route{Team: p.day.Teams[i].Name, Steps: steps})
		}
	}
	for _, amr := range p.day.AMRs {
		if !flown[amr.ID] {
			p.best.Spill = append(p.best.Spill, model.Spill{AMR: amr.ID})
		}
	}
}
