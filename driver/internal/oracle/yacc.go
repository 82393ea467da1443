package oracle

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
)

// A Yacc is a shift-reduce parser that settles conflicts by yacc's rules. It is
// for a grammar of one nonterminal, for which SLR(1) and yacc's LALR(1) are the same.
type Yacc struct {
	g       *ll1.Grammar
	actions []map[ll1.Symbol]int // for each state: ^p reduces by production p, and else the state to go to
}

// NewYacc builds the parser, or returns nil if precedence leaves a conflict
// or makes a production useless, both of which Bison warns of.
func NewYacc(g *ll1.Grammar) *Yacc {
	follow := followOfOnlyRule(g)
	y := &Yacc{g: g}
	states := [][]item{{{production: -1}}}
	body := func(it item) []ll1.Symbol {
		if it.production < 0 {
			return []ll1.Symbol{g.Start, ll1.End}
		}
		return g.Productions[it.production].Body
	}
	for i := 0; i < len(states); i++ {
		items, moves, actions := slices.Clone(states[i]), map[ll1.Symbol][]item{}, map[ll1.Symbol]int{}
		if slices.ContainsFunc(items, func(it item) bool { return it.dot < len(body(it)) && body(it)[it.dot] == g.Start }) {
			for p := range g.Productions {
				items = append(items, item{production: p})
			}
		}
		var finished []int
		for _, it := range items {
			if it.dot == len(body(it)) {
				finished = append(finished, it.production)
			} else {
				moves[body(it)[it.dot]] = append(moves[body(it)[it.dot]], item{production: it.production, dot: it.dot + 1})
			}
		}
		for x, kernel := range moves {
			slices.SortFunc(kernel, func(a, b item) int { return cmp.Or(a.production-b.production, a.dot-b.dot) })
			if actions[x] = slices.IndexFunc(states, func(s []item) bool { return slices.Equal(s, kernel) }); actions[x] < 0 {
				actions[x], states = len(states), append(states, kernel)
			}
		}
		if len(finished) > 1 || len(finished) == 1 && finished[0] >= 0 && !y.addReductions(actions, finished[0], follow) {
			return nil
		}
		y.actions = append(y.actions, actions)
	}
	if !y.usesAll() {
		return nil
	}
	return y
}

func (y *Yacc) usesAll() bool {
	seen, reduced := map[int]bool{0: true}, map[int]bool{}
	for todo := []int{0}; len(todo) > 0; todo = todo[1:] {
		for _, action := range y.actions[todo[0]] {
			if action < 0 {
				reduced[action] = true
			} else if !seen[action] {
				seen[action], todo = true, append(todo, action)
			}
		}
	}
	return len(reduced) == len(y.g.Productions)
}

func followOfOnlyRule(g *ll1.Grammar) map[ll1.Symbol]bool {
	follow := map[ll1.Symbol]bool{ll1.End: true}
	for _, p := range g.Productions {
		for i, x := range p.Body[1:] {
			for _, q := range g.Productions {
				if p.Body[i] == g.Start && x == g.Start {
					follow[q.Body[0]] = true
				} else if p.Body[i] == g.Start {
					follow[x] = true
				}
			}
		}
	}
	delete(follow, g.Start)
	return follow
}

// addReductions compares the level of the production with that of each token
// that could be shifted instead, and uses associativity only if they are equal.
func (y *Yacc) addReductions(actions map[ll1.Symbol]int, p int, follow map[ll1.Symbol]bool) bool {
	own := 0
	for _, x := range y.g.Productions[p].Body {
		if x.IsTerminal() {
			own = y.g.Terminals[x].Level
		}
	}
	own = cmp.Or(y.g.Productions[p].Level, own)
	for t := range follow {
		_, shifts := actions[t]
		switch next := y.g.Terminals[t].Level; {
		case !shifts:
			actions[t] = ^p
		case own == 0 || next == 0 || own == next && y.g.Levels[own-1] == ll1.Unstated:
			return false
		case own > next || own == next && y.g.Levels[own-1] == ll1.Left:
			actions[t] = ^p
		case own == next && y.g.Levels[own-1] == ll1.NonAssoc:
			delete(actions, t)
		}
	}
	return true
}

// Parse returns the tree of input, as in (E (E "n") "+" (E "n")), or else the index of the token that does not fit.
func (y *Yacc) Parse(input []ll1.Symbol) (tree string, bad int) {
	states, trees := []int{0}, []string{}
	for input = append(slices.Clip(input), ll1.End); ; {
		action, ok := y.actions[states[len(states)-1]][input[bad]]
		switch {
		case !ok:
			return "", bad
		case action >= 0 && input[bad] == ll1.End:
			return trees[0], -1
		case action >= 0:
			states, trees = append(states, action), append(trees, fmt.Sprintf("%q", y.g.Name(input[bad])))
			bad++
		default:
			n := len(trees) - len(y.g.Productions[^action].Body)
			trees = append(trees[:n], "("+y.g.Name(y.g.Start)+" "+strings.Join(trees[n:], " ")+")")
			states = append(states[:n+1], y.actions[states[n]][y.g.Start])
		}
	}
}
