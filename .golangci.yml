version: "2"

run:
  tests: true

linters:
  default: standard
  enable:
    - copyloopvar
    - depguard
    - errorlint
    - misspell
    - nolintlint
    - revive
    - unconvert
    - usetesting
    - wastedassign
  settings:
    depguard:
      # Imports run down the layout: cmd, then xlsx and templates, internal, solve, model and internal/words.
      rules:
        shared:
          files: ["${base-path}/internal/**", "!$test"]
          deny: [{pkg: liftplan/xlsx}, {pkg: liftplan/templates}]
        solve:
          files: ["${base-path}/solve/**", "!$test"]
          list-mode: lax
          allow: [liftplan/solve, liftplan/model, liftplan/internal/words]
          deny: [{pkg: liftplan}]
        bottom:
          files: ["${base-path}/model/**", "${base-path}/internal/words/**", "!$test"]
          deny: [{pkg: liftplan}]
    errcheck:
      # Nothing can be done about a terminal that cannot be written to.
      exclude-functions:
        - fmt.Fprint
        - fmt.Fprintf
        - fmt.Fprintln
    nolintlint:
      require-explanation: true
      require-specific: true
    revive:
      rules:
        - name: context-as-argument
        - name: error-naming
        - name: error-return
        - name: exported
          arguments: [disableStutteringCheck]
        - name: indent-error-flow
        - name: package-comments
        - name: receiver-naming
        - name: superfluous-else
        - name: unreachable-code

formatters:
  enable:
    - gofmt

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
