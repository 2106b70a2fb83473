package safefile

import (
	"fmt"
	"hash/crc32"
	"path/filepath"
	"regexp"
	"strings"
)

const (
	backupFolder    = "liftplan backups"
	workMark        = ".~liftplan-"
	temporarySuffix = ".tmp"
	lockSuffix      = "lock"
	excelLockMark   = "~$"
	officeLockMark  = ".~lock."
	// longestStem leaves room for our endings within the 255 bytes that a name may have.
	longestStem = 200
)

var copyEnding = regexp.MustCompile(` \(liftplan copy( \d+)?\)$`)

// workPrefix starts the paths of target's temporary files and of its lock.
func workPrefix(target string) string {
	folder, name := filepath.Split(target)
	return fmt.Sprintf("%s%s%08x-", folder, workMark, crc32.ChecksumIEEE([]byte(strings.ToLower(name))))
}

func splitName(path string) (stem, extension string) {
	extension = filepath.Ext(path)
	return strings.TrimSuffix(filepath.Base(path), extension), extension
}

// shorten keeps names that differ only in their ends apart.
func shorten(stem string) string {
	if len(stem) <= longestStem {
		return stem
	}
	return fmt.Sprintf("%s %08x", strings.ToValidUTF8(stem[:longestStem], ""), crc32.ChecksumIEEE([]byte(stem)))
}

func copyName(path string, n int) string {
	stem, extension := splitName(path)
	ending := " (liftplan copy)"
	if n > 1 {
		ending = fmt.Sprintf(" (liftplan copy %d)", n)
	}
	return filepath.Join(filepath.Dir(path), shorten(copyEnding.ReplaceAllString(stem, ""))+ending+extension)
}

// IsByproduct reports whether path is a lock file, or one of our backups, copies or temporary files.
func IsByproduct(path string) bool {
	name := filepath.Base(path)
	stem, _ := splitName(path)
	return strings.HasPrefix(name, excelLockMark) || strings.HasPrefix(name, officeLockMark) || strings.HasPrefix(name, workMark) ||
		copyEnding.MatchString(stem) || strings.EqualFold(name, backupFolder) ||
		strings.EqualFold(filepath.Base(filepath.Dir(path)), backupFolder)
}
