package safefile

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"testing"
)

// scratchFolder is t.TempDir, emptied file by file. Wine lacks the call by which os.RemoveAll deletes on Windows.
func scratchFolder(t *testing.T) string {
	folder := t.TempDir()
	t.Cleanup(func() {
		var paths []string
		must(t, filepath.WalkDir(folder, func(path string, _ fs.DirEntry, _ error) error {
			paths = append(paths, path)
			return nil
		}))
		for _, path := range slices.Backward(paths) {
			_ = os.Remove(path) // TempDir's own cleanup reports what is left.
		}
	})
	return folder
}
