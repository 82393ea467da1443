version: "2"
linters:
  enable: [errorlint, gocritic, misspell, nolintlint, revive, unconvert, unparam, wastedassign]
  settings:
    errcheck:
      exclude-functions:
        # A bufio.Writer keeps its first error for Flush, which is checked.
        - (*bufio.Writer).Write
        - (*bufio.Writer).WriteByte
        - (*bufio.Writer).WriteString
        - fmt.Fprintf
        # Only files that were opened for reading are closed unchecked.
        - (*os.File).Close
    gocritic:
      disabled-checks: [ifElseChain]
    misspell:
      locale: ""
      ignore-rules: [adn, nto] # The tests of "did you mean" need these slips.
    revive:
      rules:
        - name: exported
        - name: package-comments
        - name: unused-parameter
        - name: var-naming
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
