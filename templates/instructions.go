package templates

import (
	"github.com/xuri/excelize/v2"

	"liftplan/internal/schema"
)

const instructionsSheet = "Instructions"

// topic is a line of the instructions. One with no label heads a section.
type topic struct {
	label, text string
	// fill and ink make the label a sample of the colour that the text explains.
	fill, ink string
}

func topics() []topic {
	return []topic{
		{text: "Fill in once"},
		{label: schema.HLZs.Name, text: schema.HLZs.Hint},
		{label: schema.FlightTimes.Name, text: "Pick the HLZs across the top and down the side, then type the minutes between them. One triangle is enough. X means no direct flight."},
		{label: schema.Teams.Name, text: "A row for each team of aircraft that fly together: seats, home, shift, flight hours and fuel endurance."},
		{label: schema.Priorities.Name, text: "The commander's list, and what an AMR of each priority is worth. Change it to suit."},
		{text: "Each day"},
		{label: "1. " + schema.Settings.Name, text: "Check the mission date."},
		{label: "2. " + schema.AMRs.Name, text: "A row for each leg. A round trip is two rows with the same AMR number; it is flown whole or not at all. The wider the windows, the more can be flown."},
		{label: "3. Plan", text: "Save and close this file, then drop it on liftplan.exe, or run:  liftplan solve FILE"},
		{label: "4. Print", text: "Open it again. Summary, Schedule, Timeline and a Route card for each team are ready to print. Spill says what is not flown, why, and what would get it flown. Problems links to each cell that needs mending."},
		{text: "When the day changes"},
		{label: "Issue the plan", text: "When the crews have a plan, type its version number into Issued version, under Settings. Later runs keep as close to it as they can, and Changes says who has to be told."},
		{label: "Once flying", text: "Type the time into Now as well. Whatever began before it stands."},
		{label: "Overrule it", text: "Click the [+] above the column letters for more columns: must fly, named teams, cargo, ride and ground times, split groups, HLZ hours."},
		{label: "Tomorrow", text: "For a new workbook with these HLZs, teams and priorities, and the AMRs that spilled, run:\nliftplan new TOMORROW.xlsx --from TODAY.xlsx --carry-spill"},
		{text: "Typing"},
		{label: "Times", text: "Local, such as 0800 or 8:00. A time before Day starts is on the next date, so 2300 to 0100 is one night. Date-time groups such as 150800LMAR27 work too."},
		{label: "Your own notes", text: "Add any columns and sheets you like: planning keeps them. Do not type on the result sheets, which each run replaces."},
		{label: "Needed", text: "A column that the plan needs. Click any heading for a hint.", fill: navy, ink: white},
		{label: "Optional", text: "A column that may stay blank.", fill: paleBlue},
		{label: "Steering", text: "An optional column that limits or overrules the plan.", fill: paleGreen},
		{label: "Missing", text: "A cell that still needs a value.", fill: amber},
		{label: "Unknown", text: "A name that is not on its sheet, or is there twice.", fill: paleRed, ink: darkRed},
	}
}

// instructions turns the new file's only sheet into one page of directions.
func (b *book) instructions() {
	const labelWidth, textWidth, padding, titleHeight = 18, 92, 6, 40
	name := instructionsSheet
	b.check(b.file.SetSheetName(b.file.GetSheetName(0), name))
	b.setUpPage(name, grey, "portrait", 1)
	b.check(b.file.SetSheetView(name, 0, &excelize.ViewOptions{ShowGridLines: new(false)}))
	b.check(b.file.SetColWidth(name, "A", "A", labelWidth))
	b.check(b.file.SetColWidth(name, "B", "B", textWidth))
	b.put(name, 1, 1, text("liftplan"), look{align: "left", size: 20, bold: true, ink: white, fill: navy})
	b.put(name, 2, 1, text("Fill in the requests, run liftplan, and print the plan from this workbook."), look{align: "left", size: 13, ink: white, fill: navy})
	b.check(b.file.SetRowHeight(name, 1, titleHeight))

	for i, t := range topics() {
		row := i + 2
		if t.label == "" {
			b.put(name, 1, row, text(t.text), look{size: 13, bold: true, ink: green})
			b.check(b.file.SetRowHeight(name, row, 2*rowHeight))
			continue
		}
		if t.ink == "" {
			t.ink = navy
		}
		b.put(name, 1, row, text(t.label), look{align: "left", bold: true, ink: t.ink, fill: t.fill, boxed: true})
		b.put(name, 2, row, text(t.text), look{align: "left", wrap: true, boxed: true})
		b.check(b.file.SetRowHeight(name, row, float64(len(t.text)/textWidth+1)*rowHeight+padding))
	}
}
