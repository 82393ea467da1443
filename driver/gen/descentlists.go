package gen

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
)

// A list that is written as recursion, such as  list -> item rest  with
// rest -> ',' list | ε,  must not count as nesting. Its rules call each other
// last. This file finds those calls and names them to the parser's enter, which
// leaves them out of the depth and gives a long list a fresh stack now and then.

// isLoop reports whether a rule has the form  A -> α A | β A | ε.
func (d *descent) isLoop(a ll1.Symbol) bool {
	rounds, exits := 0, 0
	for _, body := range d.g.Alternatives(a) {
		switch {
		case len(body) == 0:
			exits++
		case body[len(body)-1] == a:
			rounds++
		default:
			return false
		}
	}
	return rounds > 0 && exits == 1
}

// lastCalls returns the rules that s can end by calling: s itself, or those that end its piece of EBNF.
func (d *descent) lastCalls(s ll1.Symbol) []ll1.Symbol {
	switch {
	case d.hasFunction(s):
		return []ll1.Symbol{s}
	case s.IsTerminal() || d.g.Rule(s).Kind == ll1.Star || d.g.Rule(s).Kind == ll1.Plus:
		return nil
	}
	return d.calledLastBy(s)
}

func (d *descent) calledLastBy(s ll1.Symbol) []ll1.Symbol {
	var called []ll1.Symbol
	for _, body := range d.g.Alternatives(s) {
		if len(body) > 0 {
			called = append(called, d.lastCalls(body[len(body)-1])...)
		}
	}
	return called
}

// A call is one rule ending with another.
type call struct{ from, to ll1.Symbol }

// listCalls returns the last calls that carry on a list: those that lead back
// to their caller. As productions  from -> to,  they are the left-recursive ones.
func (d *descent) listCalls() map[call]bool {
	calls := ll1.NewGrammar()
	for range d.g.Nonterminals {
		calls.AddNonterminal("")
	}
	for i := range d.g.Nonterminals {
		if a := ll1.NonterminalAt(i); d.hasFunction(a) {
			for _, b := range d.calledLastBy(a) {
				calls.AddProduction(a, b)
			}
		}
	}
	sets, lists := ll1.Analyze(calls), map[call]bool{}
	for i, p := range calls.Productions {
		if c := (call{p.Head, p.Body[0]}); !lists[c] {
			lists[c] = sets.IsLeftRecursive(i) && (c.from != c.to || d.isLoop(c.from) || !d.isStatementLike(c.from))
		}
	}
	return lists
}

// isStatementLike spots a rule that ends with itself as nesting rather than as
// a list, and so reads better with a plain call: one that holds itself in the
// middle too, and ends with itself only in long forms such as  while test do statement.
func (d *descent) isStatementLike(a ll1.Symbol) bool {
	const long = 4
	nests := false
	for _, body := range d.g.Alternatives(a) {
		n := len(body)
		if n > 0 && slices.Contains(d.lastCalls(body[n-1]), a) && n < long {
			return false
		}
		nests = nests || n > 0 && body[n-1] != a && slices.Contains(body, a)
	}
	return nests
}

// alsoNests reports whether c.from calls c.to in the middle as well as last, as in
// A -> ( B ) B.  The two names then do not tell which of the calls carries on the list.
func (d *descent) alsoNests(c call) bool {
	var inMiddle func(s ll1.Symbol, isLast bool) bool
	inMiddle = func(s ll1.Symbol, isLast bool) bool {
		isLast = isLast && d.g.Rule(s).Kind != ll1.Star && d.g.Rule(s).Kind != ll1.Plus
		for _, body := range d.g.Alternatives(s) {
			for i, x := range body {
				ends := isLast && i == len(body)-1
				if x == c.to && !ends || !x.IsTerminal() && !d.hasFunction(x) && inMiddle(x, ends) {
					return true
				}
			}
		}
		return false
	}
	return inMiddle(c.from, true)
}

// writeLists writes what enter needs to know of the lists.
func (d *descent) writeLists() {
	var tests, cases []string
	for _, c := range d.made {
		test := fmt.Sprintf("caller == %s && rule == %s", d.constant(c.from), d.constant(c.to))
		if !slices.Contains(tests, test) && !d.alsoNests(c) {
			tests = append(tests, test)
		}
		if text := fmt.Sprintf("case %s:\np.%s()\n", d.constant(c.to), d.function(c.to)); !slices.Contains(cases, text) {
			cases = append(cases, text)
		}
	}
	d.line("// continuesList reports whether caller calls rule only last, to go on with a list.")
	d.line("func continuesList(caller, rule int32) bool {\nreturn %s\n}\n", cmp.Or(strings.Join(tests, " ||\n"), "false"))
	d.line("// callListRule calls the function for a rule that goes on with a list.")
	d.line("func (p *parser) callListRule(rule int32) {\nswitch rule {\n%s}\n}\n", strings.Join(cases, ""))
}
