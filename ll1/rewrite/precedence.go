package rewrite

import (
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/internal/graph"
	"github.com/ll1kit/ll1kit/ll1/internal/yacc"
)

// applyPrecedence is pass 2. It rewrites the rules so that inputs group as they would in yacc.
//
// A grammar with %lookahead in which no token has a precedence groups as in ANTLR instead. No declaration
// says so: hasANTLRPrecedence infers it. That skips step 2 below, and adds precedence_suffixes.go to step 3.
//
// It needs the alternatives as the user wrote them: it knows an operator by
// its shape, such as  E -> E + E,  and a precedence by the original production.
//
// It promises that an input keeps the tree that precedence chooses for it. It is the one pass
// that may shrink the language, as %nonassoc does. It records what it has decided in f.decisions.
//
//	%left +                    becomes    E  -> E1 E'     E'  -> + E1 E'  | ε
//	%left *                               E1 -> E2 E1'    E1' -> * E2 E1' | ε
//	E -> E + E | E * E | id               E2 -> id
//
// Yacc uses precedence when a production is finished and the next token could go on instead. Two kinds of
// such choice are carried out here: how far the last operand of a production reaches, and whether an optional
// ending such as an else is taken. [Result.UnusedPrecedence] reports the others. The steps are:
//
//  1. noteLimits notes on each last operand the precedence of its production, which limits
//     the operators inside it. The note stays with the operand wherever a later step copies it.
//  2. shareEndings makes one alternative of  if S  and  if S else S  (precedence_endings.go).
//  3. makeLadder gives each rule of operators a level for each precedence (precedence_ladder.go).
//  4. applyLimits puts the right level in place of each operand that still has a note.
//
// In these files a precedence is a number as in ll1.Terminal.Level: a higher one
// binds tighter, and 0 is none. A level is a rule of a ladder, or its index there.
//
// The precedence of a finished alternative goes by several names. Each is made from those above it:
//
//	alt.prec                  what %prec says, if anything
//	yacc.LevelOf              for a production as written: its %prec, or else its last token that has a precedence
//	item.limit                LevelOf, noted on the production's last operand so that it survives copying
//	precedenceOf              in step 2: LevelOf, or else prec
//	operator.rightPrecedence  in step 3: the limit, or else prec, or else that of a token that was inlined
//
// So the production as written always comes first. After it, prec adds something only where it was handed
// down by inlining. With  E -> Sum %prec *  and  Sum -> E + E,  the * counts only if + has no precedence.
func (f *fixer) applyPrecedence(juxtaposition juxtapositionPolicy) {
	if len(f.original.Levels) == 0 {
		return
	}
	p := &precedencePass{
		fixer:         f,
		followsANTLR:  hasANTLRPrecedence(f.original),
		juxtaposition: juxtaposition,
		ladders:       map[ll1.Symbol]*ladder{},
	}
	f.decisions = newDecisions(p.followsANTLR)

	p.analyze()
	p.noteLimits()
	p.analyze()

	if !p.followsANTLR {
		if changed := p.shareEndings(); changed {
			p.analyze()
		}
	}

	for i := range p.altsByRule {
		if p.rules[i].Kind == ll1.Written && p.isLeftRecursive[i] {
			p.makeLadder(ll1.NonterminalAt(i))
		}
	}

	p.applyLimits()
}

// hasANTLRPrecedence reports whether g has %lookahead, and gives precedences only to alternatives and to no token.
func hasANTLRPrecedence(g *ll1.Grammar) bool {
	hasPrecedence := func(t ll1.Terminal) bool { return t.Level > 0 }
	return g.Lookahead && !slices.ContainsFunc(g.Terminals, hasPrecedence)
}

// A precedencePass is the state of applyPrecedence.
type precedencePass struct {
	*fixer
	// followsANTLR says that operators group as in ANTLR and not as in yacc: no alternative is
	// merged with another or brought in from another rule, and the earlier one wins where two fit.
	followsANTLR bool
	// juxtaposition says what to do with E -> E E.
	juxtaposition juxtapositionPolicy
	// ladders has the ladder that each rule of operators has become.
	ladders map[ll1.Symbol]*ladder

	// The other fields describe the grammar as analyze last saw it. The slices have an entry for each rule.
	*snapshot
	// beginsWith has the rules that can come first in a rule.
	beginsWith [][]int
	// leftGroup is the same for rules that can begin with each other.
	leftGroup []int
	// rightGroup is the same for rules that can end with each other.
	rightGroup []int
	// isLeftRecursive says that a rule can begin with itself, directly or not.
	isLeftRecursive []bool
	// limitsOn has the limits that are noted on a rule, anywhere in the grammar.
	limitsOn map[ll1.Symbol][]int
}

