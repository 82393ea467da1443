package advice

import (
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
)

// An operator is a token or a production that needs a precedence.
type operator struct {
	// rank is the index in usualLevels of the precedence that the operator should get.
	rank int
	// token is the operator itself, unless precName is set.
	token ll1.Symbol
	// precName is set if no token can carry the precedence. The production then gets it by %prec and this name.
	precName   string
	production int
}

// usualLevels lists the operators that most languages agree on, loosest first,
// so that following the advice gives the trees that people expect.
var usualLevels = []struct {
	spellings     string
	associativity ll1.Associativity
}{
	{";", ll1.Left},
	{",", ll1.Left},
	keywordRank: {"", ll1.Right},
	{"= := += -= *= /=", ll1.Right},
	{"<-> <=> ↔ ⇔", ll1.Left},
	{"-> => → ⇒", ll1.Right},
	{"? :", ll1.Right},
	{"|| or ∨", ll1.Left},
	{"&& and ∧", ll1.Left},
	{"not", ll1.Right},
	{"|", ll1.Left},
	{"&", ll1.Left},
	{"== != <> < <= > >=", ll1.Left},
	{"<< >>", ll1.Left},
	{"+ -", ll1.Left},
	{"* / % × ÷ div mod", ll1.Left},
	unknownRank: {"", ll1.Left},
	prefixRank:  {"", ll1.Right},
	{"^ **", ll1.Right},
	applyRank: {"", ll1.Left},
}

// These ranks in usualLevels go by an operator's form, and not by its spelling.
const (
	keywordRank = 2  // The keyword that begins a longer form, as in  if E then E.
	unknownRank = 16 // An infix operator that is not in the list.
	prefixRank  = 17 // A prefix operator, as in  - E.
	applyRank   = 19 // Two operands side by side, as in  E E.
)

// infixRank returns the usual rank of the token t between two operands.
func infixRank(g *ll1.Grammar, t ll1.Symbol) int {
	text := strings.ToLower(g.Terminals[t].Text)
	for rank, usual := range usualLevels {
		if slices.Contains(strings.Fields(usual.spellings), text) {
			return rank
		}
	}
	return unknownRank
}

// unaryRank returns the usual rank of the token t before an operand. Only "not" binds looser than arithmetic.
func unaryRank(g *ll1.Grammar, t ll1.Symbol) int {
	if strings.ToLower(g.Terminals[t].Text) == "not" {
		return infixRank(g, t)
	}
	return prefixRank
}

// undeclaredOperators returns the operators of the rule e that lack a precedence.
// An alternative needs one if it ends with e, and some alternative begins with e.
func undeclaredOperators(sets *ll1.Sets, e ll1.Symbol) []operator {
	g := sets.Grammar()
	productions := compoundAlternatives(g, e)
	beginsWithE := func(p int) bool { return g.Productions[p].Body[0] == e }
	if !slices.ContainsFunc(productions, beginsWithE) {
		return nil
	}

	var infix ll1.Set
	for _, p := range productions {
		if body := g.Productions[p].Body; body[0] == e && body[1] != e {
			infix = infix.Union(sets.First(body[1:]...))
		}
	}

	var operators []operator
	for _, p := range productions {
		body := g.Productions[p].Body
		if body[len(body)-1] != e || hasPrecedence(g, p) {
			continue
		}
		if beginsWithE(p) {
			operators = append(operators, infixOperators(sets, p)...)
		} else if prefix, ok := prefixOperator(sets, p, infix); ok {
			operators = append(operators, prefix)
		}
	}
	return operators
}

