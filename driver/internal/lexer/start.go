package lexer

import (
	"unicode"
	"unicode/utf8"
)

// A Start is a way into the DFA, for some of its tokens.
type Start struct {
	State  int32
	Kinds  Kinds   // the tokens; nil for all
	Accept []int32 // for each state: what it accepts, 0, or Dead
	InWord []int32 // in place of Accept where a letter, a digit or _ comes next
}

// Dead marks a state that leads to none of a Start's tokens.
const Dead = -2

// Allows reports whether a terminal, or tables.Skip, is one of the tokens.
func (s *Start) Allows(kind int32) bool { return s.Kinds == nil || s.Kinds.Has(kind) }

// Kinds is a set of terminals and tables.Skip, a bit for each.
type Kinds []byte

// Has reports whether a kind is in the set.
func (k Kinds) Has(kind int32) bool { return k[(kind+1)/8]&(1<<((kind+1)%8)) != 0 }

// Add adds a kind.
func (k Kinds) Add(kind int32) { k[(kind+1)/8] |= 1 << ((kind + 1) % 8) }

// Remove removes a kind.
func (k Kinds) Remove(kind int32) { k[(kind+1)/8] &^= 1 << ((kind + 1) % 8) }

// AddAll reports whether any was new.
func (k Kinds) AddAll(other Kinds) (grew bool) {
	for i, bits := range other {
		grew, k[i] = grew || bits&^k[i] != 0, k[i]|bits
	}
	return grew
}

// Meets reports whether two sets have a kind in common.
func (k Kinds) Meets(other Kinds) bool {
	for i, bits := range other {
		if k[i]&bits != 0 {
			return true
		}
	}
	return false
}

// IsInWord reports whether the byte at an offset is part of a letter, a digit or _.
func (s *Source) IsInWord(offset int) bool {
	if !s.Has(offset) {
		return false
	}
	for offset > s.Base && !utf8.RuneStart(s.Buffer[offset-s.Base]) {
		offset--
	}
	c, _ := s.runeAt(offset)
	return c == '_' || unicode.IsLetter(c) || unicode.IsDigit(c)
}

// WordEnd returns the end of the word at an offset, or of the one character there if that begins no word.
func (s *Source) WordEnd(offset int) int {
	_, size := s.runeAt(offset)
	end := offset + size
	for s.IsInWord(offset) && s.IsInWord(end) {
		end++
	}
	return end
}

// PlainEnd returns the end of the token that begins at an offset if any may come there, or else that offset.
func (l *Lexer) PlainEnd(offset int) int {
	from := l.From
	l.From = l.Scanner.Plain()
	accept, end := l.match(offset)
	l.From = from
	if accept <= 0 {
		return offset
	}
	return end
}
