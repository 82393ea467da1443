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
	rules, terminals, ebnf := 1+r.IntN(4), 2+r.IntN(3), r.IntN(2) == 0
	var alternatives func(depth int) string
	symbol := func(depth int) string {
		switch n := r.IntN(10); {
		case n < 2 && ebnf && depth < 2:
			return "( " + alternatives(depth+1) + " )" + []string{"", "?", "*", "+"}[r.IntN(4)]
		case n < 5:
			return string(rune('A' + r.IntN(rules)))
		}
		return string(rune('a' + r.IntN(terminals)))
	}
	alternatives = func(depth int) string {
		bodies := make([]string, 1+r.IntN(3-min(depth, 1)))
		for i := range bodies {
			body := make([]string, min(depth, 1)+r.IntN(4-depth))
			for j := range body {
				body[j] = symbol(depth)
			}
			bodies[i] = strings.Join(body, " ")
		}
		return strings.Join(bodies, " | ")
	}
	text := "%notation textbook\n"
	if ebnf {
		text = "%notation ebnf\n"
	}
	for i := range rules {
		text += fmt.Sprintf("%c -> %s\n", 'A'+i, alternatives(0))
	}
	return text
}

// Input returns a random string of terminals. Most are sentences, or one slip away from one.
func Input(r *rand.Rand, g *ll1.Grammar) []ll1.Symbol {
	var input []ll1.Symbol
	if len(g.Terminals) == 1 {
		return input
	}
	for stack, steps := []ll1.Symbol{g.Start}, 0; len(stack) > 0 && steps < 60; steps++ {
		top := stack[0]
		if stack = stack[1:]; top.IsTerminal() {
			input = append(input, top)
			continue
		}
		productions := g.Rule(top).Productions
		stack = append(append([]ll1.Symbol{}, g.Productions[productions[r.IntN(len(productions))]].Body...), stack...)
	}
	for r.IntN(3) == 0 {
		at, other := r.IntN(len(input)+1), ll1.Symbol(1+r.IntN(len(g.Terminals)-1))
		rest := input[min(at+r.IntN(2), len(input)):]
		input = append(append(append([]ll1.Symbol{}, input[:at]...), []ll1.Symbol{other}[:r.IntN(2)]...), rest...)
	}
	return input
}

// Text spells terminals that match their own names, with one space after each.
func Text(g *ll1.Grammar, input []ll1.Symbol) []byte {
	var text []byte
	for _, t := range input {
		text = append(append(text, g.Name(t)...), ' ')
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
	r.Shuffle(len(forms), func(i, j int) { forms[i], forms[j] = forms[j], forms[i] })
	r.Shuffle(len(tokens), func(i, j int) { tokens[i], tokens[j] = tokens[j], tokens[i] })
	text := ""
	for rest := tokens; len(rest) > 0; {
		n := min(1+r.IntN(5), len(rest))
		text += []string{"%left", "%right", "%nonassoc", "%precedence"}[r.IntN(4)] + " " + strings.Join(rest[:n], " ") + "\n"
		rest = rest[n:]
	}
	text += "%%\ne: 'n'"
	for _, form := range forms[:1+r.IntN(6)] {
		if text += " | " + form; form == "e e" || r.IntN(4) == 0 {
			text += " %prec " + tokens[r.IntN(len(tokens))]
		}
	}
	return text + ";\n"
}

// Sentence returns a random sentence of a grammar that has no useless rule.
// It takes any productions until it has used about size of them, and then the shallowest.
func Sentence(r *rand.Rand, g *ll1.Grammar, size int) []ll1.Symbol {
	shallowest := map[ll1.Symbol]int{}
	isOpen := func(x ll1.Symbol) bool {
		_, known := shallowest[x]
		return !x.IsTerminal() && !known
	}
	for range g.Nonterminals {
		for p, production := range g.Productions {
			if isOpen(production.Head) && !slices.ContainsFunc(production.Body, isOpen) {
				shallowest[production.Head] = p
			}
		}
	}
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
		at := places[r.IntN(len(places))]
		p := shallowest[form[at]]
		if productions := g.Rule(form[at]).Productions; steps < size {
			p = productions[r.IntN(len(productions))]
		}
		form = slices.Replace(form, at, at+1, g.Productions[p].Body...)
	}
}
