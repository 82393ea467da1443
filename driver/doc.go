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
// docs/tutorial.md goes from an empty file to a calculator, and docs/library.md
// lists what there is.
package driver
