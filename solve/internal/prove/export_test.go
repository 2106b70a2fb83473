package prove

// Dives counts the dives of the trees that the prover now holds.
func (p *Prover) Dives() (dives int) {
	for _, t := range append([]*tree{p.valueTree}, p.trees...) {
		if t != nil {
			dives += t.dives
		}
	}
	return dives
}
