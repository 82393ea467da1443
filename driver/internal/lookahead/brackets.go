package lookahead

import (
	"math"
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/lexer"
)

// Most far decisions are far because of brackets, as when  f(…).x = 1  is told from  f(…).
// If their insides were read into the stacks, each nesting would make new states, and the cache would never settle.
//
// So an inside is a question of its own: which of the things that the stacks want there does it match?
// That does not depend on what lies around the bracket. It is asked in states whose options are those insides,
// each over a hole. At the closer, the outer state moves on with the stacks whose inside has matched.
//
// Once only one inside is left, it is taken to match, and the tokens need only be counted up to the closer.
// Mostly that is so from the start. An error among those tokens is found when they are parsed.
// Two terminals are partners only if every production has them balanced, so counting finds the right closer.

// An openBracket is one whose inside a decision is reading.
type openBracket struct {
	// index is that of the opener, counted from the lookahead.
	index int
	// outer is the state just after the opener, and entry is the first state of the inside.
	outer, entry int32
	// plainAround is the decision's count of plain brackets, around this one.
	plainAround int
}

// bracketNotes is what the decisions of one parse have found out about brackets that the parser has yet to reach.
// With it, a decision inside a bracket does not read again what the one around it has read.
type bracketNotes struct {
	// distances leads from an opener to how many tokens on its closer is, or to noCloser.
	// matches leads from an opener and an entry state to the state in which the inside ended.
	distances, matches memo
	// lastOffset is that of the furthest opener with a note.
	lastOffset int
}

const (
	noCloser  = -1
	farCloser = -2
	// A closer is looked for within nearCloser tokens, and further only once checkedTokens of the inside have fitted.
	nearCloser    = 1 << 16
	checkedTokens = 1 << 12
	// worthNoting is the fewest tokens that take longer to read again than to look up.
	worthNoting = 12
	// noEntry is the entry of a state whose brackets have to be read plainly, token by token.
	noEntry = -1
)

// insideOf returns the stand-in for a production that an option has if it is the inside from an item on.
func insideOf(item int32) int32 { return noProduction - 1 - item }

func (o option) isInside() bool { return o.production < noProduction }

// note keeps a value under an opener, unless the opener has no text and so no offset of its own.
func (n *bracketNotes) note(in *memo, opener lexer.Token, key, value int32) {
	if opener.End > opener.Start {
		in.put(int32(opener.Start&math.MaxInt32), key, value)
		n.lastOffset = max(n.lastOffset, opener.Start)
	}
}

func noteOn(in *memo, opener lexer.Token, key int32) (int32, bool) {
	if opener.End == opener.Start {
		return 0, false
	}
	return in.get(int32(opener.Start&math.MaxInt32), key)
}

func (n *bracketNotes) clear() {
	n.distances.clear()
	n.matches.clear()
	n.lastOffset = math.MinInt
}

// entryOf returns the first state for the inside of a bracket, given the state just after its opener, or noEntry.
func (d *decider) entryOf(outer, opener int32) int32 {
	if entry := d.vertices[outer].entry; entry != dead {
		return entry
	}
	var options []option
	for _, o := range d.optionsOf(outer) {
		for _, e := range d.edges(o.stacks) {
			inside, _ := d.inside(e.item, opener)
			if inside < 0 {
				d.vertices[outer].entry = noEntry
				return noEntry
			}
			options = append(options, option{insideOf(inside), d.push(inside, d.onlyHole())})
		}
	}
	slices.SortFunc(options, func(a, b option) int { return int(a.production - b.production) })
	entry := d.stateOf(slices.Compact(options))
	d.vertices[outer].entry = entry
	return entry
}

