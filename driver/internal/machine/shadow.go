package machine

import (
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/lexer"
)

// overshadowed returns a token that the parser wants at index bad of the queue,
// and that would match there if the lexer did not prefer another; or 0. So that
// a plain slip such as == for = is not blamed on the lexer, the next few tokens
// must fit too when they are lexed in that way. p is a probe that has come as far.
func (m *Machine) overshadowed(p *Probe, bad int) int32 {
	const enough = 3 // tokens
	if t := m.Peek(bad); t.Terminal <= 0 || t.Start == t.End || m.IsForeign || m.Tables.IsContextual || m.Tables.DFA.Modes != nil {
		return 0
	}
	var trial Probe
	trial.copyFrom(p)
	first, offset := int32(0), m.Peek(bad).Start
	for taken := 0; taken < enough; {
		expected := m.Tables.FirstOf(trial.Exposed)
		kind, end := m.longestOf(expected, offset)
		switch {
		case kind == 0 && taken > 0 && m.isLayoutOrEnd(expected, offset):
			return first
		case kind == 0 || kind == language.Skip && taken == 0:
			return 0
		case kind > 0:
			if trial.Take(kind); taken == 0 {
				first = kind
			}
			taken++
		}
		offset = end
	}
	return first
}

func (m *Machine) isLayoutOrEnd(expected []int32, offset int) bool {
	return !m.Has(offset) && slices.ContainsFunc(expected, func(t int32) bool { return t == 0 || m.Tables.Symbols[t].AtEnd }) ||
		m.Tables.DFA.Newline != 0 && slices.Contains(expected, m.Tables.DFA.Newline)
}

// longestOf returns the longest match at an offset among some terminals and the skips.
func (m *Machine) longestOf(terminals []int32, offset int) (kind int32, end int) {
	dfa := &m.Tables.DFA
	for state, last := int32(1), offset+8*lexer.ContextSize; state != 0 && offset < last && m.Has(offset); {
		state, offset = dfa.Follow(state, m.Buffer[offset-m.Base]), offset+1
		for _, k := range slices.Backward(dfa.Matches(state)) {
			if k == language.Skip || slices.Contains(terminals, k) && (!m.Tables.Symbols[k].IsWord || !m.IsInWord(offset)) {
				kind, end = k, offset
			}
		}
	}
	return kind, end
}
