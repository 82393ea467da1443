// Package compare finds the shortest sentence that only one of two grammars has.
//
// No program can tell whether two grammars have the same language, but one can for each
// length. The strings of one length that a symbol derives are kept as a graph in which
// equal sets are one node, so that millions of them may take a few hundred nodes, and
// two sets are the same if their numbers are.
package compare

import (
	"cmp"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
)

// DefaultLength is how far grammars are compared unless the user says.
const DefaultLength = 16

// A Result tells how two grammars compare.
type Result struct {
	Same bool `json:"same"`
	// Length is how far they were found the same, which is less than was asked if the budget ran out; or else that of Sentence.
	Length   int      `json:"length"`
	Sentence []string `json:"sentence,omitzero"`
	OnlyIn   int      `json:"only_in,omitempty"` // 1 or 2
}

// Grammars compares the sentences of at most some length, whatever %greedy and precedence
// would make of them. A terminal goes by its text, or by its name if it is a pattern.
func Grammars(first, second *ll1.Grammar, length int) Result {
	s := newSets()
	var names []string
	numbers := map[string]int32{}
	languages := make([]*language, 2)
	for i, g := range []*ll1.Grammar{first, second} {
		languages[i] = newLanguage(g, s)
		for _, t := range g.Terminals {
			key := cmp.Or(t.Text, t.Name)
			if _, ok := numbers[key]; !ok {
				numbers[key], names = int32(len(names)), append(names, key)
			}
			languages[i].terminals = append(languages[i].terminals, s.number([]edge{{numbers[key], justEmpty}}))
		}
	}
	for n := 0; n <= length; n++ {
		a, b := languages[0].extend(), languages[1].extend()
		if s.work > maxWork {
			return Result{Same: true, Length: n - 1}
		} else if a != b {
			r := Result{Length: n, Sentence: []string{}}
			for _, t := range s.difference(&a, &b) {
				r.Sentence = append(r.Sentence, names[t])
			}
			if r.OnlyIn = 1; a == none {
				r.OnlyIn = 2
			}
			return r
		}
	}
	return Result{Same: true, Length: length}
}

// A language has the strings that the parts of a grammar derive, for each length so far.
type language struct {
	*sets
	g         *ll1.Grammar
	terminals []set
	rules     [][]set   // by nonterminal and length
	rests     [][][]set // by production, the place in its body from which on, and length
	users     [][]int   // the productions that hold each nonterminal
}

func newLanguage(g *ll1.Grammar, s *sets) *language {
	l := &language{sets: s, g: g, rules: make([][]set, len(g.Nonterminals)), users: make([][]int, len(g.Nonterminals))}
	for p, production := range g.Productions {
		l.rests = append(l.rests, make([][]set, len(production.Body)+1))
		for _, x := range production.Body {
			if !x.IsTerminal() {
				l.users[x.Index()] = append(l.users[x.Index()], p)
			}
		}
	}
	return l
}

// extend works out the next length, and returns the sentences of it. A rule can pass on
// strings of that same length from another, so a production is done again when one in it grows.
func (l *language) extend() set {
	n := len(l.rules[0])
	for i := range l.rules {
		l.rules[i] = append(l.rules[i], none)
	}
	var todo []int
	isWaiting := make([]bool, len(l.rests))
	for p, rests := range slices.Backward(l.rests) {
		for i := range rests {
			rests[i] = append(rests[i], none)
		}
		if todo, isWaiting[p] = append(todo, p), true; n == 0 {
			rests[len(rests)-1][0] = justEmpty
		}
	}
	for ; len(todo) > 0 && (l.work <= maxWork || n == 0); todo = todo[1:] {
		p, head := todo[0], l.g.Productions[todo[0]].Head.Index()
		isWaiting[p] = false
		old := l.rules[head][n]
		if l.rules[head][n] = l.union(old, l.derive(p, n)); l.rules[head][n] == old {
			continue
		}
		for _, user := range l.users[head] {
			if !isWaiting[user] {
				todo, isWaiting[user] = append(todo, user), true
			}
		}
	}
	return l.rules[l.g.Start.Index()][n]
}

// derive returns the strings of length n that a production derives, as far as is known.
func (l *language) derive(p, n int) set {
	rests := l.rests[p]
	for i, x := range slices.Backward(l.g.Productions[p].Body) {
		all := none
		if l.work += n; x.IsTerminal() && n > 0 {
			all = l.concat(l.terminals[x], rests[i+1][n-1])
		}
		for k := 0; k <= n && !x.IsTerminal(); k++ {
			all = l.union(all, l.concat(l.rules[x.Index()][k], rests[i+1][n-k]))
		}
		rests[i][n] = all
	}
	return rests[0][n]
}
