//go:build unix

package main

import (
	"syscall"
	"time"
)

// processorTime is how much processor time the program has used. Other programs hardly change it.
func processorTime() time.Duration {
	var usage syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage) // It fails only for a wrong argument.
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
