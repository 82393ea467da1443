package driver

import (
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
	speller  *dfa.Speller
	scanner  func() *lexer.Scanner
}

// NewLexer builds the lexer of g. The error is an [ll1.Diagnostics].
func NewLexer(g *ll1.Grammar) (*Lexer, error) {
	l := &Lexer{g: g}
	if l.dfa, l.warnings = compile.Lexer(g); l.warnings.Err() != nil {
		return nil, l.warnings
	}
	l.speller = dfa.NewSpeller(&l.dfa)
	l.scanner = sync.OnceValue(func() *lexer.Scanner { return lexer.NewScanner(&l.dfa) })
	return l, nil
}

// Diagnostics warns of tokens that can never be read, and of skips that can swallow a token.
func (l *Lexer) Diagnostics() ll1.Diagnostics { return l.warnings }

// Tokens yields the tokens of input. A run of text that no token matches has no
// name. With no parser behind it, it knows nothing of %contextual and %verbatim.
func (l *Lexer) Tokens(input []byte) iter.Seq[Token] { return tokens(l.g, &l.dfa, l.scanner(), input) }

func tokens(g *ll1.Grammar, dfa *language.DFA, scanner *lexer.Scanner, input []byte) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		var text lexer.Lexer
		text.Init(scanner, compile.LexerFeatures(dfa))
		text.Buffer = input
		for t := text.Peek(0); t.Terminal != 0; t = text.Peek(0) {
			text.Head++
			text.Checkpoint()
			switch t.Terminal {
			case lexer.Unread:
				yield(Token{Start: t.Start, End: len(input)})
				return
			case lexer.NoToken:
				if !yield(Token{Start: t.Start, End: t.End}) {
					return
				}
			default:
				if !yield(Token{g.Terminals[t.Terminal].Name, t.Start, t.End}) {
					return
				}
			}
		}
	}
}

// Example returns text that the lexer reads as the terminal t: a short one if
// random is nil, and otherwise a varied one. For [ll1.End] it returns text that
// is skipped. It reports false if there is none.
func (l *Lexer) Example(t ll1.Symbol, random *rand.Rand) (string, bool) {
	if t == ll1.End {
		return l.speller.Spell(language.Skip, random)
	}
	if text := l.g.Terminals[t].Text; l.g.Terminals[t].Pattern == "" && !l.g.Terminals[t].External {
		for first := range l.Tokens([]byte(text)) {
			if first == (Token{l.g.Name(t), 0, len(text)}) {
				return text, true
			}
		}
	}
	return l.speller.Spell(int32(t), random)
}
