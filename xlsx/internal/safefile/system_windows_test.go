package safefile

import (
	"testing"

	"golang.org/x/sys/windows"
)

func TestASharingViolationGetsACopy(t *testing.T) {
	for name, sharing := range map[string]uint32{
		"as Excel holds it":    windows.FILE_SHARE_READ,
		"as a viewer holds it": windows.FILE_SHARE_READ | windows.FILE_SHARE_WRITE,
	} {
		t.Run(name, func(t *testing.T) {
			path := oldFile(t)
			wide, err := widePath(path)
			must(t, err)
			handle, err := windows.CreateFile(wide, windows.GENERIC_READ, sharing, nil, windows.OPEN_EXISTING, 0, 0)
			must(t, err)
			outcome, err := Write(request(path, "old", "new"))
			must(t, windows.CloseHandle(handle))
			wantCopy(t, outcome, err, "open in another program")
			wantContent(t, path, "old")
		})
	}
}
