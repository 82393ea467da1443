package driver

import (
	"io"
	"iter"

	"github.com/ll1kit/ll1kit/driver/internal/lexer"
	"github.com/ll1kit/ll1kit/driver/internal/machine"
)

// A Token is a terminal and its place in the input, in bytes.
type Token struct {
	// Name is the name of a terminal of the grammar. Any other name stands for text that no token matches.
	Name string
	// Start is the offset of the token's first byte, and End is the offset just after its last.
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
	return p.parse(new(Tree), p.machineFor(input, source))
}

// Tokens yields the tokens that the grammar's own lexer finds, as [Lexer.Tokens] does.
func (p *Parser) Tokens(input []byte) iter.Seq[Token] {
	return scanTokens(p.compiled.Fixed.Grammar, &p.compiled.Tables.DFA, p.machines.Scanner(), input)
}

// Listed returns a source of some tokens. With [Parser.Tokens] it wraps the grammar's
// own lexer. This adds a token, declared by %external END, at the end of each line:
//
//	var tokens []driver.Token
//	for t := range p.Tokens(input) {
//		tokens = append(tokens, t)
//		if t.End == len(input) || input[t.End] == '\n' {
//			tokens = append(tokens, driver.Token{Name: "END", Start: t.End, End: t.End})
//		}
//	}
//	tree, err := p.ParseTokens(input, driver.Listed(tokens))
func Listed(tokens []Token) TokenSource { return &listed{tokens} }

// listed is the TokenSource of Listed. It holds the tokens that it has yet to return.
type listed struct{ rest []Token }

func (l *listed) Next() (Token, error) {
	if len(l.rest) == 0 {
		return Token{}, io.EOF
	}
	next := l.rest[0]
	l.rest = l.rest[1:]
	return next, nil
}

// machineFor returns a machine that takes the tokens of input from source,
// or from the grammar's own lexer if source is nil.
func (p *Parser) machineFor(input []byte, source TokenSource) *machine.Machine {
	m := p.machines.Get(input)
	if source != nil {
		lexer.SupplyFrom(&m.Lexer, p.machines.Terminals(), source.Next)
	}
	return m
}
