package report

import (
	"fmt"
	"slices"

	"liftplan/model"
)

var causeWords = map[model.Cause]string{
	model.CauseDecision: "Planner's decision",
	model.CauseNoTeam:   "No team allowed",
	model.CauseWindow:   "Window too short",
	model.CauseHLZHours: "HLZ closed",
	model.CauseOffDuty:  "No team on duty",
	model.CauseFuel:     "Fuel range",
	model.CauseNotWorth: "Costs more than its value",
}

func (v *view) spill() *Sheet {
	style := bodyStyle
	records := make([][]field, len(v.plan.Spill))
	for i, spill := range v.plan.Spill {
		amr := v.day.AMR(spill.AMR)
		if amr == nil {
			amr = &model.AMR{}
		}
		var units, pocs, legs []string
		for _, leg := range amr.Legs {
			units, pocs = appendNew(units, leg.Unit), appendNew(pocs, leg.POC)
			legs = append(legs, when(len(amr.Legs) > 1, itoa(leg.Number)+": ")+requestText(leg))
		}
		cause, named := causeWords[spill.Cause]
		if !named {
			cause = sentence(string(spill.Cause))
		}
		records[i] = []field{
			always("AMR", style.bold().text(string(spill.AMR))),
			always("Priority", countIfAny(style, int(amr.Priority))),
			ifAny("Unit", style.text(join(units, "\n"))),
			ifAny("POC", style.text(join(pocs, "\n"))),
			always("Request", style.text(join(legs, "\n"))),
			always("Cause", style.bold().text(cause)),
			always("Reason", style.text(sentence(spill.Reason))),
			always("What would get it flown", style.text(remedyText(spill))),
		}
	}
	sheet := v.open("Spill", "Spill: AMRs that are not flown", v.landscape, 1)
	if len(records) > 1 && slices.ContainsFunc(v.plan.Spill, func(s model.Spill) bool { return s.Remedy != nil }) {
		sheet.line(noteStyle, "Each remedy was checked by itself. Two of them may need the same team at the same time.")
	}
	return sheet.fillOrSay(records, "Nothing is spilled: every AMR is flown.")
}

func appendNew(list []string, item string) []string {
	if slices.Contains(list, item) {
		return list
	}
	return append(list, item)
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

// requestText is "Alpha to Bravo, 0800–0930, 5 pax". A leg that was set aside may be unfinished.
func requestText(leg model.Leg) string {
	var window string
	switch from, until := leg.Window.From, leg.Window.Until; {
	case from == until:
	case from == model.OpenStart && until == model.OpenEnd:
		window = "any time"
	case from == model.OpenStart:
		window = "by " + until.String()
	case until == model.OpenEnd:
		window = "from " + from.String()
	default:
		window = fmt.Sprintf("%s–%s", from, until)
	}
	return join([]string{join([]model.HLZName{leg.From, leg.To}, " to "), window, loadText(model.Lift{Pax: leg.Pax, Cargo: leg.Cargo})}, ", ")
}
