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
	base       lexer.Position // where the lexer's text begins
	isFlat     bool
}

func newSource(definition *lexer.StatefulDefinition, text string) *source {
	s := &source{definition: definition, text: text}
	s.startAt(lexer.Position{Line: 1, Column: 1})
	return s
}

func (s *source) startAt(at lexer.Position) {
	s.base = at
	s.lexer, _ = s.definition.LexString("", s.text[at.Offset:]) // this cannot fail
}

func (s *source) next() lexer.Token {
	t, _ := s.lexer.Next() // some rule matches any character
	if t.Pos.Line == 1 {
		t.Pos.Column += s.base.Column - 1
	}
	t.Pos.Offset, t.Pos.Line = t.Pos.Offset+s.base.Offset, t.Pos.Line+s.base.Line-1
	if t.Type != Comment || s.isFlat || !strings.HasPrefix(t.Value, "(*") || !strings.Contains(t.Value[2:], "(*") {
		return t
	}
	if n := nestedLength(s.text[t.Pos.Offset:]); n > 0 {
		t.Value = s.text[t.Pos.Offset : t.Pos.Offset+n]
		end := t.Pos
		end.Advance(t.Value)
		s.startAt(end)
	} else {
		s.isFlat = true
	}
	return t
}

// nestedLength returns the length of the comment at the start of text, or 0 if it is never closed.
func nestedLength(text string) int {
	for i, depth := 0, 0; i+1 < len(text); i++ {
		switch isQuoted := i > 0 && i+2 < len(text) && text[i-1] == text[i+2] && (text[i-1] == '"' || text[i-1] == '\''); {
		case isQuoted:
		case text[i:i+2] == "(*":
			depth, i = depth+1, i+1
		case text[i:i+2] == "*)":
			if depth, i = depth-1, i+1; depth == 0 {
				return i + 1
			}
		}
	}
	return 0
}
