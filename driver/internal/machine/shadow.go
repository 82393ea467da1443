package machine

import (
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/lexer"
)

// isPlainSlip reports whether an error at a keyword is mended for good by some other repair than a name in its place.
// Nearly every keyword would pass for a name under %contextual, so that alone is no reason to blame the lexer.
func (r *recovery) isPlainSlip(fix repair, bad int) bool {
	symbols, found := r.m.Grammar.Symbols, r.m.Peek(bad).Terminal
	putsNameInPlace := fix.at == bad && fix.deletes == 1 && symbols[fix.inserts].HasPattern
	return found > 0 && symbols[found].IsKeyword() && fix.reach == allTheWay && !putsNameInPlace
}

// overshadowed returns a token that the parser wants at index bad, and that would
// match there if the lexer did not prefer another. It returns 0 if there is none.
//
// So that a plain slip such as == for = is not blamed on the lexer, the next few tokens
// must fit too when they are lexed as %contextual would. The probe has come up to the error.
func (r *recovery) overshadowed(p *Probe, bad int) int32 {
	const enoughTokens = 3
	g, t := r.m.Grammar, r.m.Peek(bad)
	hasPlainLexer := !r.m.Lexer.IsForeign && !g.IsContextual && g.DFA.Modes == nil
	if t.Terminal <= 0 || t.Start == t.End || !hasPlainLexer {
		return 0
	}
	var trial Probe
	trial.copyFrom(p)
	first, offset := int32(0), t.Start
	for taken := 0; taken < enoughTokens; {
		expected := g.FirstOf(trial.NextSymbols)
		kind, end := r.longestOf(expected, offset)
		switch {
		case kind == 0 && taken > 0 && r.canEndAt(expected, offset):
			return first
		case kind == 0 || kind == language.Skip && taken == 0:
			return 0
		case kind > 0:
			trial.Take(kind)
			if taken == 0 {
				first = kind
			}
			taken++
		}
		offset = end
	}
	return first
}

// canEndAt reports whether the expected tokens let the input end at an offset where it does, or let a line end.
func (r *recovery) canEndAt(expected []int32, offset int) bool {
	g := r.m.Grammar
	matchesEnd := func(t int32) bool { return t == 0 || g.Symbols[t].AtEnd }
	if !r.m.Lexer.Has(offset) && slices.ContainsFunc(expected, matchesEnd) {
		return true
	}
	return g.DFA.Newline != 0 && slices.Contains(expected, g.DFA.Newline)
}

// longestOf returns the longest match at an offset among some terminals and the skips. The kind is 0 if there is none.
func (r *recovery) longestOf(terminals []int32, offset int) (kind int32, end int) {
	g, l := r.m.Grammar, &r.m.Lexer
	last := offset + 8*lexer.ContextSize
	for state := int32(1); state != 0 && offset < last && l.Has(offset); {
		state = g.DFA.Follow(state, l.Buffer[offset-l.Base])
		offset++
		for _, k := range slices.Backward(g.DFA.Matches(state)) {
			cutsWord := k > 0 && g.Symbols[k].IsWord && l.IsInWord(offset)
			if k == language.Skip || !cutsWord && slices.Contains(terminals, k) {
				kind, end = k, offset
			}
		}
	}
	return kind, end
}
