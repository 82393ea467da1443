package lookahead

import "slices"

// A memo maps two numbers to a third. A decision is a few look-ups and little
// else, and this open-addressed table makes them in a third of the time of a Go map.
type memo struct {
	slots []slot
	count int
}

// A slot is a key and its value. It stores a+1 in place of a, so that the zero slot is a free one.
type slot struct{ a, b, value int32 }

// goldenRatio mixes a key into the high bits of its product.
const goldenRatio = 0x9E3779B97F4A7C15

// find returns the slot of a key, or the free one where it belongs. The number of slots is a power of two.
func (m *memo) find(a, b int32) *slot {
	mask := uint64(len(m.slots) - 1)
	for i := (uint64(a)<<32 | uint64(uint32(b))) * goldenRatio >> 32; ; i++ {
		if s := &m.slots[i&mask]; s.a == a+1 && s.b == b || s.a == 0 {
			return s
		}
	}
}

func (m *memo) get(a, b int32) (int32, bool) {
	if m.count == 0 {
		return 0, false
	}
	s := m.find(a, b)
	return s.value, s.a != 0
}

// put adds or replaces an entry, and returns its value.
func (m *memo) put(a, b, value int32) int32 {
	if old := m.slots; 2*m.count >= len(old) {
		m.slots = make([]slot, max(2*len(old), 64))
		for _, s := range old {
			if s.a != 0 {
				*m.find(s.a-1, s.b) = s
			}
		}
	}
	s := m.find(a, b)
	if s.a == 0 {
		m.count++
	}
	*s = slot{a + 1, b, value}
	return value
}

// clear empties the table, and keeps its memory if that is small.
func (m *memo) clear() {
	if len(m.slots) > 256 {
		m.slots = nil
	} else if m.count > 0 {
		clear(m.slots)
	}
	m.count = 0
}

func (m *memo) clone() memo { return memo{slices.Clone(m.slots), m.count} }
