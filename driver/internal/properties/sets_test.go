package properties_test

import (
	"maps"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/ll1kit/ll1kit/driver/internal/oracle"
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec"
	"github.com/ll1kit/ll1kit/table"
)

func read(t *rapid.T, text string) *ll1.Grammar {
	t.Log("\n" + text)
	result, err := spec.Read(text, spec.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return result.Grammar
}

type names map[string]bool

// naiveSets is the lecture's fixpoint, with ε as a member of FIRST.
func naiveSets(g *ll1.Grammar) (first func(...ll1.Symbol) names, follow map[ll1.Symbol]names) {
	firsts, follow := map[ll1.Symbol]names{}, map[ll1.Symbol]names{}
	for i := range g.Nonterminals {
		firsts[ll1.NonterminalAt(i)], follow[ll1.NonterminalAt(i)] = names{}, names{}
	}
	for i, t := range g.Terminals {
		firsts[ll1.Symbol(i)], follow[ll1.Symbol(i)] = names{t.Name: true}, names{}
	}
	first = func(symbols ...ll1.Symbol) names {
		set := names{"ε": true}
		for _, s := range symbols {
			if set["ε"] {
				delete(set, "ε")
				maps.Copy(set, firsts[s])
			}
		}
		return set
	}
	follow[g.Start]["$"] = true
	for changed := true; changed; {
		changed = false
		add := func(to, from names) {
			n := len(to)
			maps.Copy(to, from)
			changed = changed || len(to) > n
		}
		for _, p := range g.Productions {
			add(firsts[p.Head], first(p.Body...))
			for i, s := range p.Body {
				rest := first(p.Body[i+1:]...)
				if rest["ε"] {
					delete(rest, "ε")
					add(follow[s], follow[p.Head])
				}
				add(follow[s], rest)
			}
		}
	}
	return first, follow
}

func namesOf(g *ll1.Grammar, set ll1.Set, nullable bool) names {
	result := names{}
	for t := range set.All() {
		result[g.Name(t)] = true
	}
	if nullable {
		result["ε"] = true
	}
	return result
}

func TestSetsAndTableEqualNaiveFixpoint(t *testing.T) {
	oracle.Check(t, "2000", func(t *rapid.T) {
		g := read(t, oracle.Grammar(oracle.Random(t)))
		sets := ll1.Analyze(g)
		predictions := table.Build(sets)
		first, follow := naiveSets(g)
		conflicts := 0
		for i, rule := range g.Nonterminals {
			a := ll1.NonterminalAt(i)
			if got := namesOf(g, sets.First(a), sets.Nullable(a)); !maps.Equal(got, first(a)) {
				t.Fatalf("FIRST(%s) = %v, want %v", rule.Name, got, first(a))
			}
			if got := namesOf(g, sets.Follow(a), false); !maps.Equal(got, follow[a]) {
				t.Fatalf("FOLLOW(%s) = %v, want %v", rule.Name, got, follow[a])
			}
			got, want := map[string][]int{}, map[string][]int{}
			for _, cell := range predictions.Row(a) {
				got[g.Name(cell.Lookahead)] = cell.Productions
			}
			for _, terminal := range g.Terminals {
				for _, p := range rule.Productions {
					if set := first(g.Productions[p].Body...); set[terminal.Name] || set["ε"] && follow[a][terminal.Name] {
						want[terminal.Name] = append(want[terminal.Name], p)
					}
				}
				if len(want[terminal.Name]) > 1 {
					conflicts++
				}
			}
			if !maps.EqualFunc(got, want, slices.Equal) {
				t.Fatalf("row %s = %v, want %v", rule.Name, got, want)
			}
		}
		if len(predictions.Conflicts()) != conflicts {
			t.Fatalf("%d conflicts, want %d", len(predictions.Conflicts()), conflicts)
		}
	})
}

func TestStepsReachTheSameSets(t *testing.T) {
	oracle.Check(t, "1000", func(t *rapid.T) {
		g := read(t, oracle.Grammar(oracle.Random(t)))
		got := map[ll1.Calculation]map[ll1.Symbol]names{ll1.CalcFirst: {}, ll1.CalcFollow: {}}
		nullable := map[ll1.Symbol]bool{}
		for i := range g.Nonterminals {
			got[ll1.CalcFirst][ll1.NonterminalAt(i)], got[ll1.CalcFollow][ll1.NonterminalAt(i)] = names{}, names{}
		}
		for pass := range ll1.Steps(g) {
			for _, step := range pass.Steps {
				if pass.Calculation == ll1.CalcNullable {
					nullable[step.Set] = true
				} else if step.Reason == ll1.BodyIsNullable {
					got[ll1.CalcFirst][step.Set]["ε"] = true
				}
				for _, added := range step.Added {
					got[pass.Calculation][step.Set][g.Name(added)] = true
				}
			}
		}
		sets := ll1.Analyze(g)
		for a, first := range got[ll1.CalcFirst] {
			if nullable[a] != sets.Nullable(a) || !maps.Equal(first, namesOf(g, sets.First(a), sets.Nullable(a))) || !maps.Equal(got[ll1.CalcFollow][a], namesOf(g, sets.Follow(a), false)) {
				t.Fatalf("the steps give %s the sets %v and %v", g.Name(a), first, got[ll1.CalcFollow][a])
			}
		}
	})
}

func TestWhyProvesExactlyTheMembers(t *testing.T) {
	oracle.Check(t, "500", func(t *rapid.T) {
		g := read(t, oracle.Grammar(oracle.Random(t)))
		sets := ll1.Analyze(g)
		for i := range g.Nonterminals {
			for j := range g.Terminals {
				a, terminal := ll1.NonterminalAt(i), ll1.Symbol(j)
				first, follow := sets.WhyFirst(a, terminal), sets.WhyFollow(a, terminal)
				if (first != nil) != sets.First(a).Has(terminal) || (follow != nil) != sets.Follow(a).Has(terminal) {
					t.Fatalf("%s and %s: chains %v and %v", g.Name(a), g.Name(terminal), first, follow)
				}
				checkChain(t, sets, first, terminal)
				checkChain(t, sets, follow, terminal)
			}
		}
	})
}

// checkChain checks that each step follows, by its rule, from the next.
func checkChain(t *rapid.T, sets *ll1.Sets, chain []ll1.Step, terminal ll1.Symbol) {
	g := sets.Grammar()
	for i, step := range chain {
		next := terminal
		if i+1 < len(chain) {
			next = chain[i+1].Set
		}
		ok := step.Set == g.Start && terminal == ll1.End
		if step.Reason != ll1.FollowsStart {
			p := g.Productions[step.Production]
			before, x, after := p.Body[:step.Index], p.Body[step.Index], p.Body[step.Index+1:]
			switch at := slices.Index(after, next); step.Reason {
			case ll1.BeginsBody:
				ok = p.Head == step.Set && x == next && sets.Nullable(before...)
			case ll1.EndsBody:
				ok = x == step.Set && p.Head == next && sets.Nullable(after...)
			default:
				ok = x == step.Set && at >= 0 && sets.Nullable(after[:at]...)
			}
		}
		if !ok {
			t.Fatalf("step %d of %v does not hold", i, chain)
		}
	}
}

func TestConflictExamplesTakeTheirAlternatives(t *testing.T) {
	oracle.Check(t, "500", func(t *rapid.T) {
		g := read(t, oracle.Grammar(oracle.Random(t)))
		finder := ll1.NewWitnessFinder(g)
		for _, c := range table.Build(ll1.Analyze(g)).Conflicts() {
			w, ok := finder.Find(c.Productions, c.Lookahead, 1000)
			if !ok && len(ll1.Analyze(g).Diagnose()) == 0 && !slices.ContainsFunc(g.Nonterminals, func(n ll1.Nonterminal) bool { return n.Kind != ll1.Written }) {
				t.Fatalf("no witness for %v in a grammar with no useless rule", c)
			}
			for i, example := range w.Examples {
				if example == nil || len(example) > 12 {
					continue
				}
				if start := append(slices.Clone(w.Prefix), c.Lookahead); !slices.Equal(append(slices.Clone(example), ll1.End)[:len(start)], start) {
					t.Fatalf("%s does not begin with %s", g.Sequence(example), g.Sequence(start))
				}
				if !oracle.NewTaggedEarley(g, c.Productions[i], len(w.Prefix)).Accepts(example...) {
					t.Fatalf("%s does not take %s after %s", g.Sequence(example), g.ProductionString(c.Productions[i]), g.Sequence(w.Prefix))
				}
			}
		}
	})
}
