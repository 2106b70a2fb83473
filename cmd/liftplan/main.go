// Command liftplan plans a day of helicopter lift from an Excel workbook, and writes the plan into it.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"

	"github.com/urfave/cli/v2"

	"liftplan/cmd/liftplan/internal/app"
)

// version is set by make.
var version string

const (
	// A run is short, so it trades memory for fewer collections, but stays well under 1 GB.
	gcPercent   = 400
	memoryLimit = 600 << 20
)

func main() { os.Exit(int(run(os.Args[1:]))) }

func run(args []string) (code exitCode) {
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		debug.SetGCPercent(gcPercent)
		debug.SetMemoryLimit(memoryLimit)
	}
	program := newProgram()
	line := parseCommandLine(program, args)
	if line.implied && ownsWindow() {
		defer waitUntilRead()
	}
	defer func() {
		if cause := recover(); cause != nil {
			code = exitFor(&app.PanicError{Cause: fmt.Sprint(cause), Stack: debug.Stack()}, line)
		}
	}()
	if line.err != nil {
		return exitFor(line.err, line)
	}
	if len(args) == 0 {
		return exitFor(welcome(os.Stdin, os.Stdout, isInteractive()), line)
	}

	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	// The first Ctrl-C asks for the best plan so far. The second ends the program at once.
	context.AfterFunc(ctx, stop)
	return exitFor(program.RunContext(ctx, line.args), line)
}

func newProgram() *cli.App {
	program := &cli.App{
		Name:      "liftplan",
		HelpName:  "liftplan",
		Usage:     "plan a day of helicopter lift in an Excel workbook",
		UsageText: "liftplan COMMAND [options] FILE\nliftplan FILE.xlsx   (the same as solve)",
		Description: `Examples:
  liftplan new day.xlsx --example taskforce   make a workbook to try
  liftplan solve day.xlsx --pdf day.pdf       plan it, and print the packet
  liftplan replan day.xlsx --now 1130         change the plan after the day has changed
  liftplan outlook day.xlsx                   see the coming week
  liftplan solve --help                       the options of one command

Exit codes: 0 planned, or nothing wrong; 1 unexpected; 2 wrong usage;
3 the workbook has errors; 4 planned, but written to a copy.`,
		Version: programVersion(),
		Commands: []*cli.Command{
			newCommand(), checkCommand(), solveCommand(), replanCommand(), compareCommand(), outlookCommand(), totalsCommand(),
			watchCommand(), studyCommand(), completionCommand(),
		},
		EnableBashCompletion: true,
		OnUsageError:         onUsageError,
		// Errors become exit codes in one place, exitFor.
		ExitErrHandler: func(*cli.Context, error) {},
	}
	prepare(program.Commands)
	return program
}

func prepare(commands []*cli.Command) {
	for _, command := range commands {
		// Without this, a file called "help" or "h" could not be named.
		command.HideHelpCommand = true
		command.OnUsageError = onUsageError
		prepare(command.Subcommands)
	}
}

func programVersion() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "dev"
}

// exitCode is how the program ends. As an error, it is one that has been shown already.
type exitCode int

const (
	exitOK         exitCode = 0
	exitUnexpected exitCode = 1
	exitUsage      exitCode = 2
	exitRefused    exitCode = 3
	exitDiverted   exitCode = 4
)

func (c exitCode) Error() string { return fmt.Sprintf("exit code %d", int(c)) }

// exitWith is the error that ends the program as the status asks, or nil.
func exitWith(status app.Status) error {
	switch status {
	case app.Failed:
		return exitUnexpected
	case app.Refused:
		return exitRefused
	case app.Diverted:
		return exitDiverted
	default:
		return nil
	}
}

// exitFor shows an error that has not been shown yet, and gives its exit code.
func exitFor(err error, line commandLine) exitCode {
	if err == nil {
		return exitOK
	}
	if code, shown := errors.AsType[exitCode](err); shown {
		return code
	}
	if message := err.Error(); message != "" {
		fmt.Fprintln(os.Stderr, "liftplan:", printable(message))
	}
	printStack(os.Stderr, err)
	if _, misused := errors.AsType[app.UsageError](err); misused {
		fmt.Fprintf(os.Stderr, "See %s --help.\n", line.command)
		return exitUsage
	}
	if coded, ok := errors.AsType[cli.ExitCoder](err); ok {
		return exitCode(coded.ExitCode())
	}
	return exitUnexpected
}
