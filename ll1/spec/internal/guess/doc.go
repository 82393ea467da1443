// Package guess decides which notation a text is in.
//
// It does so in two steps. [Named] runs first, on the raw text, and settles the cases that need no
// guess: the user has named the notation, or the file is plainly yacc's or ANTLR's. [Notation] runs
// after any markup and LaTeX have been taken out, and chooses between textbook notation and EBNF.
//
// Those two look alike: in  A -> ( b ) *  the punctuation may be three terminals, or a group and a
// repetition. So the text is first lexed as textbook notation, and the bodies of its rules are searched
// for evidence. The main sign of EBNF is that it has operators and quotes the punctuation that it means
// as terminals. Where the evidence is thin, a diagnostic says which reading was taken.
//
//	named.go     the notations that are named or plain to see
//	guess.go     the steps of the guess, and the choice of a dialect for the lexer
//	evidence.go  what counts as evidence, and how a text is cut into bodies
//	body.go      the evidence in one body
//	weigh.go     the verdict
//	refuse.go    ABNF and PEGs, which would otherwise pass for textbook rules
package guess
