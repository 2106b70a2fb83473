package app

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"liftplan/internal/kml"
	"liftplan/internal/layout"
	"liftplan/internal/pdf"
	"liftplan/internal/report"
	"liftplan/internal/schema"
	"liftplan/model"
	"liftplan/xlsx"
)

// write saves the results with the problems met so far, and then the PDF and the KML file if they are wanted.
func (r *run) write(results xlsx.Results) {
	out := r.outcome
	// These are made first, so that the Problems sheet can tell what they lack.
	packet := r.packet(results)
	routes, kmlErr := r.routes(results)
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
	out.Alternatives, out.Outlook = results.Alternatives, results.Outlook
	out.Problems = slices.Concat(out.Problems, model.Problems(results.Edition.Plan.Notes))

	// A setting's file is named after the workbook that holds the same plan, which may be a copy.
	stem := strings.TrimSuffix(saved.Path, filepath.Ext(saved.Path))
	if routes != nil && kmlErr == nil {
		out.KML, kmlErr = xlsx.Replace(cmp.Or(r.KML, stem+".kml"), routes)
	}
	if kmlErr != nil {
		out.Err = fmt.Errorf("the plan is in %s, but the KML file could not be written: %w", saved.Path, kmlErr)
	}
	if packet == nil {
		return
	}
	if out.PDF, err = writePDF(cmp.Or(r.PDF, stem+".pdf"), packet); err != nil {
		out.Err = errors.Join(out.Err, fmt.Errorf("the plan is in %s, but the PDF could not be written: %w", saved.Path, err))
	}
}

func (r *run) wantsPDF() bool { return r.PDF != "" || r.PDFPages != "" || r.src.Day.Settings.WritePDF }

// packet lays out the PDF, or returns nil if none is wanted.
func (r *run) packet(results xlsx.Results) *layout.Packet {
	if results.Edition == nil || !r.wantsPDF() {
		return nil
	}
	packet := report.Build(report.Input{
		Day: results.Day, Edition: results.Edition, Baseline: results.Baseline, Problems: r.outcome.Problems,
		Alternatives: results.Alternatives, Outlook: results.Outlook, Pages: r.PDFPages,
	})
	for _, message := range pdf.Warnings(packet) {
		r.report(model.Problems{{Severity: model.Warning, Message: message}})
	}
	return packet
}

// routes returns the content of the KML file, or nil if none is wanted or there is nothing to put in it.
func (r *run) routes(results xlsx.Results) ([]byte, error) {
	edition := results.Edition
	if edition == nil || r.KML == "" && !results.Day.Settings.WriteKML {
		return nil, nil
	}
	data, err := kml.Encode(results.Day, &edition.Plan, fmt.Sprintf("Lift plan for %v, version %d", edition.MissionDate, edition.Version))
	if errors.Is(err, kml.ErrNoPositions) {
		warning := model.Problem{Severity: model.Warning, Message: err.Error() + "."}
		if r.KML == "" {
			warning.About.Heading = schema.WriteKML.Heading
		}
		r.report(model.Problems{warning})
		return nil, nil
	}
	return data, err
}

func writePDF(path string, packet *layout.Packet) (xlsx.Saved, error) {
	var document bytes.Buffer
	if err := pdf.Write(&document, packet); err != nil {
		return xlsx.Saved{}, err
	}
	return xlsx.Replace(path, document.Bytes())
}