// compoundAlternatives returns the productions of e that have two symbols or more.
// An alternative that is only another rule, as in  E -> Sum,  stands for the productions of that rule.
func compoundAlternatives(g *ll1.Grammar, e ll1.Symbol) []int {
	var productions []int
	for _, p := range g.Rule(e).Productions {
		if body := g.Productions[p].Body; len(body) == 1 && !body[0].IsTerminal() && body[0] != e {
			productions = append(productions, g.Rule(body[0]).Productions...)
		}
		productions = append(productions, p)
	}
	return slices.DeleteFunc(productions, func(p int) bool { return len(g.Productions[p].Body) < 2 })
}

// hasPrecedence reports whether production p has a precedence, by %prec or from one of its tokens.
func hasPrecedence(g *ll1.Grammar, p int) bool {
	isDeclared := func(x ll1.Symbol) bool { return x.IsTerminal() && g.Terminals[x].Level > 0 }
	return g.Productions[p].Level > 0 || slices.ContainsFunc(g.Productions[p].Body, isDeclared)
}

// undeclaredFirst returns the tokens that can begin x and have no precedence.
func undeclaredFirst(sets *ll1.Sets, x ll1.Symbol) []ll1.Symbol {
	isDeclared := func(t ll1.Symbol) bool { return sets.Grammar().Terminals[t].Level > 0 }
	return slices.DeleteFunc(slices.Collect(sets.First(x).All()), isDeclared)
}

// infixOperators returns what needs a precedence in production p, whose body begins and ends with the operand.
func infixOperators(sets *ll1.Sets, p int) []operator {
	g := sets.Grammar()
	body := g.Productions[p].Body
	if body[1] == body[0] {
		return []operator{{rank: applyRank, precName: "APPLY", production: p}}
	}
	var operators []operator
	for _, t := range undeclaredFirst(sets, body[1]) {
		operators = append(operators, operator{rank: infixRank(g, t), token: t})
	}
	return operators
}

// prefixOperator returns what needs a precedence in production p, whose body only ends with the operand.
// It reports false if nothing does. The set infix holds the rule's infix operators.
func prefixOperator(sets *ll1.Sets, p int, infix ll1.Set) (operator, bool) {
	g := sets.Grammar()
	body := g.Productions[p].Body
	first := body[0]
	switch {
	case !first.IsTerminal() && len(undeclaredFirst(sets, first)) == 0:
		return operator{}, false
	case !first.IsTerminal() || infix.Has(first):
		// There is no one token to declare, or it needs its own level for its infix use, as a minus does.
		return operator{rank: prefixRank, precName: "PREFIX", production: p}, true
	case len(body) > 2:
		return operator{rank: keywordRank, token: first}, true
	}
	return operator{rank: unaryRank(g, first), token: first}, true
}

// isOperatorLoop reports whether the production with index p has the form that
// E -> E + E takes once it is repetition:  E' -> + E E',  where E ends with E'.
// %greedy would give all such operators one precedence, and group them to the right.
func isOperatorLoop(sets *ll1.Sets, p int) bool {
	g := sets.Grammar()
	head, body := g.Productions[p].Head, g.Productions[p].Body
	n := len(body)
	// E -> E E has no operator, and becomes  E' -> E E'.
	isLongEnough := n > 2 || n == 2 && g.Rule(head).Kind == ll1.Invented
	return isLongEnough && canEndWith(sets, body[n-1], head) && canEndWith(sets, body[n-2], head)
}

// canEndWith reports whether x is the nonterminal last, or derives a string of symbols that ends with it.
func canEndWith(sets *ll1.Sets, x, last ll1.Symbol) bool {
	g := sets.Grammar()
	seen := map[ll1.Symbol]bool{}
	for todo := []ll1.Symbol{x}; len(todo) > 0; todo = todo[1:] {
		a := todo[0]
		if a == last {
			return true
		}
		if a.IsTerminal() || seen[a] {
			continue
		}
		seen[a] = true
		for _, p := range g.Rule(a).Productions {
			for _, y := range slices.Backward(g.Productions[p].Body) {
				todo = append(todo, y)
				if !sets.Nullable(y) {
					break
				}
			}
		}
	}
	return false
}
