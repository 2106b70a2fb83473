package highs

import "sync/atomic"

const (
	pageSize = 1 << 16
	// memoryLimit caps the memory of all open models together.
	memoryLimit = 640 << 20
)

var memoryInUse atomic.Int64

// linearMemory is an instance's memory, kept outside Go's heap: it grows
// without being copied, does not raise the garbage collector's target, and
// goes back to the system the moment the model is closed.
type linearMemory struct {
	reserved []byte
	size     int64
}

func newLinearMemory() (*linearMemory, error) {
	reserved, err := reserve(memoryLimit)
	return &linearMemory{reserved: reserved}, err
}

// Reallocate grows the memory in place, or returns nil.
func (m *linearMemory) Reallocate(size uint64) []byte {
	if growth := int64(size) - m.size; growth > 0 {
		if memoryInUse.Add(growth) > memoryLimit || commit(m.reserved[m.size:size]) != nil {
			memoryInUse.Add(-growth)
			return nil
		}
		m.size = int64(size)
	}
	return m.reserved[:size:size]
}

// Free may be called more than once.
func (m *linearMemory) Free() {
	if m.reserved != nil {
		release(m.reserved)
		memoryInUse.Add(-m.size)
		*m = linearMemory{}
	}
}
