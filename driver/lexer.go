package driver

import (
	"cmp"
	"iter"
	"math/rand/v2"
	"sync"

	"github.com/ll1kit/ll1kit/driver/internal/compile"
	"github.com/ll1kit/ll1kit/driver/internal/dfa"
	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/lexer"
	"github.com/ll1kit/ll1kit/ll1"
)

// A Lexer is the first stage of a parser on its own. It needs only the
// terminals of a grammar, which need not be LL(1).
type Lexer struct {
	g        *ll1.Grammar
	dfa      language.DFA
	warnings ll1.Diagnostics
	// These build the speller and the scanner on the first call, since many users want only Diagnostics.
	speller func() *dfa.Speller
	scanner func() *lexer.Scanner
}

// NewLexer builds the lexer of g. The error is an [ll1.Diagnostics].
func NewLexer(g *ll1.Grammar) (*Lexer, error) {
	l := &Lexer{g: g}
	l.dfa, l.warnings = compile.Lexer(g)
	if l.warnings.Err() != nil {
		return nil, l.warnings
	}
	l.speller = sync.OnceValue(l.newSpeller)
	l.scanner = sync.OnceValue(func() *lexer.Scanner { return lexer.NewScanner(&l.dfa) })
	return l, nil
}

// Lexer returns what [NewLexer] gives for the parser's grammar. Mostly that is the parser's own, and costs nothing.
func (p *Parser) Lexer() (*Lexer, error) {
	c := p.compiled
	if !c.KeepsLexer() {
		return NewLexer(c.Original)
	}
	l := &Lexer{g: c.Original, dfa: c.Tables.DFA, warnings: c.TokenWarnings(), scanner: p.machines.Scanner}
	l.speller = sync.OnceValue(l.newSpeller)
	return l, nil
}

func (l *Lexer) newSpeller() *dfa.Speller { return dfa.NewSpeller(&l.dfa) }

// Diagnostics warns of tokens that can never be read, and of skips that can swallow a token.
func (l *Lexer) Diagnostics() ll1.Diagnostics { return l.warnings }

// Tokens yields the tokens of input. A run of text that no token matches is a token with no name.
// Tokens runs no parser, so it knows nothing of %contextual and %verbatim.
func (l *Lexer) Tokens(input []byte) iter.Seq[Token] {
	return scanTokens(l.g, &l.dfa, l.scanner(), input)
}

// scanTokens yields the tokens of input, for a DFA and a scanner that were built from g.
func scanTokens(g *ll1.Grammar, dfa *language.DFA, scanner *lexer.Scanner, input []byte) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		l := newLexerRun(dfa, scanner, input)
		for t := l.Peek(0); t.Terminal != 0; t = l.Peek(0) {
			l.Head++
			l.Checkpoint() // The lexer may now forget the token.

			if t.Terminal == lexer.Unread { // The lexer has given up on the rest of the input.
				yield(Token{Start: t.Start, End: len(input)})
				return
			}
			token := Token{Start: t.Start, End: t.End}
			if t.Terminal != lexer.NoToken {
				token.Name = g.Terminals[t.Terminal].Name
			}
			if !yield(token) {
				return
			}
		}
	}
}

// Example returns text that the lexer reads as the terminal t: a short one if
// random is nil, and otherwise a varied one. For [ll1.End] it returns text that
// is skipped. It reports false if there is none.
func (l *Lexer) Example(t ll1.Symbol, random *rand.Rand) (string, bool) {
	if t == ll1.End {
		return l.speller().Spell(language.Skip, random)
	}
	terminal := l.g.Terminals[t]
	isLiteral := terminal.Pattern == "" && !terminal.External
	if isLiteral && l.readsAs(terminal.Text, t) {
		return terminal.Text, true
	}
	return l.speller().Spell(int32(t), random)
}

// readsAs reports whether the lexer reads the whole text as one token of the terminal t.
func (l *Lexer) readsAs(text string, t ll1.Symbol) bool {
	whole := Token{Name: l.g.Name(t), Start: 0, End: len(text)}
	for token := range l.Tokens([]byte(text)) {
		if token == whole {
			return true
		}
	}
	return false
}

// Matches returns a function that tells what the lexer could read at the start of one of the tokens of input.
// That is the longest match of each terminal, and of skipped text, which has no name. They are in the lexer's
// order of preference, so the first wins unless %contextual or %verbatim rules it out. It tries the mode that
// the lexer is in there, and leaves out a recursive token that is nested more than a few levels deep.
func (l *Lexer) Matches(input []byte) func(offset int) []Token {
	startStates := map[int]int32{}
	if l.dfa.Modes != nil {
		run := newLexerRun(&l.dfa, l.scanner(), input)
		for t := run.Peek(0); t.Terminal != 0 && t.Terminal != lexer.Unread; t = run.Peek(0) {
			startStates[t.Start] = run.From.State
			run.Head++
			run.Checkpoint()
		}
	}
	return func(offset int) []Token {
		state := cmp.Or(startStates[offset], 1)
		if offset == 0 && l.dfa.Anchored != 0 {
			state = l.dfa.Anchored
		}
		var matches []Token
		for _, m := range l.dfa.LongestMatches(state, input[offset:]) {
			token := Token{Start: offset, End: offset + m.Length}
			if m.Token != language.Skip {
				token.Name = l.g.Terminals[m.Token].Name
			}
			matches = append(matches, token)
		}
		return matches
	}
}

// newLexerRun returns a lexer with no parser, at the start of an input.
func newLexerRun(dfa *language.DFA, scanner *lexer.Scanner, input []byte) *lexer.Lexer {
	l := new(lexer.Lexer)
	l.Init(scanner, compile.LexerFeatures(dfa))
	l.Buffer = input
	return l
}
