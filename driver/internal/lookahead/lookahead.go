// Package lookahead decides the cells of the predict table that hold more than one production.
//
// The method is that of ALL(*) (Parr, Harwell and Fisher, OOPSLA 2014). Each
// production gets the set of stacks that the parser could have if it were taken,
// and all the sets are moved over the coming tokens until only one is left. With
//
//	S -> A | B    A -> a A b | x    B -> a B c | x y
//
// on  a x b,  where … is the parser's own stack:
//
//	       S -> A     S -> B
//	       A …        B …
//	a      A b …      B c …
//	x      b …        y c …
//	b      …          none: take S -> A
//
// A stack that an earlier production has too is taken from the later, since from
// there on they cannot differ. So the earlier wins if the input has two trees.
//
// The sets are the states of a DFA, which is built as inputs need it. Where a move
// depends on the parser's own stack, the DFA asks for the entries that it needs
// and branches on them, so that such a decision is cached like any other.
package lookahead

import (
	"fmt"
	"iter"
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/lexer"
	"github.com/ll1kit/ll1kit/driver/internal/machine"
)

// The limits on looking ahead.
const (
	maxHeld = 1 << 22 // tokens that one decision reads

	// Work is counted in moves of the DFA. To build one costs missCost for each set that it makes.
	freeWork    = 100_000_000
	workPerByte = 500
	missCost    = 20

	keptEntries  = 1 << 20 // a cache with more starts again at the next decision
	fewDecisions = 1000    // and if it filled up in so few, it may grow larger next time
	maxEntries   = 1 << 23 // and one decision may not take it past this
)

// A decider looks ahead for one machine.
type decider struct {
	stackSets
	m *machine.Machine

	kept, decisions int // see keptEntries and fewDecisions

	vertices []vertex
	options  map[int32][]option // of each state
	moves    memo               // from a vertex and a terminal, or the item that it asked for, to the next
	known    map[string]int32   // the vertex of each state
	first    []int32            // the vertex at which each conflict begins, and last that of a probe
}

// A vertex of the DFA is a state, or a question on the way from one state to the next. Vertex 0 is dead.
type vertex struct {
	asks   int32 // the depth in the parser's stack of the item that it branches on; or -1 for a state
	winner int32 // the production, if only one is left; or -1
	// The move that was last made from it. The next is nearly always the same.
	label, next int32
}

// An option is a production, or -1 in a probe, and the stacks that it could lead to.
type option struct{ production, stacks int32 }

// UseLookahead makes m read further in the cells that have a conflict.
func UseLookahead(m *machine.Machine) { m.NewDecider = newDecider }

func newDecider(m *machine.Machine) machine.Decider {
	d := &decider{m: m, kept: keptEntries}
	d.stackSets = newStackSets(m.Grammar(), m)
	d.forget()
	return d
}

func (d *decider) forget() {
	d.forgetSets()
	d.vertices, d.moves, d.known = []vertex{{asks: -1, winner: -1, label: -1}}, memo{}, map[string]int32{"": 0}
	d.options = map[int32][]option{}
	d.first = make([]int32, len(d.g.Conflicts)+1)
}

func (d *decider) size() int { return d.entries() + d.moves.count + 4*len(d.vertices) }

// begin returns the first vertex of a conflict, or of a probe.
func (d *decider) begin(conflict int32, isProbe bool) int32 {
	if d.readFrom(!isProbe); d.isDirty && d.size() > d.kept {
		if d.forget(); d.decisions < fewDecisions { // they would only build it all again
			d.kept = min(2*d.kept, maxEntries/2)
		}
		d.decisions = 0
	}
	d.decisions++
	if d.isDirty = false; d.first[conflict] == 0 {
		options := []option{{-1, d.real(0, 0)}}
		if !isProbe {
			options = nil
			for _, p := range d.g.Conflicts[conflict] {
				options = append(options, option{p, d.push(d.g.Starts[p], d.real(0, 0))})
			}
		}
		d.first[conflict] = d.state(options)
	}
	return d.first[conflict]
}

// Decide implements [machine.Decider].
func (d *decider) Decide(conflict int32, horizon int) (production int32, looked int, isSure bool) {
	at, maySkip := d.begin(conflict, false), horizon > maxHeld && d.m.Forget == nil && !d.m.MayWait()
	for ; looked < horizon; looked++ {
		t := d.m.Peek(looked)
		if t.Edit == lexer.Deleted {
			continue
		}
		next := d.follow(at, t.Terminal)
		if d.m.Work++; d.m.Work > freeWork || looked >= maxHeld {
			d.checkLimits(looked)
		}
		if winner := d.vertices[next].winner; winner >= 0 {
			return winner, looked + 1, true
		} else if next == 0 || d.m.Stopped {
			return d.options[at][0].production, looked + 1, false
		}
		if at = next; maySkip && d.g.Symbols[t.Terminal].Partner > 0 {
			if after := d.beforeCloser(at, t.Terminal); after != 0 {
				closer := d.closerOf(looked)
				if maySkip = closer >= 0; maySkip {
					d.m.Work += (closer - looked) / 4
					at, looked = after, closer-1
				}
			}
		}
	}
	return language.NoCell, looked, false
}

