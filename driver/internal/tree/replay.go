package tree

import (
	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/lexer"
)

// This file has the tuned way to build. A parser works out once what each of
// its moves does to a tree, and then only logs the moves that it makes.
// So one loop serves with a tree and without, and each keeps its state in registers.

const (
	mostOpens = 16
	headroom  = 8 // more than the nodes that one move adds
)

// A Logged is a move that was made, and its lookahead.
type Logged struct {
	Edits *Edits
	Token *lexer.Token
}

// Replay makes the edits of some moves.
func (b *Builder) Replay(log []Logged) {
	for len(log) > 0 {
		if log = b.replayUsual(log); len(log) > 0 {
			b.replayOne(log[0])
			log = log[1:]
		}
	}
}

// replayUsual returns the log from the first move that is out of the ordinary.
// It writes more entries than it keeps, which is quicker than asking how many.
func (b *Builder) replayUsual(log []Logged) []Logged {
	nodes, n, end := b.nodes[:cap(b.nodes)], len(b.nodes), b.end
	opens, top := b.opens.Items[:cap(b.opens.Items)], len(b.opens.Items)-1
	i := 0
	for ; i < len(log); i++ {
		e, t := log[i].Edits, log[i].Token
		length := t.End - t.Start
		if length >= b.full || uint(n+headroom) > uint(len(nodes)) {
			break
		}
		next := (*[headroom]packed)(nodes[n : n+headroom])
		if e.isLeaf {
			end = t.End
			next[0], n = packed{e.adds[0] | int32(length), uint32(end)}, n+1
			continue
		}
		last := top + int(e.opens) - int(e.closed) // the entry that will be on top, but for wrapsLast
		if e.isAwkward || top+mostOpens+1 >= len(opens) || last < top && (last < b.opens.Floor || n+headroom-opens[last+1] >= b.full) {
			break
		}
		if e.wrapsLast {
			size := int(nodes[n-1].kindAndExtent) & b.full
			if size+headroom >= b.full || nodes[n-1].kindAndExtent >= 0 {
				break
			}
			top++
			opens[top], last = n-size, last+1
		}
		for range e.opens {
			top++
			opens[top] = n
		}
		if e.added > 0 {
			end = t.End
			next[0], next[1], next[2] = packed{e.adds[0] | int32(length), uint32(end)}, packed{e.adds[1], uint32(end)}, packed{e.adds[2], uint32(end)}
			n += int(e.added)
		}
		for k := 0; top > last; k, n, top = k+1, n+1, top-1 {
			nodes[n] = packed{e.closes[k&3] | int32(n+1-opens[top]), uint32(end)}
		}
	}
	b.nodes, b.opens.Items, b.end = nodes[:n], opens[:top+1], end
	return log[i:]
}

func (b *Builder) replayOne(move Logged) {
	e := move.Edits
	if b.makeRoom(); e.mark != 0 {
		b.Mark(e.mark)
	}
	for range e.opens {
		b.opens.Push(len(b.nodes))
	}
	if e.added > 0 {
		b.Leaf(e.adds[0]>>b.extentBits, move.Token.Start, move.Token.End)
		for _, kind := range e.adds[1:e.added] {
			b.nodes = append(b.nodes, packed{kind, uint32(b.end)})
		}
	}
	for _, kind := range e.closes[:e.closed] {
		b.Do(language.Mark{Action: ^(kind >> b.extentBits)})
	}
}
