package rewrite

import (
	"slices"
	"sync"

	"github.com/ll1kit/ll1kit/ll1"
)

// A ladder is the rules that a rule of operators becomes: a level for each precedence, loosest first.
// Each level is the next one followed by a tail, which repeats the operators of that precedence.
// The last level has no tail, and holds the alternatives that have no operand.
//
//	E -> E + E | E * E | id    becomes    E  -> E1 E'     E'  -> + E1 E'  | ε
//	                                      E1 -> E2 E1'    E1' -> * E2 E1' | ε
//	                                      E2 -> id
//
// Here the levels are E, E1 and E2, and the tails are E' and E1'.
//
// A prefix operator has no left operand, so it is no part of a tail. It is a further alternative of a level:
//
//	%left +                            becomes    E  -> E1 E'             E'  -> + E1 E' | ε
//	%right -                                      E1 -> - E1 | E2 E1'     E1' -> ^ E1 | ε
//	%right ^                                      E2 -> id
//	E -> E + E | - E | E ^ E | id
//
// The  - E1  needs no E1' after it, since its operand has taken every ^. It does not conflict with  E2 E1',
// since all the prefix operators are in one level, and so no tighter level begins with one. No operand is of a
// tighter level than that one, so each operand can begin with a prefix operator, as in  a ^ - b.
type ladder struct {
	*precedencePass
	// head is the user's rule, which becomes level 0.
	head ll1.Symbol
	// operators has the alternatives of head; see precedence_operators.go and precedence_inline.go.
	operators []operator
	// innerLimits has the limits on the operands that can end an expression from inside an operator.
	innerLimits []int
	// outerFollow returns the tokens that can follow a whole expression. It works them out on its first call.
	outerFollow func() ll1.Set

	// precedences has the precedence of each tail, in rising order.
	precedences []int
	// levels[i] derives the expressions whose operators have precedences[i] or more.
	levels []ll1.Symbol
	// tails[i] derives any number of operators of precedences[i], each with its right side.
	tails []ll1.Symbol
	// tailTokens[i] has the tokens that tails[i] begins with.
	tailTokens []ll1.Set
	// prefixLevel is the level that holds the prefix operators.
	prefixLevel int
	// isNested[i] says that tails[i] can be in progress twice at one token. That happens when a loose operator
	// stands to the right of a tight one, as in  a * not b + c.  The inner tail must then take the +.
	isNested []bool

	// levelsWithSuffixes has the rules that keepSuffixes has made to stand for some levels as operands.
	levelsWithSuffixes map[int]ll1.Symbol
	// guards has the rules that guard has made, by level.
	guards map[int]ll1.Symbol
}

// makeLadder replaces the left-recursive rule e with a ladder, if precedence has anything to decide in it.
func (p *precedencePass) makeLadder(e ll1.Symbol) {
	l := &ladder{
		precedencePass:     p,
		head:               e,
		levelsWithSuffixes: map[int]ll1.Symbol{},
		guards:             map[int]ll1.Symbol{},
	}
	l.outerFollow = sync.OnceValue(func() ll1.Set { return p.outerFollowOf(e, l.operators) })
	if p.try(e, size(p.altsOf(e)), l.build) {
		p.ladders[e] = l
		p.decisions.addLadder(l)
	}
}

// build makes the rules of the ladder. It reports false if none is needed.
func (l *ladder) build() bool {
	l.findOperators()
	if !l.isNeeded() {
		return false
	}
	l.note(l.head, "made a rule for each precedence level, so that operators group as declared")

	demotions := l.demoteSuffixes()
	l.inventLevels(demotions)
	l.findTailTokens()
	l.choosePrefixLevel()
	l.findNestedTails()
	l.keepSuffixes(demotions)
	l.fillLevels()
	l.makeNestedTailsGreedy()
	l.productionCount += l.roomForGuards()
	return true
}

