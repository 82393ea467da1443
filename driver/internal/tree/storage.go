package tree

import (
	"math/bits"

	"github.com/ll1kit/ll1kit/driver/internal/language"
)

// An entry is a node, unpacked.
type entry struct {
	// kind is ^p for a node of the user's production p. Any other kind is that of a leaf:
	// a terminal, errorKind, or Terminals+s where the symbol s is missing.
	kind int32
	// extent is the number of bytes in a leaf, or of nodes in the subtree of a production.
	extent int
	// end is the offset in the input at which the node ends.
	end int
}

// errorKind is the kind of a leaf for input that recovery passed over. Terminal 0, the end of input, has no leaf.
const errorKind = 0

// size returns the number of nodes in the subtree that e is the root of.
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
	nodes []packed
	// extentBits is how many low bits of kindAndExtent hold the extent. A shift by it is
	// written with &31, which spares the compiler's test for a count that is too large.
	extentBits uint32
	// fullExtent has all those bits set. A packed node with this extent is wide: its end is an index into wide.
	fullExtent int
	// wide has the nodes whose extents do not fit in extentBits.
	wide []entry
}

// A packed node has its kind in as few high bits as the grammar needs, and its extent in the rest.
type packed struct {
	kindAndExtent int32
	end           uint32
}

// extentBits returns how many bits are left for an extent, beside the sign and the largest kind of a grammar.
func extentBits(t *language.Tables) uint32 {
	kinds := max(len(t.Nodes), int(t.Terminals)+len(t.Symbols))
	return uint32(31 - bits.Len(uint(kinds)))
}

// reset empties the storage for a tree of a grammar, and keeps the memory.
func (s *storage) reset(t *language.Tables) {
	s.extentBits = extentBits(t)
	s.fullExtent = 1<<s.extentBits - 1
	s.nodes = s.nodes[:0]
	s.wide = s.wide[:0]
}

// pack returns a node in its packed form, for the caller to store. It adds the node to wide if need be.
func (s *storage) pack(kind int32, extent, end int) packed {
	if extent >= s.fullExtent {
		s.wide = append(s.wide, entry{kind: kind, extent: extent, end: end})
		extent = s.fullExtent
		end = len(s.wide) - 1
	}
	return packed{kindAndExtent: kind<<(s.extentBits&31) | int32(extent), end: uint32(end)}
}

// at returns the node at index i.
func (s *storage) at(i int) entry {
	p := s.nodes[i]
	if extent := int(p.kindAndExtent) & s.fullExtent; extent < s.fullExtent {
		return entry{kind: p.kindAndExtent >> (s.extentBits & 31), extent: extent, end: int(p.end)}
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
