package lookahead

import (
	"math/bits"
	"slices"
)

// A positionSet is a set of places between tokens. It has a bit for each, but only from its lowest word to its highest.
type positionSet struct {
	firstWord int
	words     []uint64
}

// singleBits has the word for each position alone, so that such a set takes no memory of its own.
var singleBits = func() (words [64]uint64) {
	for i := range words {
		words[i] = 1 << i
	}
	return words
}()

// onlyPosition returns a set of one position, which must not be changed.
func onlyPosition(position int) positionSet {
	return positionSet{position / 64, singleBits[position%64:][:1:1]}
}

// word returns the bits for the 64 positions from 64*index on.
func (s *positionSet) word(index int) uint64 {
	if i := index - s.firstWord; uint(i) < uint(len(s.words)) {
		return s.words[i]
	}
	return 0
}

// single returns the one position in the set, and false if it has none or several.
func (s *positionSet) single() (int, bool) {
	if len(s.words) != 1 || bits.OnesCount64(s.words[0]) != 1 {
		return 0, false
	}
	return 64*s.firstWord + bits.TrailingZeros64(s.words[0]), true
}

// meets reports whether two sets have a position in common.
func (s *positionSet) meets(other *positionSet) bool {
	for i, word := range s.words {
		if word&other.word(s.firstWord+i) != 0 {
			return true
		}
	}
	return false
}

// addAll adds the positions of another set, and returns by how many words the set has grown.
func (s *positionSet) addAll(other positionSet) (grown int) {
	if len(other.words) == 0 {
		return 0
	}
	had := len(s.words)
	if had == 0 {
		s.firstWord = other.firstWord
	}
	if lacking := s.firstWord - other.firstWord; lacking > 0 {
		s.words = slices.Insert(s.words, 0, make([]uint64, lacking)...)
		s.firstWord = other.firstWord
	}
	from := other.firstWord - s.firstWord
	if lacking := from + len(other.words) - len(s.words); lacking > 0 {
		s.words = append(s.words, make([]uint64, lacking)...)
	}
	own := s.words[from:][:len(other.words)]
	for i, word := range other.words {
		own[i] |= word
	}
	return len(s.words) - had
}

// without yields, in order, the positions that another set lacks. That set may grow in the meantime.
func (s *positionSet) without(other *positionSet) func(yield func(int) bool) {
	return func(yield func(int) bool) {
		for i, word := range s.words {
			index := s.firstWord + i
			for word &^= other.word(index); word != 0; word &^= other.word(index) {
				position := 64*index + bits.TrailingZeros64(word)
				word &= word - 1
				if !yield(position) {
					return
				}
			}
		}
	}
}
