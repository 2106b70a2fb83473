package templates

import (
	"liftplan/internal/schema"
	"liftplan/model"
)

// The names that the example rows share.
const (
	sampleHome    = "FOB ARROW"
	sampleOutpost = "COP SABER"
	sampleTeam    = "TALON 11"
	sampleAMR     = "27-001"
)

// samples are the rows that an empty sheet shows, as a planner would type them.
var samples = map[*schema.Sheet][]map[*schema.Column]string{
	schema.HLZs: {{
		schema.HLZName: sampleHome, schema.HLZFuel: schema.Yes, schema.HLZGrid: "11S MD 9133 0755", schema.HLZFrequency: "FM 32.20",
	}},
	schema.Teams: {{
		schema.TeamName: sampleTeam, schema.TeamAircraft: "UH-60", schema.TeamSeats: "22", schema.TeamHome: sampleHome,
		schema.TeamFrom: "0600", schema.TeamUntil: "1600", schema.TeamFlightHours: "8", schema.TeamEndurance: "135",
		schema.TeamRefuel: "20", schema.TeamTurn: "5", schema.TeamShutdown: "30", schema.TeamSpeed: "120",
		schema.TeamPayload: "7000", schema.TeamRemarks: "Tails 412 and 587",
	}},
	schema.AMRs: {{
		schema.AMRID: sampleAMR, schema.AMRLeg: "1", schema.AMRPriority: "8", schema.AMRFrom: sampleHome, schema.AMRTo: sampleOutpost,
		schema.AMREarliest: "0800", schema.AMRLatest: "1130", schema.AMRPax: "12", schema.AMRCargo: "600", schema.AMRFlightDate: "15MAR27",
		schema.AMRUnit: "1-41 IN", schema.AMRPOC: "S3, x0114", schema.AMRRemarks: "With rucksacks",
	}},
	schema.Events: {
		{schema.EventKind: string(model.Closed), schema.EventHLZ: sampleOutpost, schema.EventFrom: "1100", schema.EventUntil: "1400",
			schema.EventRemarks: "No take-off or landing in these hours"},
		{schema.EventKind: string(model.Break), schema.EventTeam: sampleTeam, schema.EventFrom: "1200", schema.EventUntil: "1245",
			schema.EventRemarks: "Shut down, with nobody aboard"},
		{schema.EventKind: string(model.Late), schema.EventTeam: sampleTeam, schema.EventHLZ: sampleHome, schema.EventFrom: "0900", schema.EventUntil: "0940",
			schema.EventRemarks: "The 0900 take-off goes at 0940"},
		{schema.EventKind: string(model.Down), schema.EventTeam: sampleTeam, schema.EventHLZ: sampleOutpost, schema.EventFrom: "1015",
			schema.EventRemarks: "No Until: down for the rest of the day"},
		{schema.EventKind: string(model.NoShow), schema.EventAMR: sampleAMR, schema.EventFrom: "0900", schema.EventUntil: "1100",
			schema.EventRemarks: "Missed the 0900 take-off, ready at 1100"},
	},
}

// sampleCell is shown to the planner and read as blank. Each cell has its own mark,
// so that what is left of an example that was partly typed over is never planned either.
func sampleCell(value string) cell { return text(schema.ExampleMark + value) }

func sampleRows(sheet *schema.Sheet) []record {
	var records []record
	for _, row := range samples[sheet] {
		r := record{}
		for column, value := range row {
			r[column] = sampleCell(value)
		}
		records = append(records, r)
	}
	return records
}
