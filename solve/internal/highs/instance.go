package highs

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"math"

	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/api"
	"github.com/tetratelabs/wazero/experimental"
)

// word is an argument or result of a C function: a pointer, int or double.
type word = uint64

func integer(n int) word    { return api.EncodeI32(int32(n)) }
func double(x float64) word { return api.EncodeF64(x) }

const statusError = -1 // kHighsStatusError

// instance is one running copy of HiGHS. After its first failure it does
// nothing more, and calls return zero.
type instance struct {
	ctx       context.Context // leads the host functions back here; never ends
	module    api.Module
	exports   map[string]string
	functions map[string]api.Function
	stack     [12]word
	clock     clock
	texts     map[string]word
	arrays    []word // allocated for the call being prepared
	highs     word   // the Highs object
	err       error
}

func (p *program) instantiate() (*instance, error) {
	memory, err := newLinearMemory()
	if err != nil {
		return nil, fmt.Errorf("%w: %w", ErrOutOfMemory, err)
	}
	// wazero panics if the first pages are refused, so take them beforehand.
	for _, definition := range p.module.ExportedMemories() {
		if memory.Reallocate(uint64(definition.Min())*pageSize) == nil {
			memory.Free()
			return nil, ErrOutOfMemory
		}
	}
	in := &instance{exports: p.names.exports, functions: map[string]api.Function{}, texts: map[string]word{}}
	in.ctx = context.WithValue(context.Background(), instanceKey{}, in)
	allocator := experimental.MemoryAllocatorFunc(func(_, _ uint64) experimental.LinearMemory { return memory })
	config := wazero.NewModuleConfig().WithName("").WithStartFunctions()
	in.module, err = p.runtime.InstantiateModule(experimental.WithMemoryAllocator(in.ctx, allocator), p.module, config)
	if err != nil {
		memory.Free()
		return nil, fmt.Errorf("starting HiGHS: %w", err)
	}
	in.call(constructors)
	in.highs = in.call("Highs_create") & math.MaxUint32
	return in, nil
}

func (in *instance) fail(err error) {
	if in.err == nil {
		in.err = err
	}
}

func (in *instance) close() {
	in.fail(errors.New("the HiGHS model is closed"))
	_ = in.module.Close(in.ctx) // fails only on open files, and there are none
}

// call calls the C function of that name.
func (in *instance) call(name string, args ...word) word {
	if in.err != nil {
		return 0
	}
	function, ok := in.functions[name]
	if !ok {
		if function = in.module.ExportedFunction(in.exports[name]); function == nil {
			in.fail(fmt.Errorf("HiGHS lacks %s", name))
			return 0
		}
		in.functions[name] = function
	}
	copy(in.stack[:], args)
	if err := function.CallWithStack(in.ctx, in.stack[:]); err != nil {
		if cause := errors.Unwrap(err); cause != nil {
			err = cause // without wazero's trace of nameless functions
		}
		in.fail(fmt.Errorf("HiGHS failed in %s: %w", name, err))
		return 0
	}
	return in.stack[0]
}

// do calls a C function that takes the Highs object and returns a status,
// then frees the arrays that were made for it.
func (in *instance) do(name string, args ...word) {
	var all [len(in.stack)]word
	all[0] = in.highs
	copy(all[1:], args)
	if api.DecodeI32(in.call(name, all[:]...)) == statusError {
		in.fail(fmt.Errorf("HiGHS refused %s", name))
	}
	for _, array := range in.arrays {
		in.call("free", array)
	}
	in.arrays = in.arrays[:0]
}

func (in *instance) malloc(size int) word {
	if size >= memoryLimit {
		in.fail(ErrOutOfMemory)
	}
	pointer := in.call("malloc", integer(size)) & math.MaxUint32
	if pointer == 0 {
		in.fail(ErrOutOfMemory)
	}
	return pointer
}

// view is a window on HiGHS's memory, or on zeros after a failure.
func (in *instance) view(pointer word, size int) []byte {
	if in.err == nil {
		if bytes, ok := in.module.Memory().Read(uint32(pointer), uint32(size)); ok {
			return bytes
		}
		in.fail(errors.New("HiGHS gave an address outside its memory"))
	}
	return make([]byte, size)
}

// array makes room for an argument of the next do.
func (in *instance) array(size int) (word, []byte) {
	pointer := in.malloc(size)
	in.arrays = append(in.arrays, pointer)
	return pointer, in.view(pointer, size)
}

func (in *instance) doubles(n int, at func(int) float64) word {
	pointer, bytes := in.array(8 * n)
	for i := range n {
		x := at(i)
		if math.IsNaN(x) {
			in.fail(errors.New("a value given to HiGHS is not a number"))
		}
		binary.LittleEndian.PutUint64(bytes[8*i:], math.Float64bits(x))
	}
	return pointer
}

func (in *instance) doubleSlice(values []float64) word {
	return in.doubles(len(values), func(i int) float64 { return values[i] })
}

func (in *instance) integers(values []int) word {
	pointer, bytes := in.array(4 * len(values))
	for i, n := range values {
		binary.LittleEndian.PutUint32(bytes[4*i:], uint32(n))
	}
	return pointer
}

func (in *instance) readDoubles(pointer word, n int) []float64 {
	bytes, values := in.view(pointer, 8*n), make([]float64, n)
	for i := range values {
		values[i] = math.Float64frombits(binary.LittleEndian.Uint64(bytes[8*i:]))
	}
	return values
}

// text is a C string that lasts as long as the instance.
func (in *instance) text(s string) word {
	pointer, ok := in.texts[s]
	if !ok {
		pointer = in.malloc(len(s) + 1)
		copy(in.view(pointer, len(s)+1), s+"\x00")
		in.texts[s] = pointer
	}
	return pointer
}

func (in *instance) setInt(option string, n int) {
	in.do("Highs_setIntOptionValue", in.text(option), integer(n))
}

func (in *instance) setDouble(option string, x float64) {
	in.do("Highs_setDoubleOptionValue", in.text(option), double(x))
}

// setText sets an option of any type from its text.
func (in *instance) setText(option, value string) {
	in.do("Highs_setStringOptionValue", in.text(option), in.text(value))
}

// info reads one figure about the last run with the getter for its type.
func (in *instance) info(getter, name string) word {
	result := in.malloc(8)
	clear(in.view(result, 8))
	in.do(getter, in.text(name), result)
	value := binary.LittleEndian.Uint64(in.view(result, 8))
	in.call("free", result)
	return value
}
