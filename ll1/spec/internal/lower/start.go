package lower

import (
	"fmt"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/internal/graph"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// chooseStart returns the rule that was asked for, or else the first that is not part of a token.
func (b *builder) chooseStart() *definition {
	var roots []int
	for _, d := range b.definitions {
		if d.isToken {
			roots = append(roots, d.mentions...)
		}
	}
	for _, e := range b.Declared.Skips {
		if i, ok := b.index[e.Text]; ok && e.Op == syntax.Name {
			roots = append(roots, i)
		}
	}
	for i, reached := range graph.Reachable(b.mentions(), roots...) {
		b.definitions[i].inToken = reached
	}
	wanted := b.Declared.Start
	if b.Start != "" {
		wanted = &syntax.Expr{Text: b.Start, Label: b.Start}
		if i := slices.IndexFunc(b.definitions, func(d *definition) bool { return d.name.Label == b.Start }); i >= 0 {
			wanted.Text = b.definitions[i].name.Text
		}
	}
	if wanted == nil {
		first := slices.IndexFunc(b.definitions, func(d *definition) bool { return !d.isToken && !d.inToken })
		return b.definitions[max(first, 0)]
	}
	d := b.lookup(wanted.Text)
	if d == nil || d.alternatives == nil {
		b.Report(ll1.Error, "unknown-name", wanted.Span, "there is no rule "+wanted.Label+" to start from", "the first rule is "+b.Rules[0].Head.Label)
	}
	return d
}

// suggestStart speaks up if the first rule leads to few others, as in a grammar written from the bottom up.
// It judges the grammar as it would be if each misspelt name stood for the intended definition.
func (b *builder) suggestStart(start *definition, intended map[string]int) {
	if b.Start != "" {
		return
	}
	if b.Notation == syntax.ANTLR {
		b.doubtGuessedStart(start)
		return
	}
	if b.Declared.Start != nil {
		return
	}
	b.mentionIntended(intended)
	everything := func(*definition) bool { return true }
	best, most := b.widestRoot(everything)
	if most > max(2*b.reach(start, everything), len(b.definitions)/2) {
		b.Report(ll1.Note, "start", start.name.Span,
			"the start symbol is "+start.name.Label+", the first rule, but "+best.name.Label+" leads to far more of the grammar",
			"to start there, use --start "+shellWord(best.name.Label))
	}
}

// mentionIntended counts each use of a misspelt name as a mention of the definition that was meant.
func (b *builder) mentionIntended(intended map[string]int) {
	for _, d := range b.definitions {
		for _, alternative := range d.alternatives {
			alternative.Walk(func(e *syntax.Expr) {
				meant, isMisspelt := intended[e.Text]
				if isMisspelt && e.Op == syntax.Name {
					d.mentions = append(d.mentions, meant)
				}
			})
		}
	}
}

// doubtGuessedStart warns if another rule leads to half as many rules again as the start does.
// An ANTLR grammar names no start, and the order of its rules means little.
func (b *builder) doubtGuessedStart(start *definition) {
	isRule := func(d *definition) bool { return d.isRule }
	best, most := b.widestRoot(isRule)
	reached := b.reach(start, isRule)
	if 2*most >= 3*reached {
		message := fmt.Sprintf("the start was taken to be %s, which reaches %d of the rules, but %s reaches %d",
			start.name.Label, reached, best.name.Label, most)
		b.Report(ll1.Warning, "start", start.name.Span, message, "to start there, use --start "+shellWord(best.name.Label))
	}
}

// widestRoot returns the rule that reaches most among those that no other uses, and its reach.
// The reach is 0 if there is no such rule.
func (b *builder) widestRoot(counts func(*definition) bool) (best *definition, most int) {
	const mostTried = 100
	used, tried := b.used(), 0
	for i, d := range b.definitions {
		if !d.isRule || used[i] || tried == mostTried {
			continue
		}
		tried++
		if reached := b.reach(d, counts); reached > most {
			best, most = d, reached
		}
	}
	return best, most
}

// reach returns how many of the definitions that count a rule leads to, itself among them.
func (b *builder) reach(from *definition, counts func(*definition) bool) int {
	n := 0
	for i, isReached := range graph.Reachable(b.mentions(), b.index[from.name.Text]) {
		if isReached && counts(b.definitions[i]) {
			n++
		}
	}
	return n
}

// mentions returns the graph of which definitions use which.
func (b *builder) mentions() [][]int {
	mentions := make([][]int, len(b.definitions))
	for i, d := range b.definitions {
		mentions[i] = d.mentions
	}
	return mentions
}

// used tells which definitions some other definition uses.
func (b *builder) used() []bool {
	used := make([]bool, len(b.definitions))
	for i, d := range b.definitions {
		for _, m := range d.mentions {
			used[m] = used[m] || m != i
		}
	}
	return used
}

// findRules marks the nonterminals: all rules but tokens, and those that only tokens use.
func (b *builder) findRules(start *definition) {
	start.isToken, start.inToken = false, false
	var roots []int
	mentions := make([][]int, len(b.definitions))
	for i, d := range b.definitions {
		if !d.isToken {
			if mentions[i] = d.mentions; !d.inToken {
				roots = append(roots, i)
			}
		}
	}
	for i, reached := range graph.Reachable(mentions, roots...) {
		b.definitions[i].isRule = reached && !b.definitions[i].isToken
	}
}
