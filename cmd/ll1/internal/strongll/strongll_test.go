package strongll

import (
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/advice"
	"github.com/ll1kit/ll1kit/ll1/spec"
	"github.com/ll1kit/ll1kit/table"
)

// randomGrammar returns a small grammar whose terminals are single letters. Nothing keeps its rules useful.
func randomGrammar(r *rand.Rand) *ll1.Grammar {
	g := ll1.NewGrammar()
	var terminals, nonterminals []ll1.Symbol
	for _, name := range "abc"[:2+r.IntN(2)] {
		terminals = append(terminals, g.AddTerminal(string(name)))
	}
	for _, name := range "SABC"[:1+r.IntN(4)] {
		nonterminals = append(nonterminals, g.AddNonterminal(string(name)))
	}
	symbols := slices.Concat(terminals, terminals, nonterminals)
	for _, head := range nonterminals {
		for range 1 + r.IntN(3) {
			body := make([]ll1.Symbol, r.IntN(5))
			for i := range body {
				body[i] = symbols[r.IntN(len(symbols))]
			}
			g.AddProduction(head, body...)
		}
	}
	return g
}

// twoContexts returns a grammar shaped like the textbook's, since few random grammars are LL(k) without being strong.
func twoContexts(r *rand.Rand) *ll1.Grammar {
	g := ll1.NewGrammar()
	a, b := g.AddTerminal("a"), g.AddTerminal("b")
	start, inner := g.AddNonterminal("S"), g.AddNonterminal("A")
	word := func(most int) []ll1.Symbol {
		symbols := make([]ll1.Symbol, r.IntN(most+1))
		for i := range symbols {
			symbols[i] = []ll1.Symbol{a, b}[r.IntN(2)]
		}
		return symbols
	}
	g.AddProduction(start, append([]ll1.Symbol{a, inner}, word(4)...)...)
	g.AddProduction(start, append([]ll1.Symbol{b, inner}, word(4)...)...)
	g.AddProduction(inner, word(2)...)
	g.AddProduction(inner, word(2)...)
	return g
}

// naive is the lecture's fixpoint on plain strings, with a letter for each token. It shares no code with Sets.
type naive struct {
	g             *ll1.Grammar
	k             int
	first, follow map[ll1.Symbol][]string
}

func newNaive(g *ll1.Grammar, k int) naive {
	n := naive{g: g, k: k, first: map[ll1.Symbol][]string{}, follow: map[ll1.Symbol][]string{g.Start: {"$"}}}
	for t, terminal := range g.Terminals {
		n.first[ll1.Symbol(t)] = []string{terminal.Name}
	}
	for changed := true; changed; {
		changed = false
		add := func(sets map[ll1.Symbol][]string, x ll1.Symbol, words []string) {
			before := len(sets[x])
			sets[x] = distinct(slices.Concat(sets[x], words))
			changed = changed || len(sets[x]) > before
		}
		for _, p := range g.Productions {
			add(n.first, p.Head, n.before(p.Body, []string{""}))
			for i, x := range p.Body {
				add(n.follow, x, n.before(p.Body[i+1:], n.follow[p.Head]))
			}
		}
	}
	return n
}

// before returns the first k letters of whatever the symbols derive, followed by one of the endings.
func (n naive) before(symbols []ll1.Symbol, endings []string) []string {
	if len(symbols) == 0 {
		return endings
	}
	var words []string
	for _, y := range n.before(symbols[1:], endings) {
		for _, x := range n.first[symbols[0]] {
			words = append(words, (x + y)[:min(len(x+y), n.k)])
		}
	}
	return distinct(words)
}

func (n naive) predict(p ll1.Production) []string { return n.before(p.Body, n.follow[p.Head]) }

// cells returns the productions under each nonterminal and lookahead.
func (n naive) cells() map[string][]int {
	cells := map[string][]int{}
	for i, p := range n.g.Productions {
		for _, word := range n.predict(p) {
			at := n.g.Name(p.Head) + word
			cells[at] = append(cells[at], i)
		}
	}
	return cells
}

func distinct(words []string) []string { return slices.Compact(slices.Sorted(slices.Values(words))) }

func spell(g *ll1.Grammar, set ...Lookahead) []string {
	var words []string
	for _, w := range set {
		words = append(words, strings.NewReplacer(" ", "", "ε", "").Replace(g.Sequence(w.Symbols())))
	}
	return slices.Sorted(slices.Values(words))
}

