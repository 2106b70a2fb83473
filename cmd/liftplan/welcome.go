package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"liftplan/cmd/liftplan/internal/app"
	"liftplan/model"
)

const introduction = `liftplan plans a day of helicopter lift from an Excel workbook.

  1. Make a workbook from the template:  liftplan new day.xlsx
  2. Fill it in, save it and close it.
  3. Drop it on this program, or run:    liftplan solve day.xlsx
  4. Open it again. The plan is on new sheets, ready to print.

liftplan --help lists the other commands.
`

func isInteractive() bool { return isTerminal(os.Stdin) && isTerminal(os.Stdout) }

// welcome is what a double-click shows. It offers a template if someone is there to answer.
func welcome(in io.Reader, out io.Writer, interactive bool) error {
	fmt.Fprint(out, introduction)
	if !interactive {
		return exitUsage
	}
	fmt.Fprint(out, "\nMake a blank workbook from the template now? Type Y or N, then Enter: ")
	answer, _ := bufio.NewReader(in).ReadString('\n')
	if !strings.HasPrefix(strings.ToLower(strings.TrimSpace(answer)), "y") {
		return nil
	}
	path, err := makeTemplate(".")
	if home, homeErr := os.UserHomeDir(); err != nil && homeErr == nil {
		// The program may live in a folder that the planner cannot write to.
		path, err = makeTemplate(home)
	}
	if err != nil {
		return err
	}
	fmt.Fprintf(out, "Made %s\nOpen it in Excel, and start at the Instructions sheet.\n", path)
	return nil
}

// makeTemplate writes a blank workbook for tomorrow under a name that is not taken, and returns its full path.
func makeTemplate(folder string) (string, error) {
	date := tomorrow()
	for number := 1; ; number++ {
		path, err := filepath.Abs(filepath.Join(folder, templateName(date, number)))
		if err != nil {
			return "", err
		}
		if outcome := app.New(path, app.Contents{Date: date}); !errors.Is(outcome.Err, fs.ErrExist) {
			return path, outcome.Err
		}
	}
}

func templateName(date model.Date, number int) string {
	if number == 1 {
		return fmt.Sprintf("lift-%v.xlsx", date)
	}
	return fmt.Sprintf("lift-%v-%d.xlsx", date, number)
}

// waitUntilRead keeps open a window that would otherwise close with the program.
func waitUntilRead() {
	fmt.Print("\nPress Enter to close this window.")
	_, _ = bufio.NewReader(os.Stdin).ReadString('\n') // Any end of input closes it.
}
