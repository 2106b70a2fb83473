package main

import (
	"unsafe"

	"golang.org/x/sys/windows"
)

// ownsWindow reports whether the console was opened for this program alone, and so will close with it.
func ownsWindow() bool {
	listProcesses := windows.NewLazySystemDLL("kernel32.dll").NewProc("GetConsoleProcessList")
	if listProcesses.Find() != nil || !isInteractive() {
		return false
	}
	var ids [2]uint32
	attached, _, _ := listProcesses.Call(uintptr(unsafe.Pointer(&ids[0])), uintptr(len(ids)))
	return attached == 1
}
