package layout_test

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"liftplan/internal/layout"
)

var plain = layout.Style{Size: 10}

func TestWrapLosesNothing(t *testing.T) {
	squeezed := func(text string) string { return strings.Join(strings.Fields(text), "") }
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringOf(rapid.SampledFrom([]rune("iW é東-\n"))).Draw(t, "text")
		width := layout.Points(rapid.IntRange(20, 120).Draw(t, "width"))
		lines := plain.Wrap(text, width)
		if got, want := squeezed(strings.Join(lines, "")), squeezed(text); got != want {
			t.Fatalf("the lines hold %q, want %q", got, want)
		}
		for _, line := range lines {
			if got := plain.TextWidth(line); got > width {
				t.Fatalf("%q is %v wide, want at most %v", line, got, width)
			}
		}
	})
}

func TestGlueDecidesWhereALineEnds(t *testing.T) {
	const text = "to Camp Red with 800 lb"
	never := func(_, _ string) bool { return false }
	units := func(_, word string) bool { return word == "lb" }
	for name, c := range map[string]struct {
		glue  *layout.Glue
		first string
		want  []string
	}{
		"no glue":         {nil, "to Camp Red with 800", []string{"to Camp Red with 800", "lb"}},
		"a unit":          {layout.NewGlue(nil, units), "to Camp Red with 800", []string{"to Camp Red with", "800 lb"}},
		"the longer name": {layout.NewGlue([]string{"Camp Red", "Camp Red with"}, never), "Camp Red with", []string{"to", "Camp Red with", "800 lb"}},
	} {
		if got := plain.Wrap(c.glue.Apply(text), plain.Room(c.first)); !slices.Equal(got, c.want) {
			t.Errorf("%s: lines = %q, want %q", name, got, c.want)
		}
	}
}

func TestFits(t *testing.T) {
	const text = "Alpha Bravo"
	tight, upright := layout.Style{Size: 10, Tight: true}, layout.Style{Size: 10, Tight: true, Upright: true}
	for name, c := range map[string]struct {
		style         layout.Style
		width, height layout.Points
		want          bool
	}{
		"on two lines":             {plain, 40, 30, true},
		"too low for two lines":    {plain, 40, 20, false},
		"too narrow for a word":    {plain, 20, 200, false},
		"tight":                    {tight, 70, 12, true},
		"tight text does not wrap": {tight, 40, 30, false},
		"upright in a tall box":    {upright, 12, 70, true},
		"upright in a wide box":    {upright, 70, 12, false},
	} {
		if got := c.style.Fits(text, c.width, c.height); got != c.want {
			t.Errorf("%s: Fits = %v, want %v", name, got, c.want)
		}
	}
}
