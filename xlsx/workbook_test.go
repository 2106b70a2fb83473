package xlsx

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"liftplan/model"
)

func TestOpenRefuses(t *testing.T) {
	content := func(data string) func(*desk) {
		return func(d *desk) { d.must(os.WriteFile(d.path, []byte(data), 0o600)) }
	}
	for want, spoil := range map[string]func(*desk){
		"is empty":  content(""),
		".csv":      content("AMR,From,To\n"),
		"97-2003":   content(string(compoundSignature) + "Workbook"),
		"cut short": func(d *desk) { content(string(d.bytes()[:2000]))(d) },
		"encrypted": func(d *desk) { d.must(d.view().Save(excelize.Options{Password: "secret"})) },
		"Strict": func(d *desk) {
			d.patch("xl/workbook.xml", "schemas.openxmlformats.org/spreadsheetml/2006/main", "purl.oclc.org/ooxml/spreadsheetml/main")
		},
		"legacy shared": func(d *desk) { d.attach("revisionHeaders", "revisions.xml", "<headers/>") },
		".xlsb":         func(d *desk) { d.patch("_rels/.rels", "workbook.xml", "workbook.bin") },
		".ods":          func(d *desk) { d.editParts(func(p map[string]string) { p["mimetype"], p["content.xml"] = "", "" }) },
		"zip archive":   func(d *desk) { d.editParts(func(p map[string]string) { delete(p, "_rels/.rels") }) },
		"is missing":    func(d *desk) { d.editParts(func(p map[string]string) { delete(p, "xl/worksheets/sheet1.xml") }) },
		"two parts":     func(d *desk) { d.editParts(func(p map[string]string) { p["XL/workbook.xml"] = "" }) },
		"damaged":       func(d *desk) { d.patch("xl/workbook.xml", "</sheets>", "") },
		"50 MB":         func(d *desk) { d.must(os.Truncate(d.path, maxFileSize+1)) },
		"folder":        func(d *desk) { d.path = d.TempDir() },
		"250 MB": func(d *desk) {
			var data bytes.Buffer
			archive := zip.NewWriter(&data)
			for _, name := range []string{"a", "b"} {
				_, err := archive.CreateRaw(&zip.FileHeader{Name: name, Method: zip.Deflate, UncompressedSize64: 130 * megabyte})
				d.must(err)
			}
			d.must(archive.Close())
			content(data.String())(d)
		},
		"newer liftplan": func(d *desk) { d.plan("A"); d.patch("xl/workbook.xml", `>"2/`, `>"9/`) },
		"in format 3":    func(d *desk) { d.plan("A"); d.typeIn(memoryName, "A2", "3") },
	} {
		t.Run(want, func(t *testing.T) {
			d := newDesk(t, "Mine")
			spoil(d)
			_, err := Open(d.path)
			if problems := model.Problems(nil); !errors.As(err, &problems) {
				t.Errorf("got the error %v, want model.Problems", err)
			} else if !strings.Contains(err.Error(), want) {
				t.Errorf("got the error %q, want %q in it", err, want)
			}
		})
	}
}

func TestDamagedStylesAreRefusedUntouched(t *testing.T) {
	d := newDesk(t, "Mine")
	d.patch("xl/styles.xml", "</fonts>", "")
	before := d.bytes()
	_, err := d.open().Save(d.resultsFor("A"), SaveOptions{})
	if problems := model.Problems(nil); !errors.As(err, &problems) {
		t.Errorf("got the error %v, want model.Problems", err)
	}
	d.wantUnchanged(before)
}

func TestALongHistoryIsRemembered(t *testing.T) {
	d := newDesk(t, "Mine")
	results := d.resultsFor("A")
	random := rand.New(rand.NewPCG(1, 2))
	for range 5000 {
		results.History[0].MadeBy += fmt.Sprint(random.Uint64())
	}
	shown := results.History[0]
	shown.MadeBy, results.Edition = "test", &shown
	d.save(results)
	d.typeIn("Mine", "A2", "saved by another program")
	if diff := cmp.Diff(results.History, d.open().History()); diff != "" {
		t.Errorf("the history (-saved +read):\n%s", diff)
	}
	if d.cell(memoryName, "A6") == "" {
		t.Error("the history does not reach A6, want it in several cells")
	}
	visible, err := d.view().GetSheetVisible(memoryName)
	d.must(err)
	if visible {
		t.Error("the memory is visible")
	}
}

func TestOurSheetsAreKnownAfterAllNamesAreDropped(t *testing.T) {
	d := newDesk(t, "Mine")
	d.plan("A", "B")
	d.typeIn("Route B", "Z1", "now mine")
	d.editParts(func(parts map[string]string) {
		parts["xl/workbook.xml"] = regexp.MustCompile("<definedNames>.*</definedNames>").ReplaceAllString(parts["xl/workbook.xml"], "")
	})
	if len(d.open().History()) != 1 {
		t.Error("the plan was forgotten")
	}
	tabs := d.tabs()
	d.wantIn(d.plan("A").Notes[0].Message, "Route B")
	d.wantIn(d.cell("Route B", "A1"), outOfDateWords)
	d.wantNoNotes(d.plan("A"))
	d.wantTabs(tabs)
	if got, want := d.cell("Route B", "Z1"), "now mine"; got != want {
		t.Errorf("Route B!Z1 holds %q, want %q", got, want)
	}
}

func TestALostMemoryIsReported(t *testing.T) {
	for name, spoil := range map[string]func(*desk){
		"deleted":    func(d *desk) { d.edit(func(f *excelize.File) error { return f.DeleteSheet(memoryName) }) },
		"typed over": func(d *desk) { d.typeIn(memoryName, "A4", "what is this?") },
		"cut short":  func(d *desk) { text := d.cell(memoryName, "A4"); d.typeIn(memoryName, "A4", text[:len(text)-4]) },
		"cleared":    func(d *desk) { d.typeIn(memoryName, "A4", "") },
	} {
		t.Run(name, func(t *testing.T) {
			d := newDesk(t, "Mine")
			d.plan("A")
			spoil(d)
			d.wantRemembered(0)
			d.wantWarnings(1)
			d.wantIn(d.plan("A").Backup, "kept")
			d.wantIn(d.text("Problems"), "are lost")
			d.wantRemembered(1)
			d.wantWarnings(0)
		})
	}
}

// FuzzSave changes one of the parts that saving reads. It may refuse, but what it writes must open.
func FuzzSave(f *testing.F) {
	seed := newDesk(f, "Mine")
	seed.plan("A")
	results, original := seed.resultsFor("B"), seed.bytes()
	names := []string{"xl/workbook.xml", "xl/_rels/workbook.xml.rels", "xl/styles.xml", "[Content_Types].xml", "xl/worksheets/sheet2.xml"}
	for i, name := range names {
		f.Add(uint8(i), seed.parts()[name])
		f.Add(uint8(i), "<other/>")
	}
	f.Fuzz(func(t *testing.T, part uint8, content string) {
		d := &desk{t, t.TempDir() + "/day.xlsx"}
		d.must(os.WriteFile(d.path, original, 0o600))
		d.editParts(func(parts map[string]string) { parts[names[int(part)%len(names)]] = content })
		for _, each := range []Results{{}, results} {
			if wb, err := Open(d.path); err == nil {
				if _, err := wb.Save(each, SaveOptions{}); err == nil {
					d.open()
				}
			}
		}
	})
}
