//go:build linux || darwin

package safefile

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

func TestPermissionsAreKept(t *testing.T) {
	path := oldFile(t)
	must(t, os.Chmod(path, 0o660))
	must(t, os.Chmod(filepath.Dir(path), 0o770))
	owner := os.Getuid()
	if owner == 0 && os.Chown(path, 1234, 1234) == nil {
		owner = 1234
	}
	outcome, err := Write(request(path, "old", "new"))
	must(t, err)
	for each, want := range map[string]fs.FileMode{path: 0o660, outcome.Backup: 0o660, filepath.Dir(outcome.Backup): 0o770} {
		info, err := os.Stat(each)
		must(t, err)
		if info.Mode().Perm() != want {
			t.Errorf("%s has mode %v, want %v", each, info.Mode(), want)
		}
		if stat, ok := info.Sys().(*syscall.Stat_t); !ok {
			t.Errorf("the owner of %s cannot be read from a %T", each, info.Sys())
		} else if !info.IsDir() && int(stat.Uid) != owner {
			t.Errorf("%s belongs to user %d, want %d", each, stat.Uid, owner)
		}
	}
}

func TestASymbolicLinkStaysOne(t *testing.T) {
	path := oldFile(t)
	link := filepath.Join(scratchFolder(t), "today.xlsx")
	must(t, os.Symlink(path, link))
	_, err := Write(request(link, "old", "new"))
	must(t, err)
	wantContent(t, path, "new")
	target, err := os.Readlink(link)
	must(t, err)
	if target != path {
		t.Errorf("the link leads to %q, want %q", target, path)
	}
	must(t, os.WriteFile(filepath.Join(filepath.Dir(path), "~$day.xlsx"), nil, 0o600))
	if WhyInUse(link) == "" {
		t.Error("the lock file beside the real file is not seen")
	}
}

func TestAFullDiskIsExplained(t *testing.T) {
	path := oldFile(t)
	d := realDisk
	d.fill = func(file *os.File, _ []byte) error {
		return &fs.PathError{Op: "write", Path: file.Name(), Err: syscall.ENOSPC}
	}
	_, err := d.write(request(path, "old", "new"))
	wantError(t, err, "Free some space")
	if strings.Contains(err.Error(), workMark) {
		t.Errorf("got the error %q, want no temporary file named", err)
	}
	wantContent(t, path, "old")
}

func TestABusyFileGetsACopy(t *testing.T) {
	path := oldFile(t)
	d := hastyDisk()
	d.swap = func(from, to, aside string) error {
		return &os.LinkError{Op: "rename", Old: from, New: to, Err: syscall.EBUSY}
	}
	outcome, err := d.write(request(path, "old", "new"))
	wantCopy(t, outcome, err, "open in another program")
	wantEntries(t, filepath.Dir(path), "day.xlsx", "day (liftplan copy).xlsx")
}
