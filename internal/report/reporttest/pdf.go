package reporttest

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"io"
	"regexp"
	"strings"
	"testing"
	"unicode/utf16"
)

var (
	streams  = regexp.MustCompile(`(?s)\nstream\n(.*?)\nendstream`)
	shown    = regexp.MustCompile(`(?s)Td \((.*?)\) Tj ET`)
	unescape = strings.NewReplacer(`\\`, `\`, `\(`, `(`, `\)`, `)`, `\r`, "\r")
)

// PDFPages reads back the text of each page of one of our PDFs, a line for each piece.
func PDFPages(t *testing.T, file []byte) (pages []string) {
	t.Helper()
	for _, stream := range streams.FindAllSubmatch(file, -1) {
		reader, err := zlib.NewReader(bytes.NewReader(stream[1]))
		if err != nil {
			continue
		}
		content, err := io.ReadAll(reader)
		if err != nil {
			t.Fatal(err)
		}
		var page strings.Builder
		for _, piece := range shown.FindAllSubmatch(content, -1) {
			raw := []byte(unescape.Replace(string(piece[1])))
			units := make([]uint16, len(raw)/2)
			for i := range units {
				units[i] = binary.BigEndian.Uint16(raw[2*i:])
			}
			page.WriteString(string(utf16.Decode(units)) + "\n")
		}
		if page.Len() > 0 {
			pages = append(pages, page.String())
		}
	}
	return pages
}
