package graft

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/beevik/etree"

	"liftplan/xlsx/internal/opc"
)

// ownObjectPrefix starts the name of each picture and chart that is grafted. Excel and
// LibreOffice renumber the parts of a workbook when they save it, but keep these names.
const ownObjectPrefix = "liftplan "

// movableKinds are the parts that a grafted sheet may bring. None of them has an entry in
// the workbook's own lists, as a table or a pivot table has.
var movableKinds = []string{"drawing", "chart", "image", "chartStyle", "chartColorStyle"}

// takeAttached copies what a part of the source sheet links to, and links the part called to in the same way.
// copies has the new name of each part that is already copied, since two pictures may share one image.
func (s *Sheet) takeAttached(source *Sheet, from, to string, copies map[string]string) error {
	links, err := source.book.pkg.Links(from)
	if err != nil {
		return err
	}
	for _, link := range links {
		if !link.External {
			if copies[link.Target] == "" {
				if err := s.copyPart(source, link, copies); err != nil {
					return err
				}
			}
			link.Target = copies[link.Target]
		}
		if _, err := s.book.pkg.AddLink(to, link); err != nil {
			return err
		}
	}
	return nil
}

func (s *Sheet) copyPart(source *Sheet, link opc.Link, copies map[string]string) error {
	if !slices.Contains(movableKinds, link.Kind()) {
		return fmt.Errorf("sheet %q has a %s, which cannot be moved to another workbook", source.Name, link.Kind())
	}
	if link.Kind() == "drawing" || link.Kind() == "chart" {
		root, err := source.book.pkg.Edit(link.Target)
		if err != nil {
			return err
		}
		s.claimDrawing(source, root)
	}
	name, err := s.book.pkg.CopyPart(source.book.pkg, link.Target)
	if err != nil {
		return err
	}
	copies[link.Target] = name
	return s.takeAttached(source, link.Target, name, copies)
}

// claimDrawing names the objects of a drawing as ours, and points a chart's series at the sheet's new tab.
func (s *Sheet) claimDrawing(source *Sheet, root *etree.Element) {
	objects := 0
	walk(root, func(e *etree.Element) {
		switch e.Tag {
		case "cNvPr":
			objects++
			e.CreateAttr("name", ownObjectPrefix+strconv.Itoa(objects))
		case "f":
			e.SetText(renameSheet(e.Text(), source.Name, s.Name))
		}
	})
}

// HasPlannersObjects reports whether the sheet holds a comment, a control,
// or a picture, chart or shape that was not grafted with it.
func (s *Sheet) HasPlannersObjects() bool {
	if len(s.attached("comments", "threadedComment", "ctrlProp", "control", "oleObject")) > 0 {
		return true
	}
	return slices.ContainsFunc(s.attached("drawing"), func(link opc.Link) bool {
		root, err := s.book.pkg.XML(link.Target)
		if err != nil {
			return true
		}
		found := false
		walk(root, func(e *etree.Element) {
			found = found || e.Tag == "cNvPr" && !strings.HasPrefix(e.SelectAttrValue("name", ""), ownObjectPrefix)
		})
		return found
	})
}
