package schema

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite the tables of docs/workbook.md")

const page = "../../docs/workbook.md"

func markdownTable(first string, columns []*Column) string {
	table := "| " + first + " | holds | meaning | also read as this |\n|---|---|---|---|\n"
	for _, column := range columns {
		holds, meaning := fmt.Sprint(column.Kind), column.Hint
		if column.Default == "" && !column.Optional {
			holds += ", needed"
		}
		if column.Default != "" && !strings.Contains(meaning, "A blank is") {
			meaning += " A blank is " + column.Default + "."
		}
		table += fmt.Sprintf("| `%s` | %s | %s | %s |\n", column.Heading, holds, meaning, strings.Join(column.Synonyms, ", "))
	}
	return table
}

func tables() map[string]string {
	all := map[string]string{"sheets": "| sheet | holds | also found as |\n|---|---|---|\n"}
	for _, sheet := range AllSheets() {
		all["sheets"] += fmt.Sprintf("| `%s` | %s | %s |\n", sheet.Name, sheet.Hint, strings.Join(sheet.Synonyms, ", "))
		all[sheet.Name] = markdownTable("heading", sheet.Columns)
	}
	all[Settings.Name] = markdownTable("setting", SettingRows())
	delete(all, FlightTimes.Name)
	return all
}

func TestDocsListEveryColumn(t *testing.T) {
	data, err := os.ReadFile(page)
	if err != nil {
		t.Fatal(err)
	}
	text := strings.ReplaceAll(string(data), "\r\n", "\n")
	for name, table := range tables() {
		opening, closing := "<!-- table: "+name+" -->\n", "\n<!-- end -->"
		before, rest, found := strings.Cut(text, opening)
		current, after, closed := strings.Cut(rest, closing)
		if !found || !closed {
			t.Fatalf("%s has no table marked %q", page, opening)
		}
		if current != table && !*update {
			t.Errorf("the table of %s is out of date: run go test ./internal/schema -update", name)
		}
		text = before + opening + table + closing + after
	}
	if *update {
		if err := os.WriteFile(page, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

func TestHintsFitExcelsPrompt(t *testing.T) {
	const longestTitle, longestPrompt = 32, 255
	columns := SettingRows()
	for _, sheet := range AllSheets() {
		columns = append(columns, sheet.Columns...)
	}
	for _, column := range columns {
		if length := len(column.Heading); length > longestTitle {
			t.Errorf("%s has %d characters, want at most %d", column.Heading, length, longestTitle)
		}
		if length := len(column.Hint); length == 0 || length > longestPrompt {
			t.Errorf("the hint of %s has %d characters, want 1 to %d", column.Heading, length, longestPrompt)
		}
	}
}
