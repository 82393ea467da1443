package syntax

import (
	"fmt"

	"github.com/ll1kit/ll1kit/ll1"
)

// Declarations are what the directives of a file say. The readers of yacc and ANTLR fill them in too.
type Declarations struct {
	// Start is the rule that %start names, or nil.
	Start *Expr
	// Split is the argument of %split, or empty.
	Split Split
	// epsilons holds the spellings of ε that %epsilon adds.
	epsilons []string

	// Tokens lists the declared tokens in the order of the file.
	Tokens []tokenDeclaration
	// Names holds the names of the declared tokens.
	Names map[string]bool
	// Fragments lists the named pieces of recursive patterns, from %fragment.
	Fragments []tokenDeclaration
	// Skips holds the arguments of %skip.
	Skips []*Expr
	// LexRules holds one rule for each %lex.
	LexRules []LexRule
	// Verbatim holds the tokens that %verbatim names.
	Verbatim []*Expr
	// EOF holds the tokens that %eof names.
	EOF []*Expr
	// ImpliedEOF holds the tokens that mean the end of input without an %eof, as Bison's token 0 does.
	ImpliedEOF []*Expr
	// External holds the tokens that %external and %indent name.
	External []*Expr
	// Layout holds the three tokens of %indent, in the order newline, indent, dedent. It is nil without %indent.
	Layout []*Expr

	// IgnoreCase holds the literals that %ignorecase lists.
	IgnoreCase []*Expr
	// IgnoreAll is set if case is ignored in all literals but those in KeepCase.
	IgnoreAll bool
	// KeepCase holds the literals that follow %ignorecase except.
	KeepCase []*Expr

	// Greedy holds the rules that %greedy names.
	Greedy []*Expr
	// NotBefore holds the arguments of each %notbefore: a rule, and then some tokens.
	NotBefore [][]*Expr
	// Levels lists the levels of precedence in the order of the file.
	Levels []level

	// Descriptions holds what each %describe says.
	Descriptions []description

	// Lookahead, Contextual and ExactLexer are set by %lookahead, %contextual and %exactlexer.
	Lookahead, Contextual, ExactLexer bool
}

// A tokenDeclaration gives a name to a token or a fragment.
type tokenDeclaration struct {
	Name *Expr
	// Definition is a pattern, a literal, or nil.
	Definition *Expr
}

// A description gives the words that a syntax error uses for a token or a rule.
type description struct {
	Symbol *Expr
	Words  string
}

// A level is one level of precedence, such as a %left declares.
type level struct {
	Associativity ll1.Associativity
	Symbols       []*Expr
	// Span covers the symbols. It is zero for a level that the notation implies.
	Span ll1.Span
}

// A LexRule is an [ll1.LexRule] before its token is known as a symbol.
type LexRule struct {
	Mode string
	// Pattern is what the rule matches. Token is what it makes, and is nil for skip and more.
	Pattern, Token *Expr
	// More is set if the matched text becomes the beginning of the next token.
	More bool
	// Moves holds the names of the modes to push, with [ll1.PopMode] for each pop.
	Moves []string
}

// AddToken declares a token, whose definition is a pattern, a literal or nil.
func (d *Declarations) AddToken(name, definition *Expr) {
	if d.Names == nil {
		d.Names = map[string]bool{}
	}
	d.Names[name.Text] = true
	d.Tokens = append(d.Tokens, tokenDeclaration{Name: name, Definition: definition})
}

// AddFragment declares a piece of a recursive pattern.
func (d *Declarations) AddFragment(name, pattern *Expr) {
	d.Fragments = append(d.Fragments, tokenDeclaration{Name: name, Definition: pattern})
}

// AddLevel adds a precedence level that has no token, and returns a name for it that no symbol has.
func (d *Declarations) AddLevel(associativity ll1.Associativity, at ll1.Span) *Expr {
	name := &Expr{
		Op:   Name,
		Text: fmt.Sprint("level ", len(d.Levels)),
		Span: at,
	}
	d.Levels = append(d.Levels, level{Associativity: associativity, Symbols: []*Expr{name}})
	return name
}
