package safefile

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

var errDrive = errors.New("the drive failed")

// hastyDisk is the real disk, but for its pauses.
func hastyDisk() disk {
	d := realDisk
	d.sleep = func(time.Duration) {}
	return d
}

func wantInPlace(t *testing.T, path string, outcome Outcome, err error) {
	t.Helper()
	must(t, err)
	if outcome.Diverted != "" {
		t.Errorf("got a copy because the file %s, want it replaced", outcome.Diverted)
	}
	wantContent(t, path, "new")
	wantEntries(t, filepath.Dir(path), "day.xlsx", backupFolder)
}

// failingHalfway is a disk whose swap takes the old file from its name and then fails, as ReplaceFileW can.
// refuses is then asked about each try to give that name to a file, with what the file holds.
func failingHalfway(t *testing.T, refuses func(content string) bool) disk {
	d := hastyDisk()
	d.swap = func(_, target, aside string) error { return errors.Join(os.Rename(target, aside), errDrive) }
	d.rename = func(old, name string) error {
		content, err := os.ReadFile(old)
		must(t, err)
		if filepath.Base(name) == "day.xlsx" && refuses(string(content)) {
			return errDrive
		}
		return renameIfFree(old, name)
	}
	return d
}

func TestASwapThatFailsHalfway(t *testing.T) {
	backup := func(path string) string {
		return filepath.Join(filepath.Dir(path), backupFolder, "day (backup 1).xlsx")
	}
	t.Run("is finished when the drive recovers", func(t *testing.T) {
		path, tries := oldFile(t), 0
		outcome, err := failingHalfway(t, func(string) bool { tries++; return tries < 5 }).write(request(path, "old", "new"))
		wantInPlace(t, path, outcome, err)
	})
	t.Run("is undone if the new file cannot be moved", func(t *testing.T) {
		path := oldFile(t)
		_, err := failingHalfway(t, func(content string) bool { return content == "new" }).write(request(path, "old", "new"))
		wantError(t, err, "Nothing was changed")
		wantContent(t, path, "old")
		wantEntries(t, filepath.Dir(path), "day.xlsx")
	})
	t.Run("leaves a copy and the backup if neither can", func(t *testing.T) {
		path := oldFile(t)
		outcome, err := failingHalfway(t, func(string) bool { return true }).write(request(path, "old", "new"))
		wantCopy(t, outcome, err, backup(path))
		wantContent(t, backup(path), "old")
	})
	t.Run("names the backup if nothing more can be written", func(t *testing.T) {
		path, broken := oldFile(t), false
		d := failingHalfway(t, func(string) bool { broken = true; return true })
		d.fill = func(file *os.File, data []byte) error {
			if broken {
				return errDrive
			}
			return writeAndSync(file, data)
		}
		_, err := d.write(request(path, "old", "new"))
		wantError(t, err, backup(path))
		if strings.Contains(err.Error(), "Nothing was changed") {
			t.Errorf("got the error %q, though the file has been moved", err)
		}
		wantContent(t, backup(path), "old")
	})
}

func TestASwapWhoseAnswerIsLostCounts(t *testing.T) {
	path, d := oldFile(t), realDisk
	d.swap = func(temporary, target, aside string) error {
		return errors.Join(replaceFile(temporary, target, aside), errDrive)
	}
	outcome, err := d.write(request(path, "old", "new"))
	wantInPlace(t, path, outcome, err)
	wantContent(t, outcome.Backup, "old")
}

// holding is a disk on which one step meets a held file until the pauses add up to the given time.
func holding(step string, length time.Duration) disk {
	d := realDisk
	d.sleep = func(pause time.Duration) { length -= pause }
	unless := func(at string, call func() error) error {
		if at == step && length > 0 {
			return held
		}
		return call()
	}
	d.probe = func(path string) error { return unless("probe", func() error { return tryWriting(path) }) }
	d.rename = func(old, name string) error { return unless("rename", func() error { return renameIfFree(old, name) }) }
	d.swap = func(temporary, target, aside string) error {
		return unless("swap", func() error { return replaceFile(temporary, target, aside) })
	}
	d.open = func(path string) (file *os.File, err error) {
		err = unless("open", func() error { file, err = openShared(path); return err })
		return file, err
	}
	return d
}

