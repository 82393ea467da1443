package syntax

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
)

// Declarations are what the directives of a file say.
type Declarations struct {
	Start                           *Expr
	Tokens                          []tokenDeclaration
	Names                           map[string]bool // of those tokens
	Skips                           []*Expr
	epsilons                        []string
	Split                           Split
	Greedy                          []*Expr
	ExactLexer                      bool
	LexRules                        []LexRule
	Lookahead, Contextual           bool
	Verbatim, EOF, External, Layout []*Expr
	ImpliedEOF                      []*Expr // Bison's token 0
	Fragments                       []tokenDeclaration
	NotBefore                       [][]*Expr // each a rule and some tokens
	Levels                          []level
	IgnoreCase                      []*Expr // the literals that %ignorecase lists
	IgnoreAll                       bool    // case is ignored in all literals but those in keepCase
	KeepCase                        []*Expr
}

type tokenDeclaration struct {
	Name       *Expr
	Definition *Expr // a pattern, a literal, or nil
}

type level struct {
	Associativity ll1.Associativity
	Symbols       []*Expr
	Span          ll1.Span // Span holds the symbols. It is zero for a level that the notation implies.
}

// A LexRule is an [ll1.LexRule] before its token is known as a symbol.
type LexRule struct {
	Mode           string
	Pattern, Token *Expr
	More           bool
	Moves          []string
}

// AddToken declares a token, whose definition is a pattern, a literal or nil.
func (d *Declarations) AddToken(name, definition *Expr) {
	if d.Names == nil {
		d.Names = map[string]bool{}
	}
	d.Tokens, d.Names[name.Text] = append(d.Tokens, tokenDeclaration{name, definition}), true
}

// AddFragment declares a piece of a recursive pattern.
func (d *Declarations) AddFragment(name, pattern *Expr) {
	d.Fragments = append(d.Fragments, tokenDeclaration{name, pattern})
}

// AddLevel adds a precedence level that has no token, and returns a name for it that no symbol has.
func (d *Declarations) AddLevel(associativity ll1.Associativity, at ll1.Span) *Expr {
	name := &Expr{Op: Name, Text: fmt.Sprint("level ", len(d.Levels)), Span: at}
	d.Levels = append(d.Levels, level{Associativity: associativity, Symbols: []*Expr{name}})
	return name
}

func (d *Declarations) declareLexRule(arguments []*Expr) bool {
	if len(arguments) < 3 || arguments[1].Op != Pattern || !allAre(slices.Delete(slices.Clone(arguments), 1, 2), Name) {
		return false
	}
	rule := LexRule{Mode: arguments[0].Text, Pattern: arguments[1], More: arguments[2].Label == "more"}
	if !rule.More && arguments[2].Label != "skip" {
		rule.Token = arguments[2]
		d.AddToken(rule.Token, nil)
	}
	for rest := arguments[3:]; len(rest) > 0; rest = rest[1:] {
		if rest[0].Text == "push" && len(rest) > 1 {
			rule.Moves, rest = append(rule.Moves, rest[1].Text), rest[1:]
		} else if rule.Moves = append(rule.Moves, ll1.PopMode); rest[0].Text != "pop" {
			return false
		}
	}
	d.LexRules = append(d.LexRules, rule)
	return true
}

func (d *Declarations) declareTokens(arguments []*Expr) bool {
	for i, e := range arguments {
		afterName := i > 0 && arguments[i-1].Op == Name
		switch {
		case e.Op == Name && (i == 0 || arguments[i-1].Op != Pattern) && (IsWordCharacter([]rune(e.Label)[0]) || e.Label != e.Text):
			d.AddToken(e, nil)
		case e.Op != Name && afterName && e.Text != "" && !strings.HasPrefix(e.Label, "'"), e.Op == Literal && afterName && len(arguments) == 2:
			d.Tokens[len(d.Tokens)-1].Definition = e
		case e.Op != Literal: // a literal needs no declaration, but yacc allows one
			return false
		}
	}
	return len(arguments) > 0
}

func (d *Declarations) declareCase(arguments []*Expr) bool {
	switch {
	case len(arguments) == 0:
		d.IgnoreAll = true
	case arguments[0].Label == "except":
		d.IgnoreAll, d.KeepCase = true, append(d.KeepCase, arguments[1:]...)
		return len(arguments) > 1
	default:
		d.IgnoreCase = append(d.IgnoreCase, arguments...)
	}
	return true
}
