package main

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
	"github.com/urfave/cli/v2"

	"liftplan/cmd/liftplan/internal/app"
)

// commandLine is the arguments in the order that urfave/cli needs: command, flags, files.
// By itself it stops reading flags at the first file.
type commandLine struct {
	args []string
	// command is how help is asked for: "liftplan solve".
	command string
	// implied is true when no command was typed, as when a file is dropped on the program.
	implied bool
	err     error
}

func parseCommandLine(program *cli.App, args []string) commandLine {
	line := commandLine{args: append([]string{program.Name}, args...), command: program.Name}
	if slices.Contains(args, completionFlag) {
		if slices.Contains(args, "--") || args[len(args)-1] != completionFlag {
			line.err = exitUsage // urfave/cli would run the command that is only being typed.
		}
		return line
	}
	flags, words, err := splitFlags(args, valueFlags(program.Commands))
	asksHelp := slices.ContainsFunc(flags, func(f string) bool { return f == "--help" || f == "-help" || f == "-h" })
	if len(words) > 0 && (words[0] == "help" || words[0] == "h") {
		asksHelp, words = true, words[1:]
	}
	path := commandPath(program.Commands, words)
	words = words[len(path):]
	switch {
	case len(path) > 0:
	case len(words) == 0:
		line.implied = len(args) == 0
	case looksLikeFile(words[0]):
		path, line.implied = []string{"solve"}, true
	default:
		err = unknownCommand(program.Commands, words[0])
	}
	path = append([]string{program.Name}, path...)
	line.command, line.err = strings.Join(path, " "), err
	if asksHelp {
		flags, words = []string{"--help"}, nil
	}
	line.args = slices.Concat(path, flags, []string{"--"}, words)
	return line
}

// valueFlags tells, by name, which flags take a value.
func valueFlags(commands []*cli.Command) map[string]bool {
	takesValue := map[string]bool{}
	for _, command := range commands {
		for _, flag := range command.Flags {
			if _, isSwitch := flag.(*cli.BoolFlag); !isSwitch {
				for _, name := range flag.Names() {
					takesValue[name] = true
				}
			}
		}
		for name := range valueFlags(command.Subcommands) {
			takesValue[name] = true
		}
	}
	return takesValue
}

func splitFlags(args []string, takesValue map[string]bool) (flags, words []string, err error) {
	for i := 0; i < len(args); i++ {
		switch arg := args[i]; {
		case arg == "--":
			return flags, append(words, args[i+1:]...), nil
		case !strings.HasPrefix(arg, "-") || arg == "-":
			words = append(words, arg)
		case !takesValue[strings.TrimLeft(arg, "-")]:
			flags = append(flags, arg)
		case i+1 == len(args) || strings.HasPrefix(args[i+1], "--"):
			return flags, words, app.UsageError(arg + " needs a value.")
		default:
			flags = append(flags, arg, args[i+1])
			i++
		}
	}
	return flags, words, nil
}

// commandPath is the leading words that name a command and its subcommands.
func commandPath(commands []*cli.Command, words []string) []string {
	for _, command := range commands {
		if len(words) > 0 && command.HasName(words[0]) {
			return append([]string{command.Name}, commandPath(command.Subcommands, words[1:])...)
		}
	}
	return nil
}

func looksLikeFile(word string) bool {
	_, err := os.Stat(word)
	return err == nil || strings.ContainsAny(word, `./\*?`)
}

func unknownCommand(commands []*cli.Command, word string) error {
	var names []string
	for _, command := range commands {
		names = append(names, command.Name)
	}
	return app.UsageError(fmt.Sprintf("there is no command or file called %q.%s", word, didYouMean(word, names, "")))
}

// onUsageError puts the flag parser's complaint in plainer words.
func onUsageError(c *cli.Context, err error, _ bool) error {
	name, unknown := strings.CutPrefix(err.Error(), "flag provided but not defined: -")
	if !unknown {
		return app.UsageError(strings.Replace(err.Error(), "for flag -", "for --", 1) + ".")
	}
	var names []string
	for _, flag := range c.Command.Flags {
		names = append(names, flag.Names()[0])
	}
	return app.UsageError(fmt.Sprintf("%s has no option --%s.%s", c.Command.Name, name, didYouMean(name, names, "--")))
}

// didYouMean is a sentence that offers the nearest name, or is empty if none is near.
func didYouMean(typed string, names []string, prefix string) string {
	const near = 2
	typed = strings.ToLower(typed)
	best, distance := "", near+1
	for _, name := range names {
		d := levenshtein.ComputeDistance(typed, name)
		if len(typed) > near && strings.HasPrefix(name, typed) {
			d = min(d, near)
		}
		if d < distance {
			best, distance = name, d
		}
	}
	if best == "" {
		return ""
	}
	return " Did you mean " + prefix + best + "?"
}

// oneArgument returns the command's only argument. An error calls it what, such as "workbook".
func oneArgument(c *cli.Context, what string) (string, error) {
	switch c.NArg() {
	case 0:
		return "", app.UsageError(fmt.Sprintf("%s needs the name of a %s.", c.Command.Name, what))
	case 1:
		return c.Args().First(), nil
	default:
		return "", app.UsageError(fmt.Sprintf("%s takes one %s, not %d. Put quotes around a name that has spaces.", c.Command.Name, what, c.NArg()))
	}
}
