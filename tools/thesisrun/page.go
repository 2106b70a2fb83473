package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/text/language"
	"golang.org/x/text/message"

	"liftplan/internal/figures"
)

// page is a Markdown file with blocks between <!-- name --> and <!-- /name -->. It keeps its errors until it is saved.
type page struct {
	path, text string
	err        error
}

func openPage(path string) (*page, error) {
	text, err := os.ReadFile(path)
	return &page{path: path, text: string(text)}, err
}

func (p *page) save() error {
	if p.err != nil {
		return p.err
	}
	return os.WriteFile(p.path, []byte(p.text), 0o644)
}

// fill replaces a block with the given paragraphs.
func (p *page) fill(name string, paragraphs ...string) {
	begin, end := "<!-- "+name+" -->", "<!-- /"+name+" -->"
	before, rest, _ := strings.Cut(p.text, begin)
	_, after, found := strings.Cut(rest, end)
	if !found {
		p.err = errors.Join(p.err, fmt.Errorf("%s has no block from %s to %s", p.path, begin, end))
		return
	}
	p.text = before + begin + "\n" + strings.Join(paragraphs, "\n\n") + "\n" + end + after
}

// picture writes a chart beside the page, and returns the Markdown that shows it.
func (p *page) picture(name string, chart figures.Chart) string {
	folder := filepath.Join(filepath.Dir(p.path), "images")
	file := "thesis-" + name + ".svg"
	p.err = errors.Join(p.err, os.MkdirAll(folder, 0o755), os.WriteFile(filepath.Join(folder, file), []byte(drawSVG(chart)), 0o644))
	return fmt.Sprintf("![%s](images/%s)", chart.Title, file)
}

// table is a Markdown table whose first row is its headings.
type table [][]string

func (t *table) add(cells ...string) { *t = append(*t, cells) }

func (t table) String() string {
	lines := make([]string, 0, len(t)+1)
	for i, row := range t {
		lines = append(lines, "| "+strings.Join(row, " | ")+" |")
		if i == 0 {
			lines = append(lines, "|---"+strings.Repeat("|--:", len(row)-1)+"|")
		}
	}
	return strings.Join(lines, "\n")
}

// interval gives a mean with its 95% confidence interval.
func interval(sample []float64, decimals int) string {
	e := figures.Mean(sample)
	if e.Margin == nil {
		return fmt.Sprintf("%.*f", decimals, e.Mean)
	}
	return fmt.Sprintf("%.*f ± %.*f", decimals, e.Mean, decimals, *e.Margin)
}

func mean(sample []float64) float64 { return figures.Mean(sample).Mean }

func average(sample []float64, decimals int) string {
	return fmt.Sprintf("%.*f", decimals, mean(sample))
}

// grouped gives a whole number with commas.
func grouped(n float64) string { return message.NewPrinter(language.English).Sprintf("%.0f", n) }
