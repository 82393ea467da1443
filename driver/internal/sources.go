// Package internal holds the source text of the packages that run a parser.
// Package gen copies them into the parsers that it writes, so they import only
// each other and the standard library of Go 1.23, and no two of them declare the same name.
//
//	language    the compiled grammar
//	trail       a stack that can go back to a checkpoint
//	lexer       text to tokens
//	tree        the tree's storage, and how marks build it
//	syntaxerr   positions, open brackets and messages
//	machine     the predictive parser and its recovery
//	completion  what can be typed at a cursor
//
// and, for the grammars that need them:
//
//	lookahead   decisions in the cells that have a conflict
//	contextual  tokens that depend on what can come next
//	fields      the labels of children
//	indent      tokens from indentation
//	modes       tokens from a lexer with a stack of modes
//	nested      tokens whose rules are recursive
//
// The other packages here build the tables, or test.
package internal

import "embed"

// Runtime has a folder for each package that is copied.
//
//go:embed language trail lexer tree syntaxerr machine completion lookahead contextual fields indent modes nested
var Runtime embed.FS