func (d *decider) checkLimits(looked int) {
	if d.mostWork = freeWork; len(d.m.Queue) > 0 {
		d.mostWork += workPerByte * d.m.Queue[len(d.m.Queue)-1].End
	}
	switch {
	case looked >= maxHeld:
		d.m.Exceed(fmt.Sprintf("the choice here needs more lookahead than the limit of %d tokens", maxHeld))
	case d.m.Work > d.mostWork:
		d.m.Exceed(fmt.Sprintf("looking ahead has taken more than the limit of %d steps and %d for each byte", freeWork, workPerByte))
	case d.size() > maxEntries:
		d.m.Exceed(fmt.Sprintf("the choice here has more ways to go on than the limit of %d", maxEntries))
	}
}

// Here implements [machine.Decider].
func (d *decider) Here() int32 { return d.begin(int32(len(d.g.Conflicts)), true) }

// Take implements [machine.Decider].
func (d *decider) Take(state, terminal int32) int32 { return d.follow(state, terminal) }

// follow returns the state that a terminal leads to.
func (d *decider) follow(state, terminal int32) int32 {
	if terminal < 0 {
		return 0
	}
	for at, label := state, terminal; ; d.m.Work++ {
		v := &d.vertices[at]
		if v.label != label {
			next, ok := d.moves.get(at, label)
			if !ok {
				return d.learn(state, terminal)
			}
			v.label, v.next = label, next
		}
		at = v.next
		depth := d.vertices[at].asks
		if depth < 0 {
			return at
		} else if int(depth) >= len(d.items) {
			d.readTo(depth)
		}
		label = d.items[depth]
	}
}

// learn works out a move, and adds it to the DFA with a question for each entry of the stack that it read.
func (d *decider) learn(state, terminal int32) int32 {
	d.startMove()
	d.checkLimits(0)
	var options []option
	taken := int32(0)
	for i, o := range d.options[state] {
		if stacks := d.minus(d.after(o.stacks, terminal), taken); stacks != 0 {
			if options = append(options, option{o.production, stacks}); i+1 < len(d.options[state]) {
				taken = d.union(taken, stacks)
			}
		}
	}
	if d.checkLimits(0); d.m.Stopped {
		return 0
	}
	next, from, label := d.state(options), state, terminal
	for _, depth := range d.asked {
		question, ok := d.moves.get(from, label)
		if !ok {
			question, d.vertices = int32(len(d.vertices)), append(d.vertices, vertex{asks: depth, winner: -1, label: -1})
			d.moves.put(from, label, question)
		}
		from, label = question, d.entry(depth)
	}
	d.moves.put(from, label, next)
	return next
}

// state returns the vertex for some options.
func (d *decider) state(options []option) int32 {
	if len(options) == 1 && options[0].production >= 0 {
		options[0].stacks = 0 // which no longer matter
	}
	d.key = d.key[:0]
	for _, o := range options {
		d.key = appendNumber(appendNumber(d.key, o.production), o.stacks)
	}
	at, ok := d.known[string(d.key)]
	if !ok {
		v := vertex{asks: -1, winner: -1, label: -1}
		if len(options) == 1 {
			v.winner = options[0].production
		}
		at, d.vertices = int32(len(d.vertices)), append(d.vertices, v)
		d.known[string(d.key)], d.options[at] = at, slices.Clip(options)
	}
	return at
}

// Exposed implements [machine.Decider]. What %nonassoc forbids on one stack
// another may allow, so past a guard it yields the terminals that are left.
func (d *decider) Exposed(state int32) iter.Seq[language.Pending] {
	type visit struct {
		set     int32
		refused string // terminals, as runes
	}
	return func(yield func(language.Pending) bool) {
		var todo []visit
		for _, o := range d.options[state] {
			todo = append(todo, visit{set: o.stacks})
		}
		for seen := map[visit]bool{}; len(todo) > 0; todo = todo[1:] {
			if seen[todo[0]] {
				continue
			}
			seen[todo[0]] = true
			for _, e := range d.edges(todo[0].set) {
				if e.item < hole {
					e = edge{d.entry(e.to), d.real(e.to+1, 0)}
				}
				refused, more := d.expose(e.item, []rune(todo[0].refused), yield)
				if !more {
					return
				} else if d.g.Items[e.item].IsNullable {
					todo = append(todo, visit{e.to, string(refused)})
				}
			}
		}
	}
}

// expose yields the symbols of an item up to the first that is not nullable, and adds to the refused terminals.
func (d *decider) expose(item int32, refused []rune, yield func(language.Pending) bool) ([]rune, bool) {
	for ; item >= 0; item = d.g.Items[item+1].Next {
		it := d.g.Items[item]
		symbols := []int32{it.Symbol}
		if refused = append(refused, d.g.Symbols[it.Symbol].Refuses...); len(refused) > 0 {
			slices.Sort(refused)
			refused = slices.Compact(refused)
			symbols = slices.DeleteFunc(d.g.AppendFirst(nil, it.Symbol), func(t int32) bool { return slices.Contains(refused, t) })
		}
		for _, s := range symbols {
			if !yield(language.Pending{Symbol: s, Parent: it.Head}) {
				return nil, false
			}
		}
		if !d.g.Symbols[it.Symbol].Nullable {
			break
		}
	}
	return refused, true
}
