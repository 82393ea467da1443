package driver

import (
	"bytes"
	"io"
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"
)

// ParticipleTokens returns the tokens that a Participle lexer finds in input,
// for [Parser.ParseTokens]. A token whose type is named like a terminal of the
// grammar is that terminal, unless its text is a literal of the grammar.
// The types named in skip are left out.
func (p *Parser) ParticipleTokens(definition lexer.Definition, input []byte, skip ...string) TokenSource {
	s := &participleSource{types: lexer.SymbolsByRune(definition), skip: skip, exact: map[string]string{}, folded: map[string]string{}}
	s.lexer, s.err = definition.Lex("", bytes.NewReader(input))
	types := definition.Symbols()
	for _, t := range p.compiled.Fixed.Grammar.Terminals[1:] {
		if _, isType := types[t.Name]; t.Pattern != "" || isType && t.Label == "" {
			continue
		}
		if s.exact[t.Text] = t.Name; t.IgnoreCase {
			s.folded[strings.ToLower(t.Text)] = t.Name
		}
	}
	return s
}

type participleSource struct {
	lexer         lexer.Lexer
	err           error
	types         map[lexer.TokenType]string
	skip          []string
	exact, folded map[string]string // the names of literals, by text
}

func (s *participleSource) Next() (Token, error) {
	for s.err == nil {
		var t lexer.Token
		if t, s.err = s.lexer.Next(); s.err == nil && t.EOF() {
			s.err = io.EOF
		}
		name := s.types[t.Type]
		if s.err != nil || slices.Contains(s.skip, name) {
			continue
		}
		if literal, ok := s.exact[t.Value]; ok {
			name = literal
		} else if literal, ok := s.folded[strings.ToLower(t.Value)]; ok {
			name = literal
		}
		return Token{name, t.Pos.Offset, t.Pos.Offset + len(t.Value)}, nil
	}
	return Token{}, s.err
}
