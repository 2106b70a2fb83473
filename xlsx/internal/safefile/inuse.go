package safefile

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"time"
)

// staleAfter is the age at which a lock file counts as left over from a crash: longer than a shift.
const staleAfter = 12 * time.Hour

// InUse reports whether a spreadsheet program has the file open.
func InUse(path string) bool {
	_, err := openElsewhere(path, followLinks(path))
	return err != nil
}

// openElsewhere returns a diversion if a program holds target, or has a lock file beside it or beside the path that leads to it.
func openElsewhere(path, target string) (staleLock string, err error) {
	for _, file := range []string{path, target} {
		folder, name := filepath.Split(file)
		for _, lock := range []struct{ program, name string }{
			{"Excel", excelLockMark + name},
			{"LibreOffice", officeLockMark + name + "#"},
		} {
			info, err := os.Stat(folder + lock.name)
			if err != nil {
				continue
			}
			if time.Since(info.ModTime()).Abs() < staleAfter {
				return "", diversion(fmt.Sprintf("is open in %s (if nobody has it open, delete the hidden file %s)", lock.program, lock.name))
			}
			staleLock = folder + lock.name
		}
	}
	if errors.Is(asDiversion(tryWriting(target)), held) {
		return "", held
	}
	return staleLock, nil
}

// tryWriting opens a file for writing, and writes nothing.
func tryWriting(path string) error {
	file, err := os.OpenFile(path, os.O_RDWR, 0)
	if err != nil {
		return err
	}
	locked := isLocked(file)
	if err := file.Close(); err != nil || !locked {
		return err
	}
	return held
}
