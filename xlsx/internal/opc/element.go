package opc

import (
	"strings"

	"github.com/beevik/etree"
)

// AddChild appends an element with its parent's namespace prefix. attrs are names and values in turn.
func AddChild(parent *etree.Element, tag string, attrs ...string) *etree.Element {
	child := parent.CreateElement(tag)
	child.Space = parent.Space
	for i := 0; i+1 < len(attrs); i += 2 {
		child.CreateAttr(attrs[i], attrs[i+1])
	}
	return child
}

// RemoveChildren removes the child elements that match.
func RemoveChildren(parent *etree.Element, matches func(*etree.Element) bool) {
	for _, child := range parent.ChildElements() {
		if matches(child) {
			parent.RemoveChild(child)
		}
	}
}

func hasAttr(name, value string) func(*etree.Element) bool {
	return func(e *etree.Element) bool { return strings.EqualFold(e.SelectAttrValue(name, ""), value) }
}