// roomForGuards returns the most productions that applyLimits can add to the ladder: a guard for each tail.
// They count against ll1.MaxProductions from the start, since a ladder is wrong without its limits.
func (l *ladder) roomForGuards() int { return len(l.tails) }

func (l *ladder) findOperators() {
	alts := l.altsOf(l.head)
	if !l.followsANTLR {
		alts = l.inlineOperators(l.head, l.leftRecursiveThrough(l.head))
	}
	l.operators = l.operatorsOf(l.head, alts)
	l.innerLimits = l.innerLimitsOf(l.head, l.operators)
}

// isNeeded reports whether some operand with a limit can be followed by an operator.
// A list such as  P -> P E ;  has no such operand, whatever precedences its tokens have.
func (l *ladder) isNeeded() bool {
	var canBegin, canContinue bool
	hasLimit := len(l.innerLimits) > 0
	for _, o := range l.operators {
		if o.hasLeft {
			canContinue = true
		} else {
			canBegin = true
		}
		if o.rightPrecedence > 0 || l.followsANTLR && o.prec > 0 {
			hasLimit = true
		}
	}
	return canBegin && canContinue && hasLimit
}

// inventLevels invents a tail and a further level for each precedence. They have no alternatives yet.
func (l *ladder) inventLevels(demotions []demotion) {
	for _, o := range l.operators {
		if o.hasLeft {
			l.precedences = append(l.precedences, o.leftPrecedence)
		}
	}
	for _, d := range demotions {
		// The level that a suffix has left still parts the operands that may have it from those that may not.
		l.precedences = append(l.precedences, d.ownPrecedence)
	}
	slices.Sort(l.precedences)
	l.precedences = slices.Compact(l.precedences)

	l.levels = []ll1.Symbol{l.head}
	for i := range l.precedences {
		l.tails = append(l.tails, l.invent(l.levels[i]))
		l.levels = append(l.levels, l.inventLevel())
	}
}

// inventLevel invents a rule that derives some of the expressions of the head, each as one node.
func (l *ladder) inventLevel() ll1.Symbol {
	a := l.invent(l.head)
	l.rule(a).isLevel = true
	l.rule(a).addsOneSubtree = true
	return a
}

// lastLevel returns the index of the level that has no tail.
func (l *ladder) lastLevel() int { return len(l.tails) }

// levelFrom returns the first level whose operators all have at least the given precedence.
func (l *ladder) levelFrom(precedence int) int {
	level, _ := slices.BinarySearch(l.precedences, precedence)
	return level
}

// operandLevel returns the level of an operand with the given limit. The operand can hold the
// operators that bind tighter than its limit, and those that bind as tightly if they group to the right.
func (l *ladder) operandLevel(limit int) int {
	if limit == 0 {
		return 0
	}
	if a := l.associativity(limit); a == ll1.Left || a == ll1.NonAssoc {
		return l.levelFrom(limit + 1)
	}
	return l.levelFrom(limit)
}

// levelOf returns the level that an operator is part of.
func (l *ladder) levelOf(o operator) int {
	if o.hasLeft {
		return l.levelFrom(o.leftPrecedence)
	}
	return l.prefixLevel
}

func (l *ladder) findTailTokens() {
	l.tailTokens = make([]ll1.Set, len(l.tails))
	for _, o := range l.operators {
		if o.hasLeft {
			level := l.levelOf(o)
			l.tailTokens[level] = l.tailTokens[level].Union(l.tokensOf(o))
		}
	}
}

// choosePrefixLevel puts the prefix operators in the tightest level that
// any operand has, since one of them can begin any operand, as in  2 ^ -3.
func (l *ladder) choosePrefixLevel() {
	if l.followsANTLR {
		l.prefixLevel = l.lastLevel()
		return
	}
	for _, o := range l.operators {
		l.prefixLevel = max(l.prefixLevel, l.operandLevel(o.rightPrecedence))
	}
	for _, limit := range l.limitsOn[l.head] {
		l.prefixLevel = max(l.prefixLevel, l.operandLevel(limit))
	}
}

