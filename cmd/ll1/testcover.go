package main

// This file writes what 'll1 test --cover' has found.

import (
	"cmp"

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
	for i, alternative := range unused {
		if i == mostListed && !r.all {
			p.Printf("%s: and %d more; --all lists them\n", g.File, len(unused)-i)
			break
		}
		at := g.Productions[alternative[0]].Span
		d := ll1.Diagnostic{
			File:    g.FileAt(at),
			Span:    at,
			Message: "no case reaches " + cover.Text(g, alternative[0]),
		}
		p.Write(d.Error() + "\n  " + r.howToReach(contexts, alternative) + "\n")
	}
	used, all := r.coverage.Count()
	p.Printf("the cases reach %d of %s\n", used, phrase.Count(all, "alternative"))
}

// howToReach gives a shortest input that uses an alternative, or says why there is none to give.
func (r *testRun) howToReach(contexts *cover.Contexts, alternative cover.Alternative) string {
	firstObstacle := ""
	for _, production := range alternative {
		text, obstacle := r.inputThatUses(contexts, production)
		switch {
		case obstacle != "":
			firstObstacle = cmp.Or(firstObstacle, obstacle)
		case text == "":
			return "try the empty input"
		default:
			return "try: " + testfile.Escaped(text)
		}
	}
	return firstObstacle
}

// inputThatUses returns a shortest input that uses a production, or else what stands in the way.
func (r *testRun) inputThatUses(contexts *cover.Contexts, production int) (text, obstacle string) {
	g := r.analysis.Grammar
	sentence, ok := contexts.Sentence(production)
	if !ok {
		return "", "no input of a reasonable length can; 'll1 check' tells of useless rules"
	}
	spelt, ok := sample.Spell(g, r.analysis.Lexer, r.parser, sentence)
	if !ok {
		return "", "its shortest sentence is " + g.Sequence(sentence) + ", but no text was found that is accepted as that"
	}
	tree, _ := r.parser.Parse([]byte(spelt.Text)) // Spelling has seen it accepted.
	if !cover.Uses(g, tree, production) {
		return "", "its shortest sentence has another tree, which the parser prefers: " + testfile.Escaped(spelt.Text)
	}
	return spelt.Text, ""
}
