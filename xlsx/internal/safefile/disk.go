package safefile

import (
	"bytes"
	"context"
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/gofrs/flock"
)

// disk holds the steps that tests make fail.
type disk struct {
	fill func(file *os.File, data []byte) error
	swap func(temporary, target string) error
	// patience is how long to wait for another run to finish saving.
	patience time.Duration
}

var realDisk = disk{fill: writeAndSync, swap: replaceFile, patience: 5 * time.Second}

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
	temporary := workPrefix(target) + rand.Text()[:8] + temporarySuffix
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return "", err
	}
	if permissions != nil {
		permissions(temporary)
	}
	if err = errors.Join(d.fill(file, data), file.Close()); err == nil {
		err = readBack(temporary, data)
	}
	if err != nil {
		discard(temporary)
		return "", err
	}
	return temporary, nil
}

func readBack(path string, want []byte) error {
	got, err := os.ReadFile(path)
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
	if err := renameIfFree(temporary, path); err != nil {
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
		lock := flock.New(workPrefix(target)+lockSuffix, flock.SetFlag(os.O_CREATE|os.O_RDWR|noFollow), flock.SetPermissions(0o666))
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

// isCurrent is false if the run that we waited for has removed the file that we have now locked.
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
		if strings.HasPrefix(entry.Name(), prefix) && strings.HasSuffix(entry.Name(), temporarySuffix) {
			discard(folder + entry.Name())
		}
	}
}
