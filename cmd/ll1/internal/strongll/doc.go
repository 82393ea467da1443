// Package strongll computes FIRST and FOLLOW for k tokens, and the strong LL(k) table.
//
// A strong LL(k) parser chooses a production by the nonterminal and the next k tokens alone.
// A full LL(k) parser also knows its stack, so from k = 2 on it takes more grammars.
// Package advice finds the least k in that full sense.
//
// The sets are about strings of terminals. So a rule that derives none has an empty FIRST,
// and a rule that the start symbol does not reach has an empty FOLLOW.
//
// # Reading the source
//
//	lookahead.go  strings of up to k terminals, sets of them, and their concatenation
//	sets.go       Analyze, PREDICT, and the iteration to a fixpoint
//	first.go      FIRST_k
//	follow.go     FOLLOW_k
//	table.go      the table and its conflicts
//	least.go      the least k for which a grammar is strong LL(k)
//	limits.go     where the work stops, since the sets grow exponentially with k
package strongll
