package oracle

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"pgregory.net/rapid"

	"github.com/ll1kit/ll1kit/ll1"
)

// Random returns a source of random numbers whose seed rapid draws. Grammars
// drawn from it are spread more evenly than rapid's, which lean to the trivial.
func Random(t *rapid.T) *rand.Rand {
	return rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), rapid.Uint64().Draw(t, "stream")))
}

// Grammar returns the text of a small random grammar over the terminals a to d.
// About half are EBNF, and many are left-recursive, ambiguous or partly useless.
func Grammar(r *rand.Rand) string {
	w := grammarWriter{
		Rand:      r,
		rules:     1 + r.IntN(4),
		terminals: 2 + r.IntN(3),
		isEBNF:    r.IntN(2) == 0,
	}
	text := "%notation textbook\n"
	if w.isEBNF {
		text = "%notation ebnf\n"
	}
	for i := range w.rules {
		text += fmt.Sprintf("%c -> %s\n", 'A'+i, w.alternatives(0))
	}
	return text
}

// A grammarWriter makes the rules of one Grammar.
type grammarWriter struct {
	*rand.Rand
	// rules and terminals are how many there are of each.
	rules, terminals int
	isEBNF           bool
}

// alternatives returns the right side of a rule, or at a depth above 0 the inside of a group.
// A group has fewer and shorter alternatives, and no empty one.
func (w grammarWriter) alternatives(depth int) string {
	mostBodies, leastSymbols := 3, 0
	if depth > 0 {
		mostBodies, leastSymbols = 2, 1
	}
	bodies := make([]string, 1+w.IntN(mostBodies))
	for i := range bodies {
		body := make([]string, leastSymbols+w.IntN(4-depth))
		for j := range body {
			body[j] = w.symbol(depth)
		}
		bodies[i] = strings.Join(body, " ")
	}
	return strings.Join(bodies, " | ")
}

// symbol returns a group, a nonterminal or a terminal.
func (w grammarWriter) symbol(depth int) string {
	switch n := w.IntN(10); {
	case n < 2 && w.isEBNF && depth < 2:
		group := "( " + w.alternatives(depth+1) + " )"
		return group + pick(w.Rand, "", "?", "*", "+")
	case n < 5:
		return string(rune('A' + w.IntN(w.rules)))
	}
	return string(rune('a' + w.IntN(w.terminals)))
}

func pick[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

func shuffle(r *rand.Rand, list []string) {
	r.Shuffle(len(list), func(i, j int) { list[i], list[j] = list[j], list[i] })
}

// Input returns a random string of terminals. Most are sentences, or one edit away from one.
func Input(r *rand.Rand, g *ll1.Grammar) []ll1.Symbol {
	if len(g.Terminals) == 1 {
		return nil
	}

	// A leftmost derivation is cut short if it goes on for long, since it may never end.
	const mostSteps = 60
	var input []ll1.Symbol
	pending := []ll1.Symbol{g.Start}
	for steps := 0; len(pending) > 0 && steps < mostSteps; steps++ {
		x := pending[0]
		pending = pending[1:]
		if x.IsTerminal() {
			input = append(input, x)
		} else {
			p := pick(r, g.Rule(x).Productions...)
			pending = slices.Concat(g.Productions[p].Body, pending)
		}
	}

	// Each edit deletes a terminal, or inserts one, or does both or neither.
	for r.IntN(3) == 0 {
		at := r.IntN(len(input) + 1)
		other := ll1.Symbol(1 + r.IntN(len(g.Terminals)-1))
		if r.IntN(2) == 1 && at < len(input) {
			input = slices.Delete(input, at, at+1)
		}
		if r.IntN(2) == 1 {
			input = slices.Insert(input, at, other)
		}
	}
	return input
}

// Text spells terminals that match their own names, with one space after each.
func Text(g *ll1.Grammar, input []ll1.Symbol) []byte {
	var text []byte
	for _, t := range input {
		text = append(text, g.Name(t)...)
		text = append(text, ' ')
	}
	return text
}

// Operators returns the text of a random yacc grammar of one rule, with infix,
// prefix, postfix and ternary operators, calls, juxtaposition and %prec.
func Operators(r *rand.Rand) string {
	forms := []string{
		"e 'a' e", "e 'b' e", "e 'c' e", "'p' e", "'q' e", "'a' e", "e 'z'", "e '?' e ':' e", "e e", "e e 'y'",
		"'(' e ')'", "e '[' e ']'", "'i' e 't' e", "'i' e 't' e | 'i' e 't' e 'l' e", "'m'",
	}
	tokens := strings.Fields("'a' 'b' 'c' 'p' 'q' 'z' '?' ':' '(' '[' 't' 'l' 'n' 'm' ONE TWO")
	shuffle(r, forms)
	shuffle(r, tokens)

	text := ""
	for rest := tokens; len(rest) > 0; {
		n := min(1+r.IntN(5), len(rest))
		directive := pick(r, "%left", "%right", "%nonassoc", "%precedence")
		text += directive + " " + strings.Join(rest[:n], " ") + "\n"
		rest = rest[n:]
	}

	text += "%%\ne: 'n'"
	for _, form := range forms[:1+r.IntN(6)] {
		text += " | " + form
		if form == "e e" || r.IntN(4) == 0 {
			text += " %prec " + pick(r, tokens...)
		}
	}
	return text + ";\n"
}

// Sentence returns a random sentence of a grammar that has no useless rule.
// It takes any productions until it has used about size of them, and then those that lead to an end.
func Sentence(r *rand.Rand, g *ll1.Grammar, size int) []ll1.Symbol {
	ending := endingProductions(g)

	// Expanding at a random place spreads the operators over both sides of each other.
	form := []ll1.Symbol{g.Start}
	for steps := 0; ; steps++ {
		var places []int
		for i, x := range form {
			if !x.IsTerminal() {
				places = append(places, i)
			}
		}
		if places == nil {
			return form
		}
		at := pick(r, places...)
		p := ending[form[at]]
		if steps < size {
			p = pick(r, g.Rule(form[at]).Productions...)
		}
		form = slices.Replace(form, at, at+1, g.Productions[p].Body...)
	}
}

// endingProductions chooses a production for each nonterminal, such that a derivation which takes only those ends.
func endingProductions(g *ll1.Grammar) map[ll1.Symbol]int {
	ending := map[ll1.Symbol]int{}
	lacksOne := func(x ll1.Symbol) bool {
		_, known := ending[x]
		return !x.IsTerminal() && !known
	}
	for range g.Nonterminals {
		for p, production := range g.Productions {
			if lacksOne(production.Head) && !slices.ContainsFunc(production.Body, lacksOne) {
				ending[production.Head] = p
			}
		}
	}
	return ending
}
