// Package watch plans the workbooks of a folder as they are saved and closed.
// It polls, since network drives send no events.
package watch

import (
	"context"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"slices"
	"time"

	"liftplan/cmd/liftplan/internal/app"
	"liftplan/xlsx"
)

const (
	// retryAfter is how long a workbook rests after a failure that is not its fault, such as a full disk.
	retryAfter = time.Minute
	// mostCopies is how often in a row a workbook that was held gets a plan in a copy. A program that
	// lets others write to a file, but not replace it, would otherwise have the folder filled with them.
	mostCopies = 3
)

// Watcher looks after one folder.
type Watcher struct {
	Folder string
	// Plan plans a workbook unless it is up to date.
	Plan func(ctx context.Context, path string) app.Outcome
	// Report hears of each workbook that was not simply left alone.
	Report func(*app.Outcome)
	// Log hears of the folder going and coming back.
	Log func(message string)
	// Waiting hears, once, of a workbook that is not planned because it is open.
	Waiting func(message string)

	files       map[string]*file
	unreachable bool
}

// file is what the watcher knows of a workbook.
type file struct {
	// seen is the file at the last poll, and handled the file as it was last dealt with.
	seen, handled stamp
	// retry, unless zero, is when to try again although the file has not changed.
	retry time.Time
	// failure is the last failure reported, so that a lasting one is reported once.
	failure string
	// waitingFor is the last reason given for waiting.
	waitingFor string
	// copies counts the plans in a row that went to a copy.
	copies int
}

// stamp tells one state of a file from another without reading it.
type stamp struct {
	size     int64
	modified int64
	mode     fs.FileMode
}

func stampOf(path string) (stamp, error) {
	info, err := os.Stat(path)
	if err != nil {
		return stamp{}, err
	}
	return stamp{info.Size(), info.ModTime().UnixNano(), info.Mode()}, nil
}

// Run polls until ctx is cancelled.
func (w *Watcher) Run(ctx context.Context, interval time.Duration) {
	for {
		w.Poll(ctx, time.Now())
		select {
		case <-ctx.Done():
			return
		case <-time.After(interval):
		}
	}
}

// Once plans the workbooks that stay unchanged for the interval, and returns.
func (w *Watcher) Once(ctx context.Context, interval time.Duration) error {
	if _, err := app.Workbooks(w.Folder); err != nil {
		return err
	}
	w.Poll(ctx, time.Now())
	select {
	case <-ctx.Done():
	case <-time.After(interval):
		w.Poll(ctx, time.Now())
	}
	return nil
}

// Poll plans each workbook that is closed and has changed. One that changed since the last poll waits, as it may still be being saved.
func (w *Watcher) Poll(ctx context.Context, now time.Time) {
	paths, err := app.Workbooks(w.Folder)
	switch {
	case err != nil && !w.unreachable:
		w.Log(fmt.Sprintf("%s cannot be read (%v). Waiting for it.", w.Folder, err))
	case err == nil && w.unreachable:
		w.Log(w.Folder + " is back.")
	}
	if w.unreachable = err != nil; w.unreachable {
		return
	}
	if w.files == nil {
		w.files = map[string]*file{}
	}
	maps.DeleteFunc(w.files, func(path string, _ *file) bool { return !slices.Contains(paths, path) })
	for _, path := range paths {
		if w.files[path] == nil {
			w.files[path] = &file{}
		}
		if f := w.files[path]; ctx.Err() == nil && f.isDue(path, now) && !w.mustWait(path, f) {
			w.plan(ctx, path, f, now)
		}
	}
}

func (f *file) isDue(path string, now time.Time) bool {
	current, err := stampOf(path)
	settled := err == nil && current == f.seen
	f.seen = current
	return settled && (current != f.handled || !f.retry.IsZero() && now.After(f.retry))
}

// mustWait reports whether the workbook is open. It tells the user why, since a crash may have left the lock file.
func (w *Watcher) mustWait(path string, f *file) bool {
	why := xlsx.WhyInUse(path)
	if why != "" && why != f.waitingFor {
		w.Waiting(fmt.Sprintf("%s %s. Waiting until it is closed.", path, why))
	}
	f.waitingFor = why
	return why != ""
}

func (w *Watcher) plan(ctx context.Context, path string, f *file, now time.Time) {
	outcome := w.Plan(ctx, path)
	if ctx.Err() != nil && outcome.Workbook.Path == "" {
		return
	}
	lastFailure, copies := f.failure, f.copies+1
	*f = file{seen: f.seen, handled: f.seen}
	if outcome.Err != nil {
		f.retry, f.failure = now.Add(retryAfter), outcome.Err.Error()
	}
	switch saved := outcome.Workbook; {
	case saved.Diverted != "" && xlsx.InUse(path):
		// It was opened during planning, so it needs the plan again even if it is closed unchanged.
		f.handled = stamp{}
	case saved.MayPass && copies < mostCopies:
		// The program that held the file may have let go by now.
		f.handled, f.copies = stamp{}, copies
	case saved.Diverted == "" && saved.Path != "" && outcome.Edition == nil:
		// Writing the Problems sheet must not count as a new save.
		f.handled, _ = stampOf(path)
	}
	if outcome.Status() != app.Skipped && (f.failure == "" || f.failure != lastFailure) {
		w.Report(&outcome)
	}
}
