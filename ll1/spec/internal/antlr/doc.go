// Package antlr reads the grammars of ANTLR 4.
//
// It fills in the syntax tree that all notations share. The lexer's rules become patterns and
// declarations, as if directives had given them, and the parser's rules become EBNF.
// Start at [Read] in antlr.go, which takes three steps.
//
// First it gathers the rules of all the files that make up the grammar.
//
//	lex.go          the tokens of a file, without the embedded code
//	grammar.go      the grammar of ANTLR's notation, as tagged structs for Participle
//	parse.go        where each statement ends
//	gather.go       imports, tokenVocab and other options
//
// Then it converts the lexer's rules.
//
//	lexerrules.go   which declaration each rule becomes
//	commands.go     skip, pushMode and the other commands after ->
//	pattern.go      a rule as a regular expression
//	chars.go        literals and sets of characters
//	unicode.go      classes such as \p{Greek}, with the data in unicode.txt, which ./ucd makes
//
// Then it converts the parser's rules.
//
//	parserrules.go  a rule as EBNF, and the choice of a start rule
//	wildcard.go     the operators . and ~
//	precedence.go   the precedence that the order of alternatives implies
//
// Actions and predicates are never run. The warnings about that are in code.go.
// The places of names, for an editor, come from marks.go.
package antlr
