package rewrite

import (
	"cmp"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
)

// An operator is an alternative of a rule E that begins or ends with E.
//
// Yacc settles  E + E • * …  by comparing the precedence of the finished
// alternative with that of the next token. So an operator has two: that of its
// token, for when it comes next, and its own, for when it is finished.
type operator struct {
	alt
	left, right bool // it begins with E; it ends with E
	binds       int  // the precedence of the token that comes after its left operand
	own         int  // that of its %prec, or else of its last declared terminal; 0 if it has none

	// For E -> E E …, the alternatives that the second E may begin with, if
	// that is not all of them. The next token is then the first of an operand.
	starts []operator
}

// needs returns the least precedence of an operator inside the right operand of o.
func (f *fixer) needs(o operator) int {
	if o.own == 0 {
		return 0
	} else if a := f.original.Levels[o.own-1]; a == ll1.Left || a == ll1.NonAssoc {
		return o.own + 1
	}
	return o.own
}

// extends reports whether o is all of a shorter operator that ends with E, and then a token and more.
func (o operator) extends(short operator) bool {
	if short.own == 0 || short.starts != nil || o.starts != nil || len(o.items) <= len(short.items) || o.right && o.own == 0 {
		return false
	}
	n := lastSymbol(short.items) + 1
	return slices.Equal(o.items[:n], short.items[:n]) && isSymbol(o.items[n]) && o.items[n].symbol.IsTerminal() && (!o.left || o.binds == short.binds)
}

// A juxtaposition says what is done with E -> E E. To split it by the precedence
// of the next token is yacc's way. In a grammar that has conflicts in yacc too,
// that can leave no parser where keeping it whole, at its own precedence, gives one.
type juxtaposition uint8

const (
	wasSplit juxtaposition = iota + 1
	keptWhole
)

// isLeading reports whether o has no left operand: it is a prefix operator, or no operator at all.
func isLeading(o operator) bool { return !o.left }

// operators classifies the alternatives of e. One whose token can have several
// precedences, as in E -> E op E with op -> + | *, becomes one for each.
func (f *fixer) operators(s *snapshot, e ll1.Symbol) []operator {
	var all []operator
	for _, a := range f.exposeOperators(s, e) {
		pieces := []alt{a}
		if isOperatorOf(a, e) {
			pieces = f.splitByPrecedence(s, a, a.first() == e, []ll1.Symbol{e})
		}
		for _, piece := range pieces {
			all = append(all, f.classify(s, e, piece))
		}
	}
	var result []operator
	for _, o := range all {
		if o.left && o.symbols()[1] == e && !s.Nullable(e) && f.juxtaposition != keptWhole {
			f.juxtaposition = wasSplit
			result = append(result, f.splitJuxtaposition(s, e, o, all)...)
		} else {
			result = append(result, o)
		}
	}
	return result
}

func isOperatorOf(a alt, e ll1.Symbol) bool {
	symbols := a.symbols()
	return len(symbols) > 1 && (symbols[0] == e || symbols[len(symbols)-1] == e)
}

// exposeOperators returns the alternatives of e, with E -> Sum and Sum -> E + E as E -> E + E.
func (f *fixer) exposeOperators(s *snapshot, e ll1.Symbol) []alt {
	var result []alt
	for _, a := range s.alts[e.Index()] {
		marks, b, rest := a.split()
		if f.byOrder || b.IsTerminal() || b == e || slices.ContainsFunc(rest, isSymbol) ||
			!slices.ContainsFunc(s.alts[b.Index()], func(inner alt) bool { return isOperatorOf(inner, e) }) {
			result = append(result, a)
			continue
		}
		for i, inner := range f.substitute(a, len(marks), s.alts[b.Index()]) {
			inner.span, inner.level = s.alts[b.Index()][i].span, cmp.Or(s.alts[b.Index()][i].level, a.level)
			result = append(result, inner)
		}
	}
	return result
}

// splitByPrecedence looks into the nonterminal that a begins with, after any
// left operand, until the tokens that can come there have one precedence.
// It does not look into the rules that it is inside already.
func (f *fixer) splitByPrecedence(s *snapshot, a alt, left bool, inside []ll1.Symbol) []alt {
	marks, x, rest := a.split()
	at, symbols := len(marks), a.symbols()
	if left {
		marks, x, _ = alt{items: rest}.split()
		at, symbols = at+1+len(marks), symbols[1:]
	}
	if x.IsTerminal() || slices.Contains(inside, x) || len(f.precedencesOf(s.First(symbols...))) < 2 {
		return []alt{a}
	}
	var result []alt
	for _, piece := range f.substitute(a, at, s.alts[x.Index()]) {
		result = append(result, f.splitByPrecedence(s, piece, left, append(slices.Clip(inside), x))...)
	}
	return result
}

// classify finds on which sides an alternative of e has operands, and its precedences.
func (f *fixer) classify(s *snapshot, e ll1.Symbol, a alt) operator {
	o := operator{alt: a}
	if !isOperatorOf(a, e) {
		return o
	}
	symbols := a.symbols()
	if o.left, o.right = symbols[0] == e, symbols[len(symbols)-1] == e; o.left {
		symbols = symbols[1:]
	}
	if all := f.precedencesOf(s.First(symbols...)); len(all) == 1 && symbols[0] != e {
		o.binds = all[0]
	}
	own := o.binds
	for _, x := range symbols {
		if x.IsTerminal() {
			own = cmp.Or(f.original.Terminals[x].Level, own)
		}
	}
	own = cmp.Or(a.level, own)
	if o.binds = cmp.Or(o.binds, own, len(f.original.Levels)+1); o.right { // an undeclared call or index binds tightest
		o.own = own
	}
	return o
}

// splitJuxtaposition returns a copy of E -> E E … for each precedence that the first token of an operand has.
func (f *fixer) splitJuxtaposition(s *snapshot, e ll1.Symbol, o operator, all []operator) []operator {
	var copies []operator
	for _, start := range all {
		if start.left {
			continue
		}
		for _, piece := range f.splitByPrecedence(s, start.alt, false, []ll1.Symbol{e}) {
			binds := o.binds
			if each := f.precedencesOf(s.First(piece.symbols()...)); len(each) == 1 {
				binds = cmp.Or(each[0], binds)
			}
			i := slices.IndexFunc(copies, func(c operator) bool { return c.binds == binds })
			if i < 0 {
				i, copies = len(copies), append(copies, o)
			}
			start.alt = piece
			copies[i].binds, copies[i].starts = binds, append(copies[i].starts, start)
		}
	}
	if len(copies) == 1 {
		copies[0].starts = nil
	}
	return copies
}

// precedencesOf returns the different precedences of some tokens.
func (f *fixer) precedencesOf(tokens ll1.Set) []int {
	var precedences []int
	for t := range tokens.All() {
		precedences = append(precedences, f.original.Terminals[t].Level)
	}
	slices.Sort(precedences)
	return slices.Compact(precedences)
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

// followersOf returns the tokens that can follow a whole expression e, and not only a left operand.
func (f *fixer) followersOf(s *snapshot, e ll1.Symbol) ll1.Set {
	if f.total -= len(s.flat) / 10; f.total < 0 {
		return s.Follow(e)
	}
	g := *s.Grammar()
	g.Productions = slices.Clone(g.Productions)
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
	return ll1.Analyze(&g).Follow(e)
}
