package app

import (
	"bytes"
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"liftplan/internal/pdf"
	"liftplan/internal/report"
	"liftplan/model"
	"liftplan/xlsx"
)

// write saves the results with the problems met so far, and then the PDF if one is wanted.
func (r *run) write(results xlsx.Results) {
	out := r.outcome
	// The packet comes first, so that the Problems sheet can tell what the PDF lacks.
	var packet *report.Packet
	if results.Edition != nil && (r.PDF != "" || results.Day.Settings.WritePDF) {
		packet = report.Build(report.Input{Day: results.Day, Edition: results.Edition, Baseline: results.Baseline, Problems: out.Problems})
		for _, message := range pdf.Warnings(packet) {
			out.Problems = append(out.Problems, model.Problem{Severity: model.Warning, Message: message})
		}
	}
	results.Problems = out.Problems
	if r.Unattended && r.src.workbook.Shows(results) {
		out.Problems, out.Skip = nil, UpToDate
		return
	}
	saved, err := r.src.workbook.Save(results, xlsx.SaveOptions{Output: r.Output})
	out.Problems = slices.Concat(out.Problems, r.src.workbook.Warnings(), saved.Notes)
	if err != nil {
		out.fail(err)
		return
	}
	out.Workbook = saved
	if results.Edition == nil {
		return
	}
	out.Day, out.Edition, out.Baseline = results.Day, results.Edition, results.Baseline
	out.Problems = slices.Concat(out.Problems, model.Problems(results.Edition.Plan.Notes))
	if packet == nil {
		return
	}
	// The setting's PDF is named after the file that holds the same plan, which may be a copy.
	path := cmp.Or(r.PDF, strings.TrimSuffix(saved.Path, filepath.Ext(saved.Path))+".pdf")
	if out.PDF, err = writePDF(path, packet); err != nil {
		out.Err = fmt.Errorf("the plan is in %s, but the PDF could not be written: %w", saved.Path, err)
	}
}

func writePDF(path string, packet *report.Packet) (xlsx.Saved, error) {
	var document bytes.Buffer
	if err := pdf.Write(&document, packet); err != nil {
		return xlsx.Saved{}, err
	}
	return xlsx.Replace(path, document.Bytes())
}
