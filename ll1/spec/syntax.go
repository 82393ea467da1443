package spec

import (
	"strings"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/ll1"
)

// A rule is a head and its alternatives, in any notation.
type rule struct {
	head         *expr
	alternatives []*expr // each an opSequence
}

// An expr is a piece of a rule, or an argument of a directive.
type expr struct {
	op    op
	text  string // a name, a literal or a pattern, without its delimiters
	label string // the same as written
	chars charSet
	subs  []*expr
	prec  *expr // the %prec of an alternative
	span  ll1.Span
}

type op uint8

const (
	opName op = iota
	opLiteral
	opPattern
	opClass    // one of chars
	opSequence // all of subs
	opChoice   // one of subs, each an opSequence
	opOption   // these three are an opChoice with a suffix
	opStar
	opPlus
	opExcept // subs[0] - subs[1]
)

// walk visits e and all inside it. The depth has been checked against MaxNesting.
func (e *expr) walk(visit func(*expr)) {
	visit(e)
	for _, sub := range e.subs {
		sub.walk(visit)
	}
}

// sequence returns an alternative. An empty one lies at the given place.
func sequence(subs []*expr, at ll1.Span) *expr {
	if len(subs) > 0 {
		at = through(subs[0].span, subs[len(subs)-1].span)
	}
	return &expr{op: opSequence, subs: subs, span: at}
}

// through returns the span from the start of first to the end of last.
func through(first, last ll1.Span) ll1.Span {
	first.End = last.End
	return first
}

// quoted puts text in whichever quotes it does not hold.
func quoted(text string) string {
	if strings.Contains(text, "'") {
		return `"` + text + `"`
	}
	return "'" + text + "'"
}

// excerpt shortens a piece of the user's text for a message.
func excerpt(text string) string {
	const most = 60
	if utf8.RuneCountInString(text) > most {
		return string([]rune(text)[:most]) + "…"
	}
	return text
}
