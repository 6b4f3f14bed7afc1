version: "2"

run:
  tests: true

linters:
  default: standard
  enable:
    - copyloopvar
    - dupl
    - errorlint
    - gocritic
    - gocyclo
    - nilerr
    - nolintlint
    - revive
    - unconvert
    - unparam
    - usetesting
    - wastedassign
  settings:
    errcheck:
      # Closing what was only read, and tidying a temporary folder, lose nothing when they fail.
      exclude-functions:
        - (io.Closer).Close
        - (io.ReadCloser).Close
        - os.RemoveAll

formatters:
  enable:
    - gofmt
    - goimports
  settings:
    goimports:
      local-prefixes: [earley]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
