// Package page finds the grammar in what was pasted.
//
// Nobody pastes just the rules. They paste an exercise, a slide or a whole page, with its headings, questions,
// answers and tables, and perhaps with several grammars. [Find] sorts that text into rules and everything else,
// before any notation's reader sees it, and leaves the file with the rules of one grammar.
//
// Text is taken away only on some evidence that it is no part of a rule. A line that might be one stays, even
// with a slip in it, and the reader then accepts it or reports it. If it reads as prose, there is a warning.
// The rules themselves change in small ways only: each gets a line of its own, and loses a sentence's punctuation.
//
// The steps are listed in [Find], and each has a file:
//
//	fences.go       where Markdown marks the rules as code, dropping what is outside
//	columns.go      putting together the rules whose columns a PDF has parted
//	lines.go        cutting the text into lines
//	pieces.go       cutting a line into its rules and what stands beside them
//	remarks.go      finding where the rules of a line end
//	tables.go       finding tables
//	comments.go     hiding the comments, whose words say nothing of what a line is
//	heads.go        recognising a line that has the form of a rule, and the page's own arrow
//	words.go        telling a sentence from a row of symbols
//	sort.go         deciding what each line is
//	mentions.go     rules that the text only talks about: derivations, schemas and mentions
//	grammars.go     deciding which rules belong together
//	directives.go   deciding which grammar a directive belongs to
//	punctuation.go  the commas and the full stop of rules that stand in a sentence
//	notes.go        saying what was passed over, and which grammars there are
package page
