package highs

import (
	"errors"
	"os"
	"path/filepath"
	"testing"
	"time"
)

// tinyModule is the smallest module with code: one function that does nothing.
var tinyModule = []byte("\x00asm\x01\x00\x00\x00\x01\x04\x01\x60\x00\x00\x03\x02\x01\x00\x0a\x04\x01\x02\x00\x0b")

func compileTiny(t *testing.T, dir string) (entries []string) {
	t.Helper()
	if err := new(program).compileCached(t.Context(), tinyModule, dir); err != nil {
		t.Fatal(err)
	}
	entries, _ = filepath.Glob(filepath.Join(dir, "*", "*"))
	return entries
}

func TestCacheMendsItself(t *testing.T) {
	dir := t.TempDir()
	entries := compileTiny(t, dir)
	if len(entries) == 0 {
		t.Skip("wazero has no compiler for this processor, and so no cache")
	}
	entry, leftover, yesterday := entries[0], entries[0]+".1.tmp", time.Now().Add(-24*time.Hour)
	good, err := os.ReadFile(entry)
	if err = errors.Join(err, os.WriteFile(leftover, nil, 0o600), os.Chtimes(leftover, yesterday, yesterday)); err != nil {
		t.Fatal(err)
	}
	expect(t, compileTiny(t, dir), entries)

	if err := os.WriteFile(entry, good[:len(good)/2], 0o600); err != nil {
		t.Fatal(err)
	}
	compileTiny(t, dir)
	mended, _ := os.ReadFile(entry)
	expect(t, mended, good)
}

func TestWorksWhereTheCacheCannotBeWritten(t *testing.T) {
	file := filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(file, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	var p program
	if err := p.compileAnyhow(t.Context(), tinyModule, filepath.Join(file, "cache")); err != nil {
		t.Fatal(err)
	}
	if p.module == nil {
		t.Error("no module was compiled")
	}
}

func TestReadNames(t *testing.T) {
	n, err := readNames(`function initRuntime(){wasmExports["v"]()}var wasmImports={a:___cxa_throw,$:_exit};` +
		`function assignWasmExports(e){_free=Module["_free"]=wasmExports["$a"]}`)
	if err != nil {
		t.Fatal(err)
	}
	expect(t, n.imports, map[string]string{"a": "cxa_throw", "$": "exit"})
	expect(t, n.exports, map[string]string{constructors: "v", "free": "$a"})
	if _, err := readNames("something else"); err == nil {
		t.Error("other text is accepted")
	}
}

func TestARunThatWillNotStopIsAbandoned(t *testing.T) {
	m := open(t)
	randomPacking(m, 40, 400)
	m.in.clock.stoppedAt = time.Now().Add(-2 * grace)
	s, err := m.SolveLP(endingInside(t), LPOptions{})
	if err != nil {
		t.Fatal(err)
	}
	expect(t, s.Status, Stopped)
	if _, err := m.SolveLP(t.Context(), LPOptions{}); !errors.Is(err, errAbandoned) {
		t.Errorf("the model is used again: error %v", err)
	}
}
