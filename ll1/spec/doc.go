// Package spec reads grammars from text and writes them back.
//
// [Read] takes a grammar as it stands on a slide, in a specification, or in a
// file of yacc or ANTLR, and detects the notation from the content. Where the text has two
// plausible readings it takes the likelier and says so in a diagnostic.
// docs/notation.md lists the rules. [Format] writes a grammar as text that Read accepts.
// [Marks] and [Directives] are for editors.
//
// # How it works
//
// Each notation has a reader, built on Participle, that turns the text into a syntax tree which
// all notations share. That tree is then lowered to an [ll1.Grammar]. The work is done by the
// packages in the folder internal, which are listed here in the order in which a text meets them:
//
//	syntax      holds the shared tree, the directives and the diagnostics
//	characters  reads what a PDF or a slide has in place of plain characters
//	markup      takes the marks of Markdown or HTML off a grammar
//	page        finds the grammar among the text around it
//	latex       turns LaTeX into textbook notation, for package page
//	guess       decides which notation a text is in
//	rulescan    cuts a textbook or EBNF grammar into its rules
//	textbook    reads the notation of lectures
//	ebnf        reads the styles of EBNF
//	yacc        reads the files of yacc and Bison
//	antlr       reads the files of ANTLR
//	lower       turns the tree into a grammar
//	printer     turns a grammar back into text
package spec
