package opc

import (
	"strings"
	"testing"
)

func wantType(t *testing.T, p *Package, name, want string) {
	t.Helper()
	got, err := p.ContentType(name)
	must(t, err)
	if got != want {
		t.Errorf("%s has the type %q, want %q", name, got, want)
	}
}

func TestAPartsOwnTypeComesBeforeThatOfItsExtension(t *testing.T) {
	for name, want := range map[string]string{sheet: sheetType, "other.XML": "application/xml", "a.png": "image/png", "a.bin": "", "bare": ""} {
		wantType(t, packageOf(t), name, want)
	}
}

func TestAPackageWithNoTypesIsAnError(t *testing.T) {
	p, err := Read(zipOf(t, sheet, ""))
	must(t, err)
	_, err = p.ContentType(sheet)
	wantError(t, err, typesPart)
}

func TestATypeIsDeclaredOnce(t *testing.T) {
	p := packageOf(t)
	must(t, p.SetContentType("a.png", "image/png"))
	if p.Edited(typesPart) != nil {
		t.Error("the types were edited, though the extension already gives this one")
	}
	must(t, p.SetContentType(sheet, "application/x-other"))
	saved := reread(t, p)
	wantType(t, saved, sheet, "application/x-other")
	if got := strings.Count(contentOf(t, saved, typesPart), "<Override"); got != 1 {
		t.Errorf("got %d overrides, want 1", got)
	}
}

func TestANewPartTakesNoNameThatIsInUse(t *testing.T) {
	// Links that were left behind would become the new part's.
	p := packageOf(t, "XL/sheets/one1.xml", "", "xl/sheets/_rels/one2.xml.rels", linksTo())
	for like, want := range map[string]string{sheet: "xl/sheets/one3.xml", "xl/free7.xml": "xl/free7.xml"} {
		got, err := p.NewPart(like, sheetType)
		must(t, err)
		if got != want {
			t.Errorf("a part like %s is called %s, want %s", like, got, want)
		}
		wantType(t, p, got, sheetType)
	}
}

func TestACopiedPartBringsItsTypeAndNotItsLinks(t *testing.T) {
	source, p := packageOf(t, sheet, "theirs", sheetLinks, linksTo("a.png")), packageOf(t, sheet, "ours")
	name, err := p.CopyPart(source, sheet)
	must(t, err)
	saved := reread(t, p)
	for name, want := range map[string]string{sheet: "ours", name: "theirs"} {
		if got := contentOf(t, saved, name); got != want {
			t.Errorf("%s holds %q, want %q", name, got, want)
		}
	}
	wantType(t, saved, name, sheetType)
	if got := linksFrom(t, saved, name); got != nil {
		t.Errorf("got the links %+v, want none", got)
	}
	_, err = p.CopyPart(source, "absent.xml")
	wantError(t, err, "absent.xml")
}
