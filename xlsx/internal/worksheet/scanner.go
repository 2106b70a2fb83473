package worksheet

import (
	"bufio"
	"bytes"
	"errors"
	"html"
	"io"

	"golang.org/x/text/encoding/unicode"
)

var errBrokenXML = errors.New("its XML is broken or cut short")

// maxToken is the most bytes in one tag with the text before it. It is far more than a cell can hold.
const maxToken = 8 << 20

// scanner steps through the tags of an XML part. It is here because
// encoding/xml takes tens of seconds over a million formatted rows.
type scanner struct {
	source io.Reader
	buffer []byte
	rest   []byte
	// open has a checksum of the name of each element that is not closed yet.
	open    []uint32
	started bool
	err     error

	// The current tag. Its slices last until the next step.
	name, attributes []byte
	opens, closes    bool
	// text is what stood between the last tag and this one, still escaped.
	text []byte
}

func newScanner(source io.Reader) *scanner {
	buffered := bufio.NewReader(source)
	source = buffered
	if mark, _ := buffered.Peek(2); string(mark) == "\xff\xfe" || string(mark) == "\xfe\xff" {
		source = unicode.UTF16(unicode.LittleEndian, unicode.ExpectBOM).NewDecoder().Reader(buffered)
	}
	return &scanner{source: source, buffer: make([]byte, 32<<10)}
}

// next steps to the next tag. It returns false at the end of the part, with err set if the part is broken.
func (s *scanner) next() bool {
	s.text = s.text[:0]
	for s.err == nil {
		start := bytes.IndexByte(s.rest, '<')
		length := 0
		if start >= 0 {
			length = markupLength(s.rest[start:])
		}
		if length == 0 {
			if !s.fill() {
				return false
			}
			continue
		}
		markup := s.rest[start : start+length]
		s.text = append(s.text, s.rest[:start]...)
		s.rest = s.rest[start+length:]
		if markup[1] != '!' && markup[1] != '?' {
			return s.take(markup[1 : length-1])
		}
		if data, ok := bytes.CutPrefix(markup, []byte("<![CDATA[")); ok {
			s.text = append(s.text, html.EscapeString(string(data[:len(data)-len("]]>")]))...)
		}
	}
	return false
}

// markupLength measures the tag, comment or CDATA that starts the data, or is 0 if its end is not there yet.
func markupLength(data []byte) int {
	if len(data) > 1 && data[1] == '!' {
		for _, marks := range [][2]string{{"<!--", "-->"}, {"<![CDATA[", "]]>"}} {
			if body, ok := bytes.CutPrefix(data, []byte(marks[0])); ok {
				if end := bytes.Index(body, []byte(marks[1])); end >= 0 {
					return len(marks[0]) + end + len(marks[1])
				}
				return 0
			}
		}
	}
	for i := 1; i < len(data); i++ {
		switch b := data[i]; b {
		case '>':
			return i + 1
		case '"', '\'':
			for i++; i < len(data) && data[i] != b; i++ {
			}
		}
	}
	return 0
}

func (s *scanner) fill() bool {
	if len(s.rest) == len(s.buffer) {
		if len(s.buffer) >= maxToken {
			s.err = errBrokenXML
			return false
		}
		s.buffer = make([]byte, 2*len(s.buffer))
	}
	kept := copy(s.buffer, s.rest)
	read, err := io.ReadFull(s.source, s.buffer[kept:])
	s.rest = s.buffer[:kept+read]
	switch {
	case err != nil && !errors.Is(err, io.EOF) && !errors.Is(err, io.ErrUnexpectedEOF):
		s.err = err
	case read == 0 && (len(s.open) > 0 || !s.started):
		s.err = errBrokenXML
	}
	return read > 0 && s.err == nil
}

// take makes a tag the current one, and checks that a closing tag matches the last one opened.
func (s *scanner) take(tag []byte) bool {
	const deepest = 200
	s.started, s.opens, s.closes = true, true, false
	if len(tag) > 0 && tag[0] == '/' {
		tag, s.opens, s.closes = tag[1:], false, true
	} else if len(tag) > 0 && tag[len(tag)-1] == '/' {
		tag, s.closes = tag[:len(tag)-1], true
	}
	var checksum uint32
	start, end := 0, 0
	for ; end < len(tag) && tag[end] > ' '; end++ {
		checksum = checksum*31 + uint32(tag[end])
		if tag[end] == ':' {
			start = end + 1
		}
	}
	s.name, s.attributes = tag[start:end], tag[end:]
	switch depth := len(s.open); {
	case s.opens && s.closes:
	case s.opens && depth < deepest:
		s.open = append(s.open, checksum)
	case s.closes && depth > 0 && s.open[depth-1] == checksum:
		s.open = s.open[:depth-1]
	default:
		s.err = errBrokenXML
	}
	return s.err == nil
}

// skipElement steps to the end of the element whose opening tag is the current one.
func (s *scanner) skipElement() {
	if s.closes {
		return
	}
	for depth := len(s.open); s.next(); {
		if len(s.open) < depth {
			return
		}
	}
}

// attribute is the value of an attribute of the current tag, or nil. A name that starts with a colon takes any prefix.
func (s *scanner) attribute(name string) []byte {
	rest := s.attributes
	for {
		at := 0
		for at < len(rest) && rest[at] != '"' && rest[at] != '\'' {
			at++
		}
		end := at + 1
		for end < len(rest) && rest[end] != rest[at] {
			end++
		}
		if end >= len(rest) {
			return nil
		}
		from, to := 0, at
		for from < to && rest[from] <= ' ' {
			from++
		}
		for from < to && (rest[to-1] <= ' ' || rest[to-1] == '=') {
			to--
		}
		if string(rest[from:to]) == name || name[0] == ':' && bytes.HasSuffix(rest[from:to], []byte(name)) {
			return rest[at+1 : end]
		}
		rest = rest[end+1:]
	}
}

func isTrue(value []byte) bool { return string(value) == "1" || string(value) == "true" }
