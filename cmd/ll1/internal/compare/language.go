package compare

import (
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
)

// A language has the strings that the parts of a grammar derive, for each length so far.
type language struct {
	*sets
	g *ll1.Grammar
	// terminals[t] holds the one string of the terminal t.
	terminals []set
	// rules[a][n] holds the strings of length n that the nonterminal with index a derives.
	rules [][]set
	// suffixes[p][i][n] holds the strings of length n that the body of production p derives from symbol i on.
	suffixes [][][]set
	// users[a] lists the productions whose bodies hold the nonterminal with index a.
	users [][]int
}

func newLanguage(g *ll1.Grammar, s *sets, letters *alphabet) *language {
	l := &language{
		sets:  s,
		g:     g,
		rules: make([][]set, len(g.Nonterminals)),
		users: make([][]int, len(g.Nonterminals)),
	}
	for _, t := range g.Terminals {
		l.terminals = append(l.terminals, s.intern([]edge{{letters.number(t), justEmpty}}))
	}
	for p, production := range g.Productions {
		l.suffixes = append(l.suffixes, make([][]set, len(production.Body)+1))
		for _, x := range production.Body {
			if !x.IsTerminal() {
				l.users[x.Index()] = append(l.users[x.Index()], p)
			}
		}
	}
	return l
}

// extend works out the next length, and returns the sentences of that length. A rule can pass on strings
// of that same length from another rule, so a production is done again whenever a rule in its body grows.
func (l *language) extend() set {
	n := l.addLength()

	var queue []int
	isQueued := make([]bool, len(l.g.Productions))
	enqueue := func(p int) {
		if !isQueued[p] {
			isQueued[p] = true
			queue = append(queue, p)
		}
	}
	for p := range slices.Backward(l.g.Productions) {
		enqueue(p)
	}

	for len(queue) > 0 && (n == 0 || !l.isOverBudget()) {
		p := queue[0]
		queue = queue[1:]
		isQueued[p] = false

		head := l.g.Productions[p].Head.Index()
		grown := l.union(l.rules[head][n], l.derive(p, n))
		if grown == l.rules[head][n] {
			continue
		}
		l.rules[head][n] = grown
		for _, user := range l.users[head] {
			enqueue(user)
		}
	}
	return l.rules[l.g.Start.Index()][n]
}

// addLength makes room for the strings of the next length, and returns that length.
func (l *language) addLength() int {
	n := len(l.rules[0])
	for a := range l.rules {
		l.rules[a] = append(l.rules[a], none)
	}
	for _, suffixes := range l.suffixes {
		for i := range suffixes {
			suffixes[i] = append(suffixes[i], none)
		}
		if n == 0 {
			suffixes[len(suffixes)-1][0] = justEmpty // The suffix after the last symbol is ε.
		}
	}
	return n
}

// derive returns the strings of length n that a production derives, as far as is known.
func (l *language) derive(p, n int) set {
	suffixes := l.suffixes[p]
	for i, x := range slices.Backward(l.g.Productions[p].Body) {
		l.work += n
		rest := suffixes[i+1]
		all := none
		if !x.IsTerminal() {
			// The nonterminal derives k of the n terminals, and the rest of the body derives the others.
			for k := 0; k <= n; k++ {
				all = l.union(all, l.concat(l.rules[x.Index()][k], rest[n-k]))
			}
		} else if n > 0 {
			all = l.concat(l.terminals[x], rest[n-1])
		}
		suffixes[i][n] = all
	}
	return suffixes[0][n]
}
