package tree

import (
	"math/bits"

	"github.com/ll1kit/ll1kit/driver/internal/language"
)

// An entry is a node as it is stored.
type entry struct {
	// kind is ^p for the user's production p, and else a leaf: a terminal,
	// errorKind, or Terminals+s where the symbol s is missing.
	kind   int32
	extent int // the bytes in a leaf, or the nodes in a production's subtree
	end    int // an offset in the input
}

const errorKind = 0

func (e entry) size() int {
	if e.kind < 0 {
		return e.extent
	}
	return 1
}

// storage holds the nodes of a tree in postorder, so that a subtree is a run
// that ends with its root. Much of the time for a new tree goes on touching new
// memory, so a node is packed in 8 bytes: 12 measured 10% slower on JSON.
type storage struct {
	nodes      []packed
	extentBits uint32
	full       int     // the extent of all ones, which makes a node's end an index into wide
	wide       []entry // the nodes whose extents do not fit
}

// A packed node has its kind in as few high bits as the grammar needs, and its extent in the rest.
type packed struct {
	kindAndExtent int32
	end           uint32
}

func extentBits(t *language.Tables) uint32 {
	return uint32(31 - bits.Len(uint(max(len(t.Nodes), int(t.Terminals)+len(t.Symbols)))))
}

func (s *storage) reset(t *language.Tables) {
	s.extentBits = extentBits(t)
	s.nodes, s.full, s.wide = s.nodes[:0], 1<<s.extentBits-1, s.wide[:0]
}

func (s *storage) pack(kind int32, extent, end int) packed {
	if extent >= s.full {
		s.wide = append(s.wide, entry{kind, extent, end})
		extent, end = s.full, len(s.wide)-1
	}
	return packed{kind<<(s.extentBits&31) | int32(extent), uint32(end)}
}

func (s *storage) at(i int) entry {
	p := s.nodes[i]
	if extent := int(p.kindAndExtent) & s.full; extent < s.full {
		return entry{p.kindAndExtent >> (s.extentBits & 31), extent, int(p.end)}
	}
	return s.wide[p.end]
}

// endBefore returns the end of the node before index i.
func (s *storage) endBefore(i int) int {
	if i == 0 {
		return 0
	}
	return s.at(i - 1).end
}
