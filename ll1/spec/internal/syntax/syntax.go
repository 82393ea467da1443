// Package syntax holds what all notations share: the syntax tree of a file, its directives, and the reporting of mistakes.
package syntax

import (
	"github.com/ll1kit/ll1kit/ll1"
)

// A Rule is a head and its alternatives, in any notation.
type Rule struct {
	Head         *Expr
	Alternatives []*Expr // each an opSequence
}

// An Expr is a piece of a rule, or an argument of a directive.
type Expr struct {
	Op    Op
	Text  string // a name, a literal or a pattern, without its delimiters
	Label string // the same as written
	Chars CharSet
	Subs  []*Expr
	Prec  *Expr // the %prec of an alternative
	Span  ll1.Span
	As    string // the label of an alternative, or the field of anything else

	IsLazy bool // a repetition or an option that is non-greedy
	IsKept bool // a group that needs a helper even if it has one alternative
}

// An Op is a kind of Expr.
type Op uint8

// The kinds.
const (
	Name Op = iota
	Literal
	Pattern
	Class    // one of chars
	Sequence // all of subs
	Choice   // one of subs, each an opSequence
	Option   // these three are an opChoice with a suffix
	Star
	Plus
	Except // subs[0] - subs[1]
)

// Walk visits e and all inside it. The depth has been checked against MaxNesting.
func (e *Expr) Walk(visit func(*Expr)) {
	visit(e)
	for _, sub := range e.Subs {
		sub.Walk(visit)
	}
}

// NewSequence returns an alternative. An empty one lies at the given place.
func NewSequence(subs []*Expr, at ll1.Span) *Expr {
	if len(subs) > 0 {
		at = Through(subs[0].Span, subs[len(subs)-1].Span)
	}
	return &Expr{Op: Sequence, Subs: subs, Span: at}
}

// Through returns the span from the start of first to the end of last.
func Through(first, last ll1.Span) ll1.Span {
	first.End = last.End
	return first
}
