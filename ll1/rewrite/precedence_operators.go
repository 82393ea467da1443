package rewrite

import (
	"cmp"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/internal/yacc"
)

// An operator is an alternative of a rule E, with the precedences that it has if it begins or ends with E.
//
// Yacc settles  E + E • * …  by comparing the precedence of the finished
// alternative with that of the next token. So an operator has two: that of its
// token, for when it comes next, and its own, for when it is finished.
type operator struct {
	alt
	left  bool // left is set if it begins with E.
	right bool // right is set if it ends with E.
	binds int  // binds is the precedence of the token that comes after its left operand.
	own   int  // own is the precedence that limits its right operand, or 0 if it has none.

	// For E -> E E …, starts has the alternatives that the second E may begin with,
	// if that is not all of them. The next token is then the first of an operand.
	starts []operator
}

// A juxtaposition says what is done with E -> E E. To split it by the precedence
// of the next token is yacc's way. In a grammar that has conflicts in yacc too,
// that can leave no parser where keeping it whole, at its own precedence, gives one.
type juxtaposition uint8

const (
	wasSplit juxtaposition = iota + 1
	keptWhole
)

func isOperatorOf(a alt, e ll1.Symbol) bool {
	symbols := a.symbols()
	return len(symbols) > 1 && (symbols[0] == e || symbols[len(symbols)-1] == e)
}

// operators classifies the alternatives of e. One whose token can have several
// precedences, as in E -> E op E with op -> + | *, becomes one for each.
func (p *precedence) operators(e ll1.Symbol, alts []alt) []operator {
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
		isJuxtaposition := o.left && o.symbols()[1] == e && !p.Nullable(e)
		if isJuxtaposition && p.juxtaposition != keptWhole {
			p.juxtaposition = wasSplit
			result = append(result, p.splitJuxtaposition(o, all)...)
		} else {
			result = append(result, o)
		}
	}
	return result
}

// classify finds on which sides an alternative of e has operands, and its precedences.
func (p *precedence) classify(e ll1.Symbol, a alt) operator {
	o := operator{alt: a}
	if !isOperatorOf(a, e) {
		return o
	}
	symbols := a.symbols()
	o.left = symbols[0] == e
	o.right = symbols[len(symbols)-1] == e
	if o.left {
		symbols = symbols[1:]
	}
	if all := p.precedencesOf(p.First(symbols...)); len(all) == 1 && symbols[0] != e {
		o.binds = all[0]
	}
	written := cmp.Or(a.level, yacc.LastLevel(p.original, symbols), o.binds)
	if o.right {
		o.own = cmp.Or(int(a.items[lastSymbol(a.items)].level), written)
	}
	// A call or an index that has no precedence binds tightest.
	o.binds = cmp.Or(o.binds, written, len(p.original.Levels)+1)
	return o
}

// splitJuxtaposition returns a copy of E -> E E … for each precedence that the first token of an operand has.
func (p *precedence) splitJuxtaposition(o operator, all []operator) []operator {
	var copies []operator
	for _, start := range all {
		if start.left {
			continue
		}
		for _, piece := range p.splitByPrecedence(start.alt, false) {
			binds := o.binds
			if each := p.precedencesOf(p.First(piece.symbols()...)); len(each) == 1 {
				binds = cmp.Or(each[0], binds)
			}
			i := slices.IndexFunc(copies, func(c operator) bool { return c.binds == binds })
			if i < 0 {
				i = len(copies)
				copies = append(copies, o)
			}
			start.alt = piece
			copies[i].binds = binds
			copies[i].starts = append(copies[i].starts, start)
		}
	}
	if len(copies) == 1 {
		copies[0].starts = nil
	}
	return copies
}

// tokensOf returns the tokens that can come right after the left operand of o.
func (s *snapshot) tokensOf(o operator) ll1.Set {
	if o.starts == nil {
		return s.First(o.symbols()[1:]...)
	}
	var tokens ll1.Set
	for _, start := range o.starts {
		tokens = tokens.Union(s.First(start.symbols()...))
	}
	return tokens
}

// innerLevels returns the precedences of the operands of e that can end an
// expression, though they are not the last symbol of one of its operators.
// Such an operand is in a helper rule, or comes before an optional ending.
func (p *precedence) innerLevels(e ll1.Symbol, operators []operator) []int {
	var levels []int
	var todo []ll1.Symbol
	seen := map[ll1.Symbol]bool{e: true}
	visit := func(items []item) {
		p.spend(len(items))
		for _, it := range items {
			x := it.symbol
			if x == e && it.level > 0 {
				levels = append(levels, int(it.level))
			} else if !x.IsTerminal() && !seen[x] && p.rightGroup[x.Index()] == p.rightGroup[e.Index()] {
				seen[x] = true
				todo = append(todo, x)
			}
		}
	}
	for _, o := range operators {
		if o.right {
			visit(o.items[:lastSymbol(o.items)])
		} else {
			visit(o.items)
		}
	}
	for ; len(todo) > 0; todo = todo[1:] {
		for _, a := range p.alts[todo[0].Index()] {
			visit(a.items)
		}
	}
	return levels
}

// followersOf returns the tokens that can follow a whole expression e, and not only the left operand of an operator.
func (p *precedence) followersOf(e ll1.Symbol, operators []operator) ll1.Set {
	p.total -= len(p.flat) / 10
	if p.total < 0 {
		return p.Follow(e)
	}
	// In this copy of the grammar each left operand is a stand-in, which begins as e does and takes its followers.
	g := &ll1.Grammar{Terminals: p.original.Terminals, Start: p.original.Start}
	for range p.alts {
		g.AddNonterminal("")
	}
	standIn := g.AddNonterminal("")
	for t := range p.First(e).All() {
		g.AddProduction(standIn, t)
	}
	if p.Nullable(e) {
		g.AddProduction(standIn)
	}
	var own [][]ll1.Symbol
	for _, o := range operators {
		body := o.symbols()
		if o.left {
			body[0] = standIn
		}
		own = append(own, body)
	}
	// A helper that only e used has been pasted, so only the rules that can still be reached count.
	seen := map[ll1.Symbol]bool{g.Start: true, standIn: true}
	for todo := []ll1.Symbol{g.Start}; len(todo) > 0; todo = todo[1:] {
		bodies := own
		if todo[0] != e {
			bodies = p.bodiesOf(todo[0])
		}
		for _, body := range bodies {
			g.AddProduction(todo[0], body...)
			for _, x := range body {
				if !x.IsTerminal() && !seen[x] {
					seen[x] = true
					todo = append(todo, x)
				}
			}
		}
	}
	return ll1.Analyze(g).Follow(e)
}

func (s *snapshot) bodiesOf(a ll1.Symbol) [][]ll1.Symbol {
	var bodies [][]ll1.Symbol
	for _, production := range s.Grammar().Rule(a).Productions {
		bodies = append(bodies, s.Grammar().Productions[production].Body)
	}
	return bodies
}
