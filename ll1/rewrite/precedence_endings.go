package rewrite

import (
	"cmp"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/internal/yacc"
)

// shareEndings lets precedence choose between an alternative and the longer ones that begin with all of it:
//
//	S -> if S | if S else S    becomes    S -> if S S'    S' -> else S | ε
//
// The common part is called the front, and what a longer alternative adds to it is an ending.
// S' is greedy if else binds tighter than the short alternative, which may be empty.
// As in yacc the two share their operand, so the precedence of the short one limits it.
// It reports whether any rule has changed.
func (p *precedencePass) shareEndings() (changed bool) {
	for i, alts := range p.altsByRule {
		if len(alts) < 2 {
			continue
		}
		head := ll1.NonterminalAt(i)
		hasMerged := p.try(head, size(alts), func() bool {
			before := p.inlineOperators(head, nil)
			after := p.mergeFronts(head, before)
			p.set(head, after)
			return len(after) < len(before)
		})
		changed = changed || hasMerged
	}
	return changed
}

// mergeFronts merges each alternative of head that has a precedence with the longer ones that it is the front of.
func (p *precedencePass) mergeFronts(head ll1.Symbol, alts []alt) []alt {
	longer := p.extensions(alts)
	merged := map[int]alt{}
	isAbsorbed := map[int]bool{}
	for i, short := range alts {
		var endings []alt
		for _, j := range longer[i] {
			endings = append(endings, alts[j].with(alts[j].items[frontLength(short):]))
		}
		if endings == nil {
			continue
		}

		disputed := p.disputedTokens(head, endings)
		takesEnding := len(disputed) > 0 && p.shiftsAll(short, disputed)
		if !takesEnding && !endsWithOperand(short) {
			continue // Precedence has no say here, so this is left to factoring.
		}

		merged[i] = p.withOptionalEndings(head, short, endings, takesEnding)
		for _, j := range longer[i] {
			isAbsorbed[j] = true
			p.onSuccess(func() { p.decisions.addSharedFront(short.source, alts[j].source) })
		}
		if takesEnding {
			p.onSuccess(func() {
				p.decisions.addTakenEnding(p.original, short.source, p.precedenceOf(short), disputed)
			})
		}
	}

	var result []alt
	for i, a := range alts {
		if replacement, ok := merged[i]; ok {
			result = append(result, replacement)
		} else if !isAbsorbed[i] {
			result = append(result, a)
		}
	}
	return result
}

// extensions lists, for the index of each alternative with a precedence, those that go on after all of it.
// An alternative is listed only under the shortest that it extends.
func (p *precedencePass) extensions(alts []alt) map[int][]int {
	// The loop runs backwards so that the first of two equal fronts is the one that stays.
	byFront := map[string]int{}
	for i, a := range slices.Backward(alts) {
		if p.precedenceOf(a) > 0 {
			byFront[string(appendKey(nil, a.items[:frontLength(a)]))] = i
		}
	}
	if len(byFront) == 0 {
		return nil
	}

	longer := map[int][]int{}
	for j, long := range alts {
		var key []byte // This is the key of the first n items.
		for n := range frontLength(long) {
			short, ok := byFront[string(key)]
			if ok && !p.Nullable(long.with(long.items[n:]).first()) {
				longer[short] = append(longer[short], j)
				break
			}
			key = appendKey(key, long.items[n:n+1])
		}
	}
	return longer
}

// frontLength returns how many items a has, without the marks after its last symbol.
func frontLength(a alt) int { return lastSymbolIndex(a.items) + 1 }

// endsWithOperand reports whether the last symbol of a is an operand with a limit.
func endsWithOperand(a alt) bool {
	last := lastSymbolIndex(a.items)
	return last >= 0 && a.items[last].limit > 0
}

// precedenceOf returns the precedence that a has once it is finished, or 0.
// LevelOf has the production's own %prec, so a.prec adds only one that was handed down by inlining.
func (p *precedencePass) precedenceOf(a alt) int {
	return cmp.Or(yacc.LevelOf(p.original, a.source), a.prec)
}

// disputedTokens returns the tokens that can begin one of the endings, and can also follow head.
func (p *precedencePass) disputedTokens(head ll1.Symbol, endings []alt) []ll1.Symbol {
	var first ll1.Set
	for _, ending := range endings {
		first = first.Union(p.First(ending.symbols()...))
	}
	return slices.Collect(first.Intersect(p.Follow(head)).All())
}

// shiftsAll reports whether yacc would take each of the tokens rather than end the short alternative.
func (p *precedencePass) shiftsAll(short alt, tokens []ll1.Symbol) bool {
	for _, t := range tokens {
		if yacc.Settle(p.original, p.precedenceOf(short), p.original.Terminals[t].Level) != yacc.Shift {
			return false
		}
	}
	return true
}

// withOptionalEndings returns short followed by a new rule, which is one of the endings or nothing.
func (p *precedencePass) withOptionalEndings(head ll1.Symbol, short alt, endings []alt, isGreedy bool) alt {
	front := short.items[:frontLength(short)]
	noEnding := short.with(short.items[len(front):])

	rest := p.invent(head)
	p.set(rest, append(p.mergeFronts(head, endings), noEnding))
	if isGreedy {
		p.makeGreedy(rest)
		p.note(head, "made an optional ending %greedy, since its token binds tighter than the alternative without it")
	} else {
		p.note(head, "factored out a common prefix, so that the choice comes after it")
	}
	return short.with(front, itemsOf(rest))
}
