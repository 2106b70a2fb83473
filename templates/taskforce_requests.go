package templates

import (
	"fmt"

	"liftplan/model"
)

// taskForceToday is the requests of the mission date.
func taskForceToday() []request {
	return []request{
		ask(1, 3, commandGroup, "Commanding general's circulation",
			hop(division, longbow, 900, 1000, 6).fixedTakeOff().alone(), hop(longbow, thunderhead, 1130, 1230, 6).alone(),
			hop(thunderhead, division, 1400, 1530, 6).alone()).sameTeam(),
		ask(2, 2, secondBattalion, "Emergency leave, for the 1400 flight out", hop(tamarack, airfield, 800, 1230, 1)),
		ask(3, 5, support, "Sling load: generator", hop(cottonwood, thunderhead, 800, 1300, 0).with(7800).alone()),
		ask(4, 4, militaryPolice, "Two dogs in kennels", hop(meridian, halfmoon, 600, 1100, 4).with(300)).andBack(1600, 2000),
		ask(5, 6, chaplain, "Services at two outposts",
			hop(meridian, windlass, 630, 930, 2), hop(windlass, tamarack, 1200, 1600, 2), hop(tamarack, meridian, 1800, 2200, 2)),
		ask(6, 8, firstBattalion, "Leave rotation, with bags", hop(ironwood, airfield, 1700, 2100, 74).canSplit("MULE 41", "MULE 51")),
		ask(7, 5, support, "Sling load: water purifier", hop(cottonwood, retrans, 900, 1600, 0).with(9200).alone()),
		ask(8, 7, brigade, "Brigade commander's visit", hop(meridian, blackstone, 900, 1100, 5)).andBack(1500, 1730),
		ask(9, 9, artillery, "Ammunition, with two escorts", hop(ammoPoint, blackstone, 1300, 1630, 2).with(11_000).alone()),
		ask(10, 9, cavalry, "Relief of the observation post", hop(copperhead, crowsNest, 2030, 2200, 9).with(900), hop(crowsNest, copperhead, 2100, 2300, 9).with(700)),
		ask(11, 5, signal, "Radio repair team", hop(meridian, retrans, 1200, 1500, 3).with(250), hop(retrans, meridian, 1700, 2130, 3).with(250)),
		ask(12, 9, medical, "Blood and medical stores", hop(hospital, ironwood, 700, 1400, 1).with(400)),
		ask(13, 9, secondBattalion, "Replacements", hop(airfield, sandpiper, 1030, 1330, 34).with(2000)),
		ask(14, 9, artillery, "Range safety party", hop(meridian, range14, 1100, 1300, 4)),
		ask(15, 8, cavalry, "", hop(longbow, airfield, 1600, 2000, 7)),
		ask(16, 9, engineers, "Bridge survey", hop(railhead, bluebird, 900, 1230, 6).with(350)).andBack(1530, 1830),
		ask(17, 9, support, "Mail", hop(airfield, blackstone, 1900, 2330, 0).with(2600)),
		ask(18, 9, medical, "Returning to duty", hop(hospital, halfmoon, 1500, 1900, 3)),
		ask(19, 9, firstBattalion, "", hop(windlass, meridian, 730, 1200, 5)),
		ask(20, 9, engineers, "Plant operators", hop(railhead, cottonwood, 1900, 2330, 18).with(1200)),
		ask(21, 7, divisionStaff, "Inspector general", hop(division, sandpiper, 1300, 1600, 3)),
		ask(22, 9, firstBattalion, "Supply sergeants", hop(ironwood, cottonwood, 615, 715, 2)),
		ask(23, 9, signal, "Satellite terminal", hop(division, ironwood, 1500, 1800, 4).with(1500)),
		ask(24, 8, secondBattalion, "Back from leave", hop(airfield, tamarack, 1700, 2100, 11)),
		ask(25, 9, militaryPolice, "Relief of the gate guard", hop(meridian, ammoPoint, 1200, 1500, 12)),
		ringRoute("RING-NORTH", "Mon-Fri", "",
			fixedHop(meridian, sandpiper, 700), fixedHop(sandpiper, windlass, 730), fixedHop(windlass, ironwood, 755), fixedHop(ironwood, meridian, 845)),
	}
}

