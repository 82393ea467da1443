package ll1

// A Symbol is a terminal or a nonterminal of one Grammar.
// Terminals count up from 0 and nonterminals down from -1.
type Symbol int32

// End is the terminal $, the end of the input. Every grammar has it.
const End Symbol = 0

// NonterminalAt returns the symbol of Grammar.Nonterminals[index].
// The symbol of Grammar.Terminals[index] is Symbol(index).
func NonterminalAt(index int) Symbol { return ^Symbol(index) }

// IsTerminal reports whether s is a terminal.
func (s Symbol) IsTerminal() bool { return s >= 0 }

// Index returns the place of s in Grammar.Terminals or Grammar.Nonterminals.
func (s Symbol) Index() int {
	if s < 0 {
		return int(^s)
	}
	return int(s)
}

// A Terminal is a kind of token.
type Terminal struct {
	Name       string // unique in the grammar
	Label      string // as written, with quotes or angle brackets; empty if that is Name
	Text       string // what it matches if it has no Pattern
	Pattern    string // a Go regular expression
	IgnoreCase bool   // Text matches in any case
	Verbatim   bool   // nothing is skipped where it can come next
	AtEnd      bool   // it also matches the end of input
	External   bool   // no text is read as it: it comes from the layout, or from a lexer of the user's
	Level      int    // its precedence: an index into Grammar.Levels plus 1, or 0 for none
	Span       Span   // its pattern, or its first use; the earlier of two patterns wins a tie
}

// A Nonterminal is a name with a rule.
type Nonterminal struct {
	Name        string // unique in the grammar
	Label       string // as written, with angle brackets; empty if that is Name
	Kind        Kind
	Owner       string // for a helper, the name of the Written rule that it is part of
	Greedy      bool   // its FIRST/FOLLOW conflicts are settled by consuming the token
	Productions []int  // its alternatives, as indexes into Grammar.Productions
	Span        Span

	// NotBefore lists the terminals that a parser does not let follow it. Only a rule
	// that is just ε has any. They are how repair forbids  not a < b < c  under %nonassoc.
	NotBefore []Symbol
}

// A Kind tells where a nonterminal comes from.
type Kind uint8

// All kinds but Written are helpers, which trees never show. The comments give
// the productions of a helper H that stands for a piece of EBNF.
const (
	Written  Kind = iota // a rule of the user's
	Group                // (α | β)    H -> α | β
	Option               // (α | β)?   H -> α | β | ε
	Star                 // (α | β)*   H -> α H | β H | ε
	Plus                 // (α | β)+   H -> α O | β O, with the Option O -> H | ε
	Invented             // made by package rewrite, or for a %notbefore whose name has no rule
)
