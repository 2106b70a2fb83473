//go:build linux || darwin

package safefile

import (
	"errors"
	"io/fs"
	"os"
	"strings"
	"syscall"

	"github.com/gofrs/flock"
	"golang.org/x/sys/unix"
)

// noFollow refuses a symbolic link that has our lock's name, since we change the lock's permissions.
const noFollow = unix.O_NOFOLLOW

func openShared(path string) (*os.File, error) { return os.Open(path) }

func replaceFile(temporary, target, _ string) error { return os.Rename(temporary, target) }

// accessList is empty here: copyPermissions carries a file's access list with its attributes.
func accessList(string) string { return "" }

// isDeniedForNow is always false here: access that is denied stays denied.
func isDeniedForNow(error) bool { return false }

// renameIfFree gives the file a new name unless that is taken. It may leave the old name too, for the caller to discard.
func renameIfFree(temporary, path string) error {
	err := os.Link(temporary, path)
	if err == nil || errors.Is(err, fs.ErrExist) {
		return err
	}
	// Many network and USB drives have no hard links.
	if _, err := os.Lstat(path); err == nil {
		return fs.ErrExist
	}
	return os.Rename(temporary, path)
}

// copyPermissions gives path the owner, group and mode of model, with the extra bits set.
// It passes over what it may not do: only root may change a file's owner.
func copyPermissions(model, path string, extra fs.FileMode) {
	info, err := os.Stat(model)
	if err != nil {
		return
	}
	if owner, ok := info.Sys().(*syscall.Stat_t); ok && os.Chown(path, int(owner.Uid), int(owner.Gid)) != nil {
		_ = os.Chown(path, -1, int(owner.Gid))
	}
	copyAttributes(model, path)
	_ = os.Chmod(path, info.Mode()&(fs.ModePerm|fs.ModeSetgid|fs.ModeSticky)|extra)
}

// copyAttributes copies extended attributes, which hold access control lists.
func copyAttributes(model, path string) {
	buffer := make([]byte, 64<<10) // Linux's limit
	size, err := unix.Listxattr(model, buffer)
	if err != nil {
		return
	}
	for name := range strings.SplitSeq(string(buffer[:size]), "\x00") {
		if size, err := unix.Getxattr(model, name, buffer); err == nil {
			_ = unix.Setxattr(path, name, buffer[:size], 0)
		}
	}
}

// shareFolder lets everyone who may write to parent write to the folder made in it.
func shareFolder(parent, folder string) { copyPermissions(parent, folder, 0o700) }

// syncFolder makes a rename outlast a power cut, on the drives that can.
func syncFolder(path string) {
	if folder, err := os.Open(path); err == nil {
		_ = folder.Sync()
		_ = folder.Close()
	}
}

// release removes the lock's file before unlocking it. A run that is waiting then finds its lock stale (see isCurrent), and makes a new one.
func release(lock *flock.Flock) {
	discard(lock.Path())
	_ = lock.Unlock()
}

// isLocked sees a record lock, which some programs and file servers hold on a file that is open.
func isLocked(file *os.File) bool {
	probe := unix.Flock_t{Type: unix.F_WRLCK}
	return unix.FcntlFlock(file.Fd(), unix.F_GETLK, &probe) == nil && probe.Type != unix.F_UNLCK
}

// isSharingViolation knows the errors that a Windows share gives when it is mounted here.
func isSharingViolation(err error) bool {
	return errors.Is(err, unix.EBUSY) || errors.Is(err, unix.ETXTBSY)
}

func isDiskFull(err error) bool { return errors.Is(err, unix.ENOSPC) || errors.Is(err, unix.EDQUOT) }

func sameName(a, b string) bool { return a == b }