func TestSetsAndTableAgreeWithNaiveFixpoint(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	kinds := map[string]int{}
	for range 600 {
		g := randomGrammar(r)
		k := 1 + r.IntN(4)
		oneToken := table.Build(ll1.Analyze(g))
		for _, d := range oneToken.Diagnostics() {
			kinds[d.Code]++
		}
		got, err := Build(oneToken, k)
		if err != nil {
			t.Fatal(err)
		}

		want := newNaive(g, k)
		compare := func(name string, got []Lookahead, want []string) {
			if !slices.Equal(spell(g, got...), want) {
				t.Fatalf("%s\n%s for k = %d is %q, want %q", spec.Format(g), name, k, spell(g, got...), want)
			}
		}
		cells := map[string][]int{}
		for i, rule := range g.Nonterminals {
			a := ll1.NonterminalAt(i)
			compare("FIRST of "+rule.Name, got.First(a), want.first[a])
			compare("FOLLOW of "+rule.Name, got.Follow(a), want.follow[a])
			if oneToken.Sets().Nullable(a) {
				kinds["nullable"]++
			}
			for _, cell := range got.Rows[i] {
				cells[rule.Name+spell(g, cell.Lookahead)[0]] = cell.Productions
			}
		}
		for i, p := range g.Productions {
			compare("PREDICT of "+g.ProductionString(i), got.Predict(i), want.predict(p))
		}
		if !maps.EqualFunc(cells, want.cells(), slices.Equal) {
			t.Fatalf("%s\nthe table for k = %d is %v, want %v", spec.Format(g), k, cells, want.cells())
		}
	}
	for _, kind := range []string{"nullable", "unreachable", "unproductive", "left-recursion", "cycle"} {
		if kinds[kind] < 10 {
			t.Errorf("too few rules are of the kind %s: %v", kind, kinds)
		}
	}
}

// naiveLeast returns the least k up to most at which the productive part of g has no conflict, or else 0.
func naiveLeast(g *ll1.Grammar, most int) int {
	whole := newNaive(g, 1)
	productive := *g
	productive.Productions = slices.DeleteFunc(slices.Clone(g.Productions), func(p ll1.Production) bool {
		return len(whole.before(p.Body, []string{""})) == 0
	})
	isConflict := func(productions []int) bool { return len(productions) > 1 }
	for k := 1; k <= most; k++ {
		cells := slices.Collect(maps.Values(newNaive(&productive, k).cells()))
		if !slices.ContainsFunc(cells, isConflict) {
			return k
		}
	}
	return 0
}

// The naive search starts at 1 and knows nothing of the full k, so it also shows that the strong k is never less.
func TestLeastAgreesWithNaiveSearch(t *testing.T) {
	const most = 4
	r := rand.New(rand.NewPCG(3, 4))
	outcomes := map[string]int{}
	for i := range 1000 {
		g := []func(*rand.Rand) *ll1.Grammar{randomGrammar, twoContexts}[i%2](r)
		oneToken := table.Build(ll1.Analyze(g))
		fullK, ok := advice.NewNeeds(oneToken, most).K()
		if !ok || ll1.NewShortest(g).Len(g.Start) == ll1.Infinite {
			continue
		}
		var got Least
		if fullK > 0 {
			got = FindLeast(oneToken, fullK, most)
		}

		want := naiveLeast(g, most)
		isBelowFullK := want > 0 && want < fullK
		if got.K != want || got.GaveUp || isBelowFullK {
			t.Fatalf("%s\nk is %d and the strong k is %+v, want %d", spec.Format(g), fullK, got, want)
		}
		switch {
		case want > fullK:
			outcomes["strong for a larger k"]++
		case fullK > 1 && want == 0:
			outcomes["not strong"]++
		case fullK > 1:
			outcomes["strong for the same k"]++
		}
	}
	if len(outcomes) < 3 {
		t.Errorf("the grammars are too much alike: %v", outcomes)
	}
}

func TestLimits(t *testing.T) {
	// Any string of 80 terminals can come before the textbook's example, or before a common prefix.
	wide := "Top -> W Top | ! S\nW -> t0"
	for i := 1; i < 80; i++ {
		wide += fmt.Sprintf(" | t%d", i)
	}
	read := func(rules string) *table.Table {
		result, err := spec.Read(wide+"\n"+rules, spec.Options{})
		if err != nil {
			t.Fatal(err)
		}
		return table.Build(ll1.Analyze(result.Grammar))
	}

	notStrong := read("S -> a A a a | b A b a\nA -> b | ε\n")
	if _, err := Build(notStrong, 3); !errors.Is(err, errTooLarge) {
		t.Errorf("the error for 3 tokens is %v", err)
	}
	if _, err := Build(notStrong, 100); !errors.Is(err, errTooSlow) {
		t.Errorf("the error for 100 tokens is %v", err)
	}
	if got := FindLeast(notStrong, 2, 3); got != (Least{FailsUpTo: 2, GaveUp: true}) {
		t.Errorf("past the limit the search gives %+v", got)
	}
	if got := FindLeast(read("S -> a a b | a a c\n"), 3, 3); got.K != 3 {
		t.Errorf("a common prefix needs no sets, but the search gives %+v", got)
	}
}
