package graph

import "liftplan/model"

// Load is what groups take up in a team, or what a team can hold (rules 6 and 18).
type Load struct {
	Pax int32
	// Cabin is 1 for an ordinary lift. A lift that flies alone takes the whole cabin, so that no other fits beside it.
	Cabin  int32
	Weight model.Pounds
}

// wholeCabin is more than the lifts that a day can have aboard one team.
const wholeCabin = 1 << 19

// Plus is both loads together.
func (l Load) Plus(other Load) Load {
	return Load{l.Pax + other.Pax, l.Cabin + other.Cabin, l.Weight + other.Weight}
}

// Minus is the load without the other.
func (l Load) Minus(other Load) Load {
	return Load{l.Pax - other.Pax, l.Cabin - other.Cabin, l.Weight - other.Weight}
}

// Groups counts the lifts in a load that fits a team.
func (l Load) Groups() int32 { return l.Cabin%wholeCabin + l.Cabin/wholeCabin }

// Within reports whether the load fits the capacity.
func (l Load) Within(capacity Load) bool {
	return l.Pax <= capacity.Pax && l.Cabin <= capacity.Cabin && l.Weight <= capacity.Weight
}

// LoadOf is the load of the jobs together.
func (g *Graph) LoadOf(jobs []JobID) (total Load) {
	for _, id := range jobs {
		total = total.Plus(g.Jobs[id].Load)
	}
	return total
}
