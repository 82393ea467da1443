package oracle

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
)

// A lookaheads holds the items of an LALR(1) state, and the tokens that may follow each.
type lookaheads map[item]map[ll1.Symbol]bool

// add adds an item with some tokens that may follow it, and reports whether anything was new.
func (l lookaheads) add(it item, tokens map[ll1.Symbol]bool) bool {
	before, known := l[it]
	size := len(before)
	if !known {
		l[it] = map[ll1.Symbol]bool{}
	}
	maps.Copy(l[it], tokens)
	return !known || len(l[it]) > size
}

// A lalr builds an LALR(1) automaton, by merging LR(1) states until nothing changes.
type lalr struct {
	g        *ll1.Grammar
	first    map[ll1.Symbol]map[ll1.Symbol]bool
	nullable map[ll1.Symbol]bool
	states   []lookaheads
	// moves has, for each state, the state that each symbol leads to.
	moves []map[ll1.Symbol]int
	// numbers has the state for each kernel, which is printed to make the key.
	numbers map[string]int
}

// NewYacc builds the parser, or returns nil if precedence leaves a conflict
// or makes a production useless, both of which Bison warns of.
func NewYacc(g *ll1.Grammar) *Yacc {
	a := &lalr{g: g, numbers: map[string]int{}}
	a.findFirst()
	a.findStates()

	y := &Yacc{g: g}
	for state := range a.states {
		row, ok := a.row(state)
		if !ok {
			return nil
		}
		y.actions = append(y.actions, row)
	}
	if !y.usesAll() {
		return nil
	}
	return y
}

// findStates makes the states, and goes over each again whenever its lookaheads have grown.
func (a *lalr) findStates() {
	start := item{production: -1}
	todo := []int{a.stateFor([]item{start})}
	a.states[0].add(start, nil)
	for ; len(todo) > 0; todo = todo[1:] {
		for _, state := range a.propagate(todo[0]) {
			if !slices.Contains(todo[1:], state) {
				todo = append(todo, state)
			}
		}
	}
}

// findFirst finds the FIRST sets and the nullable nonterminals, in enough rounds for both to settle.
func (a *lalr) findFirst() {
	a.first = map[ll1.Symbol]map[ll1.Symbol]bool{}
	a.nullable = map[ll1.Symbol]bool{}
	for range 2*len(a.g.Nonterminals) + 1 {
		for _, p := range a.g.Productions {
			first, nullable := a.firstOf(p.Body)
			maps.Copy(first, a.first[p.Head])
			a.first[p.Head] = first
			a.nullable[p.Head] = a.nullable[p.Head] || nullable
		}
	}
}

// firstOf returns the FIRST set of some symbols, and whether they are all nullable.
func (a *lalr) firstOf(symbols []ll1.Symbol) (first map[ll1.Symbol]bool, nullable bool) {
	first = map[ll1.Symbol]bool{}
	for _, x := range symbols {
		if x.IsTerminal() {
			first[x] = true
		}
		maps.Copy(first, a.first[x])
		if !a.nullable[x] {
			return first, false
		}
	}
	return first, true
}

// rest returns the symbols after the dot. Production -1 is the start, followed by the end of input.
func (a *lalr) rest(it item) []ll1.Symbol {
	if it.production < 0 {
		return []ll1.Symbol{a.g.Start, ll1.End}[it.dot:]
	}
	return a.g.Productions[it.production].Body[it.dot:]
}

// stateFor returns the state that has a kernel, and makes it if there is none yet.
func (a *lalr) stateFor(kernel []item) int {
	slices.SortFunc(kernel, func(x, y item) int { return cmp.Or(x.production-y.production, x.dot-y.dot) })
	key := fmt.Sprint(kernel)
	if _, ok := a.numbers[key]; !ok {
		a.numbers[key] = len(a.states)
		a.states = append(a.states, lookaheads{})
		a.moves = append(a.moves, map[ll1.Symbol]int{})
	}
	return a.numbers[key]
}

// close adds to a state the productions of each nonterminal that comes after a dot.
func (a *lalr) close(items lookaheads) {
	for todo := slices.Collect(maps.Keys(items)); len(todo) > 0; todo = todo[1:] {
		rest := a.rest(todo[0])
		if len(rest) == 0 || rest[0].IsTerminal() {
			continue
		}
		next, nullable := a.firstOf(rest[1:])
		if nullable {
			maps.Copy(next, items[todo[0]])
		}
		for _, p := range a.g.Rule(rest[0]).Productions {
			if items.add(item{production: p}, next) {
				todo = append(todo, item{production: p})
			}
		}
	}
}

// propagate passes the lookaheads of a state on to its successors, and returns those that have grown.
func (a *lalr) propagate(state int) (grown []int) {
	items := a.states[state]
	a.close(items)
	kernels := map[ll1.Symbol][]item{}
	for it := range items {
		if rest := a.rest(it); len(rest) > 0 {
			kernels[rest[0]] = append(kernels[rest[0]], item{production: it.production, dot: it.dot + 1})
		}
	}

	for x, kernel := range kernels {
		if _, known := a.moves[state][x]; !known {
			next := a.stateFor(kernel)
			a.moves[state][x] = next
		}
		next := a.moves[state][x]
		for _, it := range kernel {
			before := item{production: it.production, dot: it.dot - 1}
			if a.states[next].add(it, items[before]) {
				grown = append(grown, next)
			}
		}
	}
	return grown
}

// row returns the actions of a state. It reports false if precedence leaves a conflict there.
func (a *lalr) row(state int) (map[ll1.Symbol]int, bool) {
	row := maps.Clone(a.moves[state])
	isReduced := map[ll1.Symbol]bool{}
	for it, tokens := range a.states[state] {
		if len(a.rest(it)) > 0 || it.production < 0 {
			continue
		}
		for t := range tokens {
			if isReduced[t] { // Precedence never settles a reduce/reduce conflict.
				return nil, false
			}
			isReduced[t] = true

			choice := reduce
			if _, canShift := a.moves[state][t]; canShift {
				choice = a.resolve(it.production, t)
			}
			switch choice {
			case unresolved:
				return nil, false
			case reduce:
				row[t] = ^it.production
			case reject:
				delete(row, t)
			}
		}
	}
	return row, true
}

// A resolution is what precedence makes of a shift/reduce conflict.
type resolution int

const (
	unresolved resolution = iota
	shift
	reduce
	reject
)

// resolve compares the level of a finished production with that of a token that could be shifted instead.
// It uses associativity only if they are equal.
func (a *lalr) resolve(production int, t ll1.Symbol) resolution {
	own, next := a.levelOf(production), a.g.Terminals[t].Level
	switch {
	case own == 0 || next == 0:
		return unresolved
	case own > next:
		return reduce
	case own < next:
		return shift
	}
	switch a.g.Levels[own-1] {
	case ll1.Unstated:
		return unresolved
	case ll1.Left:
		return reduce
	case ll1.NonAssoc:
		return reject
	}
	return shift
}

// levelOf returns the level of a production's %prec, or else of its last terminal.
func (a *lalr) levelOf(p int) int {
	own := 0
	for _, x := range a.g.Productions[p].Body {
		if x.IsTerminal() {
			own = a.g.Terminals[x].Level
		}
	}
	return cmp.Or(a.g.Productions[p].Level, own)
}
