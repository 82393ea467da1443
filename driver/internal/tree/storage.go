package driver

import (
	"math/bits"

	"github.com/ll1kit/ll1kit/driver/internal/tables"
)

// A node is an entry of a tree.
type node struct {
	// kind is ^p for the user's production p, and else a leaf: a terminal,
	// errorKind, or Terminals+s where the symbol s is missing.
	kind   int32
	extent uint32 // the bytes in a leaf, or the nodes in a production's subtree
	end    uint32 // an offset in the input
}

const errorKind = 0

func (n node) size() int {
	if n.kind < 0 {
		return int(n.extent)
	}
	return 1
}

// An arena holds the nodes of a tree in postorder, so that a subtree is a run
// that ends with its root. Much of the time for a new tree goes on touching new
// memory, so a node is packed in 8 bytes: 12 measured 10% slower on JSON.
type arena struct {
	nodes      []packed
	extentBits uint32
	full       uint32         // the extent of all ones, which stands for any that does not fit
	wide       map[int]uint32 // those extents, by index

	// While the fast driver builds it.
	opens   []uint32 // where in nodes each open node begins
	waiting waiters
	moved   int // how many nodes have been shifted to make room for another
}

// A packed node has its kind in as few high bits as the grammar needs, and its extent in the rest.
type packed struct {
	kindAndExtent int32
	end           uint32
}

func (a *arena) reset(t *tables.Tables) {
	a.extentBits = uint32(31 - bits.Len(uint(max(len(t.Nodes), int(t.Terminals)+len(t.Symbols)))))
	a.nodes, a.full, a.wide = a.nodes[:0], 1<<a.extentBits-1, nil
	a.opens, a.waiting, a.moved = a.opens[:0], a.waiting[:0], 0
}

func (a *arena) add(kind int32, extent, end uint32) {
	if extent >= a.full {
		if a.wide == nil {
			a.wide = map[int]uint32{}
		}
		a.wide[len(a.nodes)], extent = extent, a.full
	}
	a.nodes = append(a.nodes, packed{kind<<(a.extentBits&31) | int32(extent), end})
}

func (a *arena) at(i int) node {
	p := a.nodes[i]
	n := node{p.kindAndExtent >> (a.extentBits & 31), uint32(p.kindAndExtent) & a.full, p.end}
	if n.extent == a.full {
		n.extent = a.wide[i]
	}
	return n
}
