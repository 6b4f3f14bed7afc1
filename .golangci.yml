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
    - lll
    - nilerr
    - nolintlint
    - revive
    - unconvert
    - unparam
    - usetesting
    - wastedassign
  settings:
    lll:
      line-length: 120
      tab-width: 4
    gocritic:
      enabled-checks:
        # The header of an if or a switch may only set up what it tests.
        - initClause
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
