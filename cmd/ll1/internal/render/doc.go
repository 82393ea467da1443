// Package render writes results as text, tables, LaTeX, Graphviz and JSON, for the command and the playground.
// The results come from packages analyze, explain and trace, none of which knows of this one.
//
// Messages for a terminal go through a [Printer]:
//
//	printer.go     wrapping, colour and columns
//	excerpt.go     a line of the user's text, with carets under it
//	reading.go     how a grammar was read, and the guesses
//	text.go        diagnostics, conflicts, reasons and syntax errors
//
// Tables are sheets, which package table writes in any of its formats:
//
//	table.go       the predict table
//	steps.go       the sets, pass by pass
//	firstof.go     FIRST of strings of symbols
//
// The sets and the table for two tokens or more are laid out in strongsheets.go, and their JSON is in strongjson.go.
//
// A tree is walked without recursion, since an input can be nested to any depth:
//
//	view.go        the walk, and the labels of nodes
//	tree.go        a tree as text, for Graphviz, and for drawing
//	derivation.go  a tree as a leftmost derivation
//
// LaTeX fits the page of the class article:
//
//	latex.go          grammars and derivations
//	latextree.go      trees, in parts if they are large
//	latexprinter.go   the messages of a Printer
//	latexdocument.go  a whole document
//
// The keys of the JSON are kept for good:
//
//	json.go        grammars, sets, tables and conflicts
//	parsejson.go   the verdict on an input, with its errors and its tree
//	bundled.go     the bundled grammars
package render
