package contextual

import (
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/lexer"
)

// A startMaker restricts the DFA to the terminals that can come next.
type startMaker struct {
	tables *language.Tables
	alive  []lexer.Kinds // alive has what each state of the DFA can still lead to.
}

func newStartMaker(t *language.Tables) *startMaker {
	m := &startMaker{tables: t}
	m.findAlive()
	return m
}

// findAlive gives each state its own tokens, and passes them back along the moves until nothing changes.
func (m *startMaker) findAlive() {
	dfa := &m.tables.DFA
	for state := range int32(len(dfa.Accept)) {
		own := lexer.NewKinds(int(m.tables.Terminals))
		for _, kind := range dfa.Matches(state) {
			own.Add(kind)
		}
		if dfa.Escapes != nil && dfa.Escapes[state] {
			for _, recursive := range dfa.Nested {
				own.Add(recursive.Accept)
			}
		}
		m.alive = append(m.alive, own)
	}
	for changed := true; changed; {
		changed = false
		for i, to := range slices.Backward(dfa.Next) {
			from, class := int32(i)/dfa.Classes, int32(i)%dfa.Classes
			isRepeat := class > 0 && to == dfa.Next[i-1]
			if to != 0 && !isRepeat && m.alive[from].AddAll(m.alive[to]) {
				changed = true
			}
		}
	}
}

// newStart returns a start of the DFA from which only some candidates, and the skips, can be matched.
func (m *startMaker) newStart(candidates lexer.Kinds) *lexer.Start {
	kinds, isVerbatim := slices.Clone(candidates), false
	for terminal := range m.tables.Terminals {
		isVerbatim = isVerbatim || candidates.Has(terminal) && m.tables.Symbols[terminal].IsVerbatim
		if !m.tables.IsContextual { // With only %verbatim, every token is tried.
			kinds.Add(terminal)
		}
	}
	if !isVerbatim {
		kinds.Add(language.Skip)
	}
	keywordsAreWhole := m.tables.IsContextual && !isVerbatim

	states := len(m.alive)
	start := &lexer.Start{State: 1, Kinds: kinds, Accept: make([]int32, states), InWord: make([]int32, states)}
	for state, alive := range m.alive {
		if !alive.Meets(kinds) {
			start.Accept[state] = lexer.Dead
		}
		// The best match comes last, and so stays.
		for _, kind := range slices.Backward(m.tables.DFA.Matches(int32(state))) {
			if !kinds.Has(kind) {
				continue
			}
			start.Accept[state] = kind
			if kind == language.Skip || !keywordsAreWhole || !m.tables.Symbols[kind].IsWord {
				start.InWord[state] = kind
			}
		}
	}
	return start
}
