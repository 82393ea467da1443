package lower

import (
	"fmt"
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/internal/graph"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// suggestStart names a likelier start rule, if there is one and the user has not chosen the start.
// The map intended gives, for each misspelt name, the index of the definition that was meant.
func (b *builder) suggestStart(start *definition, intended map[string]int) {
	if b.Start != "" {
		return
	}
	if b.Notation == syntax.ANTLR {
		b.doubtGuessedStart(start)
		return
	}
	if b.Declared.Start == nil {
		// A misspelling can cut most rules off from the start, so the grammar is judged as if it had none.
		b.addMentions(intended)
		b.doubtFirstRule(start)
	}
}

// doubtFirstRule adds a note if the first rule leads to few others, as in a grammar written from the bottom up.
func (b *builder) doubtFirstRule(start *definition) {
	everything := func(*definition) bool { return true }
	best, most := b.widestRoot(everything)
	if most > 2*b.reach(start, everything) && most > len(b.definitions)/2 {
		message := fmt.Sprintf("the start symbol is %s, the first rule, but %s leads to far more of the grammar",
			start.name.Label, best.name.Label)
		b.Report(ll1.Note, "start", start.name.Span, message, startHelp(best))
	}
}

// doubtGuessedStart warns if another rule leads to half as many rules again as the start does.
// An ANTLR grammar names no start, and the order of its rules means little.
func (b *builder) doubtGuessedStart(start *definition) {
	isNonterminal := func(d *definition) bool { return d.isNonterminal }
	best, most := b.widestRoot(isNonterminal)
	reached := b.reach(start, isNonterminal)
	if 2*most >= 3*reached {
		message := fmt.Sprintf("the start was taken to be %s, which reaches %d of the rules, but %s reaches %d",
			start.name.Label, reached, best.name.Label, most)
		b.Report(ll1.Warning, "start", start.name.Span, message, startHelp(best))
	}
}

func startHelp(d *definition) string { return "to start there, use --start " + shellWord(d.name.Label) }

// shellWord spells a name for a command line. It quotes a name that is all punctuation.
func shellWord(text string) string {
	if strings.ContainsFunc(text, syntax.IsWordCharacter) {
		return text
	}
	return syntax.Quote(text)
}

// widestRoot returns the rule that reaches most among those that no other uses, and its reach.
// The reach is 0 if there is no such rule.
func (b *builder) widestRoot(counts func(*definition) bool) (best *definition, most int) {
	const mostTried = 100 // Each try walks the whole grammar.
	used := b.usedByOthers()
	tried := 0
	for i, d := range b.definitions {
		if !d.isNonterminal || used[i] || tried == mostTried {
			continue
		}
		tried++
		if reached := b.reach(d, counts); reached > most {
			best, most = d, reached
		}
	}
	return best, most
}

// reach returns the number of definitions that a rule leads to, itself among them, for which counts is true.
func (b *builder) reach(from *definition, counts func(*definition) bool) int {
	n := 0
	for i, isReached := range graph.Reachable(b.mentionGraph(), b.index[from.name.Text]) {
		if isReached && counts(b.definitions[i]) {
			n++
		}
	}
	return n
}
