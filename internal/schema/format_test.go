package schema

import (
	"slices"
	"strings"
	"testing"
)

// released lists the headings that each released format brought, by sheet. Planners hold such workbooks, so never change a list.
var released = map[Format]map[string]string{
	Format1: {
		"Settings": "Setting|Value|Mission date|Day starts|Period (min)|Passenger cost per hour|UTC offset|Unit|Banner|Write PDF|" +
			"Passenger weight (lb)|Issued version|Now|Move price",
		"HLZs":         "HLZ|Fuel|Population|Grid|Frequency|Opens|Closes",
		"Flight Times": "From / To",
		"Teams": "Team|Aircraft|Seats|Home|End|Available from|Available until|Flight hours|Endurance (min)|Refuel (min)|Turn (min)|" +
			"Shutdown (min)|Flight cost per hour|Ground cost per hour|Payload (lb)|Priorities",
		"Priorities": "Priority|Value|Mission|Tier",
		"AMRs": "AMR|Leg|Priority|From|To|Earliest departure|Latest arrival|Pax|Unit|POC|Remarks|Decision|Team|Cargo (lb)|" +
			"Max ride (min)|Ground time (min)|Can split",
	},
	Format2: {
		"Settings": "Notice (min)|Show time (min)|Magnetic variation|Landing allowance (min)|PDF pages|Write KML|Alternatives|" +
			"Outlook days|Time limit (s)|Method|Transfers|Seed",
		"HLZs":       "Latitude|Longitude|Aircraft",
		"Teams":      "Speed (kt)|Launch cost|Remarks",
		"Priorities": "Max delay (min)",
		"AMRs": "Flight date|Return departure|Return arrival|Return date|Repeats|Latest date|Latest departure|Earliest arrival|" +
			"Same team|Flies alone",
		"Events": "Event|Team|HLZ|AMR|From|Until|Date|Remarks",
	},
}

func columnsAndSettingsOf(sheet *Sheet) []*Column {
	if sheet == Settings {
		return slices.Concat(sheet.Columns, SettingRows())
	}
	return sheet.Columns
}

func TestEveryColumnStatesItsFormat(t *testing.T) {
	for _, sheet := range AllSheets() {
		for _, column := range columnsAndSettingsOf(sheet) {
			brought, isReleased := released[column.Since]
			switch {
			case column.Since < Format1:
				t.Errorf("%s of %s has no Since", column.Heading, sheet.Name)
			case isReleased && !slices.Contains(strings.Split(brought[sheet.Name], "|"), column.Heading):
				t.Errorf("%s of %s claims format %d, which was released without it: give it the next format", column.Heading, sheet.Name, column.Since)
			}
		}
	}
}

func TestReleasedColumnsKeepTheirFormat(t *testing.T) {
	formats := map[[2]string]Format{}
	for _, sheet := range AllSheets() {
		for _, column := range columnsAndSettingsOf(sheet) {
			formats[[2]string{sheet.Name, column.Heading}] = column.Since
		}
	}
	for want, sheets := range released {
		for sheet, headings := range sheets {
			for heading := range strings.SplitSeq(headings, "|") {
				if got, found := formats[[2]string{sheet, heading}]; !found {
					t.Errorf("%s of %s is gone, but format %d was released with it", heading, sheet, want)
				} else if got != want {
					t.Errorf("%s of %s has format %d, want %d", heading, sheet, got, want)
				}
			}
		}
	}
}
