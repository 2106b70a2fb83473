package report

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"liftplan/internal/layout"
	"liftplan/internal/words"
	"liftplan/model"
)

// summaryFoot has what a planner or an analyst asks, and a commander does not: measures, points and tiers.
func (v *view) summaryFoot(sheet *layout.Sheet, figures Figures) {
	sheet.NewBlock(3)
	sheet.Section("Measures and points")
	add := func(label string, figure layout.Cell, meaning string) {
		sheet.Add(bodyStyle.Text(label).Whole(), figure, bodyStyle.Text(meaning))
	}
	add("Load factor", shareCell(bodyStyle, int(math.Round(100*figures.LoadFactor)), 100), "Seats filled while in the air, empty flights included")
	add("Average delay (min)", bodyStyle.Tenths(figures.AverageDelay), "How much longer a group's ride is than its direct flight")
	add("Flight and turn time per leg (min)", bodyStyle.Tenths(figures.FlightAndTurnPerLeg), "All teams' flights and turns, for each leg flown")

	value, launch := model.ValueFlown(v.day, v.plan), v.launchCosts()
	add("Value flown", pointsCell(value), "Of "+scoreText(v.valueRequested())+" requested"+v.tiersText())
	add("Value less costs", pointsCell(v.plan.Objective), "The objective. Flying costs "+scoreText(value-v.plan.Objective)+
		when(launch > 0, ", of which "+scoreText(launch)+" is for launching teams"))

	sheet.Gap(4).KeepWithNext = true
	sheet.Line(noteStyle.Sized(9), v.provenance())
}

func pointsCell(score model.Score) layout.Cell {
	text, format := scoreText(score), "#,##0"
	if strings.Contains(text, ".") {
		format += ".00"
	}
	return bodyStyle.Figure(text, layout.Figure{Number: score.Float(), Format: format})
}

func (v *view) valueRequested() (value model.Score) {
	for i := range v.day.AMRs {
		value += v.day.Value(&v.day.AMRs[i])
	}
	return value
}

func (v *view) launchCosts() (cost model.Score) {
	for _, c := range v.crews {
		if c.team != nil && len(c.steps) > 0 {
			cost += c.team.LaunchCost
		}
	}
	return cost
}

// tiersText gives the value flown in each tier, on a day that has several.
func (v *view) tiersText() string {
	values, flown := map[model.Tier]model.Score{}, model.FlownWhole(v.day, v.plan)
	for _, amr := range v.day.AMRs {
		if priority := v.day.Priority(amr.Priority); priority != nil {
			value := values[priority.Tier]
			if flown[amr.ID] {
				value += priority.Value
			}
			values[priority.Tier] = value
		}
	}
	var parts []string
	for _, tier := range slices.Sorted(maps.Keys(values)) {
		parts = append(parts, fmt.Sprintf("%s in tier %d", scoreText(values[tier]), tier))
	}
	return when(len(parts) > 1, ". Flown: "+words.And(parts))
}

func (v *view) provenance() string {
	e := v.edition
	made := fmt.Sprintf("Made %s by liftplan %s, method %s.", dateText(model.DateOf(e.MadeAt))+e.MadeAt.Format(" at 1504 (UTC-07:00)"), e.MadeBy, v.plan.Method)
	if e.Version == v.day.Settings.IssuedVersion {
		return made
	}
	return made + fmt.Sprintf(" When this plan goes to the crews, type %d into the setting Issued version: later plans then stay close to it.", e.Version)
}
