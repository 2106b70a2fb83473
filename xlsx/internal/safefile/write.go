// Package safefile writes files on a drive that many people share. Killed at any moment,
// it leaves the old file or the new one, whole, and it never replaces a file that someone has open or has changed.
package safefile

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// Keep says what becomes of the file that is replaced.
type Keep int

// Each kind of backup is counted apart, so that routine runs never push out a precious one.
const (
	KeepNothing Keep = iota
	KeepBackup
	// KeepPrecious is for a file that holds something of the planner's which the new one lacks.
	KeepPrecious
	// KeepSigned is for a file with a digital signature. Its backup is never removed.
	KeepSigned
)

// Request is a file to be written.
type Request struct {
	Path string
	// Original is what Path held when it was read, or nil if whatever it holds may be replaced.
	Original []byte
	// Keep is asked about the content that is about to be replaced.
	Keep func(old []byte) Keep
	// Render makes the content, which may speak of the outcome. It is called again if the outcome changes.
	Render func(Outcome) ([]byte, error)
}

// Outcome says where the content went.
type Outcome struct {
	Path string
	// Diverted says why Path is a copy beside the file that was meant, in words that follow that file's name.
	Diverted string
	// MayPass says that the reason for the copy may be gone in a moment.
	MayPass bool
	Backup  string
	// AccessChanged says that the file lost permissions that had been set on it alone.
	AccessChanged bool
	// StaleLock is a lock file that was ignored for its age.
	StaleLock string
}

// diversion is the error that sends the content to a copy.
type diversion struct {
	// reason is in words that follow the file's name.
	reason  string
	mayPass bool
}

func (d diversion) Error() string { return d.reason }

var (
	changed  = diversion{reason: "was changed by someone else in the meantime"}
	vanished = diversion{reason: "was moved or deleted in the meantime"}
	readOnly = diversion{reason: "is read-only"}
	noBackup = diversion{reason: "could not be backed up, since its folder of backups cannot be written to"}
	held     = diversion{reason: "is open in another program", mayPass: true}
	busy     = diversion{reason: "is being saved by another run of liftplan", mayPass: true}
)

// Write replaces a file, or writes a copy beside it if that would not be safe.
func Write(request Request) (Outcome, error) { return realDisk.write(request) }

// Create writes a new file. If the name is taken, the error is fs.ErrExist.
func Create(path string, data []byte) error { return explain(path, realDisk.create(path, data, nil)) }

func (d disk) write(request Request) (Outcome, error) {
	outcome, err := d.replace(request)
	if displaced, ok := errors.AsType[displacedError](err); ok {
		if outcome, err = d.copyBeside(request, diversion{reason: displaced.Error()}); err != nil {
			return Outcome{}, fmt.Errorf("%s %w, and no copy can be written: %w", request.Path, displaced, systemCause(err))
		}
	}
	if why, ok := errors.AsType[diversion](err); ok {
		outcome, err = d.copyBeside(request, why)
	}
	if err != nil {
		return Outcome{}, explain(request.Path, err)
	}
	return outcome, nil
}

func (d disk) replace(request Request) (Outcome, error) {
	outcome := Outcome{Path: request.Path}
	// A symbolic link stays one: it is the file behind it that is replaced.
	target := followLinks(request.Path)
	if info, err := d.stat(target); err == nil && !isOrdinary(info) {
		return outcome, ErrNotOrdinary
	}
	unlock, err := d.lock(target)
	if err != nil {
		return outcome, err
	}
	defer unlock()

	old := request.Original
	if old == nil {
		if old, err = d.read(target); errors.Is(err, fs.ErrNotExist) {
			return outcome, d.createRendered(request, target)
		} else if err != nil {
			return outcome, asDiversion(err)
		}
	}
	if outcome.StaleLock, err = d.mayReplace(request.Path, target, old); err != nil {
		return outcome, err
	}
	keep := request.Keep(old)
	if keep != KeepNothing {
		outcome.Backup = nextBackup(target, keep)
	}
	data, err := request.Render(outcome)
	if err != nil {
		return outcome, err
	}
	if err := d.swapIn(&outcome, target, old, data); err != nil {
		return outcome, err
	}
	pruneBackups(target, keep)
	return outcome, nil
}

func (d disk) createRendered(request Request, target string) error {
	data, err := request.Render(Outcome{Path: request.Path})
	if err != nil {
		return err
	}
	if err = d.create(target, data, nil); errors.Is(err, fs.ErrExist) {
		return changed
	}
	return err
}

// mayReplace returns a diversion unless target still holds old, may be written to, and is not open.
func (d disk) mayReplace(path, target string, old []byte) (staleLock string, err error) {
	if staleLock, err = lockFiles(path, target); err != nil {
		return "", err
	}
	info, err := d.stat(target)
	if err != nil {
		return "", asDiversion(err)
	}
	// Trying to write is not enough to tell, since root may write to a read-only file.
	if info.Mode().Perm()&0o222 == 0 {
		return "", readOnly
	}
	if err := d.retry(func() error { return d.probe(target) }); err != nil {
		return "", asDiversion(err)
	}
	now, err := d.read(target)
	if err != nil {
		return "", asDiversion(err)
	}
	if !bytes.Equal(now, old) {
		return "", changed
	}
	return staleLock, nil
}

func asDiversion(err error) error {
	switch {
	case isSharingViolation(err):
		return held
	case errors.Is(err, fs.ErrPermission):
		return readOnly
	case errors.Is(err, fs.ErrNotExist):
		return vanished
	}
	return err
}

// copyBeside never overwrites an earlier copy, which someone may have worked in.
func (d disk) copyBeside(request Request, why diversion) (Outcome, error) {
	for n := 1; ; n++ {
		outcome := Outcome{Path: copyName(request.Path, n), Diverted: why.reason, MayPass: why.mayPass}
		if _, err := os.Lstat(outcome.Path); err == nil {
			continue
		}
		data, err := request.Render(outcome)
		if err != nil {
			return outcome, err
		}
		if err := d.create(outcome.Path, data, writableLike(request.Path)); !errors.Is(err, fs.ErrExist) {
			return outcome, err
		}
	}
}

func followLinks(path string) string {
	if info, err := os.Lstat(path); err != nil || info.Mode()&fs.ModeSymlink == 0 {
		return path
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	return path
}

// explain speaks of the file that was meant, since the system's message would name a temporary one.
func explain(path string, err error) error {
	if err == nil {
		return nil
	}
	err = systemCause(err)
	advice := "Nothing was changed."
	switch {
	case isDiskFull(err):
		advice += " Free some space on the drive, and try again."
	case errors.Is(err, fs.ErrPermission):
		advice += " Use a folder in which you may create files."
	case errors.Is(err, fs.ErrNotExist):
		advice += " Check that the folder exists and that its drive is connected."
	}
	return fmt.Errorf("cannot write %s: %w. %s", path, err, advice)
}

// systemCause strips an error of the names of the files that it is about.
func systemCause(err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return pathError.Err
	}
	if linkError, ok := errors.AsType[*os.LinkError](err); ok {
		return linkError.Err
	}
	return err
}
