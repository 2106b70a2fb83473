package opc

import (
	"path"
	"strconv"
	"strings"
)

const typesPart = "[Content_Types].xml"

// ContentType returns the media type that the package declares for a part, or "" for none.
func (p *Package) ContentType(name string) (string, error) {
	root, err := p.XML(typesPart)
	if err != nil {
		return "", err
	}
	byExtension := ""
	for _, e := range root.ChildElements() {
		if hasAttr("PartName", "/"+name)(e) {
			return e.SelectAttrValue("ContentType", ""), nil
		}
		if "."+key(e.SelectAttrValue("Extension", "")) == key(path.Ext(name)) {
			byExtension = e.SelectAttrValue("ContentType", "")
		}
	}
	return byExtension, nil
}

// NewPart adds an empty part and returns its name: the name given, with another number if that is taken.
func (p *Package) NewPart(like, contentType string) (string, error) {
	extension := path.Ext(like)
	stem := strings.TrimRight(strings.TrimSuffix(like, extension), "0123456789")
	name := like
	for n := 1; p.Has(name) || p.Has(linksPart(name)); n++ {
		name = stem + strconv.Itoa(n) + extension
	}
	p.Put(name, nil)
	return name, p.SetContentType(name, contentType)
}

// CopyPart adds a part of another package, without its links, and returns its name here.
func (p *Package) CopyPart(source *Package, name string) (string, error) {
	contentType, err := source.ContentType(name)
	if err != nil {
		return "", err
	}
	data, err := source.Bytes(name)
	if err != nil {
		return "", err
	}
	added, err := p.NewPart(name, contentType)
	if err == nil {
		p.Put(added, data)
	}
	return added, err
}

// SetContentType declares the media type of a part.
func (p *Package) SetContentType(name, contentType string) error {
	if declared, err := p.ContentType(name); err != nil || declared == contentType {
		return err
	}
	root, err := p.Edit(typesPart)
	if err != nil {
		return err
	}
	RemoveChildren(root, hasAttr("PartName", "/"+name))
	AddChild(root, "Override", "PartName", "/"+name, "ContentType", contentType)
	return nil
}

func (p *Package) remove(name string) error {
	root, err := p.Edit(typesPart)
	if err != nil {
		return err
	}
	RemoveChildren(root, hasAttr("PartName", "/"+name))
	p.drop(name)
	return nil
}
