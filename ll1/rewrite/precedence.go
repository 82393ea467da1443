package rewrite

import (
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/internal/graph"
	"github.com/ll1kit/ll1kit/ll1/internal/yacc"
)

// applyPrecedence rewrites the rules so that inputs group as they would in yacc.
//
// Yacc uses precedence when a production is finished and the next token could go on instead.
// Two kinds of such choice are carried out here: how far the last operand of a production reaches,
// and whether an optional ending such as an else is taken. [Result.UnusedPrecedence] reports the others.
//
//  1. markOperands notes on each last operand the precedence of its production.
//     The note stays with the operand wherever a later step copies it.
//  2. shareEndings makes one alternative of  if S  and  if S else S.
//  3. makeLadder gives each rule of operators a level for each precedence.
//  4. limitOperands puts the right level in place of each operand that still has a note.
//
// In a grammar with %lookahead where only alternatives have a precedence, and no token,
// they group as in ANTLR: each alternative stands alone, and the earlier wins where two fit.
func (f *fixer) applyPrecedence() {
	if len(f.original.Levels) == 0 {
		return
	}
	p := &precedence{fixer: f, byOrder: isByOrder(f.original), ladders: map[ll1.Symbol]*ladder{}}
	f.decided = newDecisions(p.byOrder)
	p.survey()
	p.markOperands()
	p.survey()
	if !p.byOrder && p.shareEndings() {
		p.survey()
	}
	for i, alts := range p.alts {
		e := ll1.NonterminalAt(i)
		if f.rule(e).Kind == ll1.Written && p.isLeftRecursive[i] {
			p.makeLadder(e, alts)
		}
	}
	p.limitOperands()
}

// isByOrder reports whether the levels of g have ANTLR's meaning.
func isByOrder(g *ll1.Grammar) bool {
	hasLevel := func(t ll1.Terminal) bool { return t.Level > 0 }
	return g.Lookahead && !slices.ContainsFunc(g.Terminals, hasLevel)
}

// A precedence is the state of applyPrecedence.
type precedence struct {
	*fixer
	byOrder bool
	ladders map[ll1.Symbol]*ladder

	// The rest describes the grammar as it was at the last survey. The slices have an entry for each rule.
	*snapshot
	beginsWith      [][]int // beginsWith has the rules that can come first in it.
	leftGroup       []int   // Rules that can begin with each other have the same leftGroup.
	rightGroup      []int   // Rules that can end with each other have the same rightGroup.
	isLeftRecursive []bool
	// operandLevels has, for each rule, the precedences that are noted on it anywhere in the grammar.
	operandLevels map[ll1.Symbol][]int
}

// survey takes a snapshot of the grammar, and finds its recursion.
func (p *precedence) survey() {
	p.snapshot = p.takeSnapshot()
	p.beginsWith, _ = p.corners()
	p.leftGroup = componentNumbers(p.beginsWith)
	p.rightGroup = componentNumbers(p.endsWith())
	p.isLeftRecursive = make([]bool, len(p.alts))
	for _, a := range slices.Concat(graph.Cycles(p.beginsWith)...) {
		p.isLeftRecursive[a] = true
	}
	p.operandLevels = map[ll1.Symbol][]int{}
	for _, a := range p.flat {
		for _, it := range a.items {
			if it.level > 0 {
				p.operandLevels[it.symbol] = append(p.operandLevels[it.symbol], int(it.level))
			}
		}
	}
}

// componentNumbers gives the same number to the vertices of each strongly connected component.
// A vertex has a higher number than those that it only leads to.
func componentNumbers(successors [][]int) []int {
	numbers := make([]int, len(successors))
	for number, component := range graph.Components(successors) {
		for _, vertex := range component {
			numbers[vertex] = number
		}
	}
	return numbers
}

// markOperands notes the precedence of each production on its last symbol, if that is an operand.
// It is one if it can itself end with the production, as E can with  U -> - E  through  E -> U.
// Then an operator after it could belong to the operand or stand outside the production.
func (p *precedence) markOperands() {
	for i, alts := range p.alts {
		head := ll1.NonterminalAt(i)
		marked := slices.Clone(alts)
		for j, a := range alts {
			symbols := a.symbols()
			if len(symbols) < 2 || !p.isOperandOf(head, symbols[len(symbols)-1]) {
				continue
			}
			marked[j].items = slices.Clone(a.items)
			marked[j].items[lastSymbol(a.items)].level = int32(yacc.LevelOf(p.original, a.source))
			p.decided.operandOf[a.source] = symbols[len(symbols)-1]
		}
		p.rule(head).alts = marked
	}
}

func (p *precedence) isOperandOf(head, last ll1.Symbol) bool {
	if p.byOrder || last.IsTerminal() {
		return last == head
	}
	return p.isLeftRecursive[last.Index()] && p.rightGroup[last.Index()] == p.rightGroup[head.Index()]
}

// limitOperands replaces the noted operands that no ladder has dealt with, such as those in helper rules:
//
//	U -> - E    becomes    U -> - E2
func (p *precedence) limitOperands() {
	hasLadder := func(it item) bool { return it.level > 0 && p.ladders[it.symbol] != nil }
	needsLimit := func(a alt) bool { return slices.ContainsFunc(a.items, hasLadder) }
	p.attempt(p.original.Start, 0, func() bool {
		for i := range len(p.rules) {
			if !slices.ContainsFunc(p.rules[i].alts, needsLimit) {
				continue
			}
			var alts []alt
			for _, a := range p.rules[i].alts {
				var items []item
				for _, it := range a.items {
					if hasLadder(it) {
						items = append(items, p.ladders[it.symbol].innerOperand(int(it.level), nil)...)
					} else {
						items = append(items, it)
					}
				}
				alts = append(alts, a.with(items))
			}
			p.set(ll1.NonterminalAt(i), alts)
		}
		return true
	})
}

// loosestInside returns the least precedence that an operator can have inside the last operand of a production.
func (p *precedence) loosestInside(level int) int {
	if level == 0 {
		return 0
	}
	associativity := p.original.Levels[level-1]
	if associativity == ll1.Left || associativity == ll1.NonAssoc {
		return level + 1
	}
	return level
}

func lastSymbol(items []item) int {
	i := len(items) - 1
	for i >= 0 && !isSymbol(items[i]) {
		i--
	}
	return i
}
