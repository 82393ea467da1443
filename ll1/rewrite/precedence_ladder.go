package rewrite

import (
	"slices"
	"sync"

	"github.com/ll1kit/ll1kit/ll1"
)

// A ladder is the rules that a rule of operators becomes: a level for each precedence, loosest first.
//
//	E -> E + E | E * E | id    becomes    E  -> E1 E'     E'  -> + E1 E'  | ε
//	                                      E1 -> E2 E1'    E1' -> * E2 E1' | ε
//	                                      E2 -> id
type ladder struct {
	*precedence
	head ll1.Symbol

	precedences []int        // precedences has those of the tokens that come after a left operand, in order.
	levels      []ll1.Symbol // levels[i] has only operators of precedences[i] and above, and the last has none.
	tails       []ll1.Symbol // tails[i] is any number of operators of precedences[i], each with its right side.
	tokens      []ll1.Set    // tokens[i] has the tokens that tails[i] begins with.
	prefixLevel int          // prefixLevel is the level that holds the prefix operators.

	// A loose operator can stand to the right of a tight one, as in  a * not b + c.
	// Then the same tail is in progress twice, and the inner one must take the +.
	isNested []bool

	operands map[int]ll1.Symbol // operands has the rules that keepSuffixes has put in the place of some levels.
	guards   map[int]ll1.Symbol // guards has the rules that guard has made, by level.
}

// makeLadder replaces the left-recursive rule e with a ladder, if precedence has anything to decide in it.
func (p *precedence) makeLadder(e ll1.Symbol, alts []alt) {
	l := &ladder{precedence: p, head: e, operands: map[int]ll1.Symbol{}, guards: map[int]ll1.Symbol{}}
	var operators []operator
	var innerLevels []int
	var followers func() ll1.Set
	made := p.attempt(e, size(alts), func() bool {
		if !p.byOrder {
			alts = p.pasteHelpers(e, alts, p.leftHelpers(e))
		}
		operators = p.operators(e, alts)
		innerLevels = p.innerLevels(e, operators)
		if !p.needsLadder(operators, innerLevels) {
			return false
		}
		p.note(e, "made a rule for each precedence level, so that operators group as declared")
		followers = sync.OnceValue(func() ll1.Set { return p.followersOf(e, operators) })
		suffixes := p.demoteSuffixes(operators)
		for _, suffix := range suffixes {
			l.precedences = append(l.precedences, suffix.original) // Its level still parts the operands that may have it.
		}
		l.plan(operators, innerLevels)
		l.keepSuffixes(suffixes)
		l.build(operators)
		l.settleNesting(followers)
		return true
	})
	if made {
		p.ladders[e] = l
		p.decided.addLadder(l, operators, innerLevels, followers)
	}
}

// needsLadder reports whether some operand with a precedence can be followed by an operator.
// A list such as  P -> P E ;  has no such operand, whatever precedences its tokens have.
func (p *precedence) needsLadder(operators []operator, innerLevels []int) bool {
	hasLeft, hasStart, hasLevel := false, false, len(innerLevels) > 0
	for _, o := range operators {
		hasLeft = hasLeft || o.left
		hasStart = hasStart || !o.left
		hasLevel = hasLevel || o.own > 0 || p.byOrder && o.level > 0
	}
	return hasLeft && hasStart && hasLevel
}

// levelWith returns the first level whose operators all have a precedence of at least the given one.
func (l *ladder) levelWith(precedence int) int {
	i, _ := slices.BinarySearch(l.precedences, precedence)
	return i
}

// operandLevel returns the level of the last operand of a production that has the given precedence.
func (l *ladder) operandLevel(own int) int { return l.levelWith(l.loosestInside(own)) }

// home returns the level that an operator is part of.
func (l *ladder) home(o operator) int {
	if o.left {
		return l.levelWith(o.binds)
	}
	return l.prefixLevel
}

// plan invents the rules, and works out what each will hold.
func (l *ladder) plan(operators []operator, innerLevels []int) {
	for _, o := range operators {
		if o.left {
			l.precedences = append(l.precedences, o.binds)
		}
	}
	slices.Sort(l.precedences)
	l.precedences = slices.Compact(l.precedences)
	n := len(l.precedences)

	l.levels = []ll1.Symbol{l.head}
	for i := range n {
		l.tails = append(l.tails, l.invent(l.levels[i], false))
		l.levels = append(l.levels, l.inventLevel(true))
	}

	l.tokens = make([]ll1.Set, n)
	for _, o := range operators {
		if o.left {
			l.tokens[l.home(o)] = l.tokens[l.home(o)].Union(l.tokensOf(o))
		}
	}

	// A prefix operator can begin any operand, as in 2 ^ -3, so it goes in the tightest level that one has.
	for _, o := range operators {
		l.prefixLevel = max(l.prefixLevel, l.operandLevel(o.own))
	}
	for _, own := range l.operandLevels[l.head] {
		l.prefixLevel = max(l.prefixLevel, l.operandLevel(own))
	}
	if l.byOrder {
		l.prefixLevel = n
	}

	l.isNested = make([]bool, n)
	for _, o := range operators {
		if o.own > 0 {
			l.markNested(l.operandLevel(o.own), l.home(o))
		}
	}
	for _, own := range innerLevels {
		l.markNested(l.operandLevel(own), n)
	}
}

