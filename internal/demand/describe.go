package demand

import "liftplan/model"

// requester is an invented unit, and the desk that answers for it.
type requester struct{ unit, poc string }

var requesters = []requester{
	{"1-21 IN", "S3 Air, x4101"},
	{"2-35 IN", "Battle desk, x4220"},
	{"3-4 CAV", "S3 Air, x4315"},
	{"2-11 FA", "TOC, x4402"},
	{"65 BEB", "S3, x4530"},
	{"225 BSB", "SPO, x4618"},
	{"HHC BDE", "BAE, x4007"},
}

// purposes are remarks that suit each priority of the thesis's table 2.2.
var purposes = map[model.Rank][]string{
	1: {"Recovery team and tools", "Recovery team with security"},
	2: {"Emergency leave, with escort", "Emergency leave, onward flight booked"},
	3: {"Commanding general and staff", "Deputy commander's circulation"},
	4: {"Dog teams, kennels aboard", "Dogs and handlers, muzzled"},
	5: {"Generator repair team", "Radar technicians and parts", "Water plant repair team"},
	6: {"Chaplain's team", "Memorial service party"},
	7: {"Brigade commander and staff", "Colonel's inspection party"},
	8: {"R&R leave, two bags each", "R&R leave, one bag each"},
	9: {"Finance and mail team", "Replacements with rucksacks", "Dental team", "Promotion board"},
}

// Describe gives each AMR of a generated day an invented unit, POC and remark.
func Describe(day *model.Day, seed uint64) {
	const lowest model.Rank = 9
	for i := range day.AMRs {
		amr := &day.AMRs[i]
		random := stream(seed, forDescription, i)
		who := pick(random, requesters)
		remark := pick(random, purposes[max(1, min(amr.Priority, lowest))])
		for j := range amr.Legs {
			leg := &amr.Legs[j]
			leg.Unit, leg.POC, leg.Remarks = who.unit, who.poc, remark
			remark = "Return"
		}
	}
}
