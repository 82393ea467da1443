package rewrite

import (
	"slices"
	"sync"

	"github.com/ll1kit/ll1kit/ll1"
)

// applyPrecedence gives each operator rule a level for each precedence, loosest
// first, so that inputs group as they would in yacc:
//
//	E -> E + E | E * E | id    becomes    E  -> E1 E'     E'  -> + E1 E'  | ε
//	                                      E1 -> E2 E1'    E1' -> * E2 E1' | ε
//	                                      E2 -> id
//
// In a grammar with %lookahead where only alternatives have a precedence, and no token,
// they group as in ANTLR: each alternative stands alone, and the earlier wins where two fit.
func (f *fixer) applyPrecedence() {
	if len(f.original.Levels) == 0 {
		return
	}
	f.byOrder = f.original.Lookahead && !slices.ContainsFunc(f.original.Terminals, func(t ll1.Terminal) bool { return t.Level > 0 })
	s := f.takeSnapshot()
	for i, alts := range s.alts {
		if e := ll1.NonterminalAt(i); f.rule(e).Kind == ll1.Written && f.rule(e).alts != nil {
			f.attempt(e, size(alts), func() bool { return f.makeLevels(s, e) })
		}
	}
}

// A ladder is the rules that one operator rule becomes.
type ladder struct {
	*fixer
	head        ll1.Symbol
	precedences []int        // of the tokens that come after a left operand, in order
	levels      []ll1.Symbol // levels[i] has only operators of precedences[i] and above; the last has none
	tails       []ll1.Symbol // tails[i] is any number of operators of precedences[i], each with its right side
	tokens      []ll1.Set    // that each tail begins with
	prefixes    int          // the level that holds the prefix operators

	// A loose operator can stand to the right of a tight one, as in  a * not b + c.
	// Then the same tail is in progress twice, and the inner one must take the +.
	nested []bool
	guards map[int]ll1.Symbol // see guard

	followers func() ll1.Set // the tokens that can follow a whole expression
}

func (f *fixer) makeLevels(s *snapshot, e ll1.Symbol) bool {
	operators := f.operators(s, e)
	l := &ladder{fixer: f, head: e, levels: []ll1.Symbol{e}, guards: map[int]ll1.Symbol{}}
	declared := false
	for _, o := range operators {
		if o.left {
			l.precedences = append(l.precedences, o.binds)
		}
		declared = declared || o.own > 0 || o.left && o.binds <= len(f.original.Levels)
	}
	if !declared || len(l.precedences) == 0 && !f.settlesElse(operators) || !slices.ContainsFunc(operators, isLeading) {
		return false
	}
	slices.Sort(l.precedences)
	l.precedences = slices.Compact(l.precedences)
	f.usedPrecedence = true
	f.note(e, "made a rule for each precedence level, so that operators group as declared")
	l.followers = sync.OnceValue(func() ll1.Set { return f.followersOf(s, e) })
	l.plan(s, operators)
	l.build(operators)
	l.settleNesting()
	return true
}

// settlesElse reports whether precedence gives some else to the nearest if; see withExtensions.
func (f *fixer) settlesElse(operators []operator) bool {
	return slices.ContainsFunc(operators, func(short operator) bool {
		return slices.ContainsFunc(operators, func(long operator) bool { return long.extends(short) && f.shifts(short, long) })
	})
}

// shifts reports whether a parser that has finished short should go on with long.
func (f *fixer) shifts(short, long operator) bool {
	return f.original.Terminals[long.symbols()[len(short.symbols())]].Level >= f.needs(short)
}

func (l *ladder) levelOf(precedence int) int {
	i, _ := slices.BinarySearch(l.precedences, precedence)
	return i
}

// home returns the level that an operator is part of.
func (l *ladder) home(o operator) int {
	if o.left {
		return l.levelOf(o.binds)
	}
	return l.prefixes
}

func (l *ladder) plan(s *snapshot, operators []operator) {
	n := len(l.precedences)
	for i := range n {
		l.tails = append(l.tails, l.invent(l.levels[i], false))
		l.levels = append(l.levels, l.invent(l.head, true))
		l.rule(l.levels[i+1]).level = true
	}
	l.tokens, l.nested = make([]ll1.Set, n), make([]bool, n)
	for _, o := range operators {
		// A prefix operator can stand on the right of any operator, as in 2 ^ -3.
		if l.prefixes = max(l.prefixes, l.levelOf(l.needs(o))); o.left {
			l.tokens[l.home(o)] = l.tokens[l.home(o)].Union(s.tokensOf(o))
		}
	}
	if l.byOrder {
		l.prefixes = n
	}
	for _, o := range operators {
		for i := l.levelOf(l.needs(o)); o.own > 0 && i < l.home(o); i++ {
			l.nested[i] = true
		}
	}
}

func (l *ladder) build(operators []operator) {
	n := len(l.precedences)
	levelAlts, tailAlts := make([][]alt, n+1), make([][]alt, n)
	var operands []alt
	for _, o := range operators {
		switch home := l.home(o); {
		case !l.byOrder && slices.ContainsFunc(operators, o.extends):
		case o.left:
			tailAlts[home] = append(tailAlts[home], l.withExtensions(o, operators))
		case o.own > 0:
			levelAlts[home] = append(levelAlts[home], l.withExtensions(o, operators))
		case l.byOrder:
			levelAlts[n] = append(levelAlts[n], o.alt)
		default:
			operands = append(operands, o.alt)
		}
	}
	for i := range n {
		l.set(l.levels[i], append(levelAlts[i], alt{items: itemsOf(l.levels[i+1], l.tails[i]), span: l.rule(l.head).Span}))
		l.set(l.tails[i], append(tailAlts[i], l.nothing(l.head)))
	}
	l.set(l.levels[n], append(levelAlts[n], operands...))
}

