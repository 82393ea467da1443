// Package table builds the predict table of a grammar, finds its conflicts,
// and prints it.
//
// [Build] makes a [Table] from the sets of package ll1. [Table.Row] gives its cells,
// and [Table.Conflicts] gives those that hold more than one production.
//
// Printing has two steps. [Table.Sheet], [Table.SetSheets] and [Table.ProductionSheet] lay
// things out as a [Sheet], which is just rows of words. [Write] writes sheets in any [Format].
//
// # Reading the source
//
//	table.go     the lecture's table, whose rows entry.go puts in order
//	conflict.go  the cells with several productions, and their causes
//	print.go     from a table to sheets
//	sheet.go     sheets, and Write
//	text.go      a sheet as text that fits a terminal
//	export.go    a sheet as CSV, Markdown or HTML
//	latex.go     a sheet as LaTeX that fits a page, in the words of internal/tex
//	typeset.go   symbols and prose in LaTeX, to go with the sheets
package table
