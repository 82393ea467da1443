package driver

import (
	"github.com/ll1kit/ll1kit/driver/internal/lexer"
	"github.com/ll1kit/ll1kit/driver/internal/machine"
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
	return p.parse(new(Tree), input, source)
}

// machine returns one that reads from source, or from the grammar's own lexer if that is nil.
func (p *Parser) machine(input []byte, source TokenSource) *machine.Machine {
	m := p.machines.Get(input, nil)
	if source != nil {
		lexer.SupplyFrom(&m.Lexer, p.machines.Terminals(), source.Next)
	}
	return m
}
