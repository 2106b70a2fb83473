package liftplan_test

import (
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var (
	codeBlock   = regexp.MustCompile("(?s)```.*?```")
	linkTarget  = regexp.MustCompile(`(?:\]\(|<img src=")([^)"]+)`)
	heading     = regexp.MustCompile(`(?m)^#+ (.*)`)
	notInAnchor = regexp.MustCompile(`[^\pL\pN _-]`)
)

// link is a relative link or a picture. Its file is named from the root of the module.
type link struct{ file, anchor string }

func pages(t *testing.T) []string {
	t.Helper()
	all := []string{"README.md", "examples/README.md"}
	err := fs.WalkDir(os.DirFS("."), "docs", func(name string, _ fs.DirEntry, err error) error {
		if path.Ext(name) == ".md" {
			all = append(all, name)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return all
}

func prose(t *testing.T, page string) string {
	t.Helper()
	text, err := os.ReadFile(page)
	if err != nil {
		t.Fatal(err)
	}
	return codeBlock.ReplaceAllString(string(text), "")
}

func linksOf(t *testing.T, page string) (links []link) {
	t.Helper()
	for _, match := range linkTarget.FindAllStringSubmatch(prose(t, page), -1) {
		file, anchor, _ := strings.Cut(match[1], "#")
		if file == "" {
			file = path.Base(page)
		}
		if !strings.Contains(file, "://") {
			links = append(links, link{path.Join(path.Dir(page), file), anchor})
		}
	}
	return links
}

// anchorsOf names the page's headings as GitHub does.
func anchorsOf(t *testing.T, page string) (anchors []string) {
	t.Helper()
	for _, match := range heading.FindAllStringSubmatch(prose(t, page), -1) {
		anchors = append(anchors, strings.ReplaceAll(notInAnchor.ReplaceAllString(strings.ToLower(match[1]), ""), " ", "-"))
	}
	return anchors
}

func TestEveryLinkResolves(t *testing.T) {
	for _, page := range pages(t) {
		for _, l := range linksOf(t, page) {
			if _, err := os.Stat(l.file); err != nil {
				t.Errorf("%s links to %s, which is not there", page, l.file)
			} else if l.anchor != "" && !slices.Contains(anchorsOf(t, l.file), l.anchor) {
				t.Errorf("%s links to #%s, which is no heading of %s", page, l.anchor, l.file)
			}
		}
	}
}

func TestTheReadmeListsEveryPage(t *testing.T) {
	listed := linksOf(t, "README.md")
	for _, page := range pages(t) {
		if page != "README.md" && !slices.Contains(listed, link{file: page}) {
			t.Errorf("README.md does not list %s", page)
		}
	}
}

// isShipped picks out what scripts/dist.sh puts into the release archive.
func isShipped(file string) bool {
	return path.Dir(file) == "docs/images" || path.Dir(file) == "docs" && file != "docs/architecture.md"
}

func TestThePlannersPagesLinkOnlyToEachOther(t *testing.T) {
	for _, page := range pages(t) {
		for _, l := range linksOf(t, page) {
			if isShipped(page) && !isShipped(l.file) {
				t.Errorf("%s links to %s, which the release archive lacks", page, l.file)
			}
		}
	}
}
