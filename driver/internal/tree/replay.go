package tree

import (
	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/lexer"
)

// This file has the tuned way to build. A parser works out once what each of its moves does to a tree,
// as Edits, and then only logs the moves that it makes. So one loop of the parser serves with a tree and
// without, and both that loop and the one here can keep their state in registers.

const (
	// mostOpens is the limit on Edits.opens.
	mostOpens = 16
	// headroom is more than the number of nodes that one move can add, by its adds and closes.
	headroom = 8
)

// A Logged is a move that was made, and its lookahead.
type Logged struct {
	Edits *Edits
	Token *lexer.Token
}

// Replay makes the edits of some moves.
func (b *Builder) Replay(log []Logged) {
	for len(log) > 0 {
		log = b.replayUsual(log)
		if len(log) > 0 {
			b.replayOne(log[0])
			log = log[1:]
		}
	}
}

// replayUsual is the quick path. It stops before the first move that needs the general one,
// and returns the log from that move on. Nothing of that move has been done by then.
//
// The loop calls nothing and never appends, so that its state can stay in registers.
// It writes more nodes than it keeps, which is quicker than asking how many there are.
func (b *Builder) replayUsual(log []Logged) []Logged {
	nodes, n := b.nodes[:cap(b.nodes)], len(b.nodes)
	opens, top := b.opens.Items[:cap(b.opens.Items)], len(b.opens.Items)-1
	end := b.end
	i := 0
	for ; i < len(log); i++ {
		e, t := log[i].Edits, log[i].Token
		length := t.End - t.Start
		if length >= b.fullExtent || uint(n+headroom) > uint(len(nodes)) {
			break // The leaf would be wide, or the nodes need more room.
		}
		next := (*[headroom]packed)(nodes[n : n+headroom])
		if e.isLeaf {
			end = t.End
			next[0] = packed{e.adds[0] | int32(length), uint32(end)}
			n++
			continue
		}

		newTop := top + int(e.opens) - int(e.closed)
		if e.needsGeneralPath || top+mostOpens+1 >= len(opens) {
			break // The edits are unusual, or the stack needs more room.
		}
		if newTop < top && (newTop < b.opens.Floor || n+headroom-opens[newTop+1] >= b.fullExtent) {
			break // The move closes a node whose entry the checkpoint has yet to copy, or one that may be wide.
		}

		if e.wrapsLast {
			size := int(nodes[n-1].kindAndExtent) & b.fullExtent
			if size+headroom >= b.fullExtent || nodes[n-1].kindAndExtent >= 0 {
				break // The new node may be wide, or the last one is a leaf, whose extent is not its size.
			}
			top++
			opens[top] = n - size
			newTop++
		}
		for range e.opens {
			top++
			opens[top] = n
		}
		if e.added > 0 {
			end = t.End
			next[0] = packed{e.adds[0] | int32(length), uint32(end)}
			next[1] = packed{e.adds[1], uint32(end)}
			next[2] = packed{e.adds[2], uint32(end)}
			n += int(e.added)
		}
		for k := 0; top > newTop; k++ {
			// k is always less than 4. The mask only spares a bounds check.
			nodes[n] = packed{e.closes[k&3] | int32(n+1-opens[top]), uint32(end)}
			n++
			top--
		}
	}
	b.nodes = nodes[:n]
	b.opens.Items = opens[:top+1]
	b.end = end
	return log[i:]
}

// replayOne is the general path. It makes the edits of any move, by the builder's own methods.
func (b *Builder) replayOne(move Logged) {
	e := move.Edits
	b.makeRoom()
	if e.mark != 0 {
		b.Mark(e.mark)
	}
	for range e.opens {
		b.opens.Push(len(b.nodes))
	}
	if e.added > 0 {
		b.Leaf(e.adds[0]>>b.extentBits, move.Token.Start, move.Token.End)
		for _, kindAndExtent := range e.adds[1:e.added] {
			b.nodes = append(b.nodes, packed{kindAndExtent: kindAndExtent, end: uint32(b.end)})
		}
	}
	for _, kind := range e.closes[:e.closed] {
		b.Do(language.Mark{Action: ^(kind >> b.extentBits)})
	}
}
