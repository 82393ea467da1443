package lookahead

import (
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/lexer"
)

// Most far decisions are far because of brackets, as when  f(…).x = 1  is told
// from  f(…).  If every stack in play has just opened a bracket and wants the
// same inside it, then nothing there can decide, and the tokens need only be
// counted up to the closer. An error among them is found when they are parsed.

// maxSkip is how many tokens are counted. An opener that is never closed must not draw in the whole input.
const maxSkip = 4096

// beforeCloser returns the state that one just after an opener comes to before the closer, or 0 if the inside matters.
func (d *decider) beforeCloser(state, opener int32) int32 {
	const label = -1 // which no terminal has
	after, ok := d.moves.get(state, label-opener)
	if ok {
		return after
	}
	var options []option
	var first []int32
	for _, o := range d.options[state] {
		stacks := int32(0)
		for _, e := range d.edges(o.stacks) {
			inside, closer := d.inside(e.item, opener)
			if first == nil {
				first = inside
			}
			if closer < 0 || !slices.Equal(inside, first) {
				return d.moves.put(state, label-opener, 0)
			}
			stacks = d.union(stacks, d.push(closer, e.to))
		}
		options = append(options, option{o.production, stacks})
	}
	return d.moves.put(state, label-opener, d.state(options))
}

// inside returns the symbols of an item before the closer of a bracket, and the item that is at the closer, or -1.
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
	opener := d.m.Peek(i).Terminal
	closer, depth := d.g.Symbols[opener].Partner, 0
	for last := i + maxSkip; i < last; i++ {
		if d.m.Head+i == len(d.m.Queue) {
			d.m.Extend(32)
		}
		switch t := &d.m.Queue[d.m.Head+i]; {
		case t.Terminal <= 0 || t.Edit != lexer.Unedited:
			return -1
		case t.Terminal == opener:
			depth++
		case t.Terminal == closer:
			if depth--; depth == 0 {
				return i
			}
		}
	}
	return -1
}
