package ll1

import (
	"iter"

	"github.com/bits-and-blooms/bitset"
)

// A Set is an unchanging set of terminals. The zero Set is empty.
// ε is never a member: ask [Sets.Nullable].
type Set struct {
	bits bitset.BitSet
}

// Has reports whether the terminal t is in s.
func (s Set) Has(t Symbol) bool { return s.bits.Test(uint(t)) }

// Len returns the number of terminals in s.
func (s Set) Len() int { return int(s.bits.Count()) }

// All yields the terminals in the grammar's order, with End last as on a blackboard.
func (s Set) All() iter.Seq[Symbol] {
	return func(yield func(Symbol) bool) {
		for t, ok := s.bits.NextSet(1); ok; t, ok = s.bits.NextSet(t + 1) {
			if !yield(Symbol(t)) {
				return
			}
		}
		if s.Has(End) {
			yield(End)
		}
	}
}

// Union returns the terminals that are in s or in other.
func (s Set) Union(other Set) Set {
	switch {
	case s.bits.Len() == 0:
		return other
	case other.bits.Len() == 0:
		return s
	}
	return Set{*s.bits.Union(&other.bits)}
}

// Intersect returns the terminals that are in both s and other.
func (s Set) Intersect(other Set) Set {
	if s.bits.IntersectionCardinality(&other.bits) == 0 {
		return Set{}
	}
	return Set{*s.bits.Intersection(&other.bits)}
}

// add and addAll change s, and are for sets that nobody else has seen yet.

func (s *Set) add(t Symbol) { s.bits.Set(uint(t)) }

func (s *Set) addAll(other Set) { s.bits.InPlaceUnion(&other.bits) }
