package opc

import (
	"slices"
	"strings"
	"testing"
)

const (
	sheet      = "xl/sheets/one1.xml"
	sheetLinks = "xl/sheets/_rels/one1.xml.rels"
)

func linksFrom(t *testing.T, p *Package, source string) []Link {
	t.Helper()
	links, err := p.Links(source)
	must(t, err)
	return links
}

func TestATargetNamesAPart(t *testing.T) {
	for target, want := range map[string]string{
		"two.xml":           "xl/sheets/two.xml",
		"./sub/../two.xml":  "xl/sheets/two.xml",
		"../media/a.png":    "xl/media/a.png",
		`..\media\a.png`:    "xl/media/a.png",
		"/xl/book.xml":      "xl/book.xml",
		"../../../../a.xml": "a.xml",
		"/plain%20name.xml": "plain name.xml",
		"/plain name.xml":   "plain name.xml",
		"/escaped%20a.xml":  "escaped%20a.xml",
		"/escaped a.xml":    "escaped%20a.xml",
		"/absent%20a.xml":   "absent a.xml",
		"/100%.xml":         "100%.xml",
	} {
		p := packageOf(t, sheetLinks, linksTo(target), "plain name.xml", "", "escaped%20a.xml", "")
		if got := linksFrom(t, p, sheet)[0].Target; got != want {
			t.Errorf("%s leads to %s, want %s", target, got, want)
		}
	}
}

func TestLinksAreReadUnderAnyPrefixAndCase(t *testing.T) {
	p := packageOf(t, "_RELS/.rels", `<r:Relationships xmlns:r="`+linksNamespace+`">`+
		`<r:Relationship Id="a" Type="http://example.org/officeDocument" Target="xl/book.xml"/>`+
		`<r:Relationship Id="b" Type="http://example.org/hyperlink" Target="..\my%20file.xlsx" TargetMode="External"/></r:Relationships>`)
	want := []Link{
		{ID: "a", Type: "http://example.org/officeDocument", Target: "xl/book.xml"},
		{ID: "b", Type: "http://example.org/hyperlink", Target: `..\my%20file.xlsx`, External: true},
	}
	got := linksFrom(t, p, Root)
	if !slices.Equal(got, want) {
		t.Fatalf("got %+v, want %+v", got, want)
	}
	if kind := got[0].Kind(); kind != "officeDocument" {
		t.Errorf("got the kind %s, want officeDocument", kind)
	}
}

func TestAbsentLinksAreNoneAndBrokenOnesAnError(t *testing.T) {
	p := packageOf(t, sheetLinks, "<Relationships><Relation")
	if got := linksFrom(t, p, "xl/book.xml"); got != nil {
		t.Errorf("got %+v, want no links", got)
	}
	_, err := p.Links(sheet)
	wantError(t, err, sheetLinks)
}

func TestAnAddedLinkReadsBack(t *testing.T) {
	for written, link := range map[string]Link{
		"two.xml":             {Target: "xl/sheets/two.xml"},
		"../media/a.png":      {Target: "xl/media/a.png"},
		"../../xlarge/a.xml":  {Target: "xlarge/a.xml", ID: "chosen"},
		"mailto:s3@unit.test": {Target: "mailto:s3@unit.test", External: true},
	} {
		p := packageOf(t)
		id, err := p.AddLink(sheet, link)
		must(t, err)
		if link.ID == "" {
			link.ID = id
		}
		saved := reread(t, p)
		if got, want := linksFrom(t, saved, sheet), []Link{link}; !slices.Equal(got, want) {
			t.Errorf("got %+v, want %+v", got, want)
		}
		if got, want := contentOf(t, saved, sheetLinks), `Target="`+written+`"`; !strings.Contains(got, want) {
			t.Errorf("got %s, want it to hold %s", got, want)
		}
		wantType(t, saved, sheetLinks, "application/vnd.openxmlformats-package.relationships+xml")
	}
}

func TestAnAddedLinkGetsAnUnusedID(t *testing.T) {
	id, err := packageOf(t, sheetLinks, linksTo("rId3", "RID4")).AddLink(sheet, Link{Target: "a.xml"})
	must(t, err)
	if id != "rId5" {
		t.Errorf("got %s, want rId5", id)
	}
}

// twoSheets has a picture that both sheets show, and a drawing of the first alone, which links back to it.
func twoSheets(t *testing.T) *Package {
	return packageOf(t,
		"_rels/.rels", linksTo(sheet, "two.xml"),
		sheet, "", sheetLinks, linksTo("/drawing.xml", "/SHARED.png"),
		"two.xml", "", "_rels/two.xml.rels", linksTo("shared.png"),
		"drawing.xml", "", "_rels/drawing.xml.rels", linksTo("own.png", sheet, "absent.png"),
		"own.png", "", "shared.png", "", "unlinked.bin", "")
}

func TestRemovingALinkRemovesWhatOnlyItLedTo(t *testing.T) {
	p := twoSheets(t)
	must(t, p.RemoveLink(Root, sheet))
	saved := reread(t, p)
	if got, want := namesIn(saved), []string{typesPart, "_rels/.rels", "two.xml", "_rels/two.xml.rels", "shared.png", "unlinked.bin"}; !slices.Equal(got, want) {
		t.Errorf("got the parts %q, want %q", got, want)
	}
	if got := linksFrom(t, saved, Root); len(got) != 1 {
		t.Errorf("got the links %+v, want only that to two.xml", got)
	}
	if got := contentOf(t, saved, typesPart); strings.Contains(got, sheetType) {
		t.Errorf("got the types %s, want none for the removed sheet", got)
	}
}

func TestRemovingAPartsLinksKeepsThePart(t *testing.T) {
	p := twoSheets(t)
	must(t, p.RemoveLinks(sheet))
	if got, want := namesIn(reread(t, p)), []string{typesPart, "_rels/.rels", sheet, "two.xml", "_rels/two.xml.rels", "shared.png", "unlinked.bin"}; !slices.Equal(got, want) {
		t.Errorf("got the parts %q, want %q", got, want)
	}
}

func TestNoPartIsRemovedWhileBrokenLinksMayLeadToIt(t *testing.T) {
	p := twoSheets(t)
	p.Put("_rels/two.xml.rels", []byte("<Relationships><Relation"))
	wantError(t, p.RemoveLink(Root, sheet), "two.xml.rels")
	if !p.Has("shared.png") {
		t.Error("shared.png is gone, though two.xml may show it")
	}
}
