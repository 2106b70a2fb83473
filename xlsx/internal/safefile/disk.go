package safefile

import (
	"bytes"
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/gofrs/flock"
)

// holdWait is how long to wait for a program that holds a file. Go's own tools wait as long on Windows.
const holdWait = 2 * time.Second

// disk holds the system's calls, so that tests can make them fail.
type disk struct {
	stat func(path string) (fs.FileInfo, error)
	open func(path string) (*os.File, error)
	fill func(file *os.File, data []byte) error
	// probe tells whether a file could be written to.
	probe func(path string) error
	// swap gives temporary the name target. It may move the old file to aside.
	swap func(temporary, target, aside string) error
	// rename fails with fs.ErrExist if the new name is taken.
	rename     func(old, name string) error
	accessList func(path string) string
	sleep      func(time.Duration)
	// patience is how long to wait for another run to finish saving.
	patience time.Duration
}

var realDisk = disk{
	stat: os.Stat, open: openShared, fill: writeAndSync, probe: tryWriting, swap: replaceFile, rename: renameIfFree,
	accessList: accessList, sleep: time.Sleep, patience: 5 * time.Second,
}

func writeAndSync(file *os.File, data []byte) error {
	if _, err := file.Write(data); err != nil {
		return err
	}
	if err := file.Sync(); !errors.Is(err, errors.ErrUnsupported) {
		return err
	}
	return nil
}

// permit sets a new file's permissions before anything is written to it. Nil leaves the system's defaults.
type permit func(path string)

func likeFile(model string) permit {
	return func(path string) { copyPermissions(model, path, 0) }
}

func writableLike(model string) permit {
	return func(path string) { copyPermissions(model, path, 0o200) }
}

// stage writes data to a temporary file beside target, and reads it back.
func (d disk) stage(target string, data []byte, permissions permit) (string, error) {
	temporary := temporaryName(target)
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return "", err
	}
	if permissions != nil {
		permissions(temporary)
	}
	if err = errors.Join(d.fill(file, data), file.Close()); err == nil {
		err = d.readBack(temporary, data)
	}
	if err != nil {
		discard(temporary)
		return "", err
	}
	return temporary, nil
}

func (d disk) readBack(path string, want []byte) error {
	got, err := d.read(path)
	if err == nil && !bytes.Equal(got, want) {
		return errors.New("the drive did not store what was written to it")
	}
	return err
}

func (d disk) create(path string, data []byte, permissions permit) error {
	if _, err := os.Lstat(path); err == nil {
		return fs.ErrExist
	}
	temporary, err := d.stage(path, data, permissions)
	if err != nil {
		return err
	}
	defer discard(temporary)
	if err := d.retry(func() error { return d.rename(temporary, path) }); err != nil {
		return err
	}
	syncFolder(filepath.Dir(path))
	return nil
}

// discard removes a file of ours. One that stays does no harm, and a later run clears it away.
func discard(path string) { _ = os.Remove(path) }

// lock keeps other runs from saving target. The system releases it if this run is killed.
func (d disk) lock(target string) (unlock func(), err error) {
	ctx, cancel := context.WithTimeout(context.Background(), d.patience)
	defer cancel()
	for {
		lock := flock.New(lockName(target), flock.SetFlag(os.O_CREATE|os.O_RDWR|noFollow), flock.SetPermissions(0o666))
		_, err := lock.TryLockContext(ctx, 10*time.Millisecond)
		switch {
		case errors.Is(err, context.DeadlineExceeded):
			return nil, busy
		case err != nil:
			// Some drives have no locks. The check for changes before the swap then stands alone.
			if !errors.Is(err, fs.ErrPermission) {
				discard(lock.Path())
			}
			return func() {}, nil
		case isCurrent(lock):
			// Other users must be able to open it, whatever the umask.
			if info, err := lock.Stat(); err == nil && info.Size() == 0 {
				_ = os.Chmod(lock.Path(), 0o666)
			}
			clearTemporaries(target)
			return func() { release(lock) }, nil
		}
		_ = lock.Unlock()
	}
}

// isCurrent reports whether the locked file still has its name. The run that we waited for
// removes it, and a lock on a removed file would keep nobody out.
func isCurrent(lock *flock.Flock) bool {
	locked, err := lock.Stat()
	if err != nil {
		return false
	}
	named, err := os.Stat(lock.Path())
	return err == nil && os.SameFile(locked, named)
}

// clearTemporaries removes what killed runs left behind. Only the holder of target's lock may call it.
func clearTemporaries(target string) {
	folder, prefix := filepath.Split(workPrefix(target))
	entries, _ := os.ReadDir(filepath.Join(folder, "."))
	for _, entry := range entries {
		// Earlier versions put a dot before these names.
		if strings.HasPrefix(strings.TrimPrefix(entry.Name(), "."), prefix) && strings.HasSuffix(entry.Name(), temporarySuffix) {
			discard(folder + entry.Name())
		}
	}
}
