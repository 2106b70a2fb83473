package safefile

import (
	"os"
	"sync"
	"testing"
	"time"

	"golang.org/x/sys/windows"
)

func TestASharingViolationGetsACopy(t *testing.T) {
	for name, sharing := range map[string]uint32{
		"as Excel holds it":    windows.FILE_SHARE_READ,
		"as a viewer holds it": windows.FILE_SHARE_READ | windows.FILE_SHARE_WRITE,
	} {
		t.Run(name, func(t *testing.T) {
			path := oldFile(t)
			release := hold(t, path, windows.GENERIC_READ, sharing)
			outcome, err := hastyDisk().write(request(path, "old", "new"))
			release()
			wantCopy(t, outcome, err, "open in another program")
			wantContent(t, path, "old")
		})
	}
}

func hold(t *testing.T, path string, access, sharing uint32) (release func()) {
	wide, err := widePath(path)
	must(t, err)
	handle, err := windows.CreateFile(wide, access, sharing, nil, windows.OPEN_EXISTING, 0, 0)
	must(t, err)
	return sync.OnceFunc(func() { must(t, windows.CloseHandle(handle)) })
}

func TestAFileThatAnotherProgramMayDeleteCanBeRead(t *testing.T) {
	path := oldFile(t)
	defer hold(t, path, windows.GENERIC_READ|windows.GENERIC_WRITE|windows.DELETE, windows.FILE_SHARE_READ)()
	if _, err := os.ReadFile(path); err == nil {
		t.Fatal("the hold is not the one that stops os.Open")
	}
	if data, err := Read(path, 100); err != nil {
		t.Errorf("a held file cannot be read: %v", err)
	} else if string(data) != "old" {
		t.Errorf("got %q, want old", data)
	}
}

func TestAScannersHoldIsOutwaited(t *testing.T) {
	for _, sharing := range []uint32{0, windows.FILE_SHARE_READ, windows.FILE_SHARE_READ | windows.FILE_SHARE_WRITE} {
		path, d := oldFile(t), realDisk
		release := hold(t, path, windows.GENERIC_READ, sharing)
		d.sleep = func(time.Duration) { release() }
		outcome, err := d.write(request(path, "old", "new"))
		release()
		wantInPlace(t, path, outcome, err)
	}
}
