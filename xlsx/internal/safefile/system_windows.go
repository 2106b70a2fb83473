package safefile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"unsafe"

	"github.com/gofrs/flock"
	"golang.org/x/sys/windows"
)

var replaceFileW = windows.NewLazySystemDLL("kernel32.dll").NewProc("ReplaceFileW")

// noFollow is not needed: nothing is done to the lock that could harm a file behind a link.
const noFollow = 0

// ignoreMergeErrors lets a user replace a file whose permissions only its owner may set.
const ignoreMergeErrors = 0x2

// openShared opens a file for reading, whatever others are doing with it. os.Open fails on a file
// that another program may delete, as Excel may one that it has open in a OneDrive folder.
func openShared(path string) (*os.File, error) {
	const shareAll = windows.FILE_SHARE_READ | windows.FILE_SHARE_WRITE | windows.FILE_SHARE_DELETE
	wide, err := widePath(path)
	if err != nil {
		return nil, err
	}
	handle, err := windows.CreateFile(wide, windows.GENERIC_READ, shareAll, nil, windows.OPEN_EXISTING, windows.FILE_ATTRIBUTE_NORMAL, 0)
	if err != nil {
		return nil, &fs.PathError{Op: "open", Path: path, Err: err}
	}
	return os.NewFile(uintptr(handle), path), nil
}

// replaceFile keeps the target's permissions, attributes and date of creation.
// Without the name aside, ReplaceFileW would delete the old file before the new one is in place.
func replaceFile(temporary, target, aside string) error {
	paths, err := widePaths(target, temporary, aside)
	if err != nil {
		return err
	}
	ok, _, err := replaceFileW.Call(uintptr(unsafe.Pointer(paths[0])), uintptr(unsafe.Pointer(paths[1])), uintptr(unsafe.Pointer(paths[2])),
		ignoreMergeErrors, 0, 0)
	switch {
	case ok != 0:
		return nil
	case isSharingViolation(err):
		return err
	}
	// Some drives lack the call.
	return os.Rename(temporary, target)
}

func renameIfFree(old, name string) error {
	paths, err := widePaths(old, name)
	if err != nil {
		return err
	}
	return windows.MoveFileEx(paths[0], paths[1], windows.MOVEFILE_WRITE_THROUGH)
}

func widePaths(paths ...string) ([]*uint16, error) {
	wide := make([]*uint16, len(paths))
	for i, path := range paths {
		var err error
		if wide[i], err = widePath(path); err != nil {
			return nil, err
		}
	}
	return wide, nil
}

// widePath gets around the limit of 260 characters, as package os does for its own calls.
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

func security(path string) *windows.SECURITY_DESCRIPTOR {
	descriptor, _ := windows.GetNamedSecurityInfo(path, windows.SE_FILE_OBJECT, windows.DACL_SECURITY_INFORMATION) // nil if the drive has none
	return descriptor
}

// accessList gives a file's permissions as SDDL, or "" if they cannot be read.
func accessList(path string) string {
	if descriptor := security(path); descriptor != nil {
		return descriptor.String()
	}
	return ""
}

// copyPermissions gives a new file the permissions that were set on its model. We own the new
// file, so this works even where the user may not change the permissions of the model.
// A copy of a file that the user may not write to keeps the folder's, so that they can work in it.
func copyPermissions(model, path string, extra fs.FileMode) {
	descriptor := security(model)
	if descriptor == nil || explicitEntries(descriptor.String()) == nil {
		return
	}
	list, _, err := descriptor.DACL()
	if err != nil || list == nil || extra != 0 && errors.Is(tryWriting(model), fs.ErrPermission) {
		return
	}
	var inheritance windows.SECURITY_INFORMATION = windows.UNPROTECTED_DACL_SECURITY_INFORMATION
	if control, _, err := descriptor.Control(); err == nil && control&windows.SE_DACL_PROTECTED != 0 {
		inheritance = windows.PROTECTED_DACL_SECURITY_INFORMATION
	}
	// If this fails, swapIn sees what was lost.
	_ = windows.SetNamedSecurityInfo(path, windows.SE_FILE_OBJECT, windows.DACL_SECURITY_INFORMATION|inheritance, nil, nil, list, nil)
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
		errors.Is(err, windows.ERROR_UNABLE_TO_REMOVE_REPLACED) || errors.Is(err, windows.ERROR_UNABLE_TO_MOVE_REPLACEMENT)
}

// isDeniedForNow picks out the error that Windows also gives for a file that a scanner has mapped, or that is being deleted.
func isDeniedForNow(err error) bool { return errors.Is(err, windows.ERROR_ACCESS_DENIED) }

func isDiskFull(err error) bool {
	return errors.Is(err, windows.ERROR_DISK_FULL) || errors.Is(err, windows.ERROR_HANDLE_DISK_FULL) ||
		errors.Is(err, windows.ERROR_DISK_QUOTA_EXCEEDED)
}

func sameName(a, b string) bool { return strings.EqualFold(a, b) }
