package spec

import (
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/internal/graph"
)

// chooseStart returns the rule that was asked for, or else the first that is not part of a token.
func (b *builder) chooseStart() *definition {
	var roots []int
	for _, d := range b.definitions {
		if d.isToken {
			roots = append(roots, d.mentions...)
		}
	}
	for _, e := range b.declared.skips {
		if i, ok := b.index[e.text]; ok && e.op == opName {
			roots = append(roots, i)
		}
	}
	for i, reached := range graph.Reachable(b.mentions(), roots...) {
		b.definitions[i].inToken = reached
	}
	wanted := b.declared.start
	if b.Start != "" {
		wanted = &expr{text: b.Start, label: b.Start}
		if i := slices.IndexFunc(b.definitions, func(d *definition) bool { return d.name.label == b.Start }); i >= 0 {
			wanted.text = b.definitions[i].name.text
		}
	}
	if wanted == nil {
		first := slices.IndexFunc(b.definitions, func(d *definition) bool { return !d.isToken && !d.inToken })
		return b.definitions[max(first, 0)]
	}
	d := b.lookup(wanted.text)
	if d == nil || d.alternatives == nil {
		b.report(ll1.Error, "unknown-name", wanted.span, "there is no rule "+wanted.label+" to start from", "the first rule is "+b.rules[0].head.label)
	}
	return d
}

// suggestStart speaks up if the first rule leads to few others, as in a grammar written from the bottom up.
func (b *builder) suggestStart(start *definition) {
	const mostTried = 20
	if b.Start != "" || b.declared.start != nil {
		return
	}
	mentions, used := b.mentions(), b.used()
	reach := func(i int) int {
		return len(slices.DeleteFunc(graph.Reachable(mentions, i), func(reached bool) bool { return !reached }))
	}
	best, most, tried := start, max(2*reach(b.index[start.name.text]), len(b.definitions)/2), 0
	for i, d := range b.definitions {
		if d.isRule && !used[i] && tried < mostTried {
			if tried++; reach(i) > most {
				best, most = d, reach(i)
			}
		}
	}
	if best != start {
		b.report(ll1.Note, "start", start.name.span, "the start symbol is "+start.name.label+", the first rule, but "+best.name.label+" leads to far more of the grammar",
			"to start there, use --start "+shellWord(best.name.label))
	}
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
