package safefile

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func oldFile(t *testing.T) string {
	t.Helper()
	path := filepath.Join(scratchFolder(t), "day.xlsx")
	must(t, os.WriteFile(path, []byte("old"), 0o600))
	return path
}

func request(path, original, content string) Request {
	return Request{
		Path:     path,
		Original: []byte(original),
		Keep:     func([]byte) Keep { return KeepBackup },
		Render:   func(Outcome) ([]byte, error) { return []byte(content), nil },
	}
}

func wantError(t *testing.T, err error, part string) {
	t.Helper()
	if err == nil {
		t.Fatalf("got no error, want one with %q", part)
	}
	if !strings.Contains(err.Error(), part) {
		t.Errorf("got the error %q, want one with %q", err, part)
	}
}

func wantContent(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); err != nil {
		t.Errorf("%s cannot be read: %v", filepath.Base(path), err)
	} else if string(got) != want {
		t.Errorf("%s holds %q, want %q", filepath.Base(path), got, want)
	}
}

func wantEntries(t *testing.T, folder string, want ...string) {
	t.Helper()
	entries, err := os.ReadDir(folder)
	must(t, err)
	var got []string
	for _, entry := range entries {
		got = append(got, entry.Name())
	}
	if slices.Sort(want); !slices.Equal(got, want) {
		t.Errorf("the folder holds %q, want %q", got, want)
	}
}

func wantCopy(t *testing.T, outcome Outcome, err error, why string) {
	t.Helper()
	must(t, err)
	if got, want := filepath.Base(outcome.Path), "day (liftplan copy).xlsx"; got != want {
		t.Errorf("%s was written, want %s", got, want)
	}
	if !strings.Contains(outcome.Diverted, why) {
		t.Errorf("the reason for the copy is %q, want %q in it", outcome.Diverted, why)
	}
	if outcome.Backup != "" {
		t.Errorf("got the backup %s, want none", outcome.Backup)
	}
	wantContent(t, outcome.Path, "new")
}

func TestReplacesAndKeepsABackup(t *testing.T) {
	path := oldFile(t)
	outcome, err := Write(request(path, "old", "new"))
	must(t, err)
	wantContent(t, path, "new")
	wantContent(t, outcome.Backup, "old")
	wantEntries(t, filepath.Dir(path), "day.xlsx", backupFolder)
}

func TestRoutineBackupsDoNotPushOutAPreciousOne(t *testing.T) {
	path := oldFile(t)
	other := filepath.Join(filepath.Dir(path), "day 2.xlsx")
	must(t, os.WriteFile(other, []byte("other"), 0o600))
	_, err := Write(request(other, "other", "new"))
	must(t, err)
	for run, content := 1, "old"; run <= 12; run++ {
		r := request(path, content, fmt.Sprint(run))
		if run == 2 {
			r.Keep = func([]byte) Keep { return KeepPrecious }
		}
		_, err := Write(r)
		must(t, err)
		content = fmt.Sprint(run)
	}
	wantEntries(t, filepath.Join(filepath.Dir(path), backupFolder), "day 2 (backup 1).xlsx",
		"day (backup 2, kept).xlsx", "day (backup 10).xlsx", "day (backup 11).xlsx", "day (backup 12).xlsx")
}

func TestAFailedStepLeavesOnlyTheOldFile(t *testing.T) {
	broken := errors.New("the drive is gone")
	failFill := func(nth int, failure error) disk {
		d := realDisk
		d.fill = func(file *os.File, data []byte) error {
			if nth--; nth != 0 {
				return writeAndSync(file, data)
			}
			return errors.Join(writeAndSync(file, data[:1]), failure)
		}
		return d
	}
	noSwap := realDisk
	noSwap.swap = func(_, _, _ string) error { return broken }
	for name, d := range map[string]disk{
		"writing":                failFill(1, broken),
		"writing, with no error": failFill(1, nil),
		"backup":                 failFill(2, broken),
		"backup, with no error":  failFill(2, nil),
		"swapping the file in":   noSwap,
	} {
		t.Run(name, func(t *testing.T) {
			path := oldFile(t)
			_, err := d.write(request(path, "old", "new"))
			wantError(t, err, "Nothing was changed")
			wantContent(t, path, "old")
			wantEntries(t, filepath.Dir(path), "day.xlsx")
		})
	}
}

