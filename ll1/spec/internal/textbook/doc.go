// Package textbook reads the notation of lectures, in which all punctuation but the bar is a terminal.
//
// Package rulescan has already found the rules, and their syntax is simple. The hard part is that a lecture
// may leave out the spaces between symbols, so that aSb is three symbols while expr is one.
//
//	textbook.go   parsing a rule, and adding it to the file
//	words.go      deciding which words to split
//	split.go      splitting one word, and judging how plainly it holds several symbols
//	wordnotes.go  the notes on words that could have been read in another way
//	doubts.go     the words for which the other reading is as likely
//	slips.go      the warnings on terminals that were probably not meant
package textbook
