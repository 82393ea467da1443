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
	s.findSpellings()
	for terminal := range t.Terminals {
		if t.Symbols[terminal].IsVerbatim {
			s.verbatim = append(s.verbatim, terminal)
		}
	}
	for _, space := range []string{" ", "\n", "\t"} {
		isSkipped := t.DFA.Accept[t.DFA.Follow(1, space[0])] == language.Skip
		isLineEnd := space == "\n" && t.DFA.Newline != 0
		if isSkipped && !isLineEnd {
			s.spaces = append(s.spaces, space)
		}
	}
	return s
}

// findSpellings fills in spellings and variants, from the shortest text for each state of the DFA.
func (s *speller) findSpellings() {
	t := s.tables
	needsContext := t.NeedsContext()
	seen := map[string]bool{}
	for state, text := range dfa.ShortestTexts(&t.DFA) {
		kinds := t.DFA.Matches(state)
		winner := kinds[0]
		if len(s.variants[winner]) < maxVariants {
			s.variants[winner] = append(s.variants[winner], text)
		}

		if !needsContext {
			kinds = kinds[:1] // Without context, a token that loses the tie is never read from this text.
		}
		for i, kind := range kinds {
			rivalsAndKind := fmt.Sprint(kinds[:i+1])
			if !seen[rivalsAndKind] {
				seen[rivalsAndKind] = true
				s.spellings[kind] = append(s.spellings[kind], spelling{text: text, rivals: kinds[:i]})
			}
		}
	}
}

// A word is a terminal at its place in a sentence.
type word struct {
	terminal int32
	text     string
	// isJoined is set where a %verbatim token can come, so that nothing is skipped before it.
	isJoined bool
	// misreadings has the terminal's texts that the lexer would take for something else here.
	misreadings []misreading
	// canWin is set if the lexer reads text as the terminal.
	canWin bool
}

// A misreading is a text of one terminal, and the other token or the skip that the lexer reads it as.
type misreading struct {
	text   string
	readAs int32
}

// isAlwaysMisread reports whether the terminal has texts, and the lexer takes each of them for something else here.
func (w word) isAlwaysMisread() bool { return !w.canWin && w.misreadings != nil }

// word spells a terminal at a place where the lexer tries the given candidates.
// It reports false if the terminal has no text, and does not come from the layout.
func (s *speller) word(terminal int32, isCandidate func(kind int32) bool) (word, bool) {
	w := word{terminal: terminal}
	for _, option := range s.spellings[terminal] {
		winner := slices.IndexFunc(option.rivals, isCandidate)
		if winner >= 0 {
			w.misreadings = append(w.misreadings, misreading{text: option.text, readAs: option.rivals[winner]})
		} else if !w.canWin {
			w.text = option.text
			w.canWin = true
		}
	}
	if w.isAlwaysMisread() {
		w.text = w.misreadings[0].text
	}
	return w, w.text != "" || s.isLayout(terminal)
}

// isLayout reports whether a terminal is one of the three that %indent makes.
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
	depth := 0
	isLineStart := true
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
		touchesPrevious := i > 0 && (w.isJoined || s.spaces == nil)
		if touchesPrevious || s.isLayout(w.terminal) {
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
