package highs

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/tetratelabs/wazero/api"
)

// ErrOutOfMemory is the failure of a model that outgrew HiGHS's memory.
var ErrOutOfMemory = errors.New("HiGHS ran out of memory")

// errAbandoned unwinds a run that ignores its time limit.
var errAbandoned = errors.New("HiGHS was stopped by force")

const (
	// timeLimit is HiGHS's own limit, on the clock below.
	timeLimit = 1000 * time.Second
	// grace is the real time that a stopped run has to hand in its result.
	grace = 400 * time.Millisecond
)

// clock is the only time HiGHS sees. It all but stands still, which makes
// runs repeatable, and leaps past the time limit once the run must stop.
// Every reading returns to Go, which lets the garbage collector in.
type clock struct {
	now       time.Duration
	stop      <-chan struct{}
	stoppedAt time.Time
}

func (c *clock) read() time.Duration {
	select {
	case <-c.stop:
		if c.stoppedAt.IsZero() {
			c.stoppedAt = time.Now()
		} else if time.Since(c.stoppedAt) > grace {
			panic(errAbandoned)
		}
		c.now += timeLimit
	default:
		c.now += time.Nanosecond
	}
	return c.now
}

type instanceKey struct{}

// hostFunction serves one import. It fails by panicking, which wazero turns
// into the error of the call in progress.
type hostFunction func(in *instance, memory api.Memory, stack []uint64)

var hostFunctions = map[string]hostFunction{
	"clock_time_get": func(in *instance, memory api.Memory, stack []uint64) {
		memory.WriteUint64Le(api.DecodeU32(stack[2]), uint64(in.clock.read()))
		stack[0] = 0
	},
	"emscripten_get_now":     readMilliseconds,
	"emscripten_date_now":    readMilliseconds,
	"emscripten_resize_heap": resizeHeap,
	"environ_sizes_get": func(_ *instance, memory api.Memory, stack []uint64) {
		memory.WriteUint32Le(api.DecodeU32(stack[0]), 0)
		memory.WriteUint32Le(api.DecodeU32(stack[1]), 0)
		stack[0] = 0
	},
	"environ_get": func(_ *instance, _ api.Memory, stack []uint64) { stack[0] = 0 },
	"fd_write":    discardOutput,
}

func readMilliseconds(in *instance, _ api.Memory, stack []uint64) {
	stack[0] = api.EncodeF64(in.clock.read().Seconds() * 1000)
}

func resizeHeap(_ *instance, memory api.Memory, stack []uint64) {
	const spare = 16 // pages, so that small steps do not each come here
	missing := (uint64(api.DecodeU32(stack[0])) - uint64(memory.Size())) / pageSize
	if _, ok := memory.Grow(uint32(missing) + spare); !ok {
		panic(ErrOutOfMemory)
	}
	stack[0] = 1
}

// discardOutput swallows the few lines that HiGHS prints despite output_flag.
func discardOutput(_ *instance, memory api.Memory, stack []uint64) {
	var written uint32
	for i := range api.DecodeU32(stack[2]) {
		length, _ := memory.ReadUint32Le(api.DecodeU32(stack[1]) + 8*i + 4)
		written += length
	}
	memory.WriteUint32Le(api.DecodeU32(stack[3]), written)
	stack[0] = 0
}

// provideImports links every import. Those without a host function (throw,
// abort, exit, files) fail the call, so HiGHS can reach nothing outside.
func (p *program) provideImports(ctx context.Context) error {
	imports := p.module.ImportedFunctions()
	if len(imports) == 0 {
		return errors.New("highs.wasm imports nothing")
	}
	moduleName, _, _ := imports[0].Import()
	host := p.runtime.NewHostModuleBuilder(moduleName)
	for _, definition := range imports {
		_, short, _ := definition.Import()
		name := p.names.imports[short]
		serve, ok := hostFunctions[name]
		if !ok {
			serve = func(*instance, api.Memory, []uint64) { panic(fmt.Errorf("it called %s", name)) }
		}
		call := api.GoModuleFunc(func(ctx context.Context, module api.Module, stack []uint64) {
			in, _ := ctx.Value(instanceKey{}).(*instance)
			serve(in, module.Memory(), stack)
		})
		host.NewFunctionBuilder().WithGoModuleFunction(call, definition.ParamTypes(), definition.ResultTypes()).Export(short)
	}
	_, err := host.Instantiate(ctx)
	return err
}
