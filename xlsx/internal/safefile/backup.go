package safefile

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
)

// backupsKept is how many of each kind a file has at most.
const backupsKept = 3

// Backups are numbered rather than dated, since the clocks of machines that share a drive disagree.
var backupName = regexp.MustCompile(`^(.*) \(backup (\d{1,9})(, kept|, signed)?\)$`)

// backupEndings tell the kinds of backup apart.
var backupEndings = map[Keep]string{KeepBackup: "", KeepPrecious: ", kept", KeepSigned: ", signed"}

type backup struct {
	path   string
	number int
	keep   Keep
}

// backups lists target's backups, newest first.
func backups(target string) []backup {
	folder := filepath.Join(filepath.Dir(target), backupFolder)
	stem, extension := splitName(target)
	entries, _ := os.ReadDir(folder) // it may not exist yet
	var found []backup
	for _, entry := range entries {
		otherStem, otherExtension := splitName(entry.Name())
		match := backupName.FindStringSubmatch(otherStem)
		if match == nil || !sameName(match[1]+otherExtension, shorten(stem)+extension) {
			continue
		}
		each := backup{path: filepath.Join(folder, entry.Name())}
		each.number, _ = strconv.Atoi(match[2]) // The pattern admits at most nine digits, which fit an int.
		for keep, ending := range backupEndings {
			if match[3] == ending {
				each.keep = keep
			}
		}
		found = append(found, each)
	}
	slices.SortFunc(found, func(a, b backup) int { return b.number - a.number })
	return found
}

func nextBackup(target string, keep Keep) string {
	number := 1
	if found := backups(target); len(found) > 0 {
		number = found[0].number + 1
	}
	stem, extension := splitName(target)
	return filepath.Join(filepath.Dir(target), backupFolder, fmt.Sprintf("%s (backup %d%s)%s", shorten(stem), number, backupEndings[keep], extension))
}

func (d disk) backUp(target, path string, old []byte) error {
	folder := filepath.Dir(path)
	if err := os.Mkdir(folder, 0o777); err == nil {
		shareFolder(filepath.Dir(folder), folder)
	}
	if info, err := os.Stat(folder); err != nil || !info.IsDir() {
		return noBackup
	}
	// Staged beside target, where the next run clears it away if this one is killed.
	temporary, err := d.stage(target, old, likeFile(target))
	if err != nil {
		discard(folder) // This removes the folder only if it is empty.
		return err
	}
	defer discard(temporary)
	if info, err := os.Stat(target); err == nil {
		// The backup keeps the date of the file that it holds, by which a planner tells one from another.
		_ = os.Chtimes(temporary, info.ModTime(), info.ModTime())
	}
	if err = d.retry(func() error { return d.rename(temporary, path) }); err != nil && !isDiskFull(err) {
		return noBackup
	}
	syncFolder(folder)
	return err
}

func pruneBackups(target string, keep Keep) {
	if keep == KeepSigned {
		return
	}
	alike := slices.DeleteFunc(backups(target), func(b backup) bool { return b.keep != keep })
	for _, old := range alike[min(backupsKept, len(alike)):] {
		discard(old.path)
	}
}
