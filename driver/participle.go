package driver

import (
	"bytes"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/driver/internal/machine"
)

// ParticipleTokens returns the tokens that a Participle lexer finds in input,
// for [Parser.ParseTokens]. The types named in skip are left out.
//
// A token's text is the input's, even if a mapper such as participle.Unquote
// has changed its value. A token whose type is named like a terminal of the
// grammar is that terminal, unless its text is a literal of the grammar that
// fits there, or that the lexer reads as a word of that type, as it does a keyword.
// So a "+" inside a string of a stateful lexer stays text.
func (p *Parser) ParticipleTokens(definition lexer.Definition, input []byte, skip ...string) TokenSource {
	s := &participleSource{
		definition: definition, input: input, types: lexer.SymbolsByRune(definition), skip: skip,
		terminals: p.machines.Terminals(), exact: map[string]string{}, folded: map[string]string{}, wordTypes: map[string]string{},
		follower: p.machines.NewFollower(),
	}
	if s.lexer, s.err = definition.Lex("", bytes.NewReader(input)); s.err == nil {
		s.readAhead()
	}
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
	definition lexer.Definition
	input      []byte
	lexer      lexer.Lexer
	ahead      lexer.Token // the next token, unless there is an error
	err        error

	types         map[lexer.TokenType]string
	skip          []string
	terminals     map[string]int32
	exact, folded map[string]string // the names of literals, by text
	wordTypes     map[string]string // what wordType has found
	follower      *machine.Follower // parses the tokens so far, to tell what fits next
}

func (s *participleSource) readAhead() {
	if s.ahead, s.err = s.lexer.Next(); s.err == nil && s.ahead.EOF() {
		s.err = io.EOF
	}
}

func (s *participleSource) Next() (Token, error) {
	for s.err == nil {
		t := s.ahead
		if s.readAhead(); slices.Contains(s.skip, s.types[t.Type]) {
			continue
		}
		start, limit := t.Pos.Offset, len(s.input)
		if start < 0 || start > limit {
			return Token{s.types[t.Type], start, start}, nil // for the parser to refuse
		} else if s.err == nil {
			limit = min(max(s.ahead.Pos.Offset, start), limit)
		}
		text := sourceText(string(s.input[start:limit]), t.Value)
		name := s.name(s.types[t.Type], text, t.Value)
		if s.fits(name) {
			s.follower.Take(s.terminals[name])
		}
		return Token{name, start, start + len(text)}, nil
	}
	if s.follower != nil {
		s.follower.Close()
		s.follower = nil
	}
	return Token{}, s.err
}

// name chooses between a token's type and the literal that it spells.
func (s *participleSource) name(kind, text, value string) string {
	if text == "" || strings.EqualFold(text, value) && s.exact[value] != "" {
		text = value // the lexer has made the token up, or has folded a keyword's case
	}
	literal, ok := s.exact[text]
	if !ok {
		literal, ok = s.folded[strings.ToLower(text)]
	}
	if !ok || !s.fits(literal) && s.fits(kind) && s.wordType(text) != kind {
		return kind
	}
	return literal
}

// fits reports whether the terminal of that name can come next.
func (s *participleSource) fits(name string) bool {
	return s.terminals[name] != 0 && s.follower.Fits(s.terminals[name])
}

// wordType returns the type that the lexer gives to text in its first state.
// It returns "" if the token would run on over a space, as free text does.
func (s *participleSource) wordType(text string) string {
	kind, ok := s.wordTypes[text]
	if !ok {
		if l, err := s.definition.Lex("", strings.NewReader(text+" "+text)); err == nil {
			if t, err := l.Next(); err == nil && strings.EqualFold(t.Value, text) {
				kind = s.types[t.Type]
			}
		}
		s.wordTypes[text] = kind
	}
	return kind
}

// sourceText returns the text of a token. Participle gives only its start and
// its value, which a mapper may have changed. span runs from that start to the
// next token, so it may end with text that the lexer drops.
func sourceText(span, value string) string {
	if n := quotedLength(span, value); n > 0 {
		return span[:n]
	}
	if len(span) >= len(value) && strings.EqualFold(span[:len(value)], value) {
		return span[:len(value)]
	}
	return strings.TrimRightFunc(span, unicode.IsSpace)
}

// quotedLength returns the length of the string at the start of span that unquotes to value, or 0.
func quotedLength(span, value string) int {
	if span == "" || !strings.ContainsAny(span[:1], "\"'`") {
		return 0
	}
	rest := span[1:]
	for _, want := range value {
		c, _, tail, err := strconv.UnquoteChar(rest, span[0])
		if err != nil || c != want {
			return 0
		}
		rest = tail
	}
	if !strings.HasPrefix(rest, span[:1]) {
		return 0
	}
	return len(span) - len(rest) + 1
}
