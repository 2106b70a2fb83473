package opc

import (
	"archive/zip"
	"bytes"
	"errors"
	"io/fs"
	"slices"
	"strings"
	"testing"

	"github.com/beevik/etree"
)

func TestAPartThatIsOnlyReadKeepsItsBytes(t *testing.T) {
	const odd = "\ufeff<?xml version='1.0'?>\r\n<a  b='&#49;' ><c></c></a >"
	p := packageOf(t, "read.xml", odd, "edited.xml", "<a/>", "folder/", "", "Picture.PNG", "\x89\x00")
	_, err := p.XML("read.xml")
	must(t, err)
	root, err := p.Edit("edited.xml")
	must(t, err)
	AddChild(root, "b", "c", "d")

	saved := reread(t, p)
	if got, want := namesIn(saved), []string{typesPart, "read.xml", "edited.xml", "folder/", "Picture.PNG"}; !slices.Equal(got, want) {
		t.Errorf("got the parts %q, want %q", got, want)
	}
	for name, want := range map[string]string{"read.xml": odd, "picture.png": "\x89\x00", "edited.xml": `<a><b c="d"/></a>`} {
		if got := contentOf(t, saved, name); got != want {
			t.Errorf("%s holds %q, want %q", name, got, want)
		}
	}
	if saved.parts["read.xml"].stored.Method != zip.Store {
		t.Error("read.xml was packed again, want it copied")
	}
}

func TestAnEditKeepsPrefixesAndLineBreaks(t *testing.T) {
	p := packageOf(t, "a.xml", `<x:a xmlns:x="urn:x" text="one&#10;two"><x:old/></x:a>`)
	if p.Edited("a.xml") != nil {
		t.Error("a part counts as edited before Edit")
	}
	root, err := p.Edit("a.xml")
	must(t, err)
	RemoveChildren(root, func(e *etree.Element) bool { return e.Tag == "old" })
	AddChild(p.Edited("a.xml"), "new")
	const want = `<x:a xmlns:x="urn:x" text="one&#xA;two"><x:new/></x:a>`
	if got := contentOf(t, p, "a.xml"); got != want {
		t.Errorf("before saving: got %s, want %s", got, want)
	}
	if got := contentOf(t, reread(t, p), "a.xml"); got != want {
		t.Errorf("after saving: got %s, want %s", got, want)
	}
}

func TestPutReplacesAPartUnderItsOwnName(t *testing.T) {
	p := packageOf(t, `XL\Book.xml`, "<old/>")
	_, err := p.Edit("xl/book.xml")
	must(t, err)
	p.Put("xl/book.xml", []byte("<new/>"))
	saved := reread(t, p)
	if got, want := namesIn(saved), []string{typesPart, `XL\Book.xml`}; !slices.Equal(got, want) {
		t.Errorf("got the parts %q, want %q", got, want)
	}
	if got := contentOf(t, saved, "xl/BOOK.xml"); got != "<new/>" {
		t.Errorf("got %s, want <new/>", got)
	}
}

func TestDamagedArchivesAreRefused(t *testing.T) {
	whole := zipOf(t, "a.xml", "<intact/>")
	_, err := Read(whole[:len(whole)-1])
	wantError(t, err, "zip")
	_, err = Read(zipOf(t, "xl/a.xml", "", `XL\A.xml`, ""))
	wantError(t, err, "two parts")

	p, err := Read(bytes.Replace(whole, []byte("intact"), []byte("broken"), 1))
	must(t, err)
	if _, err := p.Bytes("a.xml"); !errors.Is(err, zip.ErrChecksum) {
		t.Errorf("a changed byte gives %v, want %v", err, zip.ErrChecksum)
	}
}

func TestAPartThatCannotBeReadIsNamed(t *testing.T) {
	p := packageOf(t, "empty.xml", "", "cut.xml", "<a><b")
	for _, name := range []string{"empty.xml", "cut.xml", "absent.xml"} {
		_, err := p.Edit(name)
		wantError(t, err, name)
		if errors.Is(err, fs.ErrNotExist) {
			t.Errorf("%s gives fs.ErrNotExist, which is for the workbook's own file", name)
		}
	}
}

func TestHeadStopsAtItsLength(t *testing.T) {
	p := packageOf(t, "a", "12345")
	for length, want := range map[int64]string{2: "12", 5: "12345", 9: "12345"} {
		got, err := p.Head("a", length)
		must(t, err)
		if string(got) != want {
			t.Errorf("the first %d bytes are %q, want %q", length, got, want)
		}
	}
}

func TestExceedsAddsUpTheParts(t *testing.T) {
	p, err := Read(zipOf(t, "a", "12345", "b", "678"))
	must(t, err)
	p.Put("added", []byte("not counted"))
	for limit, want := range map[uint64]bool{4: true, 7: true, 8: false} {
		if got := p.Exceeds(limit); got != want {
			t.Errorf("Exceeds(%d) is %v, want %v", limit, got, want)
		}
	}
}

func TestAHugePartIsStreamedButNotParsed(t *testing.T) {
	p := packageOf(t, "huge.xml", "<a/>"+strings.Repeat(" ", MaxTree-3))
	if _, err := p.XML("huge.xml"); !errors.Is(err, ErrTooLarge) {
		t.Errorf("got %v, want %v", err, ErrTooLarge)
	}
	if got, want := len(contentOf(t, p, "huge.xml")), MaxTree+1; got != want {
		t.Errorf("got %d bytes, want %d", got, want)
	}
}

// A reader that missed its styles would take every date for a number.
func TestAPartIsFoundHoweverItsNameBegins(t *testing.T) {
	for _, name := range []string{"/xl/styles.xml", "./xl/styles.xml", `\xl\styles.xml`} {
		if got := contentOf(t, packageOf(t, name, "<styles/>"), "xl/styles.xml"); got != "<styles/>" {
			t.Errorf("%s: got %s, want <styles/>", name, got)
		}
	}
}
