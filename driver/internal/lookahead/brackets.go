package lookahead

import (
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/lexer"
)

// Most far decisions are far because of brackets, as when  f(…).x = 1  is told
// from  f(…).  If every stack in play has just opened a bracket and wants the
// same inside it, then nothing there can decide, and the tokens need only be
// counted up to the closer. An error among them is found when they are parsed.
// Two terminals are partners only if every production has them balanced, so counting finds the right closer.

// maxSkip is how many tokens are counted. An opener that is never closed must not draw in the whole input.
const maxSkip = 4096

// skipInside passes over the inside of the bracket that the token at an index opens, if it cannot decide anything.
// It returns the new state and the index of the last token passed. If there is no closer in reach,
// the decision should not count the same tokens again for a later opener.
func (d *decider) skipInside(state int32, index int) (next int32, last int, mayTryAgain bool) {
	after := d.beforeCloser(state, d.m.Peek(index).Terminal)
	if after == dead {
		return state, index, true
	}
	closer := d.closerOf(index)
	if closer < 0 {
		return state, index, false
	}
	d.m.Decisions.Steps += (closer - index) / 4
	return after, closer - 1, true
}

// beforeCloser takes a state just after an opener to the state just before its closer.
// It returns the dead state if the inside matters.
func (d *decider) beforeCloser(state, opener int32) int32 {
	label := noLabel - opener // The result is cached among the moves, under a label that no terminal has.
	if after, ok := d.moves.get(state, label); ok {
		return after
	}
	var options []option
	var shared []int32
	for _, o := range d.options[state] {
		stacks := int32(noStacks)
		for _, e := range d.edges(o.stacks) {
			inside, atCloser := d.inside(e.item, opener)
			if shared == nil {
				shared = inside
			}
			if atCloser < 0 || !slices.Equal(inside, shared) {
				return d.moves.put(state, label, dead)
			}
			stacks = d.union(stacks, d.push(atCloser, e.below))
		}
		options = append(options, option{o.production, stacks})
	}
	if d.m.Stopped {
		return dead
	}
	return d.moves.put(state, label, d.stateOf(options))
}

// inside returns the symbols of an item before the closer of a bracket, and the item that is at the closer.
// That item is -1 if the production has no closer, or opens the same bracket again first.
func (d *decider) inside(item, opener int32) ([]int32, int32) {
	symbols := []int32{}
	for ; item >= 0 && d.g.Items[item].Symbol != opener; item = d.g.Items[item+1].Next {
		if d.g.Items[item].Symbol == d.g.Symbols[opener].Partner {
			return symbols, item
		}
		symbols = append(symbols, d.g.Items[item].Symbol)
	}
	return nil, -1
}

// closerOf returns the index of the token that closes the one at index i, or -1.
func (d *decider) closerOf(i int) int {
	l := &d.m.Lexer
	opener := l.Peek(i).Terminal
	closer, depth := d.g.Symbols[opener].Partner, 0
	for last := i + maxSkip; i < last; i++ {
		if l.Head+i == len(l.Queue) {
			l.Extend(32)
		}
		switch t := &l.Queue[l.Head+i]; {
		case t.Terminal <= 0 || t.Edit != lexer.Unedited:
			return -1
		case t.Terminal == opener:
			depth++
		case t.Terminal == closer && depth == 1:
			return i
		case t.Terminal == closer:
			depth--
		}
	}
	return -1
}
