package main

import (
	"encoding/json"
	"io"
	"math"

	"liftplan/cmd/liftplan/internal/app"
	"liftplan/internal/geography"
	"liftplan/model"
	"liftplan/xlsx"
)

// resultJSON is one line of --json. Planners' scripts rely on its names: add to them, but never change one.
type resultJSON struct {
	File string `json:"file,omitempty"`
	*planJSON
	// Alternatives is the answer of compare, and Outlook that of the setting Outlook days.
	Alternatives []alternativeJSON `json:"alternatives,omitempty"`
	Outlook      *outlookJSON      `json:"outlook,omitempty"`
	// Copy, PDFCopy and KMLCopy are the files written in place of ones that could not be.
	Copy     string         `json:"copy,omitempty"`
	PDFCopy  string         `json:"pdfCopy,omitempty"`
	KMLCopy  string         `json:"kmlCopy,omitempty"`
	Problems model.Problems `json:"problems"`
}

type planJSON struct {
	Objective  float64     `json:"objective"`
	Bound      *float64    `json:"bound"`
	Optimal    bool        `json:"optimal"`
	Value      float64     `json:"value"`
	ValueBound *float64    `json:"valueBound"`
	Method     string      `json:"method"`
	Version    int         `json:"version"`
	Routes     []routeJSON `json:"routes"`
	Spill      []spillJSON `json:"spill"`
	Replan     *replanJSON `json:"replan,omitempty"`
}

type replanJSON struct {
	Against int         `json:"against,omitempty"`
	Now     *model.Time `json:"now,omitempty"`
}

type routeJSON struct {
	Team   model.TeamName `json:"team"`
	Steps  []stepJSON     `json:"steps"`
	Change int            `json:"change"`
}

type stepJSON struct {
	model.Step
	// Distance and Course are set on a flight between known positions.
	Distance *float64 `json:"distance,omitempty"`
	Course   *float64 `json:"course,omitempty"`
}

type spillJSON struct {
	AMR       model.AMRID   `json:"amr"`
	Reason    string        `json:"reason"`
	Cause     model.Cause   `json:"cause"`
	Remedy    string        `json:"remedy,omitempty"`
	Displaces []model.AMRID `json:"displaces,omitempty"`
}

// planJSON prints the outcome of planning, if --json asks for it. A file that was left alone has no line.
func (p *printer) planJSON(outcome *app.Outcome, named bool) {
	if p.json == nil || outcome.Status() == app.Skipped {
		return
	}
	result := newProblemsJSON(outcome, named)
	if outcome.Edition != nil {
		result.planJSON = newPlanJSON(outcome.Day, outcome.Edition)
	}
	result.Alternatives = newAlternativesJSON(outcome)
	if outcome.Outlook != nil {
		result.Outlook = newOutlookJSON(outcome.Outlook)
	}
	p.encode(result)
}

// copyOf is the file that was written in place of one that could not be, or empty.
func copyOf(saved xlsx.Saved) string {
	if saved.Diverted == "" {
		return ""
	}
	return saved.Path
}

func (p *printer) encode(result resultJSON) { encodeLine(p.json, result) }

func encodeLine[Result any](out io.Writer, result Result) {
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(result) // It fails only if nobody is reading.
}

// newProblemsJSON holds what every command gives: the problems, and any copies that had to be written.
func newProblemsJSON(outcome *app.Outcome, named bool) resultJSON {
	result := resultJSON{Problems: append(model.Problems{}, outcome.Problems...)}
	result.Copy, result.PDFCopy, result.KMLCopy = copyOf(outcome.Workbook), copyOf(outcome.PDF), copyOf(outcome.KML)
	if outcome.Err != nil {
		result.Problems = append(result.Problems, model.Problem{Severity: model.Error, Message: outcome.Err.Error()})
	}
	if named {
		result.File = outcome.File
	}
	return result
}

func newPlanJSON(day *model.Day, edition *model.Edition) *planJSON {
	plan := &edition.Plan
	result := &planJSON{Objective: figure(plan.Objective), Method: plan.Method, Version: edition.Version, Routes: []routeJSON{}, Spill: []spillJSON{}}
	result.Optimal, result.Value = plan.Optimal, figure(model.ValueFlown(day, plan))
	if plan.ValueBound != nil {
		result.ValueBound = new(figure(*plan.ValueBound))
	}
	if plan.Bound != nil {
		result.Bound = new(figure(*plan.Bound))
	}
	if plan.Replanned {
		result.Replan = &replanJSON{Against: edition.Replaces, Now: plan.Now}
	}
	for _, route := range plan.Routes {
		result.Routes = append(result.Routes, routeJSON{route.Team, newStepsJSON(day, route.Steps), edition.Changes[route.Team]})
	}
	for _, spill := range plan.Spill {
		entry := spillJSON{AMR: spill.AMR, Reason: spill.Reason, Cause: spill.Cause}
		if spill.Remedy != nil {
			entry.Remedy, entry.Displaces = spill.Remedy.Text, spill.Remedy.Displaced()
		}
		result.Spill = append(result.Spill, entry)
	}
	return result
}

func newStepsJSON(day *model.Day, steps []model.Step) []stepJSON {
	result := make([]stepJSON, len(steps))
	for i, step := range steps {
		result[i].Step = step
		if line, known := geography.Flight(day, step.From, step.To); known && step.Kind == model.Flight {
			const fullCircle = 360
			result[i].Distance = new(hundredths(float64(line.Distance)))
			result[i].Course = new(math.Mod(hundredths(float64(line.Course)), fullCircle))
		}
	}
	return result
}

func hundredths(x float64) float64 { return math.Round(x*100) / 100 }

// figure gives four decimals. The objective and the bound are rounded alike, so they stay in order.
func figure(score model.Score) float64 { return math.Round(score.Float()*1e4) / 1e4 }
