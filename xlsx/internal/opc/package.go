// Package opc reads and edits the zip archive that an Office file is (an Open Packaging
// Conventions package). A part that is not edited is copied out as it came in, still compressed.
package opc

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"strings"

	"github.com/beevik/etree"
)

// MaxTree is the size of the largest part that is parsed as a tree, which takes some twenty times its size in memory.
const MaxTree = 16 << 20

// ErrTooLarge says that a part is over MaxTree.
var ErrTooLarge = errors.New("part is too large")

// Package is an archive and the edits made to it. Part names have no leading slash, and their case does not matter.
type Package struct {
	order []*part
	parts map[string]*part
}

// part is one file of the archive. It is written out from its tree if that was edited, from data
// if it was replaced, and otherwise copied from stored.
type part struct {
	name   string
	stored *zip.File
	data   []byte
	tree   *etree.Document
	edited bool
}

// key is the same for each way in which programs write a part's name.
func key(name string) string {
	return strings.TrimLeft(strings.TrimPrefix(strings.ToLower(strings.ReplaceAll(name, `\`, "/")), "./"), "/")
}

// Read lists an archive's parts without unpacking them. It keeps data, and never changes it.
func Read(data []byte) (*Package, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, err
	}
	p := &Package{parts: make(map[string]*part, len(archive.File))}
	for _, file := range archive.File {
		if p.Has(file.Name) {
			return nil, fmt.Errorf("two parts are called %q", file.Name)
		}
		p.add(&part{name: file.Name, stored: file})
	}
	return p, nil
}

func (p *Package) add(added *part) {
	p.order = append(p.order, added)
	p.parts[key(added.name)] = added
}

// Has reports whether the part exists.
func (p *Package) Has(name string) bool { return p.parts[key(name)] != nil }

// Exceeds reports whether the parts that were read unpack to more than limit bytes.
// It goes by the sizes that the archive states. A false one does no harm: package zip fails on reading past it.
func (p *Package) Exceeds(limit uint64) bool {
	for _, each := range p.order {
		if each.stored == nil {
			continue
		}
		if each.stored.UncompressedSize64 > limit {
			return true
		}
		limit -= each.stored.UncompressedSize64
	}
	return false
}

// Open streams a part.
func (p *Package) Open(name string) (io.ReadCloser, error) {
	found := p.parts[key(name)]
	switch {
	case found == nil:
		// With fs.ErrNotExist, callers would think that the workbook's own file was missing.
		return nil, fmt.Errorf("the part %q is missing", name)
	case found.edited:
		data, err := found.tree.WriteToBytes()
		return io.NopCloser(bytes.NewReader(data)), err
	case found.stored == nil:
		return io.NopCloser(bytes.NewReader(found.data)), nil
	}
	return found.stored.Open()
}

// Head returns the first n bytes of a part, or all of it if it is shorter.
func (p *Package) Head(name string, n int64) ([]byte, error) {
	content, err := p.Open(name)
	if err != nil {
		return nil, err
	}
	var head bytes.Buffer
	if stored := p.parts[key(name)].stored; stored != nil {
		head.Grow(int(min(n, stored.FileInfo().Size())) + bytes.MinRead)
	}
	_, err = head.ReadFrom(io.LimitReader(content, n))
	if err = errors.Join(err, content.Close()); err != nil {
		return nil, fmt.Errorf("part %q: %w", name, err)
	}
	return head.Bytes(), nil
}

// Bytes returns a whole part.
func (p *Package) Bytes(name string) ([]byte, error) { return p.Head(name, 1<<62) }

// XML returns the root of a part, for reading.
func (p *Package) XML(name string) (*etree.Element, error) {
	if found := p.parts[key(name)]; found != nil && found.tree != nil {
		return found.tree.Root(), nil
	}
	data, err := p.Head(name, MaxTree+1)
	if err != nil {
		return nil, err
	}
	if len(data) > MaxTree {
		return nil, fmt.Errorf("%q: %w", name, ErrTooLarge)
	}
	tree := etree.NewDocument()
	// Without these, a line break in an attribute would come back as a space.
	tree.WriteSettings = etree.WriteSettings{CanonicalAttrVal: true, CanonicalText: true}
	if err := tree.ReadFromBytes(data); err != nil {
		return nil, fmt.Errorf("part %q: %w", name, err)
	}
	if tree.Root() == nil {
		return nil, fmt.Errorf("part %q is empty", name)
	}
	p.parts[key(name)].tree = tree
	return tree.Root(), nil
}

// Edit returns the root of a part. Changes to it are written out with the package.
func (p *Package) Edit(name string) (*etree.Element, error) {
	root, err := p.XML(name)
	if err == nil {
		p.parts[key(name)].edited = true
	}
	return root, err
}

// Edited returns the root of a part that is being edited, or else nil.
func (p *Package) Edited(name string) *etree.Element {
	if found := p.parts[key(name)]; found != nil && found.edited {
		return found.tree.Root()
	}
	return nil
}

// Put adds a part or replaces its content.
func (p *Package) Put(name string, data []byte) {
	if found := p.parts[key(name)]; found != nil {
		*found = part{name: found.name, data: data}
		return
	}
	p.add(&part{name: name, data: data})
}

// PutTree adds a part or replaces its content, which can still be edited through root.
func (p *Package) PutTree(name string, root *etree.Element) {
	tree := etree.NewDocument()
	tree.WriteSettings = etree.WriteSettings{CanonicalAttrVal: true, CanonicalText: true}
	tree.CreateProcInst("xml", `version="1.0" encoding="UTF-8" standalone="yes"`)
	tree.SetRoot(root)
	p.Put(name, nil)
	p.parts[key(name)].tree, p.parts[key(name)].edited = tree, true
}

func (p *Package) drop(name string) {
	if found := p.parts[key(name)]; found != nil {
		delete(p.parts, key(name))
		p.order = slices.DeleteFunc(p.order, func(each *part) bool { return each == found })
	}
}

// Marshal returns the archive with its edits.
func (p *Package) Marshal() ([]byte, error) {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, each := range p.order {
		if err := each.write(archive); err != nil {
			return nil, fmt.Errorf("part %q: %w", each.name, err)
		}
	}
	if err := archive.Close(); err != nil {
		return nil, err
	}
	return out.Bytes(), nil
}

// firstZipDate is 1 January 1980 as a zip stores it. Excel gives its parts the same date.
const firstZipDate = 1<<5 | 1

func (each *part) write(archive *zip.Writer) error {
	if each.stored != nil && each.stored.Mode()&fs.ModeDir != 0 {
		// Some programs store a folder as an empty deflate stream, which Copy rejects.
		_, err := archive.Create(each.name)
		return err
	}
	if each.stored != nil && !each.edited {
		return archive.Copy(each.stored)
	}
	// Modified would add an extra field, which Office's own files lack.
	content, err := archive.CreateHeader(&zip.FileHeader{Name: each.name, Method: zip.Deflate, ModifiedDate: firstZipDate})
	if err != nil {
		return err
	}
	if each.edited {
		_, err = each.tree.WriteTo(content)
	} else {
		_, err = content.Write(each.data)
	}
	return err
}
