package rewrite

import (
	"cmp"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/internal/yacc"
)

// An operator is an alternative of a rule E, with the precedences that it has if it begins or ends with E.
// An alternative that does neither, such as  id  or  ( E ),  is an operator with no operand.
//
// Yacc settles  E + E • * …  by comparing the precedence of the finished alternative with that of the next
// token. So an operator has two: one faces its left operand, and the other its right operand.
type operator struct {
	alt
	// hasLeft and hasRight say that the alternative begins with E, and that it ends with E.
	hasLeft, hasRight bool
	// leftPrecedence is that of the token after the left operand. It says which level the operator is in.
	leftPrecedence int
	// rightPrecedence is that of the finished alternative. It limits the right operand, and is 0 if nothing does.
	rightPrecedence int

	// starts has, for  E -> E E …,  the alternatives that the second E may begin with.
	// It is nil if that is all of them, and for any other operator.
	starts []operator
}

// A juxtapositionPolicy says what is done with  E -> E E,  which has no token of its own.
type juxtapositionPolicy uint8

const (
	// splitByNextToken is yacc's way: the token that begins the second operand gives the precedence.
	splitByNextToken juxtapositionPolicy = iota
	// keepWhole gives the alternative its own precedence, whatever token comes. In a grammar
	// that has conflicts in yacc too, this can give a parser where yacc's way leaves none.
	keepWhole
)

// isOperatorOf reports whether a has e as its left or right operand.
func isOperatorOf(a alt, e ll1.Symbol) bool {
	symbols := a.symbols()
	return len(symbols) > 1 && (symbols[0] == e || symbols[len(symbols)-1] == e)
}

// operatorsOf classifies the alternatives of e. One whose token can have several
// precedences, as in  E -> E op E  with  op -> + | *,  becomes an operator for each.
func (p *precedencePass) operatorsOf(e ll1.Symbol, alts []alt) []operator {
	var all []operator
	for _, a := range alts {
		pieces := []alt{a}
		if isOperatorOf(a, e) {
			pieces = p.splitByPrecedence(a, a.first() == e)
		}
		for _, piece := range pieces {
			all = append(all, p.classify(e, piece))
		}
	}

	var result []operator
	for _, o := range all {
		isJuxtaposition := o.hasLeft && o.symbols()[1] == e && !p.Nullable(e)
		if isJuxtaposition && p.juxtaposition == splitByNextToken {
			p.decisions.hasSplitJuxtaposition = true
			result = append(result, p.splitJuxtaposition(o, all)...)
		} else {
			result = append(result, o)
		}
	}
	return result
}

// classify finds on which sides an alternative of e has operands, and its precedences.
func (p *precedencePass) classify(e ll1.Symbol, a alt) operator {
	o := operator{alt: a}
	if !isOperatorOf(a, e) {
		return o
	}
	symbols := a.symbols()
	o.hasLeft = symbols[0] == e
	o.hasRight = symbols[len(symbols)-1] == e
	if o.hasLeft {
		symbols = symbols[1:]
	}

	ofToken := 0
	if all := p.firstPrecedences(symbols); len(all) == 1 && symbols[0] != e {
		ofToken = all[0]
	}
	// Here %prec overrides the tokens, as it does in yacc.LevelOf. This is only a default for either side:
	// on the right the noted limit comes before it, just as LevelOf comes before prec in precedenceOf.
	ofAlternative := cmp.Or(a.prec, yacc.LastLevel(p.original, symbols), ofToken)

	// A call or an index that has no precedence binds tightest.
	tightest := len(p.original.Levels) + 1
	o.leftPrecedence = cmp.Or(ofToken, ofAlternative, tightest)
	if o.hasRight {
		noted := int(a.items[lastSymbolIndex(a.items)].limit)
		o.rightPrecedence = cmp.Or(noted, ofAlternative)
	}
	return o
}

