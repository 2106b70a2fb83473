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

// WhyInUse says how the file is known to be open in another program, in words that follow its name.
// It is empty if the file is not. It looks once, and does not wait.
func WhyInUse(path string) string {
	target := followLinks(path)
	_, err := lockFiles(path, target)
	if err == nil && errors.Is(asDiversion(tryWriting(target)), held) {
		err = held
	}
	if err == nil {
		return ""
	}
	return err.Error()
}

// lockFiles returns a diversion if a spreadsheet program has a lock file beside target, or beside the path that leads to it.
func lockFiles(path, target string) (staleLock string, err error) {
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
				reason := fmt.Sprintf("is open in %s (if nobody has it open, delete the hidden file %s)", lock.program, lock.name)
				return "", diversion{reason: reason, mayPass: true}
			}
			staleLock = folder + lock.name
		}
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