func (l *ladder) inventLevel(isWhole bool) ll1.Symbol {
	a := l.invent(l.head, isWhole)
	l.rule(a).level = true
	return a
}

func (l *ladder) markNested(from, to int) {
	for i := from; i < to; i++ {
		l.isNested[i] = true
	}
}

// build gives the levels and the tails their alternatives.
func (l *ladder) build(operators []operator) {
	n := len(l.precedences)
	levelAlts, tailAlts := make([][]alt, n+1), make([][]alt, n)
	var atoms []alt
	for _, o := range operators {
		switch home := l.home(o); {
		case o.left:
			tailAlts[home] = append(tailAlts[home], l.rightSide(o, home))
		case o.own > 0:
			levelAlts[home] = append(levelAlts[home], l.rightSide(o, home))
		case l.byOrder:
			levelAlts[n] = append(levelAlts[n], o.alt)
		default:
			atoms = append(atoms, o.alt)
		}
	}
	for i := range n {
		l.set(l.levels[i], append(levelAlts[i], l.sequence(l.levels[i+1], l.tails[i])))
		l.set(l.tails[i], append(tailAlts[i], l.nothing(l.head)))
	}
	l.set(l.levels[n], append(levelAlts[n], atoms...))
}

func (l *ladder) sequence(symbols ...ll1.Symbol) alt {
	return alt{items: itemsOf(symbols...), span: l.rule(l.head).Span}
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
	first, last := slices.IndexFunc(items, isSymbol), lastSymbol(items)

	// The tails from this one up are not repeated, since the right operand has taken their operators.
	taken := len(l.tails)
	limitsLast := o.right && (o.left || o.own > 0)
	if limitsLast {
		taken = l.operandLevel(o.own)
		starts := o.starts
		if first != last {
			starts = nil
		}
		items[last] = item{symbol: l.operand(taken, starts)}
	}
	if o.starts != nil && first != last {
		items = slices.Replace(items, first, first+1, l.innerOperand(int(items[first].level), o.starts)...)
	}
	if level, ok := l.meetsItself(o.own); ok && l.original.Levels[o.own-1] == ll1.NonAssoc {
		taken = level
		// Leaving out its own tail is enough only if no tail further out can take the token.
		if !o.left || l.home(o) > level || l.isNested[level] {
			items = append(items, item{symbol: l.guard(level)})
		}
	}
	for i := taken - 1; i >= downTo; i-- {
		items = append(items, item{symbol: l.tails[i]})
	}
	return o.with(items)
}

// innerOperand returns what stands for an operand with the given precedence, when it is not the last symbol of an operator.
func (l *ladder) innerOperand(own int, starts []operator) []item {
	items := itemsOf(l.operand(l.operandLevel(own), starts))
	if level, ok := l.meetsItself(own); ok && l.original.Levels[own-1] == ll1.NonAssoc {
		items = append(items, item{symbol: l.guard(level)})
	}
	return items
}

// meetsItself returns the level whose tokens have the given precedence, if there is one.
// Associativity then counts, and a %precedence line has none, which is noted.
func (l *ladder) meetsItself(own int) (level int, ok bool) {
	level, ok = slices.BinarySearch(l.precedences, own)
	if ok && l.original.Levels[own-1] == ll1.Unstated {
		l.noteChoice(l.head, "grouped operators of one %precedence line to the right, as Bison does; "+
			"%left or %right would say how they group")
	}
	return level, ok
}

// operand returns a rule for the expressions of a level. With starts, it has only those that begin with one of them.
func (l *ladder) operand(level int, starts []operator) ll1.Symbol {
	if starts == nil {
		if a, ok := l.operands[level]; ok {
			return a
		}
		return l.levels[level]
	}
	var alts []alt
	for _, start := range starts {
		alts = append(alts, l.rightSide(start, level))
	}
	a := l.inventLevel(true)
	l.set(a, alts)
	return a
}

// guard returns an empty rule that the tokens of a %nonassoc level may not
// follow. Leaving out a tail forbids  a < b < c,  but in  not a < b < c  the
// second < would be taken by a tail further out, which knows nothing of the first.
func (l *ladder) guard(level int) ll1.Symbol {
	if a, ok := l.guards[level]; ok {
		return a
	}
	nothing := l.nothing(l.head)
	nothing.guard = true
	a := l.inventLevel(false)
	l.set(a, []alt{nothing})
	l.rule(a).NotBefore = slices.Collect(l.tokens[level].All())
	l.guards[level] = a
	return a
}

// settleNesting makes the nested tails greedy. It leaves one alone whose token can
// also follow a whole expression: to take that always would change the language.
func (l *ladder) settleNesting(followers func() ll1.Set) {
	for i, tail := range l.tails {
		if !l.isNested[i] || l.byOrder && l.sharesTokens(i) || l.tokens[i].Intersect(followers()).Len() > 0 {
			continue
		}
		l.makeGreedy(tail)
		l.note(l.head, "made some levels %greedy, so that an operator's right side takes all that binds tighter than it")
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
