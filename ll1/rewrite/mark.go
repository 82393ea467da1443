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

// withMarks returns the production with index p as an alternative, between an Open and a Close.
// A helper makes no node, so its productions get no marks.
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
