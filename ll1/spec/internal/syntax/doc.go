// Package syntax holds what all notations share: the syntax tree of a file, its directives, and the
// reporting of mistakes.
//
// Start at [File]. It is handed from one stage of the reader to the next. The early stages may replace
// its text, a notation's reader fills in its rules and declarations, and package lower makes a grammar
// of those. No stage returns an error: each calls [File.Report] and goes on as far as it can.
//
//	file.go          the file, its options and its diagnostics
//	syntax.go        the tree of a rule
//	declarations.go  what the directives of a file say
//	directive.go     the table of directives, and how each reads its arguments
//	transcript.go    replacing the text, while diagnostics still point into what the user wrote
//	held.go          diagnostics that wait until it is known whether their line is in the grammar
//	marks.go         the places of names and the like, for an editor
//	check.go         the limits, and the mistakes that several notations share
//	parse.go         running Participle on tokens, and working with tokens
//	pattern.go       checking and escaping a /pattern/
//	charset.go       sets of characters
//	names.go         the spellings of ε, the shapes of names, and how to write a symbol
package syntax