// taskForceAhead is the requests of the coming days, for the outlook.
// On the first of them, the morning has more heavy loads than one team of Chinooks can carry.
func taskForceAhead() []request {
	return []request{
		ask(26, 5, support, "Sling load: fuel pump", hop(cottonwood, copperhead, 800, 1000, 0).with(8500).alone()).inDays(1),
		ask(27, 9, engineers, "Sling load: barrier material", hop(railhead, halfmoon, 800, 1000, 0).with(12_000).alone()).inDays(1).orWithin(3),
		ask(28, 8, secondBattalion, "Leave rotation, with bags", hop(sandpiper, airfield, 830, 1000, 48)).inDays(1).orWithin(2),
		ask(29, 7, brigade, "Deputy commander's visit", hop(meridian, windlass, 900, 1100, 4)).andBack(1400, 1700).inDays(1),
		ask(30, 9, cavalry, "Relief of the observation post", hop(copperhead, crowsNest, 1500, 1900, 9).with(900)).andBack(1600, 2000).inDays(2),
		ask(31, 6, chaplain, "Services", hop(meridian, halfmoon, 800, 1200, 2)).andBack(1500, 2000).inDays(2).orWithin(4),
		ask(32, 9, artillery, "Ammunition, with two escorts", hop(ammoPoint, ironwood, 900, 1600, 2).with(10_000).alone()).inDays(3),
		ask(33, 9, medical, "Dental team", hop(hospital, longbow, 700, 1200, 4).with(450)).inDays(4).orWithin(6),
	}
}

// requester is a unit and its office to call. The numbers are of the range kept for fiction.
type requester struct{ unit, poc string }

var (
	commandGroup    = requester{"DIV CMD GRP", "Aide's desk, 555-0101"}
	divisionStaff   = requester{"DIV STAFF", "G3 Air, 555-0103"}
	brigade         = requester{"2 BCT HQ", "Aviation cell, 555-0110"}
	firstBattalion  = requester{"1-41 IN", "S3 Air, 555-0114"}
	secondBattalion = requester{"2-41 IN", "S1, 555-0122"}
	cavalry         = requester{"3-19 CAV", "Battle desk, 555-0131"}
	artillery       = requester{"4-52 FA", "S4, 555-0140"}
	engineers       = requester{"88 BEB", "Operations, 555-0148"}
	support         = requester{"412 BSB", "Support ops, 555-0155"}
	signal          = requester{"C CO 88 BEB", "Network ops, 555-0163"}
	medical         = requester{"C MED 412 BSB", "Medical ops, 555-0170"}
	militaryPolice  = requester{"209 MP CO", "Desk sergeant, 555-0182"}
	chaplain        = requester{"2 BCT UMT", "Chaplain's office, 555-0190"}
	ringOffice      = requester{"DIV G4", "Movement control, 555-0104"}
)

// legSpec is a leg on its way to being filled in.
type legSpec model.Leg

func hop(from, to model.HLZName, earliest, latest, pax int) legSpec {
	return legSpec{From: from, To: to, Window: during(earliest, latest), Pax: pax}
}

// fixedHop is a leg of a ring route: it has no load, and takes off at a published time.
func fixedHop(from, to model.HLZName, takeOff int) legSpec {
	const anHourLater = 100
	return hop(from, to, takeOff, takeOff+anHourLater, 0).fixedTakeOff()
}

func (l legSpec) with(cargo model.Pounds) legSpec {
	l.Cargo = cargo
	return l
}

func (l legSpec) alone() legSpec {
	l.FliesAlone = true
	return l
}

func (l legSpec) canSplit(among ...model.TeamName) legSpec {
	l.CanSplit, l.Teams = true, among
	return l
}

func (l legSpec) fixedTakeOff() legSpec {
	l.LatestDeparture = new(l.Window.From)
	return l
}

// ask makes a request for the mission date. Its number starts with the year and the day on which it came in.
func ask(serial int, priority model.Rank, who requester, remarks string, legs ...legSpec) request {
	r := request{AMR: model.AMR{ID: model.AMRID(fmt.Sprintf("27-071-%03d", serial)), Priority: priority}, date: new(exampleDate)}
	for i, leg := range legs {
		leg.Number, leg.Unit, leg.POC = i+1, who.unit, who.poc
		r.Legs = append(r.Legs, model.Leg(leg))
	}
	r.Legs[0].Remarks = remarks
	return r
}

func ringRoute(id model.AMRID, weekdays, remarks string, legs ...legSpec) request {
	const priority = 7
	r := ask(0, priority, ringOffice, remarks, legs...).sameTeam()
	r.ID, r.Repeats, r.weekdays = id, true, weekdays
	return r
}

func (r request) sameTeam() request {
	r.SameTeam = true
	return r
}

// andBack makes a round trip, written on one row.
func (r request) andBack(earliest, latest int) request {
	back := r.Legs[0]
	back.Number, back.From, back.To, back.Window = 2, back.To, back.From, during(earliest, latest)
	r.Legs, r.onOneRow = append(r.Legs, back), true
	return r
}

// inDays dates the request so many days after the mission date.
func (r request) inDays(days int) request {
	r.date = afterExampleDate(days)
	return r
}

// orWithin lets the request move, to at most so many days after the mission date.
func (r request) orWithin(days int) request {
	r.LatestDate = afterExampleDate(days)
	return r
}

func afterExampleDate(days int) *model.Date {
	return new(model.DateOf(exampleDate.At(0).AddDate(0, 0, days)))
}