// rightSide returns o less its left operand, followed by the tails that its
// right operand cannot take, down to a level. With the levels + and * and ^,
// E -> E + E  becomes  + E1 E':  E1 takes every * and ^, and E' the next +.
func (l *ladder) rightSide(o operator, downTo int) alt {
	items := slices.Clone(o.items)
	if o.left {
		marks, _, rest := o.split()
		items = slices.Concat(delayed(marks), rest)
	}
	taken, last := len(l.tails), lastSymbol(items) // the right operand takes the levels from taken up
	if o.right && (o.left || o.own > 0) {
		taken = l.levelOf(l.needs(o))
		items[last].symbol = l.levels[taken]
	}
	if first := slices.IndexFunc(items, isSymbol); o.starts != nil && first == last {
		items[first].symbol = l.beginningWith(o.starts, taken)
	} else if o.starts != nil {
		items[first].symbol = l.beginningWith(o.starts, 0)
	}
	if own, meetsItself := slices.BinarySearch(l.precedences, o.own); meetsItself {
		switch l.original.Levels[o.own-1] {
		case ll1.NonAssoc:
			if taken = own; !o.left || l.home(o) > own || l.nested[own] {
				items = append(items, item{symbol: l.guard(own)})
			}
		case ll1.Unstated:
			l.noteChoice(l.head, "grouped operators of one %precedence line to the right, as Bison does; %left or %right would say how they group")
		}
	}
	for i := taken - 1; i >= downTo; i-- {
		items = append(items, item{symbol: l.tails[i]})
	}
	return o.with(items)
}

// withExtensions returns the right side of o, with any longer alternatives that begin with all of o:
//
//	E -> if E | if E else E    becomes    E2 -> if E1 X    X -> else E1 | ε
//
// In yacc the two share the first operand, so the precedence of the shorter
// bounds it, and that of the else says whether it goes to the nearest if.
func (l *ladder) withExtensions(o operator, operators []operator) alt {
	short, shared := l.rightSide(o, l.home(o)), len(o.symbols())
	var endings []alt
	greedy := true
	for _, long := range operators {
		if !l.byOrder && long.extends(o) {
			greedy = greedy && l.shifts(o, long) && !l.isBareFollower(long.symbols()[shared])
			side := l.rightSide(long, l.home(o))
			endings = append(endings, side.with(side.items[afterSymbols(side.items, shared, o.left):]))
		}
	}
	if endings == nil {
		return short
	}
	rest, cut := l.invent(l.head, false), afterSymbols(short.items, shared, o.left)
	l.set(rest, append(endings, short.with(short.items[cut:])))
	if greedy {
		l.rule(rest).Greedy, l.rule(rest).settled = true, true
	}
	return short.with(short.items[:cut], itemsOf(rest))
}

// isBareFollower reports whether another rule has the token right after a whole expression.
func (l *ladder) isBareFollower(t ll1.Symbol) bool {
	return slices.ContainsFunc(l.original.Productions, func(p ll1.Production) bool {
		return p.Head != l.head && slices.Contains(p.Body, t) && l.followers().Has(t)
	})
}

// afterSymbols returns the index after the first n symbols of an alternative, whose left operand may be gone.
func afterSymbols(items []item, n int, lacksLeft bool) int {
	if lacksLeft {
		n--
	}
	i := 0
	for ; n > 0; i++ {
		if isSymbol(items[i]) {
			n--
		}
	}
	return i
}

// beginningWith returns a rule for those expressions of a level that begin with one of the starts.
func (l *ladder) beginningWith(starts []operator, level int) ll1.Symbol {
	var alts []alt
	for _, start := range starts {
		alts = append(alts, l.rightSide(start, level))
	}
	a := l.invent(l.head, true)
	l.rule(a).level = true
	l.set(a, alts)
	return a
}

// guard returns an empty rule that the tokens of a %nonassoc level may not
// follow. Leaving out a tail forbids  a < b < c,  but in  not a < b < c  the
// second < would be taken by a tail further out, which knows nothing of the first.
func (l *ladder) guard(level int) ll1.Symbol {
	if _, ok := l.guards[level]; !ok {
		a, nothing := l.invent(l.head, false), l.nothing(l.head)
		nothing.guard = true
		l.set(a, []alt{nothing})
		l.guards[level], l.rule(a).level, l.rule(a).NotBefore = a, true, slices.Collect(l.tokens[level].All())
	}
	return l.guards[level]
}

// settleNesting makes the nested tails greedy. It leaves one alone whose token can
// also follow a whole expression: to take that always would change the language.
func (l *ladder) settleNesting() {
	for i, tail := range l.tails {
		if l.nested[i] && l.tokens[i].Intersect(l.followers()).Len() == 0 && (!l.byOrder || !l.sharesTokens(i)) {
			l.rule(tail).Greedy, l.rule(tail).settled = true, true
			l.note(l.head, "made some levels %greedy, so that an operator's right side takes all that binds tighter than it")
		}
	}
}

// sharesTokens reports whether another tail can begin as this one does.
func (l *ladder) sharesTokens(tail int) bool {
	for i, tokens := range l.tokens {
		if i != tail && tokens.Intersect(l.tokens[tail]).Len() > 0 {
			return true
		}
	}
	return false
}

func lastSymbol(items []item) int {
	i := len(items) - 1
	for !isSymbol(items[i]) {
		i--
	}
	return i
}
