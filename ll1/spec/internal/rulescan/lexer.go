package rulescan

import (
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// A Lexed text is its lines of tokens, and its comments.
type Lexed struct {
	// Lines holds the lines that have anything but comments, so none of them is empty.
	Lines    [][]lexer.Token
	comments []lexer.Token
	// oddArrow is the arrow of the first rule if the file has an arrow of its own, and is otherwise nil.
	oddArrow *lexer.Token
}

// Lex cuts the text into lines of tokens. At a line that is past a limit it reports an error
// and returns nothing, so that the refusal is quick.
func (r *Reader) Lex(d Dialect) Lexed {
	source := newSource(d.definition(), r.Text)
	var text Lexed
	var line []lexer.Token
	depth := 0
	for {
		t := source.next()
		switch {
		case t.Type == Comment:
			text.comments = append(text.comments, t)
		case t.Type != Newline && !t.EOF():
			line = append(line, t)
		}

		switch {
		case IsClosingBracket(t):
			depth--
		case t.Type == Bracket && r.Notation != syntax.Textbook: // A textbook's brackets are terminals.
			depth++
		}
		if !r.CheckNesting(depth, t) || !r.CheckLength(line) {
			return Lexed{}
		}

		endsLine := t.EOF() || strings.Contains(t.Value, "\n") // A comment of several lines ends a line too.
		if endsLine && len(line) > 0 {
			text.Lines = append(text.Lines, slices.Clone(line))
			line = line[:0]
			depth = 0
		}
		if t.EOF() {
			r.adoptArrow(&text)
			return text
		}
	}
}
