package main

// This file writes what 'll1 test --cover' has found.

import (
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/cover"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/phrase"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/sample"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/testfile"
	"github.com/ll1kit/ll1kit/ll1"
)

// writeCoverage lists the alternatives that no case reaches. Without --all it lists the first few dozen.
func (r *testRun) writeCoverage() {
	const mostListed = 50
	g, p := r.analysis.Grammar, r.results()
	contexts := cover.NewContexts(g)
	unused := r.coverage.Unused()
	for i, production := range unused {
		if i == mostListed && !r.all {
			p.Printf("%s: and %d more; --all lists them\n", g.File, len(unused)-i)
			break
		}
		at := g.Productions[production].Span
		d := ll1.Diagnostic{
			File:    g.FileAt(at),
			Span:    at,
			Message: "no case reaches " + cover.Text(g, production),
		}
		p.Write(d.Error() + "\n  " + r.inputThatReaches(contexts, production) + "\n")
	}
	used, all := r.coverage.Count()
	p.Printf("the cases reach %d of %s\n", used, phrase.Count(all, "alternative"))
}

// inputThatReaches gives a shortest input that uses a production, or says why there is none to give.
func (r *testRun) inputThatReaches(contexts *cover.Contexts, production int) string {
	g := r.analysis.Grammar
	sentence, ok := contexts.Sentence(production)
	if !ok {
		return "no input of a reasonable length can; 'll1 check' tells of useless rules"
	}
	spelt, ok := sample.Spell(g, r.analysis.Lexer, r.parser, sentence)
	if !ok {
		return "its shortest sentence is " + g.Sequence(sentence) + ", but no text was found that is accepted as that"
	}
	tree, _ := r.parser.Parse([]byte(spelt.Text)) // Spelling has seen it accepted.
	if !cover.Uses(g, tree, production) {
		return "its shortest sentence has another tree, which the parser prefers: " + testfile.Escaped(spelt.Text)
	}
	if spelt.Text == "" {
		return "try the empty input"
	}
	return "try: " + testfile.Escaped(spelt.Text)
}
