package main

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/byhand"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/compare"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/render"
	"github.com/ll1kit/ll1kit/grammars"
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/rewrite"
	"github.com/ll1kit/ll1kit/ll1/spec"
	"github.com/ll1kit/ll1kit/table"
)

const longest = 5 // tokens

// sentencesOf is the oracle: it applies every production to the strings found so far, until none is new.
func sentencesOf(g *ll1.Grammar) map[string]bool {
	derived := map[ll1.Symbol]map[string]bool{}
	for i := range g.Nonterminals {
		derived[ll1.NonterminalAt(i)] = map[string]bool{}
	}
	for i, t := range g.Terminals {
		derived[ll1.Symbol(i)] = map[string]bool{t.Text: true}
	}
	for grew := true; grew; {
		grew = false
		for _, p := range g.Productions {
			fronts := map[string]bool{"": true}
			for _, x := range p.Body {
				longer := map[string]bool{}
				for front := range fronts {
					for rest := range derived[x] {
						if len(front)+len(rest) <= longest {
							longer[front+rest] = true
						}
					}
				}
				fronts = longer
			}
			before := len(derived[p.Head])
			maps.Copy(derived[p.Head], fronts)
			grew = grew || len(derived[p.Head]) > before
		}
	}
	return derived[g.Start]
}

func randomRules(r *rand.Rand) string {
	text, n, isEBNF := "%notation ebnf\n", 1+r.IntN(4), r.IntN(4) == 0
	for i := range n {
		var alternatives []string
		for range 1 + r.IntN(3) {
			var symbols []string
			for range r.IntN(4) {
				symbol := []string{"a", "b", string(rune('A' + r.IntN(n)))}[min(r.IntN(4), 2)]
				if isEBNF && r.IntN(4) == 0 {
					symbol += string("?*+"[r.IntN(3)])
				}
				symbols = append(symbols, symbol)
			}
			alternatives = append(alternatives, strings.Join(symbols, " "))
		}
		text += fmt.Sprintf("%c -> %s\n", 'A'+i, strings.Join(alternatives, " | "))
	}
	return text
}

func mustRead(t *testing.T, text string) *ll1.Grammar {
	t.Helper()
	read, err := spec.Read(text, spec.Options{})
	if err != nil {
		t.Fatalf("%s\n%v", text, err)
	}
	return read.Grammar
}

func TestCompareFindsAShortestDifference(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		first := randomRules(r)
		second := first + "A -> " + []string{"A b a", "a b A", "a A b b", "A A"}[r.IntN(4)]
		if r.IntN(2) == 0 {
			second = randomRules(r)
		}
		a, b := sentencesOf(mustRead(t, first)), sentencesOf(mustRead(t, second))
		want := longest + 1
		for _, s := range slices.Concat(slices.Collect(maps.Keys(a)), slices.Collect(maps.Keys(b))) {
			if a[s] != b[s] {
				want = min(want, len(s))
			}
		}
		got := compare.Grammars(mustRead(t, first), mustRead(t, second), longest)
		s := strings.Join(got.Sentence, "")
		if got.Same != (want > longest) || got.Length != min(want, longest) || !got.Same && (len(s) != want || a[s] != (got.OnlyIn == 1) || b[s] != (got.OnlyIn == 2)) {
			t.Fatalf("%s\n%s\ngot %+v, want a difference of length %d", first, second, got, want)
		}
	}
}

func TestEachTransformationDoesItsJobAndKeepsTheLanguage(t *testing.T) {
	isLeft := map[rewrite.Step]func(g *ll1.Grammar) bool{
		rewrite.Useless:       func(g *ll1.Grammar) bool { return hasCode(g, "unreachable", "unproductive") },
		rewrite.LeftRecursion: func(g *ll1.Grammar) bool { return hasCode(g, "left-recursion", "cycle") },
		rewrite.Factor: func(g *ll1.Grammar) bool {
			firsts := map[[2]ll1.Symbol]int{}
			return slices.ContainsFunc(g.Productions, func(p ll1.Production) bool {
				key := [2]ll1.Symbol{p.Head, append(slices.Clip(p.Body), ll1.End)[0]}
				firsts[key]++
				return len(p.Body) > 0 && firsts[key] > 1
			})
		},
	}
	r := rand.New(rand.NewPCG(3, 4))
	for range 200 {
		text := randomRules(r)
		g := mustRead(t, text)
		want := sentencesOf(g)
		for what, isUndone := range isLeft {
			result, steps, err := byhand.Apply(g, what)
			if err != nil && (len(want) == 0 || strings.Contains(err.Error(), "limit")) {
				continue
			} else if err != nil || isUndone(result) {
				t.Fatalf("%s\n%s is not done: %v\n%s", text, what, err, spec.Format(result))
			}
			for _, step := range steps {
				if step.Grammar != nil && len(step.Grammar.Productions) < 100 && !maps.Equal(sentencesOf(mustRead(t, spec.Format(step.Grammar))), want) {
					t.Fatalf("%s\n%s\nchanges the language:\n%s", text, step.Message, spec.Format(step.Grammar))
				}
			}
		}
		fixed := rewrite.Fix(g).Grammar
		merged := mustRead(t, render.GrammarLaTeX(byhand.Merge(fixed)))
		if !maps.Equal(sentencesOf(merged), want) || table.Build(ll1.Analyze(fixed)).IsLL1() && !table.Build(ll1.Analyze(merged)).IsLL1() {
			t.Fatalf("%s\nis not the same once fixed, merged and set in LaTeX:\n%s", text, spec.Format(merged))
		}
	}
}

func hasCode(g *ll1.Grammar, codes ...string) bool {
	return slices.ContainsFunc(ll1.Analyze(g).Diagnose(), func(d ll1.Diagnostic) bool { return slices.Contains(codes, d.Code) })
}

func TestGrammarsInLaTeXReadBack(t *testing.T) {
	texts := []string{`S -> '{' '$' '\' '|' '%' '#' '_' '^' '~' '&' "'" S | 'a b' | é | <x y> ';'` + "\n<x y> -> S_1\nS_1 -> '\\end{verbatim}'"}
	for _, name := range grammars.Names() {
		source, _ := grammars.Source(name)
		texts = append(texts, source)
	}
	for _, text := range texts {
		g := rewrite.Fix(mustRead(t, text)).Grammar
		if again := mustRead(t, render.GrammarLaTeX(g)); !compare.Grammars(g, again, 10).Same {
			t.Errorf("%s\nreads back as\n%s", render.GrammarLaTeX(g), spec.Format(again))
		}
	}
}
