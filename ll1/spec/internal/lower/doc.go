// Package lower turns the syntax tree of a file, in any notation, into an [ll1.Grammar].
//
// The tree has rules in EBNF, and names that may stand for anything. The grammar has numbered
// terminals and nonterminals, and plain productions. Start at [Grammar] in build.go, which
// takes four steps.
//
// First it decides what each name is: a token, a piece of a token, or a nonterminal.
//
//	define.go       gathering all that the file says about each name
//	epsilon.go      the spellings of ε
//	tokenrule.go    which rules define tokens
//	pattern.go      such a rule as a regular expression
//	overrun.go      which repetitions of a recursive token must be non-greedy
//	start.go        the start rule, and which rules become nonterminals
//	endmarker.go    the $ with which textbooks end the start rule
//
// Then it makes the symbols and the productions. Each group, option and repetition becomes
// a nonterminal of its own, which is called a helper.
//
//	productions.go  EBNF to productions
//	class.go        character classes outside tokens
//	symbols.go      the symbol that a name or a literal stands for
//
// Then it carries out the directives.
//
//	declare.go      most directives
//	precedence.go   %left and its like, and %prec
//	notbefore.go    %notbefore
//
// Last it points out what is allowed but was probably not meant. These files only add diagnostics.
//
//	nearmiss.go     a misspelt name
//	undefined.go    a name that lacks a definition
//	startadvice.go  a start rule that reaches little of the grammar
//	characters.go   words that are spelled out of one-character tokens
package lower
