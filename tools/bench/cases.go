package main

import (
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

// day is a reference workbook, with what is known of its best plan.
type day struct {
	path string
	// objective is the optimum, or a peer's result if isFloor; it is 0 where neither is known.
	objective        float64
	isKnown, isFloor bool
	// peerTime is how long the peer took.
	peerTime time.Duration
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
		if d.peerTime, err = time.ParseDuration(row[3] + "s"); err != nil {
			return nil, fmt.Errorf("%s: %w", row[0], err)
		}
		days = append(days, d)
	}
	return days, nil
}

// series is one row of the table: a method on the days whose names start alike.
type series struct {
	prefix, method string
	limit          time.Duration
	// inPeerTime gives each day the time that the peer took, and a second at least.
	inPeerTime bool
}

func allSeries() []series {
	return []series{
		{prefix: "trap", method: "auto"},
		{prefix: "small", method: "auto"},
		{prefix: "thesis", method: "auto"},
		{prefix: "busy", method: "auto"},
		{prefix: "large-desert", method: "auto", limit: time.Minute},
		{prefix: "large-valleys", method: "auto", limit: time.Minute},
		{prefix: "tenfold", method: "auto", limit: time.Minute},
		{prefix: "large", method: "auto"},
		{prefix: "tenfold", method: "auto"},
		{prefix: "nofuel", method: "auto", inPeerTime: true},
		{prefix: "small", method: "search"},
		{prefix: "thesis", method: "search"},
		{prefix: "busy", method: "search"},
		{prefix: "thesis", method: "mtra"},
		{prefix: "thesis", method: "mmra"},
		{prefix: "trap", method: "sndp"},
	}
}

func (s series) title() string {
	switch {
	case s.inPeerTime:
		return s.prefix + ", in VROOM's time"
	case s.limit > 0:
		return fmt.Sprintf("%s, limit %.0f s", s.prefix, s.limit.Seconds())
	}
	return s.prefix
}

func (s series) flags(d day) []string {
	limit := s.limit
	if s.inPeerTime {
		limit = max(time.Second, d.peerTime)
	}
	if limit == 0 {
		return []string{"--method", s.method}
	}
	return []string{"--method", s.method, "--time-limit", limit.String()}
}
