// Guide turns the planner's guide into one HTML file, pictures included, which opens on a double-click with no network.
//
//	go run ./tools/guide docs/guide.md Guide.html
package main

import (
	"bytes"
	_ "embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"io/fs"
	"log"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
)

//go:embed page.html
var pageSource string

func main() {
	log.SetFlags(0)
	if len(os.Args) != 3 {
		log.Fatal("usage: guide GUIDE.md OUTPUT.html")
	}
	page, err := render(os.DirFS(filepath.Dir(os.Args[1])), filepath.Base(os.Args[1]))
	if err == nil {
		err = os.WriteFile(os.Args[2], page, 0o644)
	}
	if err != nil {
		log.Fatal(err)
	}
}

// render makes the page from a Markdown file of the docs folder.
func render(docs fs.FS, name string) ([]byte, error) {
	source, err := fs.ReadFile(docs, name)
	if err != nil {
		return nil, err
	}
	markdown := goldmark.New(goldmark.WithExtensions(extension.Table), goldmark.WithParserOptions(parser.WithAutoHeadingID()))
	document := markdown.Parser().Parse(text.NewReader(source))
	err = ast.Walk(document, func(node ast.Node, entering bool) (ast.WalkStatus, error) {
		var err error
		if image, ok := node.(*ast.Image); ok && entering {
			err = embedPicture(docs, image)
		} else if link, ok := node.(*ast.Link); ok && entering {
			err = pointIntoDocs(docs, link)
		}
		return ast.WalkContinue, err
	})
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	var body, page bytes.Buffer
	if err := markdown.Renderer().Render(&body, source, document); err != nil {
		return nil, err
	}
	err = template.Must(template.New("page").Parse(pageSource)).Execute(&page, template.HTML(body.String()))
	return page.Bytes(), err
}

func embedPicture(docs fs.FS, image *ast.Image) error {
	name := string(image.Destination)
	if path.Ext(name) != ".png" {
		return fmt.Errorf("the picture %s is not a PNG file", name)
	}
	data, err := fs.ReadFile(docs, name)
	image.Destination = base64.StdEncoding.AppendEncode([]byte("data:image/png;base64,"), data)
	return err
}

// pointIntoDocs mends a link to another page, since an archive has the guide beside the docs folder and not in it.
func pointIntoDocs(docs fs.FS, link *ast.Link) error {
	name, _, _ := strings.Cut(string(link.Destination), "#")
	if name == "" {
		return nil
	}
	link.Destination = append([]byte("docs/"), link.Destination...)
	_, err := fs.Stat(docs, name)
	return err
}