func TestABriefHoldIsOutwaitedAndALongOneGetsACopy(t *testing.T) {
	for _, step := range []string{"probe", "open", "rename", "swap"} {
		path := oldFile(t)
		outcome, err := holding(step, time.Second).write(request(path, "old", "new"))
		wantInPlace(t, path, outcome, err)
	}
	for _, step := range []string{"probe", "swap"} {
		path := oldFile(t)
		outcome, err := holding(step, time.Hour).write(request(path, "old", "new"))
		if wantCopy(t, outcome, err, "open in another program"); !outcome.MayPass {
			t.Error("a hold is taken to last")
		}
		wantContent(t, path, "old")
	}
}

func TestASaveWhileWeWaitIsKept(t *testing.T) {
	path, d := oldFile(t), realDisk
	d.swap = func(_, _, _ string) error { return held }
	d.sleep = func(time.Duration) { must(t, os.WriteFile(path, []byte("theirs"), 0o600)) }
	outcome, err := d.write(request(path, "old", "new"))
	wantCopy(t, outcome, err, "was changed")
	wantContent(t, path, "theirs")
}

func TestLostPermissionsAreReported(t *testing.T) {
	const inherited, added = "(A;ID;FA;;;BA)", "(D;;FR;;;S-1-5-21-7)"
	for after, want := range map[string]bool{"D:AI" + inherited: true, "D:AI" + added + "(A;ID;FR;;;WD)": false} {
		path, d := oldFile(t), realDisk
		d.accessList = func(path string) string {
			if content, _ := os.ReadFile(path); string(content) == "old" {
				return "D:AI" + added + inherited
			}
			return after
		}
		outcome, err := d.write(request(path, "old", "new"))
		must(t, err)
		if outcome.AccessChanged != want {
			t.Errorf("with %s afterwards, AccessChanged is %v, want %v", after, outcome.AccessChanged, want)
		}
	}
}

func TestNoFileThatIsRenamedStartsWithADot(t *testing.T) {
	path, d := oldFile(t), realDisk
	leftOver := filepath.Join(filepath.Dir(path), "."+filepath.Base(temporaryName(path)))
	must(t, os.WriteFile(leftOver, nil, 0o600))
	d.fill = func(file *os.File, data []byte) error {
		if strings.HasPrefix(filepath.Base(file.Name()), ".") {
			t.Errorf("Samba would hide %s", file.Name())
		}
		return writeAndSync(file, data)
	}
	outcome, err := d.write(request(path, "old", "new"))
	wantInPlace(t, path, outcome, err)
}

// reparsePoint is a file as Go sees one of OneDrive's.
type reparsePoint struct{ fs.FileInfo }

func (p reparsePoint) Mode() fs.FileMode { return p.FileInfo.Mode() | fs.ModeIrregular }

func TestAReparsePointIsAnOrdinaryFile(t *testing.T) {
	path, d := oldFile(t), realDisk
	d.stat = func(path string) (fs.FileInfo, error) {
		info, err := os.Stat(path)
		return reparsePoint{info}, err
	}
	data, err := d.readWithin(path, 3)
	must(t, err)
	if string(data) != "old" {
		t.Errorf("got %q, want old", data)
	}
	if _, err := d.readWithin(filepath.Dir(path), 1<<20); !errors.Is(err, ErrNotOrdinary) {
		t.Errorf("a folder gave %v", err)
	}
	outcome, err := d.write(request(path, "old", "new"))
	wantInPlace(t, path, outcome, err)
}

func TestASignedFilesBackupIsNeverRemoved(t *testing.T) {
	path := oldFile(t)
	for run, content := 1, "old"; run <= backupsKept+2; run++ {
		r := request(path, content, fmt.Sprint(run))
		r.Keep = func([]byte) Keep { return KeepSigned }
		_, err := Write(r)
		must(t, err)
		content = fmt.Sprint(run)
	}
	wantContent(t, filepath.Join(filepath.Dir(path), backupFolder, "day (backup 1, signed).xlsx"), "old")
}
