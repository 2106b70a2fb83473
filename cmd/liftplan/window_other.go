//go:build !windows

package main

// ownsWindow is false where a terminal outlives the programs that run in it.
func ownsWindow() bool { return false }
