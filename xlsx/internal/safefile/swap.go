package safefile

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// displacedError says that a swap took the old file from its name, and that neither file could be put there.
type displacedError struct {
	// backup holds the old file, unless it is empty.
	backup string
}

func (e displacedError) Error() string {
	const what = "went missing when the drive failed to replace it"
	if e.backup == "" {
		return what
	}
	return fmt.Sprintf(`%s (it is safe, as it was before this run, in "%s")`, what, e.backup)
}

// swapIn replaces target's old content with data, and notes in the outcome what that cost.
func (d disk) swapIn(outcome *Outcome, target string, old, data []byte) error {
	temporary, err := d.stage(target, data, likeFile(target))
	if err != nil {
		return err
	}
	defer discard(temporary)
	if outcome.Backup != "" {
		if err := d.backUp(target, outcome.Backup, old); err != nil {
			return err
		}
	}
	access := explicitEntries(d.accessList(target))
	// Checked before each try, since someone may save the file while we write or wait.
	var check error
	err = d.retry(func() error {
		if _, check = d.mayReplace(outcome.Path, target, old); check != nil {
			return nil
		}
		return d.swapOrRescue(temporary, target, outcome.Backup, data)
	})
	if err = errors.Join(check, err); err == nil {
		syncFolder(filepath.Dir(target))
		kept := explicitEntries(d.accessList(target))
		outcome.AccessChanged = slices.ContainsFunc(access, func(entry string) bool { return !slices.Contains(kept, entry) })
		return nil
	}
	if _, missing := d.stat(target); missing == nil && outcome.Backup != "" {
		discard(outcome.Backup)
		discard(filepath.Dir(outcome.Backup)) // This removes the folder only if it is empty.
	}
	return asDiversion(err)
}

// swapOrRescue sees that a file has target's name afterwards. Windows replaces a file in two
// steps, and can fail between them, with the old file moved aside and the new one not in place.
func (d disk) swapOrRescue(temporary, target, backup string, data []byte) error {
	aside := temporaryName(target)
	defer discard(aside)
	err := d.swap(temporary, target, aside)
	if err == nil {
		return nil
	}
	if _, missing := d.stat(target); missing == nil {
		// A server may have done the swap, and its answer been lost.
		if d.readBack(target, data) == nil {
			return nil
		}
		return err
	}
	untilTaken := func(err error) bool { return !errors.Is(err, fs.ErrExist) }
	if d.retryIf(untilTaken, func() error { return d.rename(temporary, target) }) == nil {
		return nil
	}
	if _, there := os.Lstat(aside); there == nil && d.retryIf(untilTaken, func() error { return d.rename(aside, target) }) == nil {
		return err
	}
	if _, missing := d.stat(target); missing == nil {
		return changed
	}
	return displacedError{backup}
}

// accessEntry matches an entry of a Windows access list, in the text form called SDDL, and gives its flags.
var accessEntry = regexp.MustCompile(`\(\w+;(\w*);[^)]*\)`)

// explicitEntries lists what an access list grants or denies beyond what it inherits from its folder.
func explicitEntries(list string) (entries []string) {
	const inherited = "ID"
	for _, match := range accessEntry.FindAllStringSubmatch(list, -1) {
		if !strings.Contains(match[1], inherited) {
			entries = append(entries, match[0])
		}
	}
	return entries
}
