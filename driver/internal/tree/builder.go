package driver

import (
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/tables"
)

// A builder makes a tree from the leaves and marks that the machine meets.
//
// A mark may close a node that ends before the latest few subtrees, so nodes do
// not arrive in postorder. They are chained in lists, which makes each mark cost
// no more than its node has children, and are put in order at the end.
type builder struct {
	reach      int    // the most subtrees that a mark goes back
	parts      []part // the finished subtrees that have no parent yet; the first is a sentinel
	opens      []int  // where in parts each open node begins
	waiting    waiters
	lastClosed uint32 // in the end, the root
	nodes      []node
	next       []uint32                         // the node after each in postorder
	stream     func(kind int32, start, end int) // if set, it is told of each node, with the start and end of its part, and none is kept
}

// A part is one subtree, with any error leaves after it, or a run of those.
type part struct {
	head, tail uint32 // its list of nodes
	size       uint32
	start, end int // start is -1 if it has no text
}

func newBuilder(t *tables.Tables) *builder {
	b := &builder{parts: []part{{start: -1}}}
	for _, mark := range t.Marks {
		b.reach = max(b.reach, int(mark.Back))
	}
	return b
}

// newPart returns a part of one node.
func (b *builder) newPart(kind int32, extent uint32, start, end int) part {
	if b.stream != nil {
		b.stream(kind, start, end)
		return part{start: start, end: end}
	}
	i := uint32(len(b.nodes))
	b.nodes, b.next = append(b.nodes, node{kind, extent, uint32(end)}), append(b.next, 0)
	return part{i, i, 1, start, end}
}

func (b *builder) join(parts ...part) part {
	all := parts[0]
	for _, p := range parts[1:] {
		if all.size == 0 {
			all.head = p.head
		} else {
			b.next[all.tail] = p.head
		}
		if all.start < 0 {
			all.start = p.start
		}
		all.tail, all.size, all.end = p.tail, all.size+p.size, p.end
	}
	return all
}

func (b *builder) last() *part { return &b.parts[len(b.parts)-1] }

func (b *builder) token(terminal int32, start, end int) {
	b.add(b.newPart(terminal, uint32(end-start), start, end))
}

// missing adds a leaf for a symbol that is not there. That of a rule stands for the node which it would have opened.
func (b *builder) missing(kind int32) {
	end := b.last().end
	b.add(b.newPart(kind, 0, -1, end))
	b.closeWaiting(0)
}

// skipped adds an error leaf. It rides on the part before it, since marks count only real symbols.
func (b *builder) skipped(start, end int) {
	*b.last() = b.join(*b.last(), b.newPart(errorKind, uint32(end-start), start, end))
}

// add keeps a long list in constant space, by joining the parts that no mark can reach.
func (b *builder) add(p part) {
	b.parts = append(b.parts, p)
	from := 1
	if len(b.opens) > 0 {
		from = b.opens[len(b.opens)-1]
	}
	if to := len(b.parts) - b.reach; to-from > 32+b.reach {
		b.parts = slices.Replace(b.parts, from, to, b.join(b.parts[from:to]...))
	}
}

func (b *builder) mark(mark tables.Mark) {
	switch {
	case mark.Action == tables.Open:
		b.opens = append(b.opens, len(b.parts)-int(mark.Back))
	case mark.Action == tables.OpenAgain:
		b.opens = append(b.opens, b.opens[len(b.opens)-1])
	case mark.Waits:
		b.waiting = append(b.waiting, waiter{len(b.opens), mark.Action})
	default:
		b.close(mark.Action, len(b.parts)-int(mark.Back))
		b.closeWaiting(int(mark.Back))
	}
}

func (b *builder) closeWaiting(back int) {
	for production, ok := b.waiting.due(len(b.opens)); ok; production, ok = b.waiting.due(len(b.opens)) {
		b.close(production, len(b.parts)-back)
	}
}

func (b *builder) close(production int32, to int) {
	from := b.opens[len(b.opens)-1]
	b.opens = b.opens[:len(b.opens)-1]
	children := part{start: -1, end: b.parts[from-1].end}
	if from < to {
		children = b.join(b.parts[from:to]...)
	}
	whole := b.join(children, b.newPart(^production, children.size+1, children.start, children.end))
	b.parts, b.lastClosed = slices.Replace(b.parts, from, to, whole), whole.tail
}

// A waiter is an open node that closes when the one inside it does.
type waiter struct {
	height     int // how many nodes are open, with it
	production int32
}

type waiters []waiter

// due removes and returns the waiter of the innermost of so many open nodes, if it is one.
func (w *waiters) due(height int) (production int32, ok bool) {
	n := len(*w) - 1
	if n < 0 || (*w)[n].height != height {
		return 0, false
	}
	production, *w = (*w)[n].production, (*w)[:n]
	return production, true
}

// tree fills t with the nodes in postorder, with the root stretched over any error leaves around it.
func (b *builder) tree(t *Tree, from *tables.Tables, input []byte) *Tree {
	t.reset(from, input)
	all := b.join(b.parts...)
	t.arena.nodes = slices.Grow(t.arena.nodes, int(all.size))
	var root node
	for i, n := all.head, uint32(0); n < all.size; i, n = b.next[i], n+1 {
		if next := b.nodes[i]; i == b.lastClosed {
			root = next
		} else {
			t.arena.add(next.kind, next.extent, next.end)
		}
	}
	t.arena.add(root.kind, all.size, uint32(all.end))
	return t
}