// findNestedTails fills in isNested. Where an operand is of a looser level
// than the operator that it ends, the tails between those levels are nested.
func (l *ladder) findNestedTails() {
	l.isNested = make([]bool, len(l.tails))
	nest := func(operandLevel, operatorLevel int) {
		for i := operandLevel; i < operatorLevel; i++ {
			l.isNested[i] = true
		}
	}
	for _, o := range l.operators {
		if o.rightPrecedence > 0 {
			nest(l.operandLevel(o.rightPrecedence), l.levelOf(o))
		}
	}
	for _, limit := range l.innerLimits {
		nest(l.operandLevel(limit), l.lastLevel())
	}
}

// fillLevels gives the levels and the tails their alternatives.
func (l *ladder) fillLevels() {
	last := l.lastLevel()
	levelAlts := make([][]alt, len(l.levels))
	tailAlts := make([][]alt, len(l.tails))
	var atoms []alt
	for _, o := range l.operators {
		level := l.levelOf(o)
		switch {
		case o.hasLeft:
			tailAlts[level] = append(tailAlts[level], l.afterLeftOperand(o, level))
		case o.rightPrecedence > 0:
			levelAlts[level] = append(levelAlts[level], l.afterLeftOperand(o, level))
		case l.followsANTLR: // The earlier alternative wins, so an atom keeps its place among the prefix operators.
			levelAlts[last] = append(levelAlts[last], o.alt)
		default:
			atoms = append(atoms, o.alt)
		}
	}

	for i, tail := range l.tails {
		l.set(l.levels[i], append(levelAlts[i], l.sequence(l.levels[i+1], tail)))
		l.set(tail, append(tailAlts[i], l.epsilon(l.head)))
	}
	l.set(l.levels[last], append(levelAlts[last], atoms...))
}

// sequence returns an alternative with just these symbols, and no marks.
func (l *ladder) sequence(symbols ...ll1.Symbol) alt {
	return alt{items: itemsOf(symbols...), span: l.rule(l.head).Span}
}

// afterLeftOperand returns o less its left operand, if it has one, and then the tails that may come next.
// Those are the tails whose operators no right operand has taken, from the tightest down to that of a given level.
//
// With a level for + and a tighter one for *, so that the tails are E' and E1', and down to level 0:
//
//	binary    E + E    becomes    + E1 E'      E1 takes every *, and E' takes the next +
//	suffix    E !      becomes    ! E1' E'     there is no right operand, so every tail follows
//	prefix    - E      becomes    - E1 E'      if - binds between + and *
//	atom      id       becomes    id E1' E'    as for a suffix
//
// fillLevels asks only for the tails down to the operator's own level. It is the method operand that asks for
// an atom, or for a prefix operator with looser tails, when that begins the second operand of  E -> E E.
func (l *ladder) afterLeftOperand(o operator, downTo int) alt {
	items := slices.Clone(o.items)
	if o.hasLeft {
		marks, _, rest := o.split()
		items = slices.Concat(movedPastSubtree(marks), rest)
	}
	first, last := firstSymbolIndex(items), lastSymbolIndex(items)

	// Only the tails below this level follow, since the right operand has taken the operators of the others.
	tailsBelow := l.lastLevel()
	limitsRightOperand := o.hasRight && (o.hasLeft || o.rightPrecedence > 0)
	if limitsRightOperand {
		tailsBelow = l.operandLevel(o.rightPrecedence)
		var starts []operator
		if first == last { // In  E -> E E  the second operand is the right one.
			starts = o.starts
		}
		items[last] = item{symbol: l.operand(tailsBelow, starts)}
	}
	if o.starts != nil && first != last { // In  E -> E E x  the second operand is an inner one.
		items = slices.Replace(items, first, first+1, l.innerOperand(int(items[first].limit), o.starts)...)
	}

	if level, isNonAssoc := l.checkAssociativity(o.rightPrecedence); isNonAssoc {
		// The %nonassoc tail is left out too:  E < E  becomes  < E1,  with no E' to take a second <.
		tailsBelow = level
		if l.needsGuard(o, level) {
			items = append(items, item{symbol: l.guard(level)})
		}
	}

	for i := tailsBelow - 1; i >= downTo; i-- {
		items = append(items, item{symbol: l.tails[i]})
	}
	return o.with(items)
}