// analyze takes a snapshot of the grammar, and finds its recursion and its limits.
func (p *precedencePass) analyze() {
	p.snapshot = p.takeSnapshot()
	p.beginsWith, _ = p.leftCorners()
	p.leftGroup = componentNumbers(p.beginsWith)
	p.rightGroup = componentNumbers(p.rightCorners())

	p.isLeftRecursive = make([]bool, len(p.altsByRule))
	for _, a := range slices.Concat(graph.Cycles(p.beginsWith)...) {
		p.isLeftRecursive[a] = true
	}

	p.limitsOn = map[ll1.Symbol][]int{}
	for _, a := range p.altByProduction {
		for _, it := range a.items {
			if it.limit > 0 {
				p.limitsOn[it.symbol] = append(p.limitsOn[it.symbol], int(it.limit))
			}
		}
	}
}

func (p *precedencePass) canEndWithEachOther(a, b ll1.Symbol) bool {
	return p.rightGroup[a.Index()] == p.rightGroup[b.Index()]
}

// noteLimits notes the precedence of each production on its last symbol, if that is an operand.
func (p *precedencePass) noteLimits() {
	for i, alts := range p.altsByRule {
		head := ll1.NonterminalAt(i)
		noted := slices.Clone(alts)
		for j, a := range alts {
			symbols := a.symbols()
			if len(symbols) < 2 {
				continue
			}
			last := symbols[len(symbols)-1]
			if !p.isOperandOf(head, last) {
				continue
			}
			noted[j].items = slices.Clone(a.items)
			noted[j].items[lastSymbolIndex(a.items)].limit = int32(yacc.LevelOf(p.original, a.source))
			p.decisions.lastOperand[a.source] = last
		}
		p.rule(head).alts = noted // A call of set would count this as a change to a piece of EBNF.
	}
}

// isOperandOf reports whether the last symbol of a production of head is an operand. It is one if it is
// left-recursive and can itself end with the production, as E can with  U -> - E  through  E -> U.
// Then an operator after it could belong to the operand, or could stand outside the production.
func (p *precedencePass) isOperandOf(head, last ll1.Symbol) bool {
	if p.followsANTLR || last.IsTerminal() {
		return last == head
	}
	return p.isLeftRecursive[last.Index()] && p.canEndWithEachOther(last, head)
}

// applyLimits replaces the operands with a limit that no ladder has dealt with, such as those in other rules:
//
//	U -> - E    becomes    U -> - E2
//
// Its attempt cannot fail: it spends nothing, and each ladder has kept room for the guards that it adds.
func (p *precedencePass) applyLimits() {
	for _, l := range p.ladders {
		p.productionCount -= l.roomForGuards()
	}

	needsChange := func(a alt) bool { return slices.ContainsFunc(a.items, p.canApplyLimit) }
	p.try(p.original.Start, 0, func() bool {
		for i := range len(p.rules) {
			if !slices.ContainsFunc(p.rules[i].alts, needsChange) {
				continue
			}
			var alts []alt
			for _, a := range p.rules[i].alts {
				alts = append(alts, p.withLimitsApplied(a))
			}
			p.set(ll1.NonterminalAt(i), alts)
		}
		return true
	})
}

// canApplyLimit reports whether an item is an operand with a limit, whose rule has become a ladder.
func (p *precedencePass) canApplyLimit(it item) bool {
	return it.limit > 0 && p.ladders[it.symbol] != nil
}

func (p *precedencePass) withLimitsApplied(a alt) alt {
	var items []item
	for _, it := range a.items {
		if p.canApplyLimit(it) {
			items = append(items, p.ladders[it.symbol].innerOperand(int(it.limit), nil)...)
		} else {
			items = append(items, it)
		}
	}
	return a.with(items)
}

// associativity returns that of a precedence other than 0.
func (p *precedencePass) associativity(precedence int) ll1.Associativity {
	return p.original.Levels[precedence-1]
}

// makeGreedy makes a rule take every token that it can, because precedence says so.
func (p *precedencePass) makeGreedy(a ll1.Symbol) {
	p.rule(a).Greedy = true
	p.rule(a).isGreedyByPrecedence = true
}
