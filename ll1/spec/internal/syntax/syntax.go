package syntax

import (
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
)

// A Rule is a head and its alternatives, in any notation.
type Rule struct {
	Head *Expr
	// Alternatives holds one Sequence for each alternative.
	Alternatives []*Expr
}

// An Expr is a piece of a rule, or an argument of a directive.
type Expr struct {
	Op Op
	// Text is a name, a literal or a pattern, without its delimiters.
	Text string
	// Label is the symbol as the user wrote it, with its delimiters.
	Label string
	// Chars holds the characters of a Class.
	Chars CharSet
	// Subs holds the operands.
	Subs []*Expr
	// Prec is the argument of an alternative's %prec, or nil.
	Prec *Expr
	Span ll1.Span
	// As is the name that %as gives to an alternative, or the field's name in  name=symbol.
	As string

	// IsLazy marks a repetition or an option that is non-greedy.
	IsLazy bool
	// IsKept marks a group that needs a helper rule even if it has only one alternative.
	IsKept bool
}

// An Op is a kind of Expr.
type Op uint8

// The kinds of Expr. Option, Star and Plus hold alternatives, as a Choice does.
const (
	Name     Op = iota // a rule or a token, by its name
	Literal            // 'text'
	Pattern            // /regexp/
	Class              // any one of Chars
	Sequence           // all of Subs, in order
	Choice             // one of Subs, each of which is a Sequence
	Option             // ( … )?
	Star               // ( … )*
	Plus               // ( … )+
	Except             // Subs[0] - Subs[1]
)

// Walk visits e and all inside it. It may recurse, since the readers check the depth against MaxNesting.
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
	return &Expr{
		Op:   Sequence,
		Subs: subs,
		Span: at,
	}
}

// AlternativeAfter returns the alternative that follows opener, which is an arrow, a bar or a bracket.
// An empty alternative lies at the end of its opener.
func AlternativeAfter(items []*Expr, opener lexer.Token, prec *Expr) *Expr {
	_, end := Cut(opener, len(opener.Value))
	e := NewSequence(items, SpanOf(end))
	e.Prec = prec
	return e
}

// Through returns the span from the start of first to the end of last.
func Through(first, last ll1.Span) ll1.Span {
	first.End = last.End
	return first
}
