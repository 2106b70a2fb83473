package report

import (
	"cmp"
	"slices"

	"liftplan/internal/layout"
	"liftplan/internal/words"
	"liftplan/model"
)

// causeWords names the causes whose own names would not do on a page.
var causeWords = map[model.Cause]string{
	model.CauseDecision:    "Planner's decision",
	model.CauseNoTeam:      "No team allowed",
	model.CauseWindow:      "Window too short",
	model.CauseHLZHours:    "HLZ closed",
	model.CauseOffDuty:     "No team on duty",
	model.CauseFuel:        "Fuel range",
	model.CauseNotWorth:    "Costs more than its value",
	model.CauseMaxDelay:    "Delay too long",
	model.CauseHLZAircraft: "Aircraft may not land",
	model.CauseNotice:      "Too little notice",
	model.CauseShutDown:    "Team shut down",
}

func causeText(cause model.Cause) string { return cmp.Or(causeWords[cause], sentence(string(cause))) }

func (v *view) spill() *layout.Sheet {
	style := bodyStyle
	records := make([][]field, len(v.plan.Spill))
	for i, spill := range v.plan.Spill {
		units, pocs := v.contacts(spill)
		records[i] = []field{
			always("AMR", style.Bolded().Text(string(spill.AMR))),
			always("Priority", countIfAny(style, int(v.priorityOf(spill.AMR)))),
			ifAny("Unit", style.Text(words.Join(units, "\n"))),
			ifAny("POC", style.Text(words.Join(pocs, "\n"))),
			always("Request", style.Text(words.Join(v.spillRequests(spill), "\n"))),
			always("Cause", style.Bolded().Text(causeText(spill.Cause))),
			always("Reason", style.Text(sentence(spill.Reason))),
			always("What would get it flown", style.Text(remedyText(spill))),
		}
	}
	sheet := v.open("Spill", "Spill: AMRs that are not flown", v.landscape, 1)
	if len(records) > 1 && slices.ContainsFunc(v.plan.Spill, func(s model.Spill) bool { return s.Remedy != nil }) {
		sheet.Line(noteStyle, "Each remedy was checked by itself. Two of them may need the same team at the same time.")
	}
	return fillOrSay(sheet, records, "Nothing is spilled: every AMR is flown.")
}

func (v *view) priorityOf(id model.AMRID) model.Rank {
	if amr := v.day.AMR(id); amr != nil {
		return amr.Priority
	}
	return 0
}

func (v *view) contacts(spill model.Spill) (units, pocs []string) {
	for _, leg := range v.legsOfSpill(spill) {
		units, pocs = appendNew(units, leg.Unit), appendNew(pocs, leg.POC)
	}
	return units, pocs
}

// spillRequests says what each leg asked for.
func (v *view) spillRequests(spill model.Spill) (texts []string) {
	legs := v.legsOfSpill(spill)
	for _, leg := range legs {
		if leg.Number > 0 {
			texts = append(texts, when(len(legs) > 1, "Leg "+itoa(leg.Number)+": ")+requestText(leg))
		}
	}
	return texts
}

func remedyText(spill model.Spill) string {
	switch {
	case spill.Remedy != nil:
		return sentence(spill.Remedy.Text)
	case spill.Cause == model.CauseDecision:
		return "Clear its Decision to have it considered"
	}
	return "No small change was found"
}
