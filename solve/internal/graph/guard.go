package graph

import (
	"fmt"
	"runtime/debug"
)

// Guard wraps work for a goroutine of its own, where a panic would otherwise end the program.
func Guard(work func()) func() error {
	return func() (err error) {
		defer func() {
			if fault := recover(); fault != nil {
				err = fmt.Errorf("the solver failed: %v\n%s", fault, debug.Stack())
			}
		}()
		work()
		return nil
	}
}
