package main

import (
	"fmt"

	"github.com/urfave/cli/v2"

	"liftplan/cmd/liftplan/internal/app"
)

// completionFlag, at the end of a command line, makes urfave/cli list what may come next.
const completionFlag = "--generate-bash-completion"

// Each script asks the program for commands and options, and leaves file names to the shell.
const (
	bashCompletion = `_liftplan() {
  local word=${COMP_WORDS[COMP_CWORD]} before=() choices
  ((COMP_CWORD > 1)) && before=("${COMP_WORDS[1]}")
  ((COMP_CWORD > 2)) && [[ ${COMP_WORDS[1]} == study ]] && before+=("${COMP_WORDS[2]}")
  [[ $word == -* ]] && before+=(-)
  choices=$("${COMP_WORDS[0]}" "${before[@]}" ` + completionFlag + ` 2>/dev/null)
  COMPREPLY=($(compgen -W "$choices" -- "$word"))
}
complete -o default -F _liftplan liftplan
`
	zshCompletion = `autoload -U +X compinit bashcompinit
(( $+functions[compdef] )) || compinit
bashcompinit
` + bashCompletion
	powerShellCompletion = `Register-ArgumentCompleter -Native -CommandName liftplan, liftplan.exe -ScriptBlock {
  param($word, $line, $cursor)
  $typed = @($line.CommandElements | Where-Object { $_.Extent.EndOffset -lt $cursor } | ForEach-Object { $_.Extent.Text })
  $depth = if ($typed[1] -eq 'study') { 2 } else { 1 }
  $before = @($typed | Select-Object -Skip 1 -First $depth)
  if ($word.StartsWith('-')) { $before += '-' }
  & $typed[0] @before ` + completionFlag + ` 2>$null | Where-Object { $_.StartsWith($word) }
}
`
)

func completionCommand() *cli.Command {
	return &cli.Command{
		Name:      "completion",
		Usage:     "print a script that completes commands and options in a shell",
		ArgsUsage: "bash|zsh|fish|powershell",
		Description: `Examples:
  source <(liftplan completion bash)
  liftplan completion fish | source
  liftplan completion powershell | Out-String | Invoke-Expression`,
		Action: printCompletion,
	}
}

func printCompletion(c *cli.Context) error {
	shell, err := oneArgument(c, "shell")
	if err != nil {
		return err
	}
	var script string
	switch shell {
	case "bash":
		script = bashCompletion
	case "zsh":
		script = zshCompletion
	case "powershell", "pwsh":
		script = powerShellCompletion
	case "fish":
		script, err = c.App.ToFishCompletion()
	default:
		err = app.UsageError(fmt.Sprintf("there is no completion for %q. Choose bash, zsh, fish or powershell.", shell))
	}
	fmt.Print(script)
	return err
}
