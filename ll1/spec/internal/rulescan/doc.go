// Package rulescan cuts a grammar in textbook notation or in EBNF into its rules.
// Package page has already taken away the text around them.
//
// These notations need no mark at the end of a rule, and a pasted grammar comes with numbers and
// wrapped lines. So the rules are found by their lines, before any of them is parsed. That also keeps
// a mistake in one rule from hiding those in the next.
//
// There are two steps. [Reader.Lex] cuts the text into lines of tokens, in the [Dialect] that package
// guess chooses. [Reader.FindRules] turns those lines into one [Statement] for each rule, which package
// textbook or ebnf then parses. Start at FindRules, which calls the other files in order.
//
//	rulescan.go    the steps from lines to rules
//	head.go        recognising a line that begins a rule
//	gather.go      joining the lines of a rule
//	terminator.go  the ; or . that ends a rule
//	directive.go   directives
//	numbers.go     the numbers and bullets of rules
//	arrow.go       a file that has an arrow of its own
//	join.go        names that the lexer cut into several tokens
//	fields.go      name=symbol in EBNF
//	body.go        bodies that are prose or a regular expression
//
// The lexer is in three files:
//
//	dialect.go     the tokens of each dialect
//	lexer.go       sorting tokens into lines and comments
//	source.go      comments that nest
//
// Three more files hold what the readers of both notations need:
//
//	token.go       turning tokens into symbols and alternatives
//	invisible.go   the warning on a character that cannot be seen
//	ranges.go      ranges that are written with dots
package rulescan
