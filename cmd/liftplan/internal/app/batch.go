package app

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"liftplan/xlsx"
)

// Batch is the workbooks that a command line names.
type Batch struct {
	entries []entry
	// Several is true unless the command line names one file outright.
	Several bool
}

type entry struct {
	path string
	// inFolder is true for a file that was not asked for by name or pattern.
	inFolder bool
	// err is set for a folder or pattern that gave no workbook.
	err error
}

// Find lists the workbooks that files, folders and patterns name, each once.
// It expands patterns itself, since the shells of Windows do not.
func Find(names []string) Batch {
	batch := Batch{Several: len(names) > 1}
	for _, name := range names {
		info, err := os.Stat(name)
		switch {
		case err == nil && info.IsDir():
			batch.Several = true
			batch.addFolder(name)
		case err != nil && strings.ContainsAny(name, "*?["):
			batch.Several = true
			batch.addPattern(name)
		default:
			batch.add(entry{path: name})
		}
	}
	return batch
}

// Len counts the files.
func (b *Batch) Len() int { return len(b.entries) }

func (b *Batch) add(e entry) {
	absolute := func(path string) string {
		if full, err := filepath.Abs(path); err == nil {
			return full
		}
		return path
	}
	if !slices.ContainsFunc(b.entries, func(old entry) bool { return absolute(old.path) == absolute(e.path) }) {
		b.entries = append(b.entries, e)
	}
}

func (b *Batch) addFolder(folder string) {
	paths, err := Workbooks(folder)
	if err == nil && len(paths) == 0 {
		err = errors.New("this folder holds no workbook (.xlsx or .xlsm)")
	}
	if err != nil {
		b.add(entry{path: folder, err: err})
	}
	for _, path := range paths {
		b.add(entry{path: path, inFolder: true})
	}
}

func (b *Batch) addPattern(pattern string) {
	paths := slices.DeleteFunc(glob(pattern), xlsx.IsByproduct)
	matched := false
	for _, path := range paths {
		if info, err := os.Stat(path); err == nil && info.IsDir() {
			b.addFolder(path)
		} else if isSpreadsheet(path) {
			b.add(entry{path: path})
		} else {
			continue
		}
		matched = true
	}
	if !matched {
		b.add(entry{path: pattern, err: errors.New("no workbook matches this pattern")})
	}
}

// glob is filepath.Glob, but ignores case as Windows does, and takes brackets in a real folder's name literally.
func glob(pattern string) []string {
	folder, name := filepath.Split(pattern)
	files, err := os.ReadDir(filepath.Join(folder, "."))
	if err != nil {
		paths, _ := filepath.Glob(pattern) // A malformed pattern matches nothing.
		return paths
	}
	var paths []string
	for _, file := range files {
		if ok, _ := filepath.Match(strings.ToLower(name), strings.ToLower(file.Name())); ok {
			paths = append(paths, filepath.Join(folder, file.Name()))
		}
	}
	return paths
}

// Workbooks lists the workbooks in a folder, without lock files, backups and liftplan's own copies.
func Workbooks(folder string) ([]string, error) {
	files, err := os.ReadDir(folder)
	var paths []string
	for _, file := range files {
		path := filepath.Join(folder, file.Name())
		if !file.IsDir() && IsWorkbook(path) && !strings.HasPrefix(file.Name(), ".") && !xlsx.IsByproduct(path) {
			paths = append(paths, path)
		}
	}
	return paths, err
}

// IsWorkbook reports whether the name is that of a workbook that liftplan can write to.
func IsWorkbook(path string) bool { return hasExtension(path, ".xlsx", ".xlsm") }

// isSpreadsheet includes the formats that liftplan refuses, so that the planner is told why.
func isSpreadsheet(path string) bool {
	return IsWorkbook(path) || hasExtension(path, ".xls", ".xlsb", ".xltx", ".xltm", ".ods", ".csv")
}

func hasExtension(path string, extensions ...string) bool {
	return slices.Contains(extensions, strings.ToLower(filepath.Ext(path)))
}

// Plan plans each workbook in turn, going on past a bad one. It calls begin before each, and done after.
// The time limit is for the whole batch: each file gets an equal share of what is left.
func (b *Batch) Plan(ctx context.Context, request Request, begin func(), done func(*Outcome)) {
	deadline, limited := time.Now().Add(request.Options.TimeLimit), request.Options.TimeLimit != 0
	for i, e := range b.entries {
		outcome := Outcome{File: e.path, Err: e.err}
		switch {
		case e.err != nil:
		case b.Several && xlsx.IsByproduct(e.path):
			outcome.Skip = Byproduct
		case i > 0 && ctx.Err() != nil:
			outcome.Err = errors.New("not planned, since the run was stopped")
		default:
			if limited {
				request.Options.TimeLimit = max(time.Until(deadline)/time.Duration(len(b.entries)-i), time.Nanosecond)
			}
			request.SkipOthers = e.inFolder
			begin()
			outcome = Plan(ctx, e.path, request)
		}
		done(&outcome)
	}
}
