package safefile

import (
	"errors"
	"io"
	"io/fs"
	"time"
)

// The reasons for which Read refuses a file.
var (
	ErrNotOrdinary = errors.New("it is not an ordinary file")
	ErrTooLarge    = errors.New("it is too large")
)

// Read returns a file of at most limit bytes, also while another program has it open.
func Read(path string, limit int64) ([]byte, error) {
	return realDisk.readWithin(path, limit)
}

func (d disk) readWithin(path string, limit int64) ([]byte, error) {
	switch info, err := d.stat(path); {
	case err != nil:
		return nil, err
	case !isOrdinary(info):
		return nil, ErrNotOrdinary
	case info.Size() > limit:
		return nil, ErrTooLarge
	}
	return d.read(path)
}

// isOrdinary takes in the files of OneDrive and of deduplicating servers. Windows keeps
// those as reparse points, which Go calls irregular.
func isOrdinary(info fs.FileInfo) bool { return info.Mode().Type()&^fs.ModeIrregular == 0 }

func (d disk) read(path string) (data []byte, err error) {
	err = d.retry(func() error {
		file, err := d.open(path)
		if err != nil {
			return err
		}
		defer file.Close() //nolint:errcheck // only read
		data, err = io.ReadAll(file)
		return err
	})
	return data, err
}

// retry outwaits the virus scanners, indexers and sync programs that hold a file for a moment.
func (d disk) retry(step func() error) error { return d.retryIf(mayPass, step) }

// retryIf repeats a step, with ever longer pauses, while it fails in a way that is worth waiting out.
func (d disk) retryIf(worthWaiting func(error) bool, step func() error) error {
	const firstPause, longestPause = 5 * time.Millisecond, 200 * time.Millisecond
	var waited time.Duration
	for pause := firstPause; ; pause = min(2*pause, longestPause) {
		if err := step(); err == nil || !worthWaiting(err) || waited >= holdWait {
			return err
		}
		d.sleep(pause)
		waited += pause
	}
}

func mayPass(err error) bool {
	return errors.Is(err, held) || isSharingViolation(err) || isDeniedForNow(err)
}
