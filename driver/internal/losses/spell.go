package losses

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/driver/internal/dfa"
	"github.com/ll1kit/ll1kit/driver/internal/language"
)

// maxVariants bounds the texts that are tried for a token that runs into the next.
const maxVariants = 16

// A spelling is a text that a terminal matches.
type spelling struct {
	text string
	// rivals has the tokens and skips that also match the text, and win the tie.
	rivals []int32
}

// A speller writes terminals as text. Terminals have the driver's numbers here.
type speller struct {
	tables *language.Tables
	// spellings has, for each terminal, a shortest text for each set of rivals that it meets.
	spellings map[int32][]spelling
	// variants has, for each terminal, a few texts that the lexer always reads as it.
	variants map[int32][]string
	// spaces has the white space that the lexer skips.
	spaces []string
	// verbatim has the terminals before which it skips nothing.
	verbatim []int32
}

func newSpeller(t *language.Tables) *speller {
	s := &speller{tables: t, spellings: map[int32][]spelling{}, variants: map[int32][]string{}}
	if t.DFA.Modes != nil {
		return s // What a text means depends on the mode, so no token is spelt.
	}
	seen := map[string]bool{}
	for state, text := range dfa.ShortestTexts(&t.DFA) {
		kinds := t.DFA.Matches(state)
		if len(s.variants[kinds[0]]) < maxVariants {
			s.variants[kinds[0]] = append(s.variants[kinds[0]], text)
		}
		for i, kind := range kinds {
			if i > 0 && !t.NeedsContext() {
				break
			}
			key := fmt.Sprint(kinds[:i+1])
			if !seen[key] {
				seen[key] = true
				s.spellings[kind] = append(s.spellings[kind], spelling{text, kinds[:i]})
			}
		}
	}
	for terminal := range t.Terminals {
		if t.Symbols[terminal].IsVerbatim {
			s.verbatim = append(s.verbatim, terminal)
		}
	}
	for _, space := range []string{" ", "\n", "\t"} {
		isLineEnd := space == "\n" && t.DFA.Newline != 0
		if t.DFA.Accept[t.DFA.Follow(1, space[0])] == language.Skip && !isLineEnd {
			s.spaces = append(s.spaces, space)
		}
	}
	return s
}

// A word is a terminal at its place in a sentence.
type word struct {
	terminal int32
	text     string
	// isJoined is set where a %verbatim token can come, so that nothing is skipped before it.
	isJoined bool
	// misread has the spellings that the lexer would take for another token here, each with that token as its rival.
	misread []spelling
	// canWin is set if the lexer reads text as the terminal.
	canWin bool
}

// word spells a terminal at a place where the lexer tries the given candidates.
// It reports false if the terminal has no text, and does not come from the layout.
func (s *speller) word(terminal int32, isCandidate func(kind int32) bool) (word, bool) {
	w := word{terminal: terminal}
	for _, option := range s.spellings[terminal] {
		winner := slices.IndexFunc(option.rivals, isCandidate)
		if winner >= 0 {
			w.misread = append(w.misread, spelling{option.text, option.rivals[winner : winner+1]})
		} else if !w.canWin {
			w.text, w.canWin = option.text, true
		}
	}
	if !w.canWin && w.misread != nil {
		w.text = w.misread[0].text
	}
	return w, w.text != "" || s.isLayout(terminal)
}

func (s *speller) isLayout(terminal int32) bool {
	d := &s.tables.DFA
	return terminal == d.Newline || terminal == d.Indent || terminal == d.Dedent
}

// texts returns the ways to write some words: with each kind of white space between them, and with none.
func (s *speller) texts(words []word) []string {
	var texts []string
	for _, space := range append(slices.Clip(s.spaces), "") {
		texts = append(texts, s.join(words, space))
	}
	return texts
}

// join writes words with a space between them, on indented lines if some are the tokens of %indent.
func (s *speller) join(words []word, space string) string {
	var text strings.Builder
	depth, isLineStart := 0, true
	for _, w := range words {
		switch w.terminal {
		case s.tables.DFA.Newline:
			text.WriteString("\n")
			isLineStart = true
			continue
		case s.tables.DFA.Indent:
			depth++
			continue
		case s.tables.DFA.Dedent:
			depth = max(depth-1, 0)
			continue
		}
		if isLineStart {
			text.WriteString(strings.Repeat(" ", depth))
		} else if !w.isJoined {
			text.WriteString(space)
		}
		text.WriteString(w.text)
		isLineStart = false
	}
	return text.String()
}

// areApart reports whether white space can stand between all the words, so that none runs into the next.
// Two names with nothing between them are one name, which is no fault of the parser.
func (s *speller) areApart(words []word) bool {
	for i, w := range words {
		if s.isLayout(w.terminal) || i > 0 && (w.isJoined || s.spaces == nil) {
			return false
		}
	}
	return true
}

// hasLayoutInBrackets reports whether a token of %indent stands inside brackets, where the lexer makes none.
func (s *speller) hasLayoutInBrackets(words []word) bool {
	nests := s.tables.DFA.Nests
	if nests == nil {
		return false
	}
	depth := 0
	for _, w := range words {
		if depth > 0 && s.isLayout(w.terminal) {
			return true
		}
		depth += int(nests[w.terminal])
	}
	return false
}
