// Package analyze takes a grammar that was read to its sets, its table and its verdict.
//
// [Grammar] returns an [Analysis], from which every command and the playground start. What is cheap
// is worked out at once. Repair, the parser and the searches for warnings wait until they are asked for.
// Nothing here prints: package explain gives the reasons for the results, and package render writes both.
//
//	analysis.go   the Analysis, and its warnings
//	verdict.go    how the file was read, and whether it is LL(1), in a sentence each
//	reading.go    the reader's guesses, and the rules as they were read
//	reach.go      which rules a guess touched
//	transform.go  the grammar after repair, or after one of the textbook's transformations
//	steps.go      the passes by which the sets are worked out by hand
//	symbols.go    finding the symbols that a user names
package analyze
