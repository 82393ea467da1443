// Package oracle has slow, plain implementations that the toolkit is tested
// against, and the random grammars that they are compared on. They share no
// code with what they check.
//
// Each file stands alone, so begin with the one that a test uses:
//
//	earley.go      which strings are sentences, and what can come next
//	count.go       how many derivations a sentence has
//	backtrack.go   the tree that trying the alternatives in order gives
//	llk.go         whether a grammar is LL(k)
//	lexer.go       tokens, by trying each regular expression
//	yacc.go        a shift-reduce parser, with tables from lalr.go or from bison.go
//	random.go      small random grammars and inputs
//	program.go     random grammars that are shaped like programming languages
//	corpus.go      other people's grammars and suites
//	antlr.go       small ANTLR grammars with their trees
package oracle

import (
	"flag"
	"os"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// Check runs a property on the same cases every time, unless -rapid.seed or
// -rapid.checks asks for others.
func Check(t *testing.T, cases string, property func(*rapid.T)) {
	t.Helper()
	given := map[string]bool{}
	for _, argument := range os.Args {
		name, _, _ := strings.Cut(strings.TrimLeft(argument, "-"), "=")
		given[name] = true
	}

	defaults := map[string]string{
		"rapid.seed":       "1",
		"rapid.checks":     cases,
		"rapid.nofailfile": "true",
	}
	for name, value := range defaults {
		if !given[name] {
			if err := flag.Set(name, value); err != nil {
				t.Fatal(err)
			}
		}
	}
	rapid.Check(t, property)
}
