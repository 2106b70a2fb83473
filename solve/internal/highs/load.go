// Package highs solves linear programs with HiGHS, which is
// embedded as WebAssembly and run by wazero. Only Model and its types are
// seen from outside, so a native binding could stand behind them instead.
package highs

import (
	"context"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"sync"
	"time"

	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/experimental"
)

//go:embed all:dist
var dist embed.FS

const (
	wasmFile = "dist/highs.wasm"
	glueFile = "dist/highs.js"
)

// ErrUnavailable is returned by New in a build without HiGHS.
var ErrUnavailable = errors.New("this build does not include HiGHS")

// Available reports whether HiGHS is built in.
func Available() bool {
	_, wasmErr := fs.Stat(dist, wasmFile)
	_, glueErr := fs.Stat(dist, glueFile)
	return wasmErr == nil && glueErr == nil
}

// program is HiGHS compiled to machine code, which all instances share.
type program struct {
	runtime wazero.Runtime
	module  wazero.CompiledModule
	names   names
}

var shared struct {
	start   sync.Once
	done    chan struct{}
	program *program
	err     error
}

// Warm starts loading HiGHS in the background, and returns at once.
func Warm() {
	shared.start.Do(func() {
		shared.done = make(chan struct{})
		go func() {
			defer close(shared.done)
			shared.program, shared.err = load(cacheDir())
		}()
	})
}

// Wait calls Warm, and returns when HiGHS is loaded and its disk cache is
// filled, or when ctx ends.
func Wait(ctx context.Context) error {
	Warm()
	select {
	case <-shared.done:
		return shared.err
	case <-ctx.Done():
		return ctx.Err()
	}
}

// cacheDir is blank if the user has no cache folder. A shared temporary
// folder will not do: the cache holds machine code that we run.
func cacheDir() string {
	dir, err := os.UserCacheDir()
	if err != nil {
		return ""
	}
	return filepath.Join(dir, "liftplan", "highs")
}

func load(cacheDir string) (*program, error) {
	if !Available() {
		return nil, ErrUnavailable
	}
	wasm, wasmErr := dist.ReadFile(wasmFile)
	glue, glueErr := dist.ReadFile(glueFile)
	if err := errors.Join(wasmErr, glueErr); err != nil {
		return nil, err
	}
	names, err := readNames(string(glue))
	if err != nil {
		return nil, err
	}
	p := &program{names: names}
	ctx := experimental.WithCompilationWorkers(context.Background(), min(runtime.GOMAXPROCS(0), 4))
	if err := p.compileAnyhow(ctx, wasm, cacheDir); err != nil {
		return nil, fmt.Errorf("compiling HiGHS: %w", err)
	}
	if err := p.provideImports(ctx); err != nil {
		return nil, fmt.Errorf("linking HiGHS: %w", err)
	}
	return p, nil
}

// compileAnyhow does without the cache if it must.
func (p *program) compileAnyhow(ctx context.Context, wasm []byte, cacheDir string) error {
	if cacheDir != "" && p.compileCached(ctx, wasm, cacheDir) == nil {
		return nil
	}
	return p.compile(ctx, wasm, nil)
}

func (p *program) compileCached(ctx context.Context, wasm []byte, dir string) error {
	cache, err := wazero.NewCompilationCacheWithDir(dir)
	if err != nil {
		return err
	}
	// wazero renames a finished entry into place, so a run that ends while
	// writing one leaves only a temporary file.
	removeEntries(dir, "*.tmp", time.Minute)
	if p.compile(ctx, wasm, cache) == nil {
		return nil
	}
	// Either the entry is damaged and must go, or it could not be written,
	// in which case the second try finds the code in the cache's memory.
	removeEntries(dir, "*", 0)
	return p.compile(ctx, wasm, cache)
}

func (p *program) compile(ctx context.Context, wasm []byte, cache wazero.CompilationCache) (err error) {
	defer func() {
		if r := recover(); r != nil {
			err = fmt.Errorf("wazero: %v", r)
		}
	}()
	config := wazero.NewRuntimeConfig().WithDebugInfoEnabled(false).WithMemoryLimitPages(memoryLimit / pageSize)
	if cache != nil {
		config = config.WithCompilationCache(cache)
	}
	p.runtime = wazero.NewRuntimeWithConfig(ctx, config)
	p.module, err = p.runtime.CompileModule(ctx, wasm)
	return err
}

// removeEntries tidies the cache as far as it can: a failure costs only time.
func removeEntries(dir, pattern string, olderThan time.Duration) {
	entries, _ := fs.Glob(os.DirFS(dir), "wazero-*/"+pattern)
	for _, entry := range entries {
		path := filepath.Join(dir, entry)
		if info, err := os.Stat(path); err == nil && time.Since(info.ModTime()) >= olderThan {
			_ = os.Remove(path)
		}
	}
}
