// Package driver parses text with an LL(1) grammar.
//
// [Compile] reads a grammar, repairs it if it is not LL(1) as written, and
// returns a [Parser]. Its trees are always those of the grammar as written:
//
//	p := driver.MustCompile(`sum -> sum + digit | digit
//	%token digit /[0-9]/`)
//	tree, err := p.Parse([]byte("1 + 2 + 3"))
//
// A parser recovers from syntax errors, so one call reports all the mistakes in
// an input, as an [ErrorList], and still returns a [Tree].
//
// [Parser.Recognize] checks an input without building a tree, and [Parser.Stream] reports the nodes of
// an input of any length as it is read. [Parser.ParseTokens] takes tokens from another lexer.
// [Parser.Trace] shows each step of a parse, and [Parser.Complete] tells what can be typed at a cursor.
//
// docs/tutorial.md goes from an empty file to a calculator, and docs/library.md
// lists what there is.
package driver
