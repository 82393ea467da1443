// Package explain gives the reasons for what package analyze finds, and for a parser's verdict on an input.
//
// Each explanation is a value that holds sentences. It has no layout or colour, and nothing
// here prints: package render does that. The topics are independent of each other.
//
// Why a cell has a conflict, for 'll1 check':
//
//	explainer.go    the Explainer, which chooses the conflicts and finds their examples
//	explanation.go  one conflict in words
//	groups.go       conflicts that have one cause, root causes first
//	origin.go       the place that puts a token into FOLLOW, and the cycle behind left recursion
//	ambiguities.go  the ambiguities that no conflict shows, and their summary
//	leastk.go       how much lookahead would settle them
//	strongk.go      whether a grammar that is LL(k) is strong LL(k)
//
// Why a terminal is in a set, or is not, for 'll1 why':
//
//	why.go          the question, and the answer if it is yes
//	reason.go       one rule of FIRST or FOLLOW in words
//	derivation.go   a derivation that shows the answer
//	whynot.go       the answer if it is no, and the answer for a cell of the table
//
// And for 'll1 parse' and 'll1 compare':
//
//	rejection.go    the errors in an input
//	lexicalhelp.go  what to do about text that is no token
//	comparison.go   whether two grammars have the same sentences
package explain
