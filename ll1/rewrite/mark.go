package rewrite

import (
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
)

// A Mark is a point in a production where a node of the original grammar's
// tree begins or ends. The package's overview has an example.
//
// A parser cannot act on a mark before it knows which alternative it is in, so
// rewriting moves some marks to the right.
type Mark struct {
	// At is how many symbols of the body come before the mark.
	At int
	// Action is what the mark does.
	Action Action
	// Production is, for Close and CloseWithNext, an index into the original grammar's Productions.
	Production int
	// Back counts the finished subtrees that the mark has been moved past.
	// The mark acts as if it stood before them.
	Back int
}

// An Action is what a mark does to the tree being built.
type Action uint8

// The actions. The nodes that have begun and not yet ended are open, and form a stack.
const (
	// Open begins a node.
	Open Action = iota + 1
	// OpenAgain begins a node at the place where the innermost open node begins.
	OpenAgain
	// Close ends the innermost open node, as an instance of the mark's Production.
	Close
	// CloseWithNext is like Close, but takes effect only when the node that opens next has ended.
	CloseWithNext
)

// CloseWithNext lets factoring turn a right-recursive list into a loop. Here it is written >, beside the
// { and } of the package's overview:
//
//	S -> { L x }0                  becomes    S  -> { { x S'
//	L -> { x L }1  |  { }2                    S' -> >1 { x S'  |  }2^1 }0
//
// On  x x  the parser meets  { { x >1 { x }2^1 }0.  The }2^1 ends the inner L, as empty and before the second x.
// That is the node that >1 waits for, so the outer L ends there too, and the tree is (S (L x (L)) x).
//
// These are all the rules for the mark:
//
//  1. expansionsOf makes it:  x L }1  becomes  x >1 L,  so that no Close piles up behind L. The node that
//     opens next must be that of L, so L must be a rule that opens its node first (factoring.isOneNode).
//  2. If it moves past L itself, the wait is over: movedPastSubtree turns  >1 L  back into  L }1.
//  3. If L has been expanded, the mark stands before an Open, and moves with it. Only the Open counts
//     the subtrees that they pass:  >1 { x  becomes  x >1 {^1.
//  4. It is never parted from that Open: commonMarks does not end a shared prefix between the two.

// withMarks returns the production with index p as an alternative, between an Open and a Close.
// A helper, such as the rule for a piece of EBNF, makes no node, so its productions get no marks.
func withMarks(g *ll1.Grammar, p int) alt {
	production := g.Productions[p]
	a := alt{
		items:  itemsOf(production.Body...),
		span:   production.Span,
		source: p,
		prec:   production.Level,
	}
	if g.Rule(production.Head).Kind != ll1.Written {
		return a
	}
	return a.with([]item{{action: Open}}, a.items, []item{{action: Close, production: int32(p)}})
}

// movedPastSubtree returns a run of marks as they must be once they stand after the subtree that followed them.
// An OpenAgain stays as it is, since it takes its place from the Open before it.
func movedPastSubtree(marks []item) []item {
	marks = slices.Clone(marks)
	for i, m := range marks {
		switch {
		case m.action == Open || m.action == Close:
			marks[i].back++
		case m.action == CloseWithNext && i == len(marks)-1:
			// The subtree is the very node that the mark was waiting for.
			marks[i].action = Close
		}
	}
	return marks
}

// markRepeatedOpens turns each Open that comes right after an equal one into OpenAgain.
//
// Both mean the same, but an OpenAgain has no Back that grows as it moves. So when factoring
// moves it through a loop, the alternatives can come round to a state that they have been in.
func markRepeatedOpens(items []item) {
	var previous item
	for i, it := range items {
		if it.action == Open && it == previous {
			items[i] = item{action: OpenAgain}
		} else if it.action != OpenAgain {
			previous = it
		}
	}
}
