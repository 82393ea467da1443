package properties_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/driver/internal/oracle"
	"github.com/ll1kit/ll1kit/ll1"
)

// acyclic is parsable, without the grammars in which a rule derives itself. Those have too many trees to search.
func acyclic(t *rapid.T, r *rand.Rand) (*ll1.Grammar, *driver.Parser) {
	for {
		g, p := parsable(t, r)
		if !slices.ContainsFunc(ll1.Analyze(g).Diagnose(), func(d ll1.Diagnostic) bool { return d.Code == "cycle" }) {
			return g, p
		}
	}
}

// heldBy returns a grammar for the sentences of g with one token marked, where just some rules hold that token.
// The token is spelt as a new terminal, which is returned too.
func heldBy(g *ll1.Grammar, rules []string, token ll1.Symbol) (*ll1.Grammar, ll1.Symbol) {
	h := *g
	h.Terminals, h.Nonterminals = slices.Clone(g.Terminals), slices.Clone(g.Nonterminals)
	h.Productions = slices.Clone(g.Productions)
	marked := h.AddTerminal("marked")
	copies := map[[2]int]ll1.Symbol{}
	// holding returns a symbol for what x derives, with the marked token inside the rules from a depth on.
	var holding func(x ll1.Symbol, depth int) (ll1.Symbol, bool)
	holding = func(x ll1.Symbol, depth int) (ll1.Symbol, bool) {
		if x.IsTerminal() {
			return marked, x == token && depth == len(rules)
		}
		if known, ok := copies[[2]int{int(x), depth}]; ok {
			return known, true
		}
		inner := depth
		if g.Rule(x).Kind == ll1.Written {
			if depth == len(rules) || rules[depth] != g.Name(x) {
				return 0, false
			}
			inner++
		}
		made := h.AddNonterminal(fmt.Sprint(g.Name(x), "@", depth))
		copies[[2]int{int(x), depth}] = made
		for _, p := range g.Rule(x).Productions {
			body := g.Productions[p].Body
			for i, y := range body {
				if held, ok := holding(y, inner); ok {
					h.AddProduction(made, slices.Replace(slices.Clone(body), i, i+1, held)...)
				}
			}
		}
		return made, true
	}
	h.Start, _ = holding(g.Start, 0)
	return &h, marked
}

// Each token that Earley's recogniser expects is a candidate, and some sentence has it in just those rules.
func TestEveryCandidateCanCome(t *testing.T) {
	oracle.Check(t, "100", func(t *rapid.T) {
		r := oracle.Random(t)
		g, p := acyclic(t, r)
		for range 4 {
			input := oracle.Input(r, g)
			earley, fit := oracle.NewEarley(g).Read(input[:r.IntN(min(len(input), 5)+1)])
			prefix := input[:fit]
			text := append(oracle.Text(g, prefix), ' ')
			var tokens []string
			for i, c := range p.Complete(text, len(text)).Candidates {
				tokens = append(tokens, c.Token)
				if c.Token == "$" || i > 20 {
					continue
				}
				token, _ := g.Lookup(c.Token)
				h, marked := heldBy(g, c.Rules, token)
				if _, n := oracle.NewEarley(h).Read(append(slices.Clone(prefix), marked)); n <= fit {
					t.Fatalf("%s%q: no sentence has %v", g.Text, text, c)
				}
			}
			slices.Sort(tokens)
			if !slices.Equal(slices.Compact(tokens), earley.Expected()) {
				t.Fatalf("%s%q: got %v, want %v", g.Text, text, tokens, earley.Expected())
			}
		}
	})
}

// checkNoCandidateIsMissing holds that each token of a tree is offered at its place, with the rules that hold it.
// Left recursion may have wrapped it in a rule again. Such a way is not listed, so then only the last rule counts.
func checkNoCandidateIsMissing(t *rapid.T, p *driver.Parser, grammar string, text []byte, tree *driver.Tree) {
	var rules, begun []string
	for depth, n := range tree.Root().Walk() {
		rules, begun = rules[:depth], begun[:depth]
		if !n.IsToken() {
			rules, begun = append(rules, n.Name()), append(begun, fmt.Sprint(n.Name(), " ", n.Start()))
			continue
		}
		if n.Text() == "" {
			continue
		}
		got := p.Complete(text, n.Start())
		if got.Start < n.Start() {
			continue // The token before has no space after it.
		}
		isWrapped := len(slices.Compact(slices.Sorted(slices.Values(begun)))) < len(begun)
		isListed, rivals := false, 0
		for _, c := range got.Candidates {
			if c.Token == n.Name() && c.Rules != nil && c.Rules[len(c.Rules)-1] == rules[depth-1] {
				rivals++
				isListed = isListed || isWrapped || slices.Equal(c.Rules, rules)
			}
		}
		const listedAtLeast = 16
		if !isListed && rivals < listedAtLeast {
			t.Fatalf("%s%q: %s in %s is not among %v", grammar, text[:n.Start()], n.Name(), strings.Join(rules, " "), got.Candidates)
		}
	}
}

func TestNoCandidateIsMissing(t *testing.T) {
	oracle.Check(t, "120", func(t *rapid.T) {
		r := oracle.Random(t)
		g, p := acyclic(t, r)
		for range 6 {
			input := oracle.Input(r, g)
			text := oracle.Text(g, input[:min(len(input), 8)])
			if tree, err := p.Parse(text); err == nil {
				checkNoCandidateIsMissing(t, p, g.Text, text, tree)
			}
		}
	})
}

func TestNoCandidateIsMissingInProgramsWithAnyFeatures(t *testing.T) {
	oracle.Check(t, "100", func(t *rapid.T) {
		r := oracle.Random(t)
		run := drawProgram(t, r)
		for range 4 {
			text, _ := run.spell(r, run.g, oracle.Sentence(r, run.g, 3+r.IntN(20)))
			if tree, err := run.parser.Parse([]byte(text)); err == nil {
				checkNoCandidateIsMissing(t, run.parser, run.text, []byte(text), tree)
			}
		}
	})
}
