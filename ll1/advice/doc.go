// Package advice judges the parser that a grammar would get: whether there is
// one, whether it is faithful to the grammar, and what to declare if not.
//
// [New] repairs a grammar and returns a [Review] of the result. If conflicts are left, the review
// tries declarations on copies of the grammar: precedence for operators that have none, then %greedy,
// then %lookahead. [Review.Remedy] returns those that give a parser as data, and [Review.Outlook],
// [Review.Help] and [Review.Err] put them into words. So every directive that the advice names has been
// tried. The library's errors, the command and the playground all take their words from here.
//
// Three questions need a search: whether a sentence has two trees, whether %greedy loses a sentence
// (both are in [Review.Warnings]), and how many tokens would settle a conflict ([Needs]). Each search
// follows two derivations from the conflict at which they part, and keeps them on the same input.
// Each has a budget, so finding nothing proves nothing.
//
// The source reads best in this order:
//
//	review.go      the Review, and whether there is a parser
//	plan.go        trying declarations until there is one
//	operators.go   which operators lack a precedence, and which they usually have
//	levels.go      adding those precedence levels to a grammar
//	remedy.go      the declarations as additions to the grammar's text
//	help.go        the declarations in words
//	search.go      following two derivations from a conflict
//	moves.go       the steps of that search
//	derivation.go  making a tree and a sentence of what the search found
//	ambiguity.go   the search for a sentence with two trees
//	sketch.go      those trees in terms of the user's rules
//	contrast.go    showing how two trees differ
//	greedy.go      the search for a sentence that %greedy loses
//	leastk.go      the search for the least k for which a grammar is LL(k)
//	words.go       sentences and lists, as messages show them
package advice
