// Package language is the form in which a compiled grammar reaches the driver.
// It is data with a few look-ups, so that package gen can write it out as Go.
//
// Package compile fills it in, and nothing changes it while parsers run.
//
//	tables.go    the symbols, the productions, the predict table and the marks that build trees
//	predict.go   look-ups in the predict table
//	dfa.go       the lexer's automaton
package language

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Tables is all that the driver knows about a language.
//
// A symbol is an index into Symbols, where the terminals come first and 0 is
// the end of input. In a production's body, ^i stands for Marks[i].
type Tables struct {
	// DFA finds the tokens.
	DFA DFA
	// IsContextual is set under %contextual, where the lexer tries only the tokens that can come next.
	IsContextual bool

	// Terminals is the number of terminals, and so also the first nonterminal.
	Terminals int32
	Symbols   []Symbol
	Start     int32
	// Entries is nil unless a parse may begin at several rules. Start is then a helper, which is never parsed whole.
	Entries []Entry
	// Productions has the body of each production of the rewritten grammar, which the parser runs on.
	Productions [][]int32
	// Heads has the nonterminal of each production.
	Heads []int32
	// Conflicts has the productions of each cell that holds more than one.
	Conflicts [][]int32

	// Marks has the marks that stand in the productions.
	Marks []Mark
	// MaxBack is the greatest Back of any mark.
	MaxBack int32
	// HasWaits is set if any mark Waits.
	HasWaits bool
	// Nodes describes each production of the grammar as the user wrote it.
	Nodes []NodeKind

	// Labels has an entry for each of Nodes, or is nil if the grammar has no labels.
	Labels []Label
	// Assign is fields.AssignFields, where the grammar needs it. Going through
	// a variable keeps that code out of the generated parsers that do not.
	Assign func(steps []FieldStep, children []string)
}

// An Entry is a rule that a parse may begin at.
// Its Production is one of the start symbol's: a terminal that only tells the entries apart, and then the rule.
type Entry struct {
	Rule       string
	Production int32
}

// A Label is what the grammar calls an alternative and its children.
type Label struct {
	// Name is the label that %as gives the alternative, or "".
	Name string
	// Steps is an automaton over the names of the children, which starts at its last step.
	// It is nil if no child has a field.
	Steps []FieldStep
}

// A FieldStep matches one child named Symbol, gives that child the Field, and goes on to the step Next.
// A step with no Symbol is a fork: Next is tried, and then Else.
type FieldStep struct {
	Symbol, Field string
	Next, Else    int32
}

// Done is the step after the last child.
const Done = -1

// A Symbol is a terminal or a nonterminal. A helper is a nonterminal
// that the user did not write, but that was made for EBNF or by a rewrite.
type Symbol struct {
	// Name is the symbol's name in the grammar. A helper has the name of the rule that it is part of.
	Name string
	// Label is what a message calls the symbol.
	Label string
	// IsDescribed is set if the Label of a terminal, or the Summary of a nonterminal, is from %describe.
	IsDescribed bool

	// The fields from here to Partner are for a terminal.

	// Text is the one text that the terminal has, apart from case. It is empty if it has none or many.
	Text string
	// HasPattern is set if the terminal has many texts.
	HasPattern bool
	// IsWord is set for a literal that ends with a letter, a digit or _.
	IsWord bool
	// IsVerbatim is set by %verbatim: nothing is skipped where the terminal can come next.
	IsVerbatim bool
	// AtEnd is set if the terminal also matches the end of input.
	AtEnd bool
	// Partner is the closer of an opening bracket, or minus an opener of a closing one. It is 0 for other terminals.
	Partner int32

	// The remaining fields are for a nonterminal.

	// Row has the nonterminal's cells of the predict table, in order of lookahead.
	Row []Cell
	// Shortest is the production that derives the nonterminal's shortest string.
	Shortest int32
	// Nullable is set if the nonterminal derives ε.
	Nullable bool
	// MayNotVanish is set if the nonterminal is nullable, but %greedy or %nonassoc may keep it from deriving ε.
	MayNotVanish bool
	// Written is set for one of the user's rules, and not for a helper.
	Written bool
	// Loops is set if the nonterminal is a helper or calls itself last, so that it may stand for a long list.
	Loops bool
	// Refuses has the terminals that %nonassoc forbids right after the nonterminal.
	Refuses []int32
	// Summary has words for all that the nonterminal can begin with, such as "an expression". It may be empty.
	Summary string
	// Inlined has the described rules that the nonterminal can begin with, and that repair has copied into it.
	Inlined []DescribedRule
}

// A DescribedRule is the words of a rule's %describe, and the rule's FIRST set.
type DescribedRule struct {
	Words string
	First []int32
}

// IsKeyword reports whether the symbol is a terminal with a fixed text that begins with a letter.
func (s *Symbol) IsKeyword() bool {
	first, _ := utf8.DecodeRuneInString(s.Text)
	return unicode.IsLetter(first)
}

// IsSeparator reports whether the symbol is of the kind that people leave out: a comma, a semicolon or a closer.
func (s *Symbol) IsSeparator() bool { return s.Partner < 0 || s.Text == "," || s.Text == ";" }

// IsBracket reports whether the symbol is a bracket, even one that the grammar does not always pair.
func (s *Symbol) IsBracket() bool { return len(s.Text) == 1 && strings.ContainsAny(s.Text, "()[]{}") }

// A Cell is an entry of the predict table.
type Cell struct {
	Lookahead int32
	// Production is an index into Productions, or Vanish, or Sync, or len(Productions)+i for Conflicts[i].
	Production int32
}

// A cell whose lookahead is in FOLLOW but not in FIRST holds one of these.
const (
	// Vanish means that the nonterminal derives ε, by its Shortest production.
	Vanish = -1
	// Sync is an error, at which recovery gives the nonterminal up.
	Sync = -2
)

// A Mark opens or closes a node of the tree. Package tree has an example.
type Mark struct {
	// Action is Open, OpenAgain, or the index into Nodes of the node to close.
	Action int32
	// Back makes the mark act as if it stood before that many of the last subtrees.
	Back int32
	// Waits is set if the node is closed only when the node that opens next has been.
	Waits bool
}

// These are the actions that open a node.
const (
	// Open begins a node at the mark.
	Open = -1
	// OpenAgain begins a node where the innermost open node begins.
	OpenAgain = -2
)

// A NodeKind is an alternative of one of the user's rules.
type NodeKind struct {
	Rule string
	// Alternative counts from 0, in the order of the grammar.
	Alternative int
	// EndsWithToken is set if the last symbol is a terminal, so that nothing can be added to a finished node.
	EndsWithToken bool
}

// NeedsContext reports whether the lexer has to know which tokens can come next.
func (t *Tables) NeedsContext() bool {
	return t.IsContextual || slices.ContainsFunc(t.Symbols, func(s Symbol) bool { return s.IsVerbatim })
}
