// Package losses checks a parser against its own grammar, by running it on short sentences.
// A sentence that the grammar derives and the parser rejects is said to be lost.
//
// It needs no theory of how a sentence gets lost. Precedence, a greedy rule,
// the lexer's choice of token and a fault in ll1 itself all show in the same way.
//
// Each sentence is first a string of terminals. It is then spelt, which means that each terminal
// is given a text, and the parser is run on that. If the parser rejects the text, it is given
// the terminals themselves, which tells whether the parser or the lexer is to blame.
//
//	losses.go     the search; start at Find
//	sentences.go  short sentences that between them use each production in each place
//	spell.go      texts for terminals, and ways to join them
//	warnings.go   what is said of each kind of loss
package losses
