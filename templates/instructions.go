package templates

import (
	"math"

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
		{text: "Set up once"},
		{label: "1. " + schema.HLZs.Name, text: "Paste your landing zones with their grids (MGRS, or latitude and longitude), and say which have fuel."},
		{label: "2. " + schema.Teams.Name, text: "A row for each team of aircraft that fly together. Give each its Speed: flight times are worked out from speeds and grids."},
		{label: schema.FlightTimes.Name, text: "Leave it empty unless a straight line will not do. Type the minutes of a way round a mountain, or X for no direct flight."},
		{label: schema.Priorities.Name, text: "The commander's list: what an AMR of each priority is worth, and how much its ride may be delayed."},
		{text: "Each day"},
		{label: "1. " + schema.Settings.Name, text: "Check the mission date."},
		{label: "2. " + schema.AMRs.Name, text: "A row for each leg. Legs with the same AMR number are flown all or none. The wider the windows, the more can be flown. Rows with another Flight date wait for their day."},
		{label: "3. Plan", text: "Save and close this file, then drop it on liftplan.exe, or run:  liftplan solve FILE"},
		{label: "4. Read", text: "Open it again, at Summary. Spill says what is not flown, why, and what would help. Problems links to each cell that needs mending."},
		{label: "5. Overrule", text: "Set an AMR's Decision to Must fly or Do not fly, and plan again. The [+] above the column letters unfolds more: a fixed take-off, flies alone, a named team, a return, repeats."},
		{label: "6. Issue", text: "Type the plan's version number into Issued version, under Settings, and plan again. Then print the Route cards, and send each unit its block from By unit. Later runs keep close to that plan."},
		{text: "When something happens"},
		{label: schema.Events.Name, text: "Add one row: Closed (an HLZ), Break, Late or Down (a team), or No show (an AMR). The cells that it needs turn amber. A new request goes on AMRs as usual."},
		{label: "Plan again", text: "Once flying has begun, type the time into Now, under Settings: what was flown before it stands. Changes says who has to be told."},
		{label: "Tomorrow", text: "Change the mission date, and clear Issued version and Now. Or, for a copy without today's requests and plan, run:  liftplan new TOMORROW.xlsx --from TODAY.xlsx --carry-spill"},
		{text: "Typing"},
		{label: "Times", text: "Local, such as 0800 or 8:00. A time before Day starts is on the next date, so 2300 to 0100 is one night. Date-time groups such as 150800LMAR27 work too."},
		{label: "Your own notes", text: "Add any columns and sheets you like: planning keeps them. End a heading with " + schema.OwnMark + " and it is never read. Do not type on the result sheets, which each run replaces."},
		{label: "e.g.", text: "An example, which is never planned. Type over it, or delete its row.", ink: midGrey},
		{label: "Needed", text: "A column that the plan needs. Click any heading for a hint.", fill: navy, ink: white},
		{label: "Optional", text: "A column that may stay blank.", fill: paleBlue},
		{label: "Rare", text: "Seldom needed. Such columns are folded away behind the [+] until you use them.", fill: paleGreen},
		{label: "Missing", text: "A cell that still needs a value.", fill: amber},
		{label: "Unknown", text: "A name that is not on its sheet, or is there twice.", fill: paleRed, ink: darkRed},
	}
}

// instructions turns the new file's only sheet into one page of directions.
func (b *book) instructions() {
	const labelWidth, textWidth, titleHeight, sectionHeight = 18, 96, 40, 26
	name := instructionsSheet
	b.check(b.file.SetSheetName(b.file.GetSheetName(0), name))
	b.check(b.file.SetSheetProps(name, &excelize.SheetPropsOptions{TabColorRGB: new("FF" + grey), DefaultRowHeight: new(rowHeight)}))
	b.check(b.file.SetSheetView(name, 0, &excelize.ViewOptions{ShowGridLines: new(false)}))
	b.check(b.file.SetColWidth(name, "A", "A", labelWidth))
	b.check(b.file.SetColWidth(name, "B", "B", textWidth))
	b.printAcross(name, "portrait", []float64{labelWidth, textWidth})
	b.put(name, 1, b.headingRow, text("liftplan"), look{align: "left", size: 20, bold: true, ink: white, fill: navy})
	b.put(name, 2, b.headingRow, text("Fill in the requests, run liftplan, and print the plan from this workbook."), look{align: "left", size: 13, ink: white, fill: navy})
	b.check(b.file.SetRowHeight(name, b.headingRow, titleHeight))

	for i, t := range topics() {
		row := b.firstRow() + i
		if t.label == "" {
			b.put(name, 1, row, text(t.text), look{size: 13, bold: true, ink: green})
			b.check(b.file.SetRowHeight(name, row, sectionHeight))
			continue
		}
		if t.ink == "" {
			t.ink = navy
		}
		b.put(name, 1, row, text(t.label), look{align: "left", bold: true, ink: t.ink, fill: t.fill, boxed: true})
		b.put(name, 2, row, text(t.text), look{align: "left", wrap: true, boxed: true})
		b.check(b.file.SetRowHeight(name, row, heightFor(t.text, textWidth)))
	}
}

// heightFor is the height of a row in which a sentence wraps in a column of the given width.
func heightFor(sentence string, width float64) float64 {
	const padding = 6
	return math.Ceil(float64(len(sentence))/width)*rowHeight + padding
}
