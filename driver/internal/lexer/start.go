package lexer

import "github.com/ll1kit/ll1kit/driver/internal/language"

// An Automaton is a DFA, and its start for all tokens.
type Automaton struct {
	dfa   *language.DFA
	plain Start
}

// NewAutomaton returns the automaton of a DFA.
func NewAutomaton(dfa *language.DFA) Automaton {
	return Automaton{dfa, Start{State: 1, Accept: dfa.Accept, InWord: dfa.Accept}}
}

// Plain returns the start for all tokens.
func (a *Automaton) Plain() *Start { return &a.plain }

// A Start is a way into the DFA that tries only some of its tokens.
// A mode has one, and so has each set of tokens that can come next under %contextual.
type Start struct {
	State int32
	// Kinds has the tokens that are tried. It is nil if all are.
	Kinds Kinds
	// Accept tells for each state which of them it accepts. It is 0 for none, or Dead.
	Accept []int32
	// InWord takes the place of Accept where a letter, a digit or _ comes next.
	InWord []int32
}

// Dead marks a state that leads to none of a Start's tokens.
const Dead = -2

// Allows reports whether a terminal, or language.Skip, is one of the tokens.
func (s *Start) Allows(kind int32) bool { return s.Kinds == nil || s.Kinds.Has(kind) }

// Kinds is a set of terminals and language.Skip. Since that is -1, the bit of a kind is its number plus one.
type Kinds []byte

// NewKinds returns an empty set with room for the kinds below a number.
func NewKinds(count int) Kinds { return make(Kinds, count/8+1) }

// Has reports whether a kind is in the set.
func (k Kinds) Has(kind int32) bool { return k[(kind+1)/8]&(1<<((kind+1)%8)) != 0 }

// Add adds a kind.
func (k Kinds) Add(kind int32) { k[(kind+1)/8] |= 1 << ((kind + 1) % 8) }

// Remove removes a kind.
func (k Kinds) Remove(kind int32) { k[(kind+1)/8] &^= 1 << ((kind + 1) % 8) }

// AddAll adds the kinds of another set, and reports whether any was new.
func (k Kinds) AddAll(other Kinds) (grew bool) {
	for i, bits := range other {
		grew = grew || bits&^k[i] != 0
		k[i] |= bits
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
