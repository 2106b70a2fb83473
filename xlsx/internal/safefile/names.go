package safefile

import (
	"crypto/rand"
	"fmt"
	"hash/crc32"
	"path/filepath"
	"regexp"
	"strings"
)

const (
	backupFolder = "liftplan backups"
	// workMark has no leading dot: Samba marks such a file as hidden, and the mark can outlast a rename.
	workMark        = "~liftplan-"
	temporarySuffix = ".tmp"
	excelLockMark   = "~$"
	officeLockMark  = ".~lock."
	// longestStem leaves room for our endings within the 255 bytes that a name may have.
	longestStem = 200
)

var copyEnding = regexp.MustCompile(` \(liftplan copy( \d+)?\)$`)

// workPrefix starts the paths of target's temporary files.
func workPrefix(target string) string {
	folder, name := filepath.Split(target)
	return fmt.Sprintf("%s%s%08x-", folder, workMark, crc32.ChecksumIEEE([]byte(strings.ToLower(name))))
}

func temporaryName(target string) string {
	return workPrefix(target) + rand.Text()[:8] + temporarySuffix
}

// lockName must never change, or two versions of liftplan could save one file at once.
func lockName(target string) string {
	folder, prefix := filepath.Split(workPrefix(target))
	return folder + "." + prefix + "lock"
}

func splitName(path string) (stem, extension string) {
	extension = filepath.Ext(path)
	return strings.TrimSuffix(filepath.Base(path), extension), extension
}

// shorten cuts a long name, and adds a checksum so that two names with the same start stay distinct.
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
	return strings.HasPrefix(name, excelLockMark) || strings.HasPrefix(name, officeLockMark) ||
		strings.HasPrefix(strings.TrimPrefix(name, "."), workMark) || copyEnding.MatchString(stem) || strings.EqualFold(name, backupFolder) ||
		strings.EqualFold(filepath.Base(filepath.Dir(path)), backupFolder)
}
