// Package trace puts a parser's steps into the textbook's rows of stack, input and action.
package trace
