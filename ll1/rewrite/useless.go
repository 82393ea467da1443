package rewrite

import (
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/internal/graph"
)

// dropUseless removes what can take no part in a sentence. It reports false if that is everything.
func (f *fixer) dropUseless() bool {
	shortest := ll1.NewShortest(f.original)
	if shortest.Len(f.original.Start) == ll1.Infinite {
		return false
	}
	unproductive := func(a alt) bool { return shortest.Len(a.symbols()...) == ll1.Infinite }
	for i, r := range f.rules {
		if slices.ContainsFunc(r.alts, unproductive) {
			f.set(ll1.NonterminalAt(i), slices.DeleteFunc(slices.Clone(r.alts), unproductive))
		}
	}
	f.dropUnreachable()
	for i, r := range f.rules {
		var message string
		switch {
		case len(r.alts) > 0 && len(r.alts) < len(r.Productions):
			message = "dropped what uses an unproductive rule, since no input can match it"
		case len(r.alts) > 0 || r.Kind != ll1.Written:
			continue
		case shortest.Len(ll1.NonterminalAt(i)) == ll1.Infinite:
			message = "dropped, since it is unproductive"
		default:
			message = "dropped, since it is unreachable"
		}
		f.changes = append(f.changes, Change{Rule: r.owner, Message: message, Dropped: true})
	}
	return true
}

// dropUnreachable empties the rules that the start no longer leads to.
func (f *fixer) dropUnreachable() {
	mentions := make([][]int, len(f.rules))
	for i, r := range f.rules {
		for _, a := range r.alts {
			mentions[i] = appendNonterminals(mentions[i], a.symbols())
		}
	}
	for i, reachable := range graph.Reachable(mentions, f.original.Start.Index()) {
		if !reachable {
			f.productions -= len(f.rules[i].alts)
			f.rules[i].alts = nil
		}
	}
}

func appendNonterminals(indexes []int, symbols []ll1.Symbol) []int {
	for _, s := range symbols {
		if !s.IsTerminal() {
			indexes = append(indexes, s.Index())
		}
	}
	return indexes
}

// keptTerminals tells which terminals stay in the lexer. A literal goes if only
// dropped rules use it, unless the file's first rule leads to it: starting from
// a later rule must not turn the language's keywords into names.
func (f *fixer) keptTerminals() []bool {
	g := f.original
	mentions := make([][]int, len(g.Nonterminals))
	for _, p := range g.Productions {
		mentions[p.Head.Index()] = appendNonterminals(mentions[p.Head.Index()], p.Body)
	}
	fromFirst := graph.Reachable(mentions, 0)
	used, wanted := make([]bool, len(g.Terminals)), make([]bool, len(g.Terminals))
	note := func(set []bool, symbols []ll1.Symbol) {
		for _, s := range symbols {
			if s.IsTerminal() {
				set[s] = true
			}
		}
	}
	for _, p := range g.Productions {
		if note(used, p.Body); fromFirst[p.Head.Index()] && f.rules[0].alts == nil && g.Start.Index() > 0 {
			note(wanted, p.Body)
		}
	}
	for _, r := range f.rules {
		for _, a := range r.alts {
			note(wanted, a.symbols())
		}
	}
	for i, t := range g.Terminals {
		wanted[i] = wanted[i] || !used[i] || t.Pattern != "" || t.External || g.ExactLexer
	}
	for _, rule := range g.LexRules {
		wanted[rule.Token] = true
	}
	return wanted
}
