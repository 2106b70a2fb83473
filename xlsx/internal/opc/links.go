package opc

import (
	"net/url"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/beevik/etree"
)

const linksNamespace = "http://schemas.openxmlformats.org/package/2006/relationships"

// Root stands for the package itself as the source of links.
const Root = ""

// Link is a relationship from one part to another, or to an address outside the package.
type Link struct {
	ID   string
	Type string
	// Target is a part's name, unless External.
	Target   string
	External bool
}

// Kind is the last word of the link's type, such as "worksheet".
func (l Link) Kind() string { return path.Base(l.Type) }

func linksPart(source string) string {
	folder, file := path.Split(source)
	return folder + "_rels/" + file + ".rels"
}

// Links lists the links from a part.
func (p *Package) Links(source string) ([]Link, error) {
	if !p.Has(linksPart(source)) {
		return nil, nil
	}
	root, err := p.XML(linksPart(source))
	if err != nil {
		return nil, err
	}
	var links []Link
	for _, e := range root.SelectElements("Relationship") {
		link := Link{
			ID:       e.SelectAttrValue("Id", ""),
			Type:     e.SelectAttrValue("Type", ""),
			Target:   e.SelectAttrValue("Target", ""),
			External: e.SelectAttrValue("TargetMode", "") == "External",
		}
		if !link.External {
			link.Target = p.resolve(source, link.Target)
		}
		links = append(links, link)
	}
	return links, nil
}

// resolve names the part that a target means. Programs differ on whether they escape a target, a part's name, both or neither.
func (p *Package) resolve(source, target string) string {
	target = strings.ReplaceAll(target, `\`, "/")
	if !path.IsAbs(target) {
		target = path.Join("/", path.Dir(source), target)
	}
	name := path.Clean(target)[1:]
	plain, err := url.PathUnescape(name)
	if err != nil || p.Has(name) {
		return name
	}
	if escaped := (&url.URL{Path: plain}).EscapedPath(); !p.Has(plain) && p.Has(escaped) {
		return escaped
	}
	return plain
}

// AddLink links from a part, and returns the link's ID: an unused one, unless link.ID is set.
func (p *Package) AddLink(source string, link Link) (string, error) {
	if !p.Has(linksPart(source)) {
		root := etree.NewElement("Relationships")
		root.CreateAttr("xmlns", linksNamespace)
		p.PutTree(linksPart(source), root)
		if err := p.SetContentType(linksPart(source), "application/vnd.openxmlformats-package.relationships+xml"); err != nil {
			return "", err
		}
	}
	root, err := p.Edit(linksPart(source))
	if err != nil {
		return "", err
	}
	others := root.ChildElements()
	for n := len(others) + 1; link.ID == ""; n++ {
		if id := "rId" + strconv.Itoa(n); !slices.ContainsFunc(others, hasAttr("Id", id)) {
			link.ID = id
		}
	}
	e := AddChild(root, "Relationship", "Id", link.ID, "Type", link.Type, "Target", link.Target)
	if link.External {
		e.CreateAttr("TargetMode", "External")
	} else {
		e.CreateAttr("Target", relative(source, link.Target))
	}
	return link.ID, nil
}

func relative(source, target string) string {
	up := ""
	for folder := path.Dir(source); folder != "."; folder = path.Dir(folder) {
		if rest, inside := strings.CutPrefix(target, folder+"/"); inside {
			return up + rest
		}
		up += "../"
	}
	return up + target
}

// RemoveLink removes a link, and the parts that only it led to.
func (p *Package) RemoveLink(source, id string) error {
	return p.collecting(source, func(l Link) bool { return l.ID == id }, func() error {
		root, err := p.Edit(linksPart(source))
		if err == nil {
			RemoveChildren(root, hasAttr("Id", id))
		}
		return err
	})
}

// RemoveLinks removes every link from a part, and the parts that only they led to.
func (p *Package) RemoveLinks(source string) error {
	return p.collecting(source, func(Link) bool { return true }, func() error { return p.remove(linksPart(source)) })
}

// collecting runs unlink, which removes the chosen links. It then removes the parts that those led to,
// unless they can still be reached from the root of the package.
func (p *Package) collecting(source string, chosen func(Link) bool, unlink func() error) error {
	links, err := p.Links(source)
	if err != nil || len(links) == 0 {
		return err
	}
	candidates, needed := map[string]bool{}, map[string]bool{}
	if err := p.follow(slices.DeleteFunc(links, func(l Link) bool { return !chosen(l) }), candidates); err != nil {
		return err
	}
	if err := unlink(); err != nil {
		return err
	}
	if err := p.follow([]Link{{Target: Root}}, needed); err != nil {
		return err
	}
	for name := range candidates {
		if needed[name] {
			continue
		}
		for _, gone := range []string{name, linksPart(name)} {
			if err := p.remove(gone); err != nil {
				return err
			}
		}
	}
	return nil
}

func (p *Package) follow(links []Link, reached map[string]bool) error {
	for _, link := range links {
		if link.External || reached[key(link.Target)] {
			continue
		}
		reached[key(link.Target)] = true
		onward, err := p.Links(link.Target)
		if err != nil {
			return err
		}
		if err := p.follow(onward, reached); err != nil {
			return err
		}
	}
	return nil
}
