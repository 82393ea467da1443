package rulescan

import (
	"strings"

	"github.com/alecthomas/participle/v2/lexer"
)

// A source gives the tokens of a text. It lets (* comments *) nest, as ISO's do,
// unless that would leave one open: in other EBNFs the first *) closes them.
type source struct {
	definition *lexer.StatefulDefinition
	text       string
	lexer      lexer.Lexer
	// base is where in the text the lexer began. The lexer is started anew after each nested comment.
	base lexer.Position
	// isFlat is set once nesting would have left a comment open. No later comment nests.
	isFlat bool
}

func newSource(definition *lexer.StatefulDefinition, text string) *source {
	s := &source{definition: definition, text: text}
	s.startAt(lexer.Position{Line: 1, Column: 1})
	return s
}

func (s *source) startAt(at lexer.Position) {
	s.base = at
	s.lexer, _ = s.definition.LexString("", s.text[at.Offset:]) // Lexing a string cannot fail to start.
}

// next returns the next token, with its position in the whole text.
func (s *source) next() lexer.Token {
	t, _ := s.lexer.Next() // There is no error, since some rule matches any character.
	if t.Pos.Line == 1 {
		t.Pos.Column += s.base.Column - 1
	}
	t.Pos.Line += s.base.Line - 1
	t.Pos.Offset += s.base.Offset

	isNested := t.Type == Comment && strings.HasPrefix(t.Value, "(*") && strings.Contains(t.Value[2:], "(*")
	if isNested && !s.isFlat {
		return s.extendComment(t)
	}
	return t
}

// extendComment returns a comment that the lexer ended at the first *), extended to the *) that matches its opener.
func (s *source) extendComment(t lexer.Token) lexer.Token {
	rest := s.text[t.Pos.Offset:]
	length := nestedLength(rest)
	if length == 0 {
		s.isFlat = true
		return t
	}
	t.Value = rest[:length]
	end := t.Pos
	end.Advance(t.Value)
	s.startAt(end)
	return t
}

// nestedLength returns the length of the comment at the start of text, or 0 if it is never closed.
func nestedLength(text string) int {
	depth := 0
	for i := 0; i+1 < len(text); i++ {
		if isQuotedPair(text, i) {
			continue
		}
		switch text[i : i+2] {
		case "(*":
			depth++
			i++
		case "*)":
			depth--
			i++
			if depth == 0 {
				return i + 1
			}
		}
	}
	return 0
}

// isQuotedPair reports whether the two bytes at text[i] stand between quotes, as when a comment mentions "(*".
func isQuotedPair(text string, i int) bool {
	if i == 0 || i+2 >= len(text) {
		return false
	}
	before, after := text[i-1], text[i+2]
	return before == after && (before == '"' || before == '\'')
}
