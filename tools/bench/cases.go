package main

import (
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
)

// day is a reference workbook, with what is known of its best plan.
type day struct {
	path string
	// objective is the optimum, or if isFloor the best that was known when the day was made. It is 0 where neither is known.
	objective        float64
	isKnown, isFloor bool
	// value is what that plan flies. Only the field days give it.
	value float64
}

func (d day) name() string { return strings.TrimSuffix(filepath.Base(d.path), ".xlsx") }

func readDays(folder string) ([]day, error) {
	table, err := os.ReadFile(filepath.Join(folder, "expected.tsv"))
	if err != nil {
		return nil, err
	}
	reader := csv.NewReader(strings.NewReader(string(table)))
	reader.Comma, reader.FieldsPerRecord = '\t', 4
	rows, err := reader.ReadAll()
	if err != nil {
		return nil, err
	}
	var days []day
	for _, row := range rows[1:] {
		d := day{path: filepath.Join(folder, row[0]), isKnown: row[1] != "unknown", isFloor: row[1] == "floor"}
		if d.objective, err = strconv.ParseFloat(row[2], 64); err != nil {
			return nil, fmt.Errorf("%s: %w", row[0], err)
		}
		if d.value, err = strconv.ParseFloat(row[3], 64); err != nil {
			return nil, fmt.Errorf("%s: %w", row[0], err)
		}
		days = append(days, d)
	}
	return days, nil
}

// series is one row of a table: one way to run the days whose names start with any of its own.
type series struct {
	days     []string
	method   string
	limit    time.Duration
	isReplan bool
}

func (s series) title() string {
	title := strings.ReplaceAll(strings.Join(s.days, ", "), ", field-", ", ")
	switch {
	case s.isReplan:
		return title + ", one late AMR"
	case s.limit > 0:
		return fmt.Sprintf("%s, limit %.0f s", title, s.limit.Seconds())
	case s.method != "":
		return fmt.Sprintf("%s, by `%s`", title, s.method)
	}
	return title
}

func (s series) flags() (flags []string) {
	if s.method != "" {
		flags = append(flags, "--method", s.method)
	}
	if s.limit > 0 {
		flags = append(flags, "--time-limit", s.limit.String())
	}
	return flags
}

func (s series) measure(days []day, scratch string) (runs []run, err error) {
	for _, d := range days {
		if !slices.ContainsFunc(s.days, func(prefix string) bool { return strings.HasPrefix(d.name(), prefix) }) {
			continue
		}
		own := make([]run, 1)
		if s.isReplan {
			own, err = measureReplans(d, scratch)
		} else {
			own[0], err = measure(d, s.flags(), scratch)
		}
		if err != nil {
			return nil, fmt.Errorf("%s, in the row %q: %w", d.name(), s.title(), err)
		}
		runs = append(runs, own...)
	}
	return runs, nil
}
