package oracle

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// Corpus returns a file of the corpus, or skips the test if there is no corpus.
func Corpus(tb testing.TB, path ...string) string {
	tb.Helper()
	root := os.Getenv("LL1_CORPUS")
	if root == "" {
		tb.Skip("LL1_CORPUS is not set, so the corpus tests are skipped")
	}
	data, err := os.ReadFile(filepath.Join(append([]string{root}, path...)...))
	if err != nil {
		tb.Fatal(err)
	}
	return string(data)
}

// SPARQL returns the W3C's grammar, behind its directives.
func SPARQL(tb testing.TB) string {
	tb.Helper()
	return Corpus(tb, "sparql", "directives.txt") + Corpus(tb, "sparql", "sparql11.ebnf")
}

// A Case is an input of a conformance suite.
type Case struct {
	Name, Input string
	Shape       string // of the tree, for ANTLR
	Verdict     string // accept, reject or either
}

// Suite returns those cases of the "json" or "sparql" suite that the grammar alone decides.
func Suite(tb testing.TB, name string) []Case {
	tb.Helper()
	var cases []Case
	for line := range strings.Lines(Corpus(tb, name, "expected.tsv")) {
		if fields := strings.Split(strings.TrimSpace(line), "\t"); len(fields) == 2 || fields[2] == "-" {
			cases = append(cases, Case{Name: fields[0], Input: Corpus(tb, name, fields[0]), Verdict: fields[1]})
		}
	}
	return cases
}

// An ANTLRGrammar is one of the corpus, with ANTLR's answers on some inputs.
type ANTLRGrammar struct {
	Name, Text, Start string
	Files             fs.FS
	Cases             []Case
}

// ANTLR returns the grammars of the corpus.
func ANTLR(tb testing.TB) []ANTLRGrammar {
	tb.Helper()
	rows := func(path ...string) (rows [][]string) {
		for line := range strings.Lines(Corpus(tb, path...)) {
			rows = append(rows, strings.Split(strings.TrimRight(line, "\n"), "\t"))
		}
		return rows[1:]
	}
	var all []ANTLRGrammar
	for _, row := range rows("antlr", "index.tsv") {
		g := ANTLRGrammar{Name: row[0], Text: Corpus(tb, "antlr", row[0], row[1]), Start: row[2], Files: os.DirFS(filepath.Join(os.Getenv("LL1_CORPUS"), "antlr", row[0]))}
		for _, c := range rows("antlr", g.Name, "expected.tsv") {
			input := Corpus(tb, "antlr", g.Name, c[0])
			var from, to int
			if _, err := fmt.Sscanf(c[1], "%d-%d", &from, &to); err == nil {
				input = input[:from] + input[to:]
			}
			g.Cases = append(g.Cases, Case{Name: c[0] + " " + c[1], Input: input, Verdict: c[2], Shape: c[len(c)-1]})
		}
		all = append(all, g)
	}
	return all
}
