package graft

import (
	"regexp"
	"slices"
	"strings"

	"github.com/beevik/etree"

	"liftplan/xlsx/internal/opc"
)

// builtInPrefix starts the names of a sheet's print area, print titles and filter.
const builtInPrefix = "_xlnm."

func nameOf(definition *etree.Element) string { return definition.SelectAttrValue("name", "") }

// names lists the definitions that are local to a sheet, or the global ones for nil.
func (b *Book) names(scope *Sheet) []*etree.Element {
	return slices.DeleteFunc(children(b.root, "definedNames"), func(e *etree.Element) bool { return b.scopes[e] != scope })
}

// Label returns the text that SetLabel stored under a name, or "".
func (s *Sheet) Label(name string) string {
	for definition, scope := range s.book.scopes {
		if scope == s && strings.EqualFold(nameOf(definition), name) {
			quoted := strings.TrimPrefix(strings.TrimSpace(definition.Text()), "=")
			if len(quoted) >= 2 && quoted[0] == '"' && quoted[len(quoted)-1] == '"' {
				return strings.ReplaceAll(quoted[1:len(quoted)-1], `""`, `"`)
			}
		}
	}
	return ""
}

// SetLabel stores a text with the sheet, as a hidden defined name that is local to it. An empty text removes the name.
func (s *Sheet) SetLabel(name, text string) {
	s.removeNames(func(other string) bool { return strings.EqualFold(other, name) })
	if text == "" {
		return
	}
	definition := opc.AddChild(section(s.book.root, "definedNames"), "definedName", "name", name, "hidden", "1")
	definition.SetText(`"` + strings.ReplaceAll(text, `"`, `""`) + `"`)
	s.book.scopes[definition] = s
}

func (s *Sheet) removeNames(matches func(name string) bool) {
	for definition, scope := range s.book.scopes {
		if scope == s && matches(nameOf(definition)) {
			definition.Remove()
			delete(s.book.scopes, definition)
		}
	}
}

// RemovePrintRanges removes the sheet's print area, print titles and filter range.
func (s *Sheet) RemovePrintRanges() {
	s.removeNames(func(name string) bool { return strings.HasPrefix(name, builtInPrefix) })
}

// takeNames gives s the local names of source, and keeps any that its planner added.
func (s *Sheet) takeNames(source *Sheet) {
	incoming := source.book.names(source)
	s.RemovePrintRanges()
	s.removeNames(func(name string) bool {
		return slices.ContainsFunc(incoming, func(e *etree.Element) bool { return strings.EqualFold(nameOf(e), name) })
	})
	for _, original := range incoming {
		definition := adopt(section(s.book.root, "definedNames"), original)
		definition.SetText(renameSheet(original.Text(), source.Name, s.Name))
		s.book.scopes[definition] = s
	}
}

// renameSheet points a formula's references to one sheet at another.
func renameSheet(formula, old, name string) string {
	if old == name {
		return formula
	}
	return strings.NewReplacer(quote(old)+"!", quote(name)+"!", old+"!", quote(name)+"!").Replace(formula)
}

func quote(sheet string) string { return "'" + strings.ReplaceAll(sheet, "'", "''") + "'" }

// TakeGlobalNames copies the source's workbook-wide names. One that is already in use is
// renamed throughout the source, so this comes before the source's sheets are taken.
func (b *Book) TakeGlobalNames(source *Book) error {
	taken := map[string]bool{}
	for _, definition := range children(b.root, "definedNames") {
		taken[strings.ToLower(nameOf(definition))] = true
	}
	if err := b.noteTables(taken); err != nil {
		return err
	}
	for _, definition := range source.names(nil) {
		name := nameOf(definition)
		for taken[strings.ToLower(name)] {
			name += "_liftplan"
		}
		if name != nameOf(definition) {
			if err := source.rename(definition, name); err != nil {
				return err
			}
		}
	}
	for _, definition := range source.names(nil) {
		adopt(section(b.root, "definedNames"), definition)
	}
	return nil
}

// noteTables adds the names of tables, which share one namespace with defined names.
func (b *Book) noteTables(taken map[string]bool) error {
	for _, sheet := range b.sheets {
		for _, link := range sheet.attached("table") {
			table, err := b.pkg.XML(link.Target)
			if err != nil {
				return err
			}
			taken[strings.ToLower(table.SelectAttrValue("displayName", ""))] = true
		}
	}
	return nil
}

// formulaToken matches a text, a sheet's name with its "!", or a word that may be a defined name.
var formulaToken = regexp.MustCompile(`"[^"]*"|'[^']*'|[\pL\pN_.\\]+[!(]?`)

func (b *Book) rename(definition *etree.Element, name string) error {
	old := nameOf(definition)
	definition.CreateAttr("name", name)
	return b.rewriteFormulas(func(formula string) string {
		return formulaToken.ReplaceAllStringFunc(formula, func(token string) string {
			if strings.EqualFold(token, old) {
				return name
			}
			return token
		})
	})
}

// Rename gives a sheet another name, in its workbook's formulas and links too.
// It rewrites every sheet, so it is for a workbook of ours.
func (s *Sheet) Rename(name string) error {
	old := s.Name
	s.Name = name
	s.entry.CreateAttr("name", name)
	return s.book.rewriteFormulas(func(formula string) string { return renameSheet(formula, old, name) })
}

func (b *Book) rewriteFormulas(rewrite func(formula string) string) error {
	visit := func(e *etree.Element) {
		if e.Tag == "f" || e.Tag == "definedName" || strings.HasPrefix(e.Tag, "formula") {
			e.SetText(rewrite(e.Text()))
		}
		if location := e.SelectAttr("location"); e.Tag == "hyperlink" && location != nil {
			location.Value = rewrite(location.Value)
		}
	}
	walk(b.root, visit)
	for _, sheet := range b.sheets {
		root, err := b.pkg.Edit(sheet.link.Target)
		if err != nil {
			return err
		}
		walk(root, visit)
	}
	return nil
}
