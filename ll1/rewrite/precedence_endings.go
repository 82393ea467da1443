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
// S' is greedy if else binds tighter than the short alternative, which may be empty.
// As in yacc the two share their operand, so the precedence of the short one limits it.
// It reports whether any rule has changed.
func (p *precedence) shareEndings() (changed bool) {
	for i, alts := range p.alts {
		head := ll1.NonterminalAt(i)
		if len(alts) < 2 {
			continue
		}
		shared := p.attempt(head, size(alts), func() bool {
			before := p.pasteHelpers(head, alts, nil)
			after := p.share(head, before)
			p.set(head, after)
			return len(after) < len(before)
		})
		changed = changed || shared
	}
	return changed
}

// share merges each alternative of head that has a precedence with the longer ones that it is the front of.
func (p *precedence) share(head ll1.Symbol, alts []alt) []alt {
	longer := p.extensions(alts)
	merged := map[int]alt{}
	isGone := map[int]bool{}
	for i, short := range alts {
		var endings []alt
		for _, j := range longer[i] {
			endings = append(endings, alts[j].with(alts[j].items[frontLength(short):]))
		}
		if endings == nil {
			continue
		}
		tokens, allShift := p.disputedTokens(head, short, endings)
		isSettled := allShift && len(tokens) > 0
		if !isSettled && !endsWithOperand(short) {
			continue
		}
		merged[i] = p.withEndings(head, short, endings, isSettled)
		for _, j := range longer[i] {
			isGone[j] = true
			p.decided.shareFront(short.source, alts[j].source)
		}
		if isSettled {
			p.decided.takeEnding(p.original, short.source, p.levelOf(short), tokens)
		}
	}
	var result []alt
	for i, a := range alts {
		if replacement, ok := merged[i]; ok {
			result = append(result, replacement)
		} else if !isGone[i] {
			result = append(result, a)
		}
	}
	return result
}

// extensions lists, for the index of each alternative with a precedence, those that go on after all of it.
// An alternative is listed only under the shortest that it extends.
func (p *precedence) extensions(alts []alt) map[int][]int {
	fronts := map[string]int{}
	for i, a := range slices.Backward(alts) {
		if p.levelOf(a) > 0 {
			fronts[string(appendItems(nil, a.items[:frontLength(a)], true))] = i
		}
	}
	longer := map[int][]int{}
	for j, long := range alts {
		var key []byte
		for n := 0; len(fronts) > 0 && n < frontLength(long); n++ {
			short, ok := fronts[string(key)]
			if ok && !p.Nullable(long.with(long.items[n:]).first()) {
				longer[short] = append(longer[short], j)
				break
			}
			key = appendItems(key, long.items[n:n+1], true)
		}
	}
	return longer
}

// frontLength returns how many items of a there are up to its last symbol.
func frontLength(a alt) int { return lastSymbol(a.items) + 1 }

func endsWithOperand(a alt) bool {
	last := lastSymbol(a.items)
	return last >= 0 && a.items[last].level > 0
}

// levelOf returns the precedence that a has once it is finished, or 0.
func (p *precedence) levelOf(a alt) int {
	return cmp.Or(yacc.LevelOf(p.original, a.source), a.level)
}

// disputedTokens returns the tokens that can begin an ending and can also follow the rule,
// and whether precedence gives them all to the endings.
func (p *precedence) disputedTokens(head ll1.Symbol, short alt, endings []alt) (tokens []ll1.Symbol, allShift bool) {
	var first ll1.Set
	for _, ending := range endings {
		first = first.Union(p.First(ending.symbols()...))
	}
	tokens = slices.Collect(first.Intersect(p.Follow(head)).All())
	isLeft := func(t ll1.Symbol) bool {
		return yacc.Settle(p.original, p.levelOf(short), p.original.Terminals[t].Level) != yacc.Shift
	}
	return tokens, !slices.ContainsFunc(tokens, isLeft)
}

// withEndings returns short followed by a new rule, which is one of the endings or nothing.
func (p *precedence) withEndings(head ll1.Symbol, short alt, endings []alt, isSettled bool) alt {
	cut := frontLength(short)
	rest := p.invent(head, false)
	p.set(rest, append(p.share(head, endings), short.with(short.items[cut:])))
	if isSettled {
		p.makeGreedy(rest)
		p.note(head, "made an optional ending %greedy, since its token binds tighter than the alternative without it")
	} else {
		p.note(head, "factored out a common prefix, so that the choice comes after it")
	}
	return short.with(short.items[:cut], itemsOf(rest))
}

// makeGreedy makes a rule take every token that it can, because precedence says so.
func (p *precedence) makeGreedy(a ll1.Symbol) {
	p.rule(a).Greedy = true
	p.rule(a).settled = true
}
