package rewrite

import (
	"cmp"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
)

// An operator is an alternative of a rule E that begins or ends with E.
type operator struct {
	alt
	left, right bool // it begins with E; it ends with E
	binds       int  // the precedence with which it takes what is on its left
	needs       int  // the least precedence of an operator in what is on its right; 0 if undeclared
}

// applyPrecedence gives each operator rule a level for each precedence, loosest first:
//
//	E -> E + E | E * E | id    becomes    E  -> E1 E'     E'  -> + E1 E'  | ε
//	                                      E1 -> E2 E1'    E1' -> * E2 E1' | ε
//	                                      E2 -> id
//
// Inputs group as they would in yacc. %nonassoc forbids a chain of infix
// operators, but not one that begins with a prefix operator.
func (f *fixer) applyPrecedence() {
	if len(f.original.Levels) == 0 {
		return
	}
	s := f.takeSnapshot()
	for i, alts := range s.alts {
		if e := ll1.NonterminalAt(i); f.rule(e).Kind == ll1.Written && f.rule(e).alts != nil {
			f.attempt(size(alts), func() bool { return f.makeLevels(s, e) })
		}
	}
}

func (f *fixer) makeLevels(s *snapshot, e ll1.Symbol) bool {
	var operators []operator
	var operands []alt
	var precedences []int
	declared := false
	for _, a := range f.exposeOperators(s, e) {
		o := f.classify(s, e, a)
		if !o.left && o.needs == 0 {
			operands = append(operands, a)
			continue
		}
		if operators = append(operators, o); o.left {
			precedences = append(precedences, o.binds)
		}
		declared = declared || o.needs > 0 || o.binds <= len(f.original.Levels)
	}
	if !declared || len(precedences) == 0 {
		return false
	}
	slices.Sort(precedences)
	precedences = slices.Compact(precedences)
	f.usedPrecedence = true
	f.note(e, "made a rule for each precedence level, so that operators group as declared")
	f.buildLevels(s, e, precedences, operators, operands)
	return true
}

// buildLevels makes levels[i] the expressions whose operators all have at least precedences[i].
// The last level is the operands.
func (f *fixer) buildLevels(s *snapshot, e ll1.Symbol, precedences []int, operators []operator, operands []alt) {
	n := len(precedences)
	levels, tails := []ll1.Symbol{e}, []ll1.Symbol{}
	for i := range n {
		tails = append(tails, f.invent(levels[i], false))
		levels = append(levels, f.invent(e, true))
		f.rule(levels[i+1]).level = true
	}
	levelOf := func(precedence int) int { i, _ := slices.BinarySearch(precedences, precedence); return i }
	// Prefix operators go in the tightest level that any operator has on its
	// right, so that each can stand there, as in 2 ^ -3.
	prefixLevel := 0
	for _, o := range operators {
		prefixLevel = max(prefixLevel, levelOf(o.needs))
	}
	levelAlts, tailAlts := make([][]alt, n+1), make([][]alt, n)
	greedy := make([]bool, n)
	for _, o := range operators {
		own, right, items := prefixLevel, n, slices.Clone(o.items)
		if o.left {
			marks, _, rest := o.split()
			own, items = levelOf(o.binds), slices.Concat(delayed(marks), rest)
		}
		if o.right {
			right = levelOf(o.needs)
			items[lastSymbol(items)].symbol = levels[right]
		}
		for i := right; i < own && o.needs > 0; i++ {
			greedy[i] = true // as in a * not b + c, where the + belongs to the not
		}
		if !o.left {
			levelAlts[own] = append(levelAlts[own], o.with(items))
			continue
		}
		// After it may come any operator that its right side could not take.
		for i := right - 1; i >= own; i-- {
			if i > own || !o.right || f.original.Levels[min(o.binds, len(f.original.Levels))-1] != ll1.NonAssoc {
				items = append(items, item{symbol: tails[i]})
			}
		}
		tailAlts[own] = append(tailAlts[own], o.with(items))
	}
	mayBeGreedy := slices.Contains(greedy, true) && !f.operatorCanFollow(s, e, operators)
	if mayBeGreedy {
		f.note(e, "made some levels %greedy, so that an operator's right side takes all that binds tighter than it")
	}
	for i := range n {
		f.set(levels[i], append(levelAlts[i], alt{items: itemsOf(levels[i+1], tails[i]), span: f.rule(e).Span}))
		f.set(tails[i], append(tailAlts[i], f.nothing(e)))
		f.rule(tails[i]).Greedy = f.rule(e).Greedy || mayBeGreedy && greedy[i]
	}
	f.set(levels[n], append(levelAlts[n], operands...))
}

