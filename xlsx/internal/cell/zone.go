package cell

import (
	"fmt"
	"strings"

	"liftplan/model"
)

func zoneOf(name string) Unit {
	if unit := UnitOf(name); unit == Zulu || unit == Local {
		return unit
	}
	return Unit(strings.ToUpper(name))
}

// ZoneNamed reads Zulu, local, or an offset such as UTC+2. It is empty for anything else.
func ZoneNamed(name string) Unit {
	if unit := UnitOf(name); unit == Zulu || unit == Local {
		return unit
	}
	offset, err := OfText(name).Offset()
	switch {
	case err != nil || !strings.ContainsAny(name, "+-"):
		return ""
	case offset == 0:
		return Zulu
	case offset < 0:
		return Unit(fmt.Sprintf("UTC-%02d:%02d", -offset/60, -offset%60))
	}
	return Unit(fmt.Sprintf("UTC+%02d:%02d", offset/60, offset%60))
}

// zoneInFormat finds the zone that a format shows beside a time, as in 0000"Z". In 0000"h" the letter is no zone.
func zoneInFormat(label string) Unit {
	for word := range strings.FieldsSeq(label) {
		word = strings.Trim(word, "()")
		if zone := ZoneNamed(word); zone != "" {
			return zone
		}
		if len(word) == 1 && word >= "a" && word <= "z" && UnitOf(word) == "" {
			return zoneOf(word)
		}
	}
	return ""
}

// ZoneOffset is local time less Zulu in a zone that is given as an offset, or by its military letter.
func ZoneOffset(zone Unit) (model.Minutes, bool) {
	if len(zone) > 1 {
		offset, err := OfText(string(zone)).Offset()
		return offset, err == nil
	}
	const westToEast, zuluAt = "YXWVUTSRQPONZABCDEFGHIKLM", 12
	at := strings.Index(westToEast, string(zone))
	return model.Minutes(60 * (at - zuluAt)), zone != "" && at >= 0
}

// IsOffset reports a zone that is given in hours from Zulu. Unlike a letter, it cannot be a slip of the finger.
func (u Unit) IsOffset() bool { return strings.HasPrefix(string(u), "UTC") }
