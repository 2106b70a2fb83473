package safefile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"
	"unsafe"

	"github.com/gofrs/flock"
	"golang.org/x/sys/windows"
)

var replaceFileW = windows.NewLazySystemDLL("kernel32.dll").NewProc("ReplaceFileW")

// noFollow is not needed: nothing is done to the lock that could harm a file behind a link.
const noFollow = 0

// ignoreMergeErrors lets a user replace a file whose permissions only its owner may set.
const ignoreMergeErrors = 0x2

// replaceFile keeps the target's permissions, attributes and date of creation.
func replaceFile(temporary, target string) error {
	err := withRetries(temporary, target, func(from, to *uint16) error {
		ok, _, err := replaceFileW.Call(uintptr(unsafe.Pointer(to)), uintptr(unsafe.Pointer(from)), 0, ignoreMergeErrors, 0, 0)
		if ok != 0 {
			return nil
		}
		return err
	})
	if err == nil || isSharingViolation(err) {
		return err
	}
	// Some drives lack the call, and it can fail with the old file already gone.
	return os.Rename(temporary, target)
}

func renameIfFree(temporary, path string) error {
	return withRetries(temporary, path, func(from, to *uint16) error {
		return windows.MoveFileEx(from, to, windows.MOVEFILE_WRITE_THROUGH)
	})
}

// withRetries outwaits the virus scanners and indexers that open every new file for a moment.
func withRetries(from, to string, move func(from, to *uint16) error) error {
	source, err := widePath(from)
	if err != nil {
		return err
	}
	destination, err := widePath(to)
	if err != nil {
		return err
	}
	for pause := 10 * time.Millisecond; ; pause *= 2 {
		if err = move(source, destination); !isSharingViolation(err) || pause > 400*time.Millisecond {
			return err
		}
		time.Sleep(pause)
	}
}

// widePath lifts the limit of 260 characters, as package os does for its own calls.
func widePath(path string) (*uint16, error) {
	full, err := filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	if len(full) >= 248 && !strings.HasPrefix(full, `\\?\`) {
		if share, onNetwork := strings.CutPrefix(full, `\\`); onNetwork {
			full = `UNC\` + share
		}
		full = `\\?\` + full
	}
	return windows.UTF16PtrFromString(full)
}

// copyPermissions keeps a backup or a copy as private as its model, if that does not inherit its folder's permissions.
// A copy of a file that the user may not write to keeps the folder's, so that they can work in it.
func copyPermissions(model, path string, extra fs.FileMode) {
	descriptor, err := windows.GetNamedSecurityInfo(model, windows.SE_FILE_OBJECT, windows.DACL_SECURITY_INFORMATION)
	if err != nil || descriptor == nil {
		return
	}
	if control, _, err := descriptor.Control(); err != nil || control&windows.SE_DACL_PROTECTED == 0 {
		return
	}
	list, _, err := descriptor.DACL()
	if err != nil || list == nil || extra != 0 && errors.Is(tryWriting(model), fs.ErrPermission) {
		return
	}
	_ = windows.SetNamedSecurityInfo(path, windows.SE_FILE_OBJECT,
		windows.DACL_SECURITY_INFORMATION|windows.PROTECTED_DACL_SECURITY_INFORMATION, nil, nil, list, nil)
}

// shareFolder has nothing to do: a new folder inherits its parent's permissions.
func shareFolder(_, _ string) {}

// syncFolder has nothing to do: Windows cannot flush a folder.
func syncFolder(string) {}

// release removes the file last. That fails, as it should, if another run has it open by then.
func release(lock *flock.Flock) {
	_ = lock.Unlock()
	discard(lock.Path())
}

// isLocked has nothing to add: opening a file that is held fails with a sharing violation.
func isLocked(*os.File) bool { return false }

func isSharingViolation(err error) bool {
	return errors.Is(err, windows.ERROR_SHARING_VIOLATION) || errors.Is(err, windows.ERROR_LOCK_VIOLATION) ||
		errors.Is(err, windows.ERROR_UNABLE_TO_REMOVE_REPLACED)
}

func isDiskFull(err error) bool {
	return errors.Is(err, windows.ERROR_DISK_FULL) || errors.Is(err, windows.ERROR_HANDLE_DISK_FULL) ||
		errors.Is(err, windows.ERROR_DISK_QUOTA_EXCEEDED)
}

func sameName(a, b string) bool { return strings.EqualFold(a, b) }
