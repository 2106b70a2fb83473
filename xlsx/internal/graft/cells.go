package graft

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/beevik/etree"

	"liftplan/xlsx/internal/opc"
)

// Cell is a cell that holds something.
type Cell struct {
	Column string
	// Value is as it is stored: a text with its _xHHHH_ escapes, or a number.
	Value     string
	IsText    bool
	IsFormula bool
}

// Rows returns the rows that hold something.
func (s *Sheet) Rows() ([][]Cell, error) {
	root, err := s.book.pkg.XML(s.link.Target)
	if err != nil {
		return nil, err
	}
	var rows [][]Cell
	for _, row := range children(root, "sheetData") {
		var cells []Cell
		for c := range row.SelectElementsSeq("c") {
			if len(c.Child) == 0 {
				continue
			}
			cell, err := s.book.readCell(c)
			if err != nil {
				return nil, err
			}
			if cell.Value != "" || cell.IsFormula {
				cells = append(cells, cell)
			}
		}
		if cells != nil {
			rows = append(rows, cells)
		}
	}
	return rows, nil
}

func (b *Book) readCell(c *etree.Element) (Cell, error) {
	ref, kind := c.SelectAttrValue("r", ""), c.SelectAttrValue("t", "n")
	cell := Cell{Column: strings.TrimRight(ref, "0123456789"), IsText: kind != "n", IsFormula: c.SelectElement("f") != nil}
	if value := c.SelectElement("v"); value != nil {
		cell.Value = value.Text()
	}
	if inline := c.SelectElement("is"); inline != nil {
		walk(inline, func(e *etree.Element) {
			if e.Tag == "t" && e.Parent().Tag != "rPh" {
				cell.Value += e.Text()
			}
		})
	}
	if kind != "s" || cell.Value == "" {
		return cell, nil
	}
	if err := b.readStrings(); err != nil {
		return cell, err
	}
	at, err := strconv.Atoi(cell.Value)
	if err != nil || at < 0 || at >= len(b.strings) {
		return cell, fmt.Errorf("cell %s has no text", ref)
	}
	cell.Value = b.strings[at]
	return cell, nil
}

// readStrings streams the shared strings, which may be too many for a tree.
func (b *Book) readStrings() error {
	link, ok := b.linked("sharedStrings")
	if !ok || b.strings != nil {
		return nil
	}
	content, err := b.pkg.Open(link.Target)
	if err != nil {
		return err
	}
	texts, err := decodeStrings(xml.NewDecoder(content))
	b.strings = texts
	return errors.Join(err, content.Close())
}

func decodeStrings(decoder *xml.Decoder) ([]string, error) {
	texts := []string{}
	var text strings.Builder
	var inText, inPronunciation bool
	for {
		token, err := decoder.RawToken()
		if errors.Is(err, io.EOF) {
			return texts, nil
		}
		if err != nil {
			return nil, err
		}
		switch token := token.(type) {
		case xml.StartElement:
			inText = token.Name.Local == "t"
			inPronunciation = inPronunciation || token.Name.Local == "rPh"
		case xml.CharData:
			if inText && !inPronunciation {
				text.Write(token)
			}
		case xml.EndElement:
			inText = false
			inPronunciation = inPronunciation && token.Name.Local != "rPh"
			if token.Name.Local == "si" {
				texts = append(texts, text.String())
				text.Reset()
			}
		}
	}
}

// SetLines replaces the sheet's cells with a column of texts.
func (s *Sheet) SetLines(lines []string) error {
	root := etree.NewElement("worksheet")
	root.CreateAttr("xmlns", mainNamespace)
	if codeName := s.codeName(); codeName != "" {
		opc.AddChild(root, "sheetPr", "codeName", codeName)
	}
	data := root.CreateElement("sheetData")
	for i, line := range lines {
		n := strconv.Itoa(i + 1)
		setText(opc.AddChild(opc.AddChild(data, "row", "r", n), "c", "r", "A"+n), line)
	}
	s.book.pkg.PutTree(s.link.Target, root)
	return errors.Join(s.leaveCalcChain(), s.book.pkg.RemoveLinks(s.link.Target))
}

func setText(c *etree.Element, text string) {
	opc.RemoveChildren(c, func(*etree.Element) bool { return true })
	c.CreateAttr("t", "inlineStr")
	opc.AddChild(opc.AddChild(c, "is"), "t").SetText(text)
}
