package model

// Replan asks for a plan that stays close to one already published.
type Replan struct {
	Published *Plan
	// Now, when set, keeps every published step that began before it.
	Now *Time
	// Wake lets a shutdown that is under way at Now end early. Otherwise it stands like any other step.
	Wake bool
}
