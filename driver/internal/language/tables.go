// Package language is the form in which a compiled grammar reaches the driver.
// It is data with a few look-ups, so that package gen can write it out as Go.
package language

import "slices"

// Tables is all that the driver knows about a language.
//
// A symbol is an index into Symbols, where the terminals come first and 0 is
// the end of input. In a production's body, ^i stands for Marks[i].
type Tables struct {
	DFA          DFA
	IsContextual bool
	Terminals    int32
	Symbols      []Symbol
	Start        int32
	Productions  [][]int32
	Heads        []int32   // of each production
	Conflicts    [][]int32 // the productions in each cell that has more than one
	Marks        []Mark
	MaxBack      int32      // the greatest Back of any mark
	HasWaits     bool       // some mark Waits
	Nodes        []NodeKind // for each production of the grammar as the user wrote it

	// For a grammar with labels.
	Labels []Label                                    // for each of Nodes
	Assign func(steps []FieldStep, children []string) // see package fields
}

// A Label is what the grammar calls an alternative and its children.
type Label struct {
	Name  string
	Steps []FieldStep // from the last one on; nil if no child has a field
}

// A FieldStep matches one child and goes on to Next. Without a Symbol it is a fork: Next is tried, and then Else.
type FieldStep struct {
	Symbol, Field string
	Next, Else    int32
}

// Done is the step after the last child.
const Done = -1

// A Symbol is a terminal or a nonterminal.
type Symbol struct {
	Name  string // for a helper, that of the rule which it is part of
	Label string // as it reads in a message

	// For a terminal.
	HasPattern bool
	IsWord     bool // it is a literal that ends with a letter, a digit or _
	IsVerbatim bool
	IsExternal bool
	AtEnd      bool  // it also matches the end of input
	Partner    int32 // the closer of an opening bracket, or minus the opener of a closing one

	// For a nonterminal.
	Row          []Cell // in order of lookahead
	Shortest     int32  // the production that derives its shortest string
	Nullable     bool
	MayNotVanish bool    // it is nullable, but %greedy or %nonassoc may keep it from vanishing
	Written      bool    // it is one of the user's rules
	Loops        bool    // it is a helper, or calls itself last, so it may stand for a long list
	Refuses      []int32 // the terminals that %nonassoc forbids right after it
	Summary      string  // words for all that it can begin with, such as "an expression"; may be empty
}

// A Cell is an entry of the predict table.
type Cell struct {
	Lookahead  int32
	Production int32 // or Vanish or Sync; or past the last production, an index into Conflicts
}

// The cells whose lookahead is in FOLLOW but not in FIRST.
const (
	Vanish = -1 // the nonterminal derives ε, by its Shortest production
	Sync   = -2 // an error, at which recovery gives the nonterminal up
)

// A Mark opens or closes a node of the tree, as if it stood before the last Back subtrees.
type Mark struct {
	Action int32 // Open, OpenAgain, or the index into Nodes of the node to close
	Back   int32
	Waits  bool // the node is closed only when the node that opens next has been
}

// The actions that open a node.
const (
	Open      = -1
	OpenAgain = -2 // where the innermost open node begins
)

// A NodeKind is an alternative of a rule.
type NodeKind struct {
	Rule          string
	Alternative   int
	EndsWithToken bool // it ends with a token, so nothing can be added to it
}

// NeedsContext reports whether the lexer has to know which tokens can come next.
func (t *Tables) NeedsContext() bool {
	return t.IsContextual || slices.ContainsFunc(t.Symbols, func(s Symbol) bool { return s.IsVerbatim })
}
