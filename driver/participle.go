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
	"github.com/ll1kit/ll1kit/ll1"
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
		definition:     definition,
		input:          input,
		skip:           skip,
		typeNames:      lexer.SymbolsByRune(definition),
		terminals:      p.machines.Terminals(),
		literals:       map[string]string{},
		foldedLiterals: map[string]string{},
		wordTypes:      map[string]string{},
		follower:       p.machines.NewFollower(),
	}
	s.lexer, s.err = definition.Lex("", bytes.NewReader(input))
	if s.err == nil {
		s.readAhead()
	}
	s.findLiterals(p.compiled.Fixed.Grammar)
	return s
}

// A participleSource turns the tokens of a Participle lexer into those of a grammar.
// It reads one token ahead, because Participle does not tell where a token ends.
type participleSource struct {
	definition lexer.Definition
	input      []byte
	// skip has the names of the types of token that are left out.
	skip      []string
	typeNames map[lexer.TokenType]string

	lexer lexer.Lexer
	// ahead is the next token, unless err is set. At the end of input, err is io.EOF.
	ahead lexer.Token
	err   error

	// terminals has the number of each terminal of the grammar, by name.
	terminals map[string]int32
	// literals has the name of each literal, by its text.
	literals map[string]string
	// foldedLiterals has the name of each literal that ignores case, by its text in lower case.
	foldedLiterals map[string]string
	// wordTypes caches the results of wordType.
	wordTypes map[string]string
	// follower parses the tokens so far, to tell what fits next. It is nil after the last token.
	follower *machine.Follower
}

// findLiterals fills in literals and foldedLiterals.
func (s *participleSource) findLiterals(g *ll1.Grammar) {
	types := s.definition.Symbols()
	for _, t := range g.Terminals[1:] {
		// A bare name such as Ident stands for the type of that name, if there is one, and not for its own text.
		_, isNamedLikeType := types[t.Name]
		standsForType := isNamedLikeType && t.Label == ""
		if t.Pattern != "" || standsForType {
			continue
		}
		s.literals[t.Text] = t.Name
		if t.IgnoreCase {
			s.foldedLiterals[strings.ToLower(t.Text)] = t.Name
		}
	}
}

func (s *participleSource) readAhead() {
	s.ahead, s.err = s.lexer.Next()
	if s.err == nil && s.ahead.EOF() {
		s.err = io.EOF
	}
}

// Next returns the next token that is not skipped.
func (s *participleSource) Next() (Token, error) {
	for s.err == nil {
		t := s.ahead
		s.readAhead()
		if !slices.Contains(s.skip, s.typeNames[t.Type]) {
			return s.take(t), nil
		}
	}
	if s.follower != nil {
		s.follower.Close()
		s.follower = nil
	}
	return Token{}, s.err
}

// take converts the token that comes just before s.ahead, and moves the follower past it.
func (s *participleSource) take(t lexer.Token) Token {
	typeName := s.typeNames[t.Type]
	start := t.Pos.Offset
	if start < 0 || start > len(s.input) {
		return Token{Name: typeName, Start: start, End: start} // The parser will refuse this position.
	}

	nextStart := len(s.input)
	if s.err == nil {
		nextStart = min(max(s.ahead.Pos.Offset, start), len(s.input))
	}
	text := sourceText(string(s.input[start:nextStart]), t.Value)

	name := s.terminalName(typeName, text, t.Value)
	if s.fits(name) {
		s.follower.Take(s.terminals[name])
	}
	return Token{Name: name, Start: start, End: start + len(text)}
}

// terminalName chooses between a token's type and the literal that it spells.
// The text is what the input has, and the value is what the lexer made of that.
func (s *participleSource) terminalName(typeName, text, value string) string {
	isMadeUp := text == ""
	isFoldedKeyword := strings.EqualFold(text, value) && s.literals[value] != ""
	if isMadeUp || isFoldedKeyword {
		text = value
	}

	literal, ok := s.literals[text]
	if !ok {
		literal, ok = s.foldedLiterals[strings.ToLower(text)]
	}
	if !ok {
		return typeName
	}

	// A keyword stays a keyword even where it does not fit. Free text that only looks like a literal does not.
	onlyTypeFits := !s.fits(literal) && s.fits(typeName)
	if onlyTypeFits && s.wordType(text) != typeName {
		return typeName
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
	typeName, ok := s.wordTypes[text]
	if !ok {
		typeName = s.lexWord(text)
		s.wordTypes[text] = typeName
	}
	return typeName
}

// lexWord is wordType without the cache. It lexes the text twice over, with a space between.
func (s *participleSource) lexWord(text string) string {
	l, err := s.definition.Lex("", strings.NewReader(text+" "+text))
	if err != nil {
		return ""
	}
	first, err := l.Next()
	if err != nil || !strings.EqualFold(first.Value, text) {
		return ""
	}
	return s.typeNames[first.Type]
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
