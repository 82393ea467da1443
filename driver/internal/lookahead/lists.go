package lookahead

import "slices"

// A listTable numbers short lists, so that equal lists have one number. The empty list is 0.
// It is three flat slices, which are quick to copy and hold no pointers for the garbage collector to follow.
type listTable[T comparable] struct {
	// values has one list after another, and ends has where each ends.
	values []T
	ends   []int32
	// slots is an open-addressed table of the lists. Its length is a power of two, and a free slot has the number 0.
	slots []listSlot
}

type listSlot struct {
	hash   uint32
	number int32
}

// mix adds two numbers to the hash of a list.
func mix(hash uint32, a, b int32) uint32 {
	return uint32((uint64(hash^uint32(a))<<32 | uint64(uint32(b))) * goldenRatio >> 32)
}

// at returns the list that has a number.
func (t *listTable[T]) at(number int32) []T {
	if number == 0 {
		return nil
	}
	return t.values[t.ends[number-1]:t.ends[number]]
}

// number returns the number of a list, given its hash, and whether the list is new.
func (t *listTable[T]) number(list []T, hash uint32) (number int32, isNew bool) {
	if len(list) == 0 {
		return 0, false
	}
	if 2*len(t.ends) >= len(t.slots) {
		t.grow()
	}
	for i := hash; ; i++ {
		slot := &t.slots[i&uint32(len(t.slots)-1)]
		if slot.number == 0 {
			*slot = listSlot{hash, int32(len(t.ends))}
			if cap(t.values)-len(t.values) < len(list) { // Doubling copies a long slice less often than append does.
				t.values = slices.Grow(t.values, len(t.values))
			}
			t.values = append(t.values, list...)
			t.ends = append(t.ends, int32(len(t.values)))
			return slot.number, true
		}
		if slot.hash == hash && slices.Equal(t.at(slot.number), list) {
			return slot.number, false
		}
	}
}

func (t *listTable[T]) grow() {
	old := t.slots
	if old == nil {
		t.ends = []int32{0}
	}
	t.slots = make([]listSlot, max(2*len(old), 64))
	mask := uint32(len(t.slots) - 1)
	for _, slot := range old {
		i := slot.hash
		for slot.number != 0 && t.slots[i&mask].number != 0 {
			i++
		}
		if slot.number != 0 {
			t.slots[i&mask] = slot
		}
	}
}

func (t *listTable[T]) clone() listTable[T] {
	return listTable[T]{slices.Clone(t.values), slices.Clone(t.ends), slices.Clone(t.slots)}
}
