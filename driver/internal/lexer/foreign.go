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

// A NamedToken is the plainest type that is [Named].
type NamedToken struct {
	Name       string
	Start, End int
}

// SupplyFrom makes l take the tokens of its present input from next, and look their names up in terminals.
func SupplyFrom[T Named](l *Lexer, terminals map[string]int32, next func() (T, error)) {
	l.IsForeign = true
	l.Relexer = nil
	l.supplier = &foreignLexer{lexer: l, terminals: terminals, next: func() (NamedToken, error) {
		t, err := next()
		return NamedToken(t), err
	}}
}

// A foreignLexer supplies the tokens of a user's lexer, and checks them.
type foreignLexer struct {
	lexer     *Lexer
	terminals map[string]int32
	next      func() (NamedToken, error)
	offset    int // offset is the end of the latest token.
	hasEnded  bool
}

// Reset does nothing, since a foreignLexer serves one input.
func (f *foreignLexer) Reset() {}

// Next implements [Supplier].
func (f *foreignLexer) Next() Token {
	l := f.lexer
	if !f.hasEnded {
		t, err := f.next()
		switch {
		case errors.Is(err, io.EOF):
		case err != nil:
			l.Err = err
		case t.Start < f.offset || t.End < t.Start || t.End > l.End():
			l.Err = fmt.Errorf("the token %s at bytes %d to %d is out of order or outside the input",
				t.Name, t.Start, t.End)
		default:
			f.offset = t.End
			return Token{Terminal: f.terminalOf(t), Start: t.Start, End: t.End}
		}
		f.hasEnded = true
	}
	if l.Err != nil {
		return Token{Terminal: Unread, Start: f.offset, End: f.offset}
	}
	return Token{Start: l.End(), End: l.End()}
}

func (f *foreignLexer) terminalOf(t NamedToken) int32 {
	if terminal := f.terminals[t.Name]; terminal != 0 {
		return terminal
	}
	if t.Start == t.End { // A message would have no text to show.
		f.lexer.Explain(t.Start, fmt.Sprintf("the grammar has no token %q", t.Name))
	}
	return NoToken
}
