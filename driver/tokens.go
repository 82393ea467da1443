package driver

import (
	"cmp"
	"errors"
	"fmt"
	"io"
)

// A Token is a terminal and its place in the input, in bytes.
type Token struct {
	Name       string // of a terminal of the grammar; any other name is text that no token matches
	Start, End int
}

// A TokenSource is a lexer of the user's own.
type TokenSource interface {
	// Next returns the tokens in order, and then io.EOF. It leaves out skipped text.
	// Any other error ends the parse.
	Next() (Token, error)
}

// ParseTokens is like [Parser.Parse], but takes the tokens of input from source.
func (p *Parser) ParseTokens(input []byte, source TokenSource) (*Tree, error) {
	return p.newMachine(input, source).parse(new(Tree))
}

// newMachine returns a machine that reads from source, or from the grammar's own lexer if that is nil.
func (p *Parser) newMachine(input []byte, source TokenSource) *machine {
	m := p.engine.newMachine(input)
	if source == nil {
		return m
	}
	offset, ended := 0, false
	m.emptyNames = map[int]string{}
	m.lex = func() token {
		for !ended {
			t, err := source.Next()
			switch {
			case errors.Is(err, io.EOF):
			case err != nil:
				m.source.err = err
			case t.Start < offset || t.End < t.Start || t.End > len(input):
				m.source.err = fmt.Errorf("the token %s at bytes %d to %d is out of order or outside the input", t.Name, t.Start, t.End)
			case p.terminals[t.Name] != 0:
				offset = t.End
				return token{terminal: p.terminals[t.Name], start: t.Start, end: t.End}
			default:
				if offset = t.End; t.Start == t.End {
					m.emptyNames[t.Start] = cmp.Or(m.emptyNames[t.Start], t.Name)
				}
				return token{terminal: noToken, start: t.Start, end: t.End}
			}
			ended = true
		}
		return token{start: len(input), end: len(input)}
	}
	return m
}
