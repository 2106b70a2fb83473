// Package words puts lists, counts and percentages into English. It imports nothing of liftplan's, so every layer can use it.
package words

import (
	"math"
	"strconv"
	"strings"
)

// And gives "A", "A and B", or "A, B and C".
func And[Name ~string](names []Name) string { return list(names, "and") }

// Or gives "A", "A or B", or "A, B or C".
func Or[Name ~string](names []Name) string { return list(names, "or") }

// FirstFew is And for a list that may be long: "A, B and 3 more". It never counts a single name.
func FirstFew[Name ~string](names []Name, few int) string {
	if len(names) > few+1 {
		names = append(names[:few:few], Name(Thousands(len(names)-few)+" more"))
	}
	return And(names)
}

func list[Name ~string](names []Name, conjunction string) string {
	last := len(names) - 1
	if last < 1 {
		return Join(names, "")
	}
	return Join(names[:last], ", ") + " " + conjunction + " " + string(names[last])
}

// Join puts the separator between the names that are not empty.
func Join[Name ~string](names []Name, separator string) string {
	var parts []string
	for _, name := range names {
		if name != "" {
			parts = append(parts, string(name))
		}
	}
	return strings.Join(parts, separator)
}

// Count gives "1 leg", "2 legs" or "1,200 legs". The noun's plural must end in a plain s.
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Thousands(n) + " " + noun
}

// Thousands gives "1,200".
func Thousands(n int) string {
	digits := strconv.Itoa(n)
	for at := len(digits) - 3; at > 0 && digits[at-1] != '-'; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}

// Gap gives a share, such as 0.0312, as "3.2%". It rounds up, so that a gap is never said to be smaller than it is.
func Gap(share float64) string {
	const roundingError = 1e-9
	percent, steps := 100*share, 10.0
	switch {
	case percent < 0.1:
		steps = 100
	case percent >= 10:
		steps = 1
	}
	return strconv.FormatFloat(max(math.Ceil(percent*steps-roundingError), 1)/steps, 'f', -1, 64) + "%"
}
