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

// SPARQL returns the W3C's grammar, with the directives that it needs in front.
func SPARQL(tb testing.TB) string {
	tb.Helper()
	return Corpus(tb, "sparql", "directives.txt") + Corpus(tb, "sparql", "sparql11.ebnf")
}

// A Case is an input of a conformance suite.
type Case struct {
	Name, Input string
	// Shape is the outline of the tree that ANTLR gives. The other suites have none.
	Shape string
	// Verdict is "accept", "reject" or "either".
	Verdict string
}

// Suite returns those cases of the "json" or "sparql" suite that the grammar alone decides.
func Suite(tb testing.TB, name string) []Case {
	tb.Helper()
	var cases []Case
	for line := range strings.Lines(Corpus(tb, name, "expected.tsv")) {
		// The columns are the file and the verdict. A third that is not "-" means that more than the grammar decides.
		columns := strings.Split(strings.TrimSpace(line), "\t")
		if len(columns) > 2 && columns[2] != "-" {
			continue
		}
		cases = append(cases, Case{
			Name:    columns[0],
			Input:   Corpus(tb, name, columns[0]),
			Verdict: columns[1],
		})
	}
	return cases
}

// An ANTLRGrammar is a grammar of the corpus, with ANTLR's answers on some inputs.
type ANTLRGrammar struct {
	Name, Text, Start string
	// Files is the grammar's folder, which holds any grammars that it refers to.
	Files fs.FS
	Cases []Case
}

// ANTLR returns the ANTLR grammars of the corpus.
func ANTLR(tb testing.TB) []ANTLRGrammar {
	tb.Helper()
	var all []ANTLRGrammar
	for _, row := range corpusTable(tb, "antlr", "index.tsv") {
		folder, file, start := row[0], row[1], row[2]
		all = append(all, ANTLRGrammar{
			Name:  folder,
			Text:  Corpus(tb, "antlr", folder, file),
			Start: start,
			Files: os.DirFS(filepath.Join(os.Getenv("LL1_CORPUS"), "antlr", folder)),
			Cases: antlrCases(tb, folder),
		})
	}
	return all
}

// antlrCases returns the cases of one grammar. Each is an example file, from which a range of bytes may be cut.
func antlrCases(tb testing.TB, folder string) []Case {
	tb.Helper()
	var cases []Case
	for _, row := range corpusTable(tb, "antlr", folder, "expected.tsv") {
		file, cut, verdict := row[0], row[1], row[2]
		input := Corpus(tb, "antlr", folder, file)
		var from, to int
		if _, err := fmt.Sscanf(cut, "%d-%d", &from, &to); err == nil {
			input = input[:from] + input[to:]
		}
		cases = append(cases, Case{
			Name:    file + " " + cut,
			Input:   input,
			Verdict: verdict,
			Shape:   row[len(row)-1],
		})
	}
	return cases
}

// corpusTable returns the rows of a file of tab-separated values, without the header.
func corpusTable(tb testing.TB, path ...string) [][]string {
	tb.Helper()
	var rows [][]string
	for line := range strings.Lines(Corpus(tb, path...)) {
		rows = append(rows, strings.Split(strings.TrimRight(line, "\n"), "\t"))
	}
	return rows[1:]
}
