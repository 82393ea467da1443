// Package compile turns a grammar into the tables that the driver runs.
//
// The hard work is done elsewhere: package advice repairs the grammar and builds its predict table,
// and package dfa builds the lexer's automaton. This package calls them, and puts the results
// into the plain form of [language.Tables].
//
// Two grammars are in play. Original is the grammar as the user wrote it, and gives the shape of trees.
// Fixed.Grammar is the repaired one, and gives the symbols and productions that the parser runs on.
//
// Start at [Compile], which lists the steps. The parser's tables are made in:
//
//	compile.go       the steps, and how symbols are numbered
//	entries.go       several start rules in one table
//	productions.go   the bodies of productions, with the marks that build the tree
//	labels.go        the labels of alternatives and of their children
//	symbols.go       what the driver knows of each symbol
//	brackets.go      which terminals are pairs of brackets
//	wording.go       what a syntax error calls each symbol
//	rows.go          the rows of the predict table
//	vanishing.go     how a nonterminal derives ε, and when it may not
//	eof.go           the column of $ under %eof
//	features.go      which optional parts of the driver the tables need
//
// The lexer's are made, starting at [Lexer], in:
//
//	lexer.go         the steps, and the warnings of tokens that are never read
//	patterns.go      the patterns of tokens and skips, in the order in which they win ties
//	modes.go         the modes and actions of %lex
//	indent.go        what %indent needs to know of brackets
//	hiddentokens.go  the warning of a skip that can swallow a token
//	skipwalker.go    the ways through a DFA to its skips, for such warnings
package compile