// needsGuard reports whether the tail of a %nonassoc level could take its token after o,
// though o leaves that tail out. In each example the last < must be refused.
func (l *ladder) needsGuard(o operator, level int) bool {
	// With  %nonassoc < not,  in  not a < b  the tail comes after the level that holds the  not a.
	isPrefix := !o.hasLeft
	// With  E -> E * E %prec <,  in  a * b < c  the tail comes after the level that holds the  a * b.
	isInTighterTail := l.levelOf(o) > level
	// With a looser not, in  not a < b < c  the same tail comes again further out, after the whole  not a < b.
	isNested := l.isNested[level]

	return isPrefix || isInTighterTail || isNested
}

// innerOperand returns what stands for an operand with a limit, when it is not the last symbol of an operator.
func (l *ladder) innerOperand(limit int, starts []operator) []item {
	items := itemsOf(l.operand(l.operandLevel(limit), starts))
	if level, isNonAssoc := l.checkAssociativity(limit); isNonAssoc {
		items = append(items, item{symbol: l.guard(level)})
	}
	return items
}

// checkAssociativity looks for a tail whose precedence equals an operand's limit, since only there does
// associativity count. It returns that tail's level, and whether %nonassoc forbids its tokens after the
// operand. A %precedence line gives no associativity, so for one of those it notes that a tree was chosen.
func (l *ladder) checkAssociativity(limit int) (level int, isNonAssoc bool) {
	level, found := slices.BinarySearch(l.precedences, limit)
	if !found {
		return 0, false
	}
	if l.associativity(limit) == ll1.Unstated {
		l.noteChoice(l.head, "grouped operators of one %precedence line to the right, as Bison does; "+
			"%left or %right would say how they group")
	}
	return level, l.associativity(limit) == ll1.NonAssoc
}

// operand returns a rule for the expressions of a level. With starts, it has only those that begin with one of them.
func (l *ladder) operand(level int, starts []operator) ll1.Symbol {
	if starts == nil {
		if a, ok := l.levelsWithSuffixes[level]; ok {
			return a
		}
		return l.levels[level]
	}
	var alts []alt
	for _, start := range starts {
		alts = append(alts, l.afterLeftOperand(start, level))
	}
	a := l.inventLevel()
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
	empty := l.epsilon(l.head)
	empty.isGuard = true

	a := l.invent(l.head)
	l.set(a, []alt{empty})
	l.rule(a).isLevel = true
	l.rule(a).NotBefore = slices.Collect(l.tailTokens[level].All())
	l.guards[level] = a
	return a
}

// makeNestedTailsGreedy gives a token to the inner of two nested tails. It leaves a tail alone
// if its token can also be meant for something else: to take that always would change the language.
func (l *ladder) makeNestedTailsGreedy() {
	for i, tail := range l.tails {
		if !l.isNested[i] {
			continue
		}
		mayBeForOtherTail := l.followsANTLR && l.sharesTokens(i)
		if mayBeForOtherTail || intersects(l.tailTokens[i], l.outerFollow()) {
			continue
		}
		l.makeGreedy(tail)
		l.note(l.head,
			"made some levels %greedy, so that an operator's right side takes all that binds tighter than it")
	}
}

// sharesTokens reports whether another tail can begin as the tail of this level does.
func (l *ladder) sharesTokens(level int) bool {
	for i, tokens := range l.tailTokens {
		if i != level && intersects(tokens, l.tailTokens[level]) {
			return true
		}
	}
	return false
}
