package driver

import (
	"fmt"
	"io/fs"

	"github.com/ll1kit/ll1kit/driver/internal/machine"
	"github.com/ll1kit/ll1kit/ll1"
)

// The limits on input, unless a parser is given others.
const (
	// DefaultMaxDepth is how deeply input may nest. A long list is not nesting.
	DefaultMaxDepth = 1_000_000
	// DefaultMaxErrors is how many errors are reported for one input.
	DefaultMaxErrors = 100
)

// An Option changes how a parser is built.
type Option func(*settings)

// settings has a field for each Option.
type settings struct {
	start      string
	files      fs.FS
	strict     bool
	lookahead  bool
	contextual bool
	recovery   Recovery
	maxDepth   int
	maxErrors  int
}

// Start makes the parser begin at the named rule.
func Start(rule string) Option { return func(s *settings) { s.start = rule } }

// Files names the folder in which [Compile] finds the other files of an ANTLR grammar: its lexer, and what it imports.
func Files(folder fs.FS) Option { return func(s *settings) { s.files = folder } }

// Strict refuses a grammar that is not LL(1) as written, rather than repairing it.
func Strict() Option { return func(s *settings) { s.strict = true } }

// Lookahead gives a parser to a grammar that repair cannot make LL(1), as
// %lookahead does: in a cell with a conflict, it reads on until one production is left.
func Lookahead() Option { return func(s *settings) { s.lookahead = true } }

// Contextual makes the lexer try only the tokens that can come next, as
// %contextual does. It cannot be used with a lexer that has modes.
func Contextual() Option { return func(s *settings) { s.contextual = true } }

// MaxDepth sets how many levels deep input may nest, in place of [DefaultMaxDepth].
func MaxDepth(levels int) Option { return func(s *settings) { s.maxDepth = levels } }

// MaxErrors sets the number of errors at which parsing stops, in place of [DefaultMaxErrors].
func MaxErrors(n int) Option { return func(s *settings) { s.maxErrors = n } }

// Recover sets how the parser goes on after a syntax error.
func Recover(method Recovery) Option { return func(s *settings) { s.recovery = method } }

// A Recovery is a way to go on after a syntax error.
type Recovery string

// The ways to recover.
const (
	// Repair, the default, inserts, deletes or replaces the token that lets
	// parsing go furthest, and falls back on Panic.
	Repair Recovery = "repair"
	// Panic skips tokens until one is in FIRST or FOLLOW of the nonterminal on top of the stack.
	Panic Recovery = "panic"
	// None stops at the first error.
	None Recovery = "none"
)

// settingsOf applies some options to the defaults.
func settingsOf(options []Option) settings {
	s := settings{recovery: Repair, maxDepth: DefaultMaxDepth, maxErrors: DefaultMaxErrors}
	for _, option := range options {
		option(&s)
	}
	return s
}

// limits returns the settings that a machine needs, or an error if they make no sense.
func (s settings) limits() (machine.Limits, error) {
	limits := machine.Limits{MaxDepth: s.maxDepth, MaxErrors: s.maxErrors}
	if err := limits.Check(); err != nil {
		return limits, err
	}
	err := limits.SetRecovery(string(s.recovery))
	return limits, err
}

// applyTo returns g with the start rule and the directives that the settings ask for.
// If they ask for any, it returns a copy, because g belongs to the caller.
func (s settings) applyTo(g *ll1.Grammar) (*ll1.Grammar, error) {
	if s.start == "" && !s.lookahead && !s.contextual {
		return g, nil
	}
	changed := *g
	changed.Lookahead = g.Lookahead || s.lookahead
	changed.Contextual = g.Contextual || s.contextual
	if s.start != "" {
		start, ok := g.Lookup(s.start)
		if !ok || start.IsTerminal() || g.Rule(start).Kind != ll1.Written {
			return nil, fmt.Errorf("there is no rule %s to start from", s.start)
		}
		changed.Start = start
	}
	return &changed, nil
}
