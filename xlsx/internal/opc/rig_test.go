package opc

import (
	"archive/zip"
	"bytes"
	"io"
	"slices"
	"strings"
	"testing"
)

const (
	sheetType    = "application/x-sheet"
	contentTypes = `<Types><Default Extension="PNG" ContentType="image/png"/><Default Extension="xml" ContentType="application/xml"/>` +
		`<Override PartName="/XL/Sheets/one1.xml" ContentType="` + sheetType + `"/></Types>`
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// zipOf takes names and contents in turn. It does not compress them, as Marshal does what it writes anew.
func zipOf(t *testing.T, parts ...string) []byte {
	t.Helper()
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for part := range slices.Chunk(parts, 2) {
		content, err := archive.CreateHeader(&zip.FileHeader{Name: part[0], Method: zip.Store})
		must(t, err)
		_, err = io.WriteString(content, part[1])
		must(t, err)
	}
	must(t, archive.Close())
	return data.Bytes()
}

// packageOf has the content types, and then the given names and contents.
func packageOf(t *testing.T, parts ...string) *Package {
	t.Helper()
	p, err := Read(zipOf(t, append([]string{typesPart, contentTypes}, parts...)...))
	must(t, err)
	return p
}

// reread is the package as the next program to open it finds it.
func reread(t *testing.T, p *Package) *Package {
	t.Helper()
	data, err := p.Marshal()
	must(t, err)
	p, err = Read(data)
	must(t, err)
	return p
}

func contentOf(t *testing.T, p *Package, name string) string {
	t.Helper()
	data, err := p.Bytes(name)
	must(t, err)
	return string(data)
}

func namesIn(p *Package) (names []string) {
	for _, each := range p.order {
		names = append(names, each.name)
	}
	return names
}

// linksTo is a part of links, each with its target as its ID.
func linksTo(targets ...string) string {
	xml := `<Relationships xmlns="` + linksNamespace + `">`
	for _, target := range targets {
		xml += `<Relationship Id="` + target + `" Type="http://example.org/part" Target="` + target + `"/>`
	}
	return xml + `</Relationships>`
}

func wantError(t *testing.T, err error, part string) {
	t.Helper()
	if err == nil {
		t.Errorf("got no error, want one with %q", part)
	} else if !strings.Contains(err.Error(), part) {
		t.Errorf("got the error %q, want one with %q", err, part)
	}
}