func TestAKilledRunLeavesTheOldFileAndBlocksNothing(t *testing.T) {
	const killed = 42
	if path := os.Getenv("SAFEFILE_TEST_PATH"); path != "" {
		d := realDisk
		d.swap = func(_, _, _ string) error { os.Exit(killed); return nil }
		if os.Getenv("SAFEFILE_TEST_STEP") == "fill" {
			d.fill = func(file *os.File, data []byte) error {
				must(t, writeAndSync(file, data[:1]))
				os.Exit(killed)
				return nil
			}
		}
		_, err := d.write(request(path, "old", "new"))
		t.Fatalf("survived: %v", err)
	}
	for _, step := range []string{"fill", "swap"} {
		path := oldFile(t)
		self, err := os.Executable()
		must(t, err)
		run := exec.CommandContext(t.Context(), self, "-test.run=^"+t.Name()+"$")
		run.Env = append(os.Environ(), "SAFEFILE_TEST_PATH="+path, "SAFEFILE_TEST_STEP="+step)
		if out, _ := run.CombinedOutput(); run.ProcessState.ExitCode() != killed {
			t.Fatalf("%s: %s", step, out)
		}
		wantContent(t, path, "old")
		_, err = Write(request(path, "old", "new"))
		must(t, err)
		wantContent(t, path, "new")
		wantEntries(t, filepath.Dir(path), "day.xlsx", backupFolder)
	}
}

func TestWhatSendsThePlanToACopy(t *testing.T) {
	beside := func(name string) func(string) error {
		return func(path string) error { return os.WriteFile(filepath.Join(filepath.Dir(path), name), nil, 0o600) }
	}
	for why, happen := range map[string]func(path string) error{
		"is open in Excel":       beside("~$day.xlsx"),
		"is open in LibreOffice": beside(".~lock.day.xlsx#"),
		"is read-only":           func(path string) error { return os.Chmod(path, 0o400) },
		"was changed":            func(path string) error { return os.WriteFile(path, []byte("OLD"), 0o600) },
		"was moved":              os.Remove,
	} {
		t.Run(why+" before saving", func(t *testing.T) {
			path := oldFile(t)
			must(t, happen(path))
			before, _ := os.ReadFile(path)
			outcome, err := Write(request(path, "old", "new"))
			wantCopy(t, outcome, err, why)
			if after, _ := os.ReadFile(path); string(after) != string(before) {
				t.Errorf("the file went from %q to %q", before, after)
			}
			must(t, tryWriting(outcome.Path))
		})
		t.Run(why+" while saving", func(t *testing.T) {
			path := oldFile(t)
			r := request(path, "old", "new")
			r.Render = func(outcome Outcome) ([]byte, error) {
				if outcome.Diverted == "" {
					return []byte("meant for the file itself"), happen(path)
				}
				return []byte("new"), nil
			}
			outcome, err := Write(r)
			wantCopy(t, outcome, err, why)
		})
	}
}

func TestAnEarlierCopyIsNotOverwritten(t *testing.T) {
	path := oldFile(t)
	first, err := Write(request(path, "other", "first"))
	must(t, err)
	second, err := Write(request(path, "other", "second"))
	must(t, err)
	wantContent(t, first.Path, "first")
	wantContent(t, second.Path, "second")
	for _, copied := range []string{first.Path, second.Path} {
		if !IsByproduct(copied) {
			t.Errorf("%s is not known as a copy", copied)
		}
	}
}

