// Package trace puts a parser's steps into the textbook's rows of stack, input and action.
//
// A [driver.Step] shows only the top of the stack and the next few tokens. [Steps], in trace.go, puts just
// that into words, as the parser runs. [Whole], in whole.go, rebuilds the whole stack and input of every
// step, which takes memory that is quadratic in the input. [Sheet] makes a table of either result.
package trace
