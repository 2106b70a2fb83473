package input

import (
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"

	"liftplan/xlsx/internal/cell"
)

// names finds a name however its case and spaces were typed.
type names struct {
	all   []string
	byKey map[string]int
	// guesses saves the search when one slip is repeated down a column.
	guesses map[string]string
	bare    []string
}

func newNames() *names { return &names{byKey: map[string]int{}, guesses: map[string]string{}} }

func (n *names) add(name string) {
	n.byKey[cell.Key(name)] = len(n.all)
	n.all, n.bare = append(n.all, name), append(n.bare, cell.BareKey(name))
}

// find returns the name as it was added.
func (n *names) find(typed string) (string, bool) {
	if at, ok := n.byKey[cell.Key(typed)]; ok {
		return n.all[at], true
	}
	return "", false
}

// guess returns the name that was most likely meant, or "".
func (n *names) guess(typed string) string {
	const mostSearches = 300
	best, searched := n.guesses[typed]
	if searched || len(n.guesses) == mostSearches {
		return best
	}
	key, least := cell.BareKey(typed), 0
	for i, name := range n.all {
		if distance, near := resembles(key, n.bare[i]); near && (best == "" || distance < least) {
			best, least = name, distance
		}
	}
	n.guesses[typed] = best
	return best
}

// resembles reports two keys that differ by a slip of the fingers, or of which one holds the other.
func resembles(a, b string) (distance int, near bool) {
	if distance, near = isSlip(a, b); near {
		return distance, true
	}
	if len(a) > len(b) {
		a, b = b, a
	}
	return 2 + len(b) - len(a), len(a) >= 3 && (strings.HasPrefix(b, a) || strings.HasSuffix(b, a))
}

func isSlip(a, b string) (distance int, near bool) {
	const longest = 60
	lengthA, lengthB := utf8.RuneCountInString(a), utf8.RuneCountInString(b)
	shorter := min(lengthA, lengthB)
	if shorter == 0 || shorter > longest || max(lengthA, lengthB)-shorter > 2 {
		return 0, false
	}
	distance = levenshtein.ComputeDistance(a, b)
	return distance, distance == 0 || distance == 1 && shorter >= 2 || distance == 2 && shorter >= 5 || distance == 2 && isSwap(a, b)
}

// isSwap reports keys that differ only in the order of two neighbouring letters.
func isSwap(a, b string) bool {
	for i := 0; i+1 < len(a) && len(a) == len(b); i++ {
		if a[i] != b[i] {
			return a[i] == b[i+1] && a[i+1] == b[i] && a[i+2:] == b[i+2:]
		}
	}
	return false
}

// didYouMean offers a guess, or else the cure.
func didYouMean(guess, cure string) string {
	if guess == "" {
		return cure
	}
	return "Did you mean " + guess + "?"
}