// inside looks at an item that should be just after an opener. It returns the first item that has been met
// with the same symbols up to the closer, and its own item at the closer. Both are -1 if it has no such closer.
func (d *decider) inside(item, opener int32) (same, atCloser int32) {
	items, closer := d.g.Items, d.partners[opener]
	before := item - 1
	for before >= 0 && !items[before+1].IsFirst && items[before].Symbol < 0 {
		before--
	}
	if before < 0 || items[before].Symbol != opener {
		return -1, -1
	}
	var symbols []int32
	hash := uint32(0)
	for at := item; at >= 0 && d.g.Symbols[items[at].Symbol].Partner != closer; at = items[at+1].Next {
		symbols = append(symbols, items[at].Symbol)
		hash = mix(hash, items[at].Symbol, 0)
		if items[at].Symbol != closer {
			continue
		}
		number, isNew := d.insides.number(symbols, hash)
		if isNew {
			d.insideItems = append(d.insideItems, item)
		}
		return d.insideItems[number-1], at
	}
	return -1, -1
}

// afterBracket takes a state just after an opener to the state just after its closer.
// The options of the state matched are the insides that fit the text between them.
func (d *decider) afterBracket(outer, opener, matched int32) int32 {
	label := noLabel - matched // The result is cached among the moves, under a label that no terminal has.
	if after, ok := d.moves.get(outer, label); ok {
		return after
	}
	options := d.optionsWith(d.optionsOf(outer), func(stacks int32) int32 {
		after := int32(noStacks)
		for _, e := range d.edges(stacks) {
			inside, atCloser := d.inside(e.item, opener)
			isSame := func(o option) bool { return o.production == insideOf(inside) }
			if slices.ContainsFunc(d.optionsOf(matched), isSame) {
				after = d.union(after, d.push(atCloser+1, e.below))
			}
		}
		return after
	})
	if d.m.Stopped {
		return dead
	}
	return d.moves.put(outer, label, d.stateOf(options))
}

// isTooDeep reports whether some open brackets are surely past the limit on depth. That limit holds for the stack
// and for the tree, each alone. A bracket deepens at least one of the two, so half of the brackets deepen the same one.
func (d *decider) isTooDeep(brackets int) bool { return brackets/2 > d.m.Limits.MaxDepth }

// closerOf returns the index of the token that closes the one at an index, or noCloser or farCloser.
// It notes the closers of the long brackets inside too, so that no token is counted for each bracket around it.
func (d *decider) closerOf(opener int, mayCountFar bool) int {
	l, notes := &d.m.Lexer, &d.notes
	open := d.openers[:0]
	for i := opener; i < maxHeld && !d.isTooDeep(len(open)) && !d.runsOutOfSteps(); i++ {
		if i-opener > nearCloser && !mayCountFar {
			return farCloser
		}
		i = d.skipToBracket(i)
		t := d.tokenAt(i)
		if t.Terminal <= 0 || t.Edit != lexer.Unedited {
			break
		}
		partner := d.partners[t.Terminal]
		if partner > 0 {
			distance, isKnown := noteOn(&notes.distances, *t, 0)
			if distance == noCloser {
				break
			}
			if !isKnown {
				open = append(open, i)
				continue
			}
			i += int(distance)
		} else if partner < 0 {
			innermost := open[len(open)-1]
			if d.partners[l.Peek(innermost).Terminal] != t.Terminal {
				break
			}
			open = open[:len(open)-1]
			if i-innermost >= worthNoting {
				notes.note(&notes.distances, l.Peek(innermost), 0, int32(i-innermost))
			}
		}
		if len(open) == 0 {
			d.openers = open
			return i
		}
	}
	for _, i := range open {
		notes.note(&notes.distances, l.Peek(i), 0, noCloser)
	}
	return noCloser
}

// skipToBracket returns the index of the next token that is a bracket, an edit, an error or the last in the queue.
// This is where counting spends its time.
func (d *decider) skipToBracket(index int) int {
	l := &d.m.Lexer
	for i := l.Head + index; i < len(l.Queue)-1; i++ {
		if t := &l.Queue[i]; t.Terminal <= 0 || t.Edit != lexer.Unedited || d.partners[t.Terminal] != 0 {
			break
		}
		index++
	}
	return index
}
