package rewrite

import (
	"github.com/ll1kit/ll1kit/ll1"
)

// Where an input fits both a suffix and a binary operator, ANTLR takes the binary one, even if it is written later.
// With  E -> E ( E ) | E E | ( E ) | x  it reads  x (x)  as two operands, and not as a call.
// A ladder tries its tighter tail first, so such a suffix moves down to the binary operator's tail, behind it.

// A demotion is a suffix operator that has been given a looser precedence than its own.
type demotion struct {
	operator
	original int
}

// demoteSuffixes gives each suffix the precedence of the loosest binary operator that an input may fit as well.
// It changes the operators, and moves those suffixes to the end.
func (p *precedence) demoteSuffixes(operators []operator) []demotion {
	if !p.byOrder {
		return nil
	}
	var demotions []demotion
	var others []operator
	for _, suffix := range operators {
		d := demotion{suffix, suffix.binds}
		for _, binary := range operators {
			isRival := suffix.left && !suffix.right && binary.left && binary.right && binary.binds < d.binds
			if isRival && p.canBeginAlike(suffix, binary) {
				d.binds = binary.binds
			}
		}
		if d.binds < d.original {
			demotions = append(demotions, d)
		} else {
			others = append(others, suffix)
		}
	}
	for _, d := range demotions {
		others = append(others, d.operator)
	}
	copy(operators, others)
	return demotions
}

// keepSuffixes lets an operand that is too tight for the binary operator still have the suffixes that moved down to it.
// Each such level is followed by a tail of its own, which has just those suffixes.
func (l *ladder) keepSuffixes(demotions []demotion) {
	for level := 1; level < len(l.levels); level++ {
		var kept []operator
		for _, d := range demotions {
			if l.levelWith(d.binds) < level && level <= l.levelWith(d.original) {
				kept = append(kept, d.operator)
			}
		}
		if kept == nil {
			continue
		}
		operand, tail := l.inventLevel(true), l.invent(l.head, false)
		var alts []alt
		for _, suffix := range kept {
			side := l.rightSide(suffix, level)
			alts = append(alts, side.with(side.items, itemsOf(tail)))
		}
		l.set(tail, append(alts, l.nothing(l.head)))
		l.set(operand, []alt{l.sequence(l.levels[level], tail)})
		l.operands[level] = operand
	}
}

// canBeginAlike reports whether two tokens after the left operand may be too few to tell two operators apart.
// That leaves alone the many pairs such as  NOT IN  and  NOT BETWEEN.
func (p *precedence) canBeginAlike(a, b operator) bool {
	for t := range p.tokensOf(a).Intersect(p.tokensOf(b)).All() {
		s := &secondTokens{snapshot: p.snapshot, first: t, known: map[ll1.Symbol]continuation{}}
		x, y := s.after(a.symbols()[1:]), s.after(b.symbols()[1:])
		if x.canEnd || y.canEnd || x.tokens.Intersect(y.tokens).Len() > 0 {
			return true
		}
	}
	return false
}

// A secondTokens finds what can come after a given first token. It may find too much, but never too little.
type secondTokens struct {
	*snapshot
	first ll1.Symbol
	known map[ll1.Symbol]continuation
}

// A continuation is what a string of symbols can derive after its first token.
type continuation struct {
	tokens ll1.Set
	canEnd bool
}

func (s *secondTokens) after(symbols []ll1.Symbol) continuation {
	var all continuation
	for i, x := range symbols {
		if s.First(x).Has(s.first) {
			inside, rest := s.inside(x), symbols[i+1:]
			all.tokens = all.tokens.Union(inside.tokens)
			if inside.canEnd {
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

func (s *secondTokens) inside(x ll1.Symbol) continuation {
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
		one := s.after(body)
		all = continuation{all.tokens.Union(one.tokens), all.canEnd || one.canEnd}
	}
	s.known[x] = all
	return all
}
