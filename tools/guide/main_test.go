package main

import (
	"os"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"
)

func TestTheGuideStandsAlone(t *testing.T) {
	data, err := render(os.DirFS("../../docs"), "guide.md")
	if err != nil {
		t.Fatal(err)
	}
	page := string(data)
	all, inside := strings.Count(page, "<img"), strings.Count(page, `<img src="data:image/png;base64,iVBOR`)
	if all == 0 {
		t.Error("the page has no pictures")
	}
	if inside != all {
		t.Errorf("%d pictures are inside the page, want all %d", inside, all)
	}
	for _, link := range regexp.MustCompile(`href="#([^"]*)"`).FindAllStringSubmatch(page, -1) {
		if !strings.Contains(page, `id="`+link[1]+`"`) {
			t.Errorf("no heading answers to #%s", link[1])
		}
	}
}

func TestALinkToNothingIsAnError(t *testing.T) {
	for markdown, isGood := range map[string]bool{"![](gone.png)": false, "[a](gone.md)": false, "[a](guide.md#top)": true} {
		page, err := render(fstest.MapFS{"guide.md": {Data: []byte(markdown)}}, "guide.md")
		if (err == nil) != isGood {
			t.Errorf("%s gives the error %v, want an error: %t", markdown, err, !isGood)
		}
		if want := `href="docs/guide.md#top"`; isGood && !strings.Contains(string(page), want) {
			t.Errorf("%s gives a page without %s:\n%s", markdown, want, page)
		}
	}
}