// splitJuxtaposition returns a copy of  E -> E E …  for each precedence that the first token of an operand has.
func (p *precedencePass) splitJuxtaposition(o operator, all []operator) []operator {
	var copies []operator
	for _, start := range all {
		if start.hasLeft {
			continue
		}
		for _, piece := range p.splitByPrecedence(start.alt, false) {
			precedence := o.leftPrecedence
			if ofTokens := p.firstPrecedences(piece.symbols()); len(ofTokens) == 1 {
				precedence = cmp.Or(ofTokens[0], precedence)
			}

			i := slices.IndexFunc(copies, func(c operator) bool { return c.leftPrecedence == precedence })
			if i < 0 {
				i = len(copies)
				copies = append(copies, o)
				copies[i].leftPrecedence = precedence
			}
			start.alt = piece
			copies[i].starts = append(copies[i].starts, start)
		}
	}
	if len(copies) == 1 {
		copies[0].starts = nil
	}
	return copies
}

// tokensOf returns the tokens that can come right after the left operand of o.
func (p *precedencePass) tokensOf(o operator) ll1.Set {
	if o.starts == nil {
		return p.First(o.symbols()[1:]...)
	}
	var tokens ll1.Set
	for _, start := range o.starts {
		tokens = tokens.Union(p.First(start.symbols()...))
	}
	return tokens
}

// innerLimitsOf returns the limits of the inner operands of e: those that can end an expression, though
// they are not the last symbol of one of its operators. Such an operand is in another rule, or comes
// before an optional ending.
func (p *precedencePass) innerLimitsOf(e ll1.Symbol, operators []operator) []int {
	var limits []int
	var todo []ll1.Symbol
	seen := map[ll1.Symbol]bool{e: true}
	visit := func(items []item) {
		p.spend(len(items))
		for _, it := range items {
			x := it.symbol
			if x == e && it.limit > 0 {
				limits = append(limits, int(it.limit))
			} else if !x.IsTerminal() && !seen[x] && p.canEndWithEachOther(x, e) {
				seen[x] = true
				todo = append(todo, x)
			}
		}
	}

	for _, o := range operators {
		if o.hasRight {
			visit(o.items[:lastSymbolIndex(o.items)])
		} else {
			visit(o.items)
		}
	}
	for ; len(todo) > 0; todo = todo[1:] {
		for _, a := range p.altsOf(todo[0]) {
			visit(a.items)
		}
	}
	return limits
}

// outerFollowOf returns the tokens that can follow a whole expression e. FOLLOW(e) has more: it also has
// each operator's token, which follows the left operand. Once the reserve is spent, FOLLOW(e) has to do.
func (p *precedencePass) outerFollowOf(e ll1.Symbol, operators []operator) ll1.Set {
	const productionsPerUnit = 10 // The whole grammar is analysed again, at this price.
	p.budget.reserve -= len(p.altByProduction) / productionsPerUnit
	if p.budget.reserve < 0 {
		return p.Follow(e)
	}
	return ll1.Analyze(p.withoutLeftOperands(e, operators)).Follow(e)
}

// withoutLeftOperands returns a copy of the grammar in which each left operand
// of e is a stand-in, which begins as e does and takes the operators as its FOLLOW.
func (p *precedencePass) withoutLeftOperands(e ll1.Symbol, operators []operator) *ll1.Grammar {
	g := &ll1.Grammar{Terminals: p.original.Terminals, Start: p.original.Start}
	for range p.altsByRule {
		g.AddNonterminal("")
	}

	standIn := g.AddNonterminal("")
	for t := range p.First(e).All() {
		g.AddProduction(standIn, t)
	}
	if p.Nullable(e) {
		g.AddProduction(standIn)
	}

	var operatorBodies [][]ll1.Symbol
	for _, o := range operators {
		body := o.symbols()
		if o.hasLeft {
			body[0] = standIn
		}
		operatorBodies = append(operatorBodies, body)
	}

	// A rule that only e used may have been inlined, so only the rules that can still be reached are copied.
	seen := map[ll1.Symbol]bool{g.Start: true, standIn: true}
	for todo := []ll1.Symbol{g.Start}; len(todo) > 0; todo = todo[1:] {
		head := todo[0]
		bodies := operatorBodies
		if head != e {
			bodies = p.bodiesOf(head)
		}
		for _, body := range bodies {
			g.AddProduction(head, body...)
			for _, x := range body {
				if !x.IsTerminal() && !seen[x] {
					seen[x] = true
					todo = append(todo, x)
				}
			}
		}
	}
	return g
}
