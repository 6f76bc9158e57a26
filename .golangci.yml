version: "2"
linters:
  default: standard
  enable:
    - errorlint
    - gocritic
    - misspell
    - revive
    - unconvert
    - unparam
  settings:
    misspell:
      ignore-rules:
        - pich # an author
  exclusions:
    presets:
      - std-error-handling
    rules:
      # What is deprecated for others is still how the runtime drives a cell, and must stay tested.
      - linters: [staticcheck]
        text: "SA1019: .*vicinity/(agents|operators)\\."
        path: ^runtime/|^internal/dev/|_test\.go$
formatters:
  enable:
    - gofmt
    - goimports
  settings:
    goimports:
      local-prefixes:
        - github.com/vicinity-evo/vicinity
