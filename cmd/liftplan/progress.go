package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync/atomic"
	"time"

	"github.com/urfave/cli/v2"
	"golang.org/x/term"

	"liftplan/solve"
)

// progressLine rewrites one line of a terminal, once a second, while a workbook is being planned.
type progressLine struct {
	// out is nil for a log or a pipe, which get nothing.
	out    io.Writer
	latest atomic.Pointer[solve.Progress]
	// stage, once set, is shown in place of the plan's progress.
	stage atomic.Pointer[string]
	// halt, while the line is running, ends it and waits until it is erased.
	halt func()
}

func newProgressLine(c *cli.Context) *progressLine {
	if c.Bool("quiet") || !isTerminal(os.Stderr) {
		return &progressLine{}
	}
	return &progressLine{out: os.Stderr}
}

func isTerminal(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }

func (p *progressLine) update(progress solve.Progress) { p.latest.Store(&progress) }

func (p *progressLine) enter(stage string) { p.stage.Store(&stage) }

func (p *progressLine) start() {
	if p.out == nil {
		return
	}
	p.latest.Store(nil)
	p.stage.Store(nil)
	began, ticker := time.Now(), time.NewTicker(time.Second)
	quit, done := make(chan struct{}), make(chan struct{})
	p.halt = func() {
		ticker.Stop()
		close(quit)
		<-done
	}
	go func() {
		defer close(done)
		// Spaces erase the line, since the older consoles of Windows know no escape codes.
		for width := 0; ; {
			select {
			case now := <-ticker.C:
				line := describeProgress(now.Sub(began), p.latest.Load())
				if stage := p.stage.Load(); stage != nil {
					line = fmt.Sprintf("%s, %.0f s. Ctrl-C stops early.", *stage, now.Sub(began).Seconds())
				}
				width = max(width, len(line))
				fmt.Fprintf(p.out, "\r%-*s", width, line)
			case <-quit:
				if width > 0 {
					fmt.Fprintf(p.out, "\r%s\r", strings.Repeat(" ", width+len("^C")))
				}
				return
			}
		}
	}()
}

func (p *progressLine) stop() {
	if p.halt != nil {
		p.halt()
		p.halt = nil
	}
}

func describeProgress(elapsed time.Duration, progress *solve.Progress) string {
	line := fmt.Sprintf("Planning: %.0f s", elapsed.Seconds())
	if progress == nil {
		return line
	}
	line += fmt.Sprintf(", %d of %d AMRs flown", progress.AMRsFlown, progress.AMRs)
	return line + ". Ctrl-C takes this plan."
}
