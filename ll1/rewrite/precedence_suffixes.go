package rewrite

import "github.com/ll1kit/ll1kit/ll1"

// This file is only for ANTLR's precedence.
//
// Where an input fits both a suffix and a binary operator, ANTLR takes the binary one, even if it is written later.
// With  E -> E ( E ) | E E | ( E ) | x  it reads  x (x)  as two operands, and not as a call.
// A ladder tries its tighter tail first, so such a suffix moves down to the binary operator's tail, behind it.

// A demotion is a suffix operator that has been given a looser precedence than its own.
type demotion struct {
	// operator is the suffix, with its new leftPrecedence.
	operator
	// ownPrecedence is the precedence that it had.
	ownPrecedence int
}

func (o operator) isSuffix() bool { return o.hasLeft && !o.hasRight }
func (o operator) isBinary() bool { return o.hasLeft && o.hasRight }

// demoteSuffixes gives each suffix the precedence of the loosest binary operator
// that an input may fit as well, and moves it to the end of the operators.
func (l *ladder) demoteSuffixes() []demotion {
	if !l.followsANTLR {
		return nil
	}
	var demotions []demotion
	var reordered []operator
	for _, o := range l.operators {
		own := o.leftPrecedence
		if o.isSuffix() {
			o.leftPrecedence = l.loosestRival(o)
		}
		if o.leftPrecedence < own {
			demotions = append(demotions, demotion{operator: o, ownPrecedence: own})
		} else {
			reordered = append(reordered, o)
		}
	}
	for _, d := range demotions {
		reordered = append(reordered, d.operator)
	}
	l.operators = reordered
	return demotions
}

// loosestRival returns the least precedence of a suffix and of the binary operators that can begin as it does.
func (l *ladder) loosestRival(suffix operator) int {
	loosest := suffix.leftPrecedence
	for _, o := range l.operators {
		if o.isBinary() && o.leftPrecedence < loosest && l.canBeginAlike(suffix, o) {
			loosest = o.leftPrecedence
		}
	}
	return loosest
}

// keepSuffixes lets an operand that is too tight for the binary operator still have the suffixes that moved down to it.
// As an operand, each such level is followed by a tail of its own, which has just those suffixes.
func (l *ladder) keepSuffixes(demotions []demotion) {
	for level := 1; level < len(l.levels); level++ {
		var lost []operator
		for _, d := range demotions {
			if l.levelFrom(d.leftPrecedence) < level && level <= l.levelFrom(d.ownPrecedence) {
				lost = append(lost, d.operator)
			}
		}
		if lost == nil {
			continue
		}

		operand := l.inventLevel()
		tail := l.invent(l.head)
		var alts []alt
		for _, suffix := range lost {
			alts = append(alts, l.afterLeftOperand(suffix, level).followedBy(tail))
		}
		l.set(tail, append(alts, l.epsilon(l.head)))
		l.set(operand, []alt{l.sequence(l.levels[level], tail)})
		l.levelsWithSuffixes[level] = operand
	}
}

// canBeginAlike reports whether two tokens after the left operand may be too few to tell two operators apart.
// To look at two leaves alone the many pairs such as  NOT IN  and  NOT BETWEEN.
func (p *precedencePass) canBeginAlike(a, b operator) bool {
	for t := range p.tokensOf(a).Intersect(p.tokensOf(b)).All() {
		inA := p.continuationAfter(t, a.symbols()[1:])
		inB := p.continuationAfter(t, b.symbols()[1:])
		if inA.canEnd || inB.canEnd || intersects(inA.tokens, inB.tokens) {
			return true
		}
	}
	return false
}

// continuationAfter returns what the symbols can derive after a first token.
// It may find too much, but never too little.
func (p *precedencePass) continuationAfter(first ll1.Symbol, symbols []ll1.Symbol) continuation {
	search := &secondTokenSearch{snapshot: p.snapshot, first: first, known: map[ll1.Symbol]continuation{}}
	return search.inSequence(symbols)
}

// A secondTokenSearch is the state of one call of continuationAfter.
type secondTokenSearch struct {
	*snapshot
	// first is the given token.
	first ll1.Symbol
	// known has the answer for each nonterminal that has been looked at. In a left-recursive cycle, an answer lacks
	// the tokens of the rules that were still being searched. Those reach the result of this search all the
	// same, but would not reach that of another, so searches cannot share the map.
	known map[ll1.Symbol]continuation
}

// A continuation is what a string of symbols can derive after the first token.
type continuation struct {
	// tokens has the tokens that can come second.
	tokens ll1.Set
	// canEnd says that the first token can also be the only one.
	canEnd bool
}

// inSequence returns what can come after the first token in a string of symbols.
func (s *secondTokenSearch) inSequence(symbols []ll1.Symbol) continuation {
	var all continuation
	for i, x := range symbols {
		if s.First(x).Has(s.first) {
			inside := s.inSymbol(x)
			all.tokens = all.tokens.Union(inside.tokens)
			if inside.canEnd {
				rest := symbols[i+1:]
				all.tokens = all.tokens.Union(s.First(rest...))
				all.canEnd = all.canEnd || s.Nullable(rest...)
			}
		}
		if !s.Nullable(x) {
			break
		}
	}
	return all
}

// inSymbol returns what can come after the first token in a symbol that can begin with it.
func (s *secondTokenSearch) inSymbol(x ll1.Symbol) continuation {
	if x.IsTerminal() {
		return continuation{canEnd: true}
	}
	if known, ok := s.known[x]; ok {
		return known
	}
	// A left-recursive rule meets itself, and then counts as a single token.
	s.known[x] = continuation{canEnd: true}
	var all continuation
	for _, body := range s.bodiesOf(x) {
		one := s.inSequence(body)
		all.tokens = all.tokens.Union(one.tokens)
		all.canEnd = all.canEnd || one.canEnd
	}
	s.known[x] = all
	return all
}
