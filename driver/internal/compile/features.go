package compile

import (
	"github.com/ll1kit/ll1kit/driver/internal/contextual"
	"github.com/ll1kit/ll1kit/driver/internal/indent"
	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/lexer"
	"github.com/ll1kit/ll1kit/driver/internal/lookahead"
	"github.com/ll1kit/ll1kit/driver/internal/machine"
	"github.com/ll1kit/ll1kit/driver/internal/modes"
	"github.com/ll1kit/ll1kit/driver/internal/nested"
)

// This file is the one place that says which features a grammar gets.
// Package gen writes the same choice into a generated parser, by the names of these functions.

// LexerFeatures returns what a DFA needs of a lexer that has no parser to ask.
func LexerFeatures(dfa *language.DFA) lexer.LexerFeatures {
	var features lexer.LexerFeatures
	if len(dfa.Nested) > 0 {
		features.NewRecursiveMatcher = nested.NewRecursiveMatcher
	}
	if dfa.Modes != nil {
		features.NewSupplier = modes.NewModalSupplier
	} else if dfa.Newline != 0 {
		features.NewSupplier = indent.NewSupplier
	}
	return features
}

// Features returns what some tables need of a machine.
func Features(t *language.Tables) machine.Features {
	features := machine.Features{Lexer: LexerFeatures(&t.DFA)}
	if len(t.Conflicts) > 0 {
		features.NewDecider = lookahead.NewDecider
	}
	if t.NeedsContext() && t.DFA.Newline != 0 {
		features.NewRelexer = contextual.NewRelexerWithLayout
	} else if t.NeedsContext() {
		features.NewRelexer = contextual.NewRelexer
	}
	return features
}

// NewPool returns a pool of machines that run the tables.
func (c *Compiled) NewPool(limits machine.Limits) *machine.Pool {
	return machine.NewPool(c.Tables, limits, Features(c.Tables))
}