func TestAFileThatCannotBeBackedUpIsNotReplaced(t *testing.T) {
	path := oldFile(t)
	must(t, os.WriteFile(filepath.Join(filepath.Dir(path), backupFolder), []byte("theirs"), 0o600))
	outcome, err := Write(request(path, "old", "new"))
	wantCopy(t, outcome, err, "could not be backed up")
	wantContent(t, path, "old")
	wantContent(t, filepath.Join(filepath.Dir(path), backupFolder), "theirs")
}

func TestAStaleLockFileDoesNotBlock(t *testing.T) {
	path := oldFile(t)
	lock := filepath.Join(filepath.Dir(path), "~$day.xlsx")
	must(t, os.WriteFile(lock, nil, 0o600))
	if WhyInUse(path) == "" {
		t.Error("a fresh lock file is not seen")
	}
	yesterday := time.Now().Add(-24 * time.Hour)
	must(t, os.Chtimes(lock, yesterday, yesterday))
	outcome, err := Write(request(path, "old", "new"))
	must(t, err)
	if outcome.Diverted != "" {
		t.Errorf("got a copy because the file %s, want it replaced", outcome.Diverted)
	}
	if outcome.StaleLock != lock {
		t.Errorf("the stale lock is %q, want %q", outcome.StaleLock, lock)
	}
	if why := WhyInUse(path); why != "" {
		t.Errorf("the file %s, want it free", why)
	}
}

func TestOfRunsAtOnceOneReplacesTheFile(t *testing.T) {
	path := oldFile(t)
	d := realDisk
	d.patience = time.Minute
	outcomes := make([]Outcome, 8)
	var runs sync.WaitGroup
	for i := range outcomes {
		runs.Go(func() {
			var err error
			if outcomes[i], err = d.write(request(path, "old", fmt.Sprint(i))); err != nil {
				t.Error(err)
			}
		})
	}
	runs.Wait()
	inPlace := 0
	for i, outcome := range outcomes {
		wantContent(t, outcome.Path, fmt.Sprint(i))
		if outcome.Diverted == "" {
			inPlace++
		}
	}
	if inPlace != 1 {
		t.Errorf("%d runs replaced the file", inPlace)
	}
}

func TestARunThatHangsDoesNotBlockOthers(t *testing.T) {
	path := oldFile(t)
	d := realDisk
	d.patience = 20 * time.Millisecond
	unlock, err := realDisk.lock(path)
	must(t, err)
	defer unlock()
	outcome, err := d.write(request(path, "old", "new"))
	wantCopy(t, outcome, err, "another run")
}

func TestCreateNeverOverwrites(t *testing.T) {
	path := filepath.Join(scratchFolder(t), "day.xlsx")
	late := realDisk
	late.fill = func(file *os.File, data []byte) error {
		return errors.Join(Create(path, []byte("theirs")), writeAndSync(file, data))
	}
	for _, err := range []error{late.create(path, []byte("ours"), nil), Create(path, []byte("ours"))} {
		if !errors.Is(err, fs.ErrExist) {
			t.Errorf("got error %v", err)
		}
	}
	wantContent(t, path, "theirs")
	wantEntries(t, filepath.Dir(path), "day.xlsx")
}

func TestTheLongestNameCanBeSaved(t *testing.T) {
	path := filepath.Join(scratchFolder(t), strings.Repeat("é", 124)+"x.xlsx")
	must(t, Create(path, []byte("old")))
	for range 2 { // in place, and then as a copy
		outcome, err := Write(request(path, "old", "new"))
		must(t, err)
		wantContent(t, outcome.Path, "new")
	}
}

func TestIsByproduct(t *testing.T) {
	for path, want := range map[string]bool{
		"day.xlsx": false, "day (copy).xlsx": false, "backups/day.xlsx": false, "liftplan copy.xlsx": false,
		"~$day.xlsx": true, ".~lock.day.xlsx#": true, lockName("day.xlsx"): true, temporaryName("day.xlsx"): true,
		nextBackup("day.xlsx", KeepBackup): true, backupFolder: true,
	} {
		if IsByproduct(path) != want {
			t.Errorf("IsByproduct(%q) = %v", path, !want)
		}
	}
}