func lastSymbol(items []item) int {
	i := len(items) - 1
	for !isSymbol(items[i]) {
		i--
	}
	return i
}

// classify finds the precedences of an alternative of e. As in yacc, its own is
// that of %prec or of its last declared terminal, and meets that of the next token.
func (f *fixer) classify(s *snapshot, e ll1.Symbol, a alt) operator {
	symbols := a.symbols()
	o := operator{alt: a}
	if len(symbols) < 2 {
		return o
	}
	o.left, o.right = symbols[0] == e, symbols[len(symbols)-1] == e
	token := 0
	if levels := f.levelsOf(s, e, operatorOf(symbols, e)); len(levels) == 1 {
		token = levels[0]
	}
	own := token
	for _, x := range symbols {
		if x.IsTerminal() {
			own = cmp.Or(f.original.Terminals[x].Level, own)
		}
	}
	own = cmp.Or(a.level, own)
	o.binds = cmp.Or(token, own, len(f.original.Levels)+1) // an undeclared call or index binds tightest
	if o.right && own > 0 {
		if o.needs = own; f.original.Levels[own-1] != ll1.Right {
			o.needs++
		}
	}
	return o
}

// operatorOf returns the first symbol of an alternative, not counting a left operand.
func operatorOf(symbols []ll1.Symbol, e ll1.Symbol) ll1.Symbol {
	if symbols[0] == e {
		return symbols[1]
	}
	return symbols[0]
}

// levelsOf returns the precedences of the tokens that x can begin with.
func (f *fixer) levelsOf(s *snapshot, e, x ll1.Symbol) []int {
	if x == e {
		return nil
	}
	var levels []int
	for t := range s.First(x).All() {
		levels = append(levels, f.original.Terminals[t].Level)
	}
	slices.Sort(levels)
	return slices.Compact(levels)
}

// exposeOperators returns the alternatives of e with two disguises taken off:
// E -> Sum with Sum -> E + E, and E -> E op E with op -> + | *.
func (f *fixer) exposeOperators(s *snapshot, e ll1.Symbol) []alt {
	isOperator := func(a alt) bool {
		symbols := a.symbols()
		return len(symbols) > 1 && (symbols[0] == e || symbols[len(symbols)-1] == e)
	}
	var direct, result []alt
	for _, a := range s.alts[e.Index()] {
		marks, b, rest := a.split()
		if b.IsTerminal() || b == e || slices.ContainsFunc(rest, isSymbol) || !slices.ContainsFunc(s.alts[b.Index()], isOperator) {
			direct = append(direct, a)
			continue
		}
		for i, inner := range f.substitute(a, len(marks), s.alts[b.Index()]) {
			inner.span, inner.level = s.alts[b.Index()][i].span, cmp.Or(s.alts[b.Index()][i].level, a.level)
			direct = append(direct, inner)
		}
	}
	for _, a := range direct {
		if isOperator(a) {
			if x := operatorOf(a.symbols(), e); len(f.levelsOf(s, e, x)) > 1 {
				result = append(result, f.substitute(a, slices.Index(a.items, item{symbol: x}), s.alts[x.Index()])...)
				continue
			}
		}
		result = append(result, a)
	}
	return result
}

// operatorCanFollow reports whether a whole expression can be followed by one of
// its own operators. Taking that greedily would change the language, which
// precedence does not ask for.
func (f *fixer) operatorCanFollow(s *snapshot, e ll1.Symbol, operators []operator) bool {
	g := *s.Grammar()
	g.Productions = slices.Clone(g.Productions)
	f.total -= len(g.Productions) / 10
	var tokens ll1.Set
	for _, o := range operators {
		if o.left {
			tokens = tokens.Union(s.First(o.symbols()[1:]...))
		}
	}
	isPart := map[ll1.Symbol]bool{e: true}
	for _, a := range s.alts[e.Index()] {
		if symbols := a.symbols(); len(symbols) == 1 {
			isPart[symbols[0]] = true
		}
	}
	for i, p := range g.Productions {
		if isPart[p.Head] && len(p.Body) > 1 && p.Body[0] == e {
			g.Productions[i].Body = p.Body[1:]
		}
	}
	return f.total < 0 || ll1.Analyze(&g).Follow(e).Intersect(tokens).Len() > 0
}
