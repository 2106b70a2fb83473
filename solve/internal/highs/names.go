package highs

import (
	"errors"
	"regexp"
	"strings"
)

// names undoes the minifying of highs.wasm, from the two tables in highs.js.
type names struct {
	imports map[string]string // short name to C name
	exports map[string]string // C name to short name
}

// constructors is our name for the export that must be called first.
const constructors = "constructors"

var (
	importEntry      = regexp.MustCompile(`([\w$]+):_+(\w+)`)
	exportEntry      = regexp.MustCompile(`Module\["_(\w+)"\]=wasmExports\["([\w$]+)"\]`)
	constructorsCall = regexp.MustCompile(`wasmExports\["([\w$]+)"\]\(\)`)
)

func readNames(glue string) (names, error) {
	n := names{imports: map[string]string{}, exports: map[string]string{}}
	for _, m := range importEntry.FindAllStringSubmatch(block(glue, "wasmImports={"), -1) {
		n.imports[m[1]] = m[2]
	}
	for _, m := range exportEntry.FindAllStringSubmatch(block(glue, "function assignWasmExports("), -1) {
		n.exports[m[1]] = m[2]
	}
	call := constructorsCall.FindStringSubmatch(block(glue, "function initRuntime("))
	if call == nil || len(n.imports) == 0 || len(n.exports) == 0 {
		return n, errors.New("highs.js lacks the tables of names that highs@1.15.4 has")
	}
	n.exports[constructors] = call[1]
	return n, nil
}

// block is the text from opening to the next closing brace.
func block(text, opening string) string {
	_, rest, _ := strings.Cut(text, opening)
	body, _, _ := strings.Cut(rest, "}")
	return body
}
