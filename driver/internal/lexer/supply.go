package lexer

import (
	"errors"
	"fmt"
	"io"
)

// A Named is a token as a user's own lexer gives it.
type Named interface {
	~struct {
		Name       string
		Start, End int
	}
}

// SupplyFrom makes l take its tokens from next, and look their names up in terminals.
func SupplyFrom[T Named](l *Lexer, terminals map[string]int32, next func() (T, error)) {
	offset, ended := 0, false
	l.IsForeign, l.Forget, l.Amend = true, nil, nil
	l.Supply = func() Token {
		if !ended {
			given, err := next()
			switch t := struct {
				Name       string
				Start, End int
			}(given); {
			case errors.Is(err, io.EOF):
			case err != nil:
				l.Err = err
			case t.Start < offset || t.End < t.Start || t.End > l.End():
				l.Err = fmt.Errorf("the token %s at bytes %d to %d is out of order or outside the input", t.Name, t.Start, t.End)
			default:
				offset = t.End
				if terminal := terminals[t.Name]; terminal != 0 {
					return Token{Terminal: terminal, Start: t.Start, End: t.End}
				}
				l.noteUnknown(t.Name, t.Start, t.End)
				return Token{Terminal: NoToken, Start: t.Start, End: t.End}
			}
		}
		if ended = true; l.Err != nil {
			return Token{Terminal: Unread, Start: offset, End: offset}
		}
		return Token{Start: l.End(), End: l.End()}
	}
}

// noteUnknown keeps what to say of a token that has no text to show in a message.
func (l *Lexer) noteUnknown(name string, start, end int) {
	if start == end {
		l.Explain(start, fmt.Sprintf("the grammar has no token %q", name))
	}
}
