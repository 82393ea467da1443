package rewrite

import (
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
)

// determinize replaces the rule a with the states that its alternatives lead to.
func (r *round) determinize(a ll1.Symbol) bool {
	alts := r.preferred(a)
	r.head, r.changed = a, false
	r.states = map[string]ll1.Symbol{r.stateKey(alts): a}
	for r.queue = []state{{a, alts}}; len(r.queue) > 0 && r.spend(1); r.queue = r.queue[1:] {
		s := r.queue[0]
		var result []alt
		for _, group := range r.separate(s.alts) {
			result = append(result, r.merge(group))
		}
		if r.changed {
			r.set(s.symbol, result)
		}
		if state := r.rule(s.symbol); r.changed && r.ordered {
			state.Greedy, state.yields, state.ordered = true, true, true
		}
	}
	return true
}

// preferred returns the alternatives of a. If their order matters, one that can be empty comes last.
func (r *round) preferred(a ll1.Symbol) []alt {
	alts := slices.Clone(r.alts[a.Index()])
	if i := slices.IndexFunc(alts, func(x alt) bool { return r.Nullable(x.symbols()...) }); i >= 0 && r.ordered && !r.rule(a).ordered {
		return slices.Concat(alts[:i], alts[i+1:], alts[i:i+1])
	}
	return alts
}

func (r *round) stateKey(alts []alt) string {
	keys := make([]string, len(alts))
	for i, a := range alts {
		keys[i] = string(a.appendKey(nil, true))
	}
	if !r.ordered {
		slices.Sort(keys)
	}
	var key []byte
	for _, k := range keys {
		key = append(key, k...)
	}
	return string(key)
}

// stateFor returns the rule for a set of alternatives, and queues it if it is new.
func (r *round) stateFor(alts []alt) ll1.Symbol {
	r.spend(size(alts))
	key := r.stateKey(alts)
	if _, known := r.states[key]; !known {
		r.states[key] = r.invent(r.head, false)
		r.queue = append(r.queue, state{r.states[key], alts})
	}
	r.changed = true
	return r.states[key]
}

// separate groups alternatives by their first symbol, and looks into leading
// nonterminals until one token tells the groups apart. It takes the highest
// first, so that a nonterminal which several begin with can be shared whole.
func (r *round) separate(alts []alt) [][]alt {
	for {
		groups := r.byFirstSymbol(alts)
		if r.effort == plain || !r.spend(len(alts)) {
			return groups
		}
		highest := -1
		height := func(i int) int { return r.height[groups[i][0].first().Index()] }
		for i, overlaps := range r.overlapping(groups) {
			if !groups[i][0].first().IsTerminal() && (overlaps || !r.canShare(groups[i])) && (highest < 0 || height(i) > height(highest)) {
				highest = i
			}
		}
		if highest < 0 {
			return groups
		}
		b := groups[highest][0].first()
		if r.changed = true; r.rule(b).owner != r.rule(r.head).owner {
			r.note(r.head, "put the alternatives of "+r.label(b)+" in its place, since the choice depends on what is inside it")
		} else {
			r.note(r.head, "merged parts that can begin with the same token, so that a later token decides")
		}
		if !r.ordered {
			alts = slices.Concat(groups...)
		}
		var expanded []alt
		for _, a := range alts {
			if marks, first, _ := a.split(); first == b {
				expanded = append(expanded, r.substitute(a, len(marks), r.bodies(b))...)
			} else {
				expanded = append(expanded, a)
			}
		}
		alts = expanded
	}
}

// bodies returns the alternatives of b for substituting. In a list written as
// B -> x B, each round leaves a Close after the B. Those would pile up and no
// state would come round again, so the mark goes before the B instead.
func (r *round) bodies(b ll1.Symbol) []alt {
	alts := r.preferred(b)
	for i, a := range alts {
		n := len(a.items) - 2
		if n < 0 || a.items[n+1].action != Close || a.items[n+1].back > 0 || !isSymbol(a.items[n]) {
			continue
		}
		if x := a.items[n].symbol; !x.IsTerminal() && r.rule(x).oneNode && r.list[x.Index()] == r.list[b.Index()] {
			alts[i] = a.with(a.items[:n], []item{{action: CloseWithNext, production: a.items[n+1].production}, a.items[n]})
		}
	}
	return alts
}

// byFirstSymbol also drops an alternative that has the symbols of an earlier one.
func (r *round) byFirstSymbol(alts []alt) [][]alt {
	var groups [][]alt
	groupOf, seen := map[ll1.Symbol]int{}, map[string]bool{}
	for _, a := range alts {
		key := string(a.appendKey(nil, false))
		if seen[key] {
			r.changed = true
			if !r.ordered { // otherwise %greedy has made the choice
				r.noteChoice(r.head, "kept the first of two ways to derive the same input, since the grammar is ambiguous there")
			}
			continue
		}
		seen[key] = true
		i, ok := groupOf[a.first()]
		if !ok {
			i, groupOf[a.first()], groups = len(groups), len(groups), append(groups, nil)
		}
		groups[i] = append(groups[i], a)
	}
	return groups
}

// commonMarks returns how many leading marks all of a group have in common, and whether that is all of them.
func commonMarks(group []alt) (n int, all bool) {
	common, _, _ := group[0].split()
	most := 0
	for _, a := range group {
		marks, _, _ := a.split()
		same := 0
		for same < min(len(common), len(marks)) && marks[same] == common[same] {
			same++
		}
		common, most = common[:same], max(most, len(marks))
	}
	if n = len(common); n < most && n > 0 && common[n-1].action == CloseWithNext {
		n-- // it must stay with the Open that it waits for
	}
	return n, n == most
}

// canShare reports whether the first symbol of a group can be matched as it is, once for all.
func (r *round) canShare(group []alt) bool {
	first := group[0].first()
	_, sameMarks := commonMarks(group)
	return first != ll1.End && (sameMarks || r.isWhole(first)) && !slices.ContainsFunc(group, func(a alt) bool {
		marks, symbol, _ := a.split()
		return symbol != first || !first.IsTerminal() && r.clash(a) == len(marks)
	})
}

// merge returns one alternative for a group: its common prefix, and a state for the rest.
//
//	A -> α β | α γ    becomes    A -> α A'    A' -> β | γ
func (r *round) merge(group []alt) alt {
	if only := group[0]; len(group) == 1 {
		i := r.clash(only)
		if i < 0 || !r.spend(1) {
			return only
		}
		return only.with(only.items[:i], itemsOf(r.stateFor([]alt{only.with(only.items[i:])})))
	}
	var prefix []item
	rests := slices.Clone(group)
	for r.canShare(rests) && r.spend(len(rests)) {
		n, all := commonMarks(rests)
		prefix = slices.Concat(prefix, rests[0].items[:n], itemsOf(rests[0].first()))
		for i, a := range rests {
			marks, _, rest := a.split()
			if rests[i].items = rest; !all && r.spend(len(rest)) {
				rests[i] = a.with(delayed(marks[n:]), rest)
			}
		}
	}
	if len(prefix) == 0 { // plain factoring cannot get past this symbol
		r.abandon()
	}
	r.note(r.head, "factored out a common prefix, so that the choice comes after it")
	return group[0].with(prefix, itemsOf(r.stateFor(rests)))
}
