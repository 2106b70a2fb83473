// Package liftplan_test holds the whole module to the layout in docs/architecture.md.
package liftplan_test

import (
	"go/parser"
	"go/token"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// layers lists the folders from the top down. A package belongs to the longest folder that holds it.
// It may import from its own folder and from the layers below, but not from its neighbours in a layer.
var layers = [][]string{
	{"cmd", "tools", "examples"},
	{"xlsx", "templates"},
	{"internal"},
	{"solve"},
	{"model"},
	{"internal/words"},
}

// paperwork lists the packages that lay pages out and render them. They import nothing of ours but layout and words.
var paperwork = []string{"internal/layout", "internal/draw", "internal/pdf"}

// place finds a package's folder and layer. The layer is -1 for a package outside the layout.
func place(pkg string) (folder string, layer int) {
	layer = -1
	for i, folders := range layers {
		for _, f := range folders {
			if strings.HasPrefix(pkg+"/", f+"/") && len(f) > len(folder) {
				folder, layer = f, i
			}
		}
	}
	return folder, layer
}

// isForTests knows a package of test helpers, such as daytest, by its name.
func isForTests(pkg string) bool { return strings.HasSuffix(pkg, "test") }

// fault says why a package may not import another, or is empty if it may.
func fault(pkg, imported string) string {
	folder, layer := place(pkg)
	importedFolder, importedLayer := place(imported)
	switch {
	case layer < 0 || importedLayer < 0:
		return "one of them is in no layer"
	case isForTests(imported) && !isForTests(pkg):
		return "only tests may"
	case folder != importedFolder && importedLayer <= layer:
		return "imports must run down the layers"
	case slices.Contains(paperwork, pkg) && imported != "internal/layout" && imported != "internal/words":
		return "it must know nothing of plans"
	}
	return ""
}

// TestImportsRunDown reads the files of every system, whatever their build tags. It passes over
// tests, which may use a higher layer to make their cases.
func TestImportsRunDown(t *testing.T) {
	seen := 0
	err := filepath.WalkDir(".", func(file string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case slices.Contains([]string{".git", "node_modules", "testdata"}, entry.Name()) && entry.IsDir():
			return fs.SkipDir
		case !strings.HasSuffix(file, ".go") || strings.HasSuffix(file, "_test.go"):
			return nil
		}
		source, err := parser.ParseFile(token.NewFileSet(), file, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		for _, spec := range source.Imports {
			if imported, ours := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), "liftplan/"); ours {
				seen++
				if why := fault(path.Dir(filepath.ToSlash(file)), imported); why != "" {
					t.Errorf("%s imports %s, but %s", file, imported, why)
				}
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	if seen == 0 {
		t.Error("no import was read")
	}
}

func TestLayoutTellsUpFromDown(t *testing.T) {
	for _, c := range []struct {
		pkg, imported string
		allowed       bool
	}{
		{"cmd/liftplan", "model", true},
		{"solve", "solve/internal/graph", true},
		{"model", "internal/words", true},
		{"internal/report/reporttest", "internal/daytest", true},
		{"internal/report", "internal/layout", true},
		{"internal/pdf", "internal/layout", true},
		{"internal/layout", "model", false},
		{"internal/draw", "internal/report", false},
		{"model", "solve", false},
		{"solve/internal/spill", "internal/report", false},
		{"internal/report", "xlsx", false},
		{"templates", "xlsx", false},
		{"internal/words", "model", false},
		{"xlsx", "internal/daytest", false},
		{"elsewhere", "model", false},
	} {
		if why := fault(c.pkg, c.imported); (why == "") != c.allowed {
			t.Errorf("%s importing %s: allowed is %v, and the fault is %q", c.pkg, c.imported, c.allowed, why)
		}
	}
}
