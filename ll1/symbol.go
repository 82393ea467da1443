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
	// Name is unique in the grammar.
	Name string
	// Label is the terminal as written, with quotes or angle brackets. It is empty if that is just Name.
	Label string
	// Description is what a syntax error calls the terminal, such as "a field name". It may be empty.
	Description string
	// Text is what the terminal matches if it has no Pattern.
	Text string
	// Pasted is a second text that it matches, if the grammar spelt it with a PDF's characters, as ∗ for *.
	Pasted string
	// Pattern is a Go regular expression.
	Pattern string
	// IgnoreCase lets Text match in any case.
	IgnoreCase bool
	// Verbatim stops the lexer from skipping anything where this terminal can come next.
	Verbatim bool
	// AtEnd lets the terminal match the end of input too.
	AtEnd bool
	// External means that no text is read as this terminal. It comes from the layout, or from the user's own lexer.
	External bool
	// Level is the precedence: an index into Grammar.Levels plus 1, or 0 for none.
	Level int
	// Span locates the terminal's pattern, or else its first use. The earlier of two patterns wins a tie.
	Span Span
}

// A Nonterminal is a name with a rule.
type Nonterminal struct {
	// Name is unique in the grammar.
	Name string
	// Label is the nonterminal as written, with angle brackets. It is empty if that is just Name.
	Label string
	// Description is what a syntax error calls the rule, such as "a number or a word". It may be empty.
	Description string
	Kind        Kind
	// Owner names the Written rule that a helper is part of.
	Owner string
	// Greedy settles the rule's FIRST/FOLLOW conflicts in favour of consuming the token.
	Greedy bool
	// Productions lists the rule's alternatives, as indexes into Grammar.Productions.
	Productions []int
	Span        Span

	// NotBefore lists the terminals that a parser does not let follow this nonterminal. Only a
	// rule that is just ε has any. Repair uses such a rule to forbid  not a < b < c  under %nonassoc.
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
