package spec

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/internal/graph"
)

// A definition is all that a file says about one name.
type definition struct {
	name         *expr
	alternatives []*expr // of all its rules
	given        *expr   // the pattern or text from %token
	mentions     []int   // the definitions that its rules use

	// What it comes to as a piece of a token. If obstacle is set, it cannot be one.
	lexical
	isToken bool
	inToken bool // a token or a %skip is built from it
	isRule  bool // it becomes a nonterminal
}

// A lexical is an expression as a regular expression.
type lexical struct {
	pattern  string
	atomic   bool    // a suffix can follow pattern without brackets
	chars    charSet // what it matches, if that is always one character
	hasClass bool
	obstacle *expr // what keeps it from being a pattern
}

// maxPattern bounds the text of a pattern, which can double with each rule that it passes through.
const maxPattern = 1 << 20

// findTokens decides which rules define tokens, and turns them into patterns.
// A rule does if %token names it, or if its name is in upper case and it is
// built from character classes, directly or through other such rules.
func (b *builder) findTokens() {
	for _, d := range b.definitions {
		d.obstacle = d.name // until it is translated, which makes recursion an obstacle
	}
	budget := MaxSize
	for _, component := range graph.Components(b.mentions()) {
		for _, i := range component {
			d := b.definitions[i]
			d.isToken = b.declared.names[d.name.text]
			switch {
			case d.given != nil:
				d.lexical = b.translate(d.given)
			case d.alternatives != nil && (b.Notation != Textbook && b.Notation != Yacc || len(b.declared.names)+len(b.declared.skips) > 0):
				d.lexical = b.translate(&expr{op: opChoice, subs: d.alternatives})
			}
			if budget -= len(d.pattern); budget < 0 || len(d.pattern) > maxPattern && d.given == nil {
				d.lexical = lexical{obstacle: tooLarge}
			}
			d.hasClass = d.hasClass && isUpperCase(d.name.text)
			d.isToken = d.isToken || d.hasClass && d.obstacle == nil
		}
	}
}

var tooLarge = &expr{op: opPattern}

// translate returns e as a pattern. The definitions that e uses are done already.
func (b *builder) translate(e *expr) lexical {
	switch e.op {
	case opName:
		if d := b.lookup(e.text); d != nil && d.obstacle != d.name {
			return d.lexical
		}
		return lexical{obstacle: e}
	case opPattern:
		return lexical{pattern: "(?:" + e.text + ")", atomic: true}
	case opClass:
		return lexical{pattern: e.chars.pattern(), atomic: true, chars: e.chars, hasClass: true}
	case opLiteral:
		l := lexical{pattern: regexp.QuoteMeta(e.text)}
		if runes := []rune(e.text); len(runes) == 1 {
			l.atomic, l.chars = true, charSet{{runes[0], runes[0]}}
		}
		return l
	}
	parts := make([]lexical, len(e.subs))
	size := 0
	for i, sub := range e.subs {
		if parts[i] = b.translate(sub); parts[i].obstacle != nil {
			return parts[i]
		}
		if size += len(parts[i].pattern); size > maxPattern {
			return lexical{obstacle: tooLarge}
		}
	}
	l := combine(e, parts)
	l.hasClass = slices.ContainsFunc(parts, func(part lexical) bool { return part.hasClass })
	return l
}

var suffixes = map[op]string{opOption: "?", opStar: "*", opPlus: "+"}

func combine(e *expr, parts []lexical) lexical {
	allChars := !slices.ContainsFunc(parts, func(part lexical) bool { return part.chars == nil })
	patterns := make([]string, len(parts))
	var chars charSet
	for i, part := range parts {
		patterns[i], chars = part.pattern, append(chars, part.chars...)
	}
	var l lexical
	switch {
	case e.op == opExcept && !allChars:
		return lexical{obstacle: e}
	case e.op == opExcept:
		chars = parts[0].chars.minus(parts[1].chars)
		return lexical{pattern: chars.pattern(), atomic: true, chars: chars}
	case len(parts) == 1:
		l = parts[0]
	case e.op == opSequence:
		l = lexical{pattern: strings.Join(patterns, "")}
	case allChars:
		l = lexical{pattern: chars.pattern(), atomic: true, chars: chars.sorted()}
	default:
		l = lexical{pattern: "(?:" + strings.Join(patterns, "|") + ")", atomic: true}
	}
	if suffix := suffixes[e.op]; suffix != "" {
		if !l.atomic {
			l.pattern = "(?:" + l.pattern + ")"
		}
		l = lexical{pattern: l.pattern + suffix}
	}
	return l
}

// patternOf returns the pattern of a token or a %skip, or reports why it has none.
func (b *builder) patternOf(name *expr, l lexical) string {
	switch e := l.obstacle; {
	case e == nil:
		b.checkPattern(l.pattern, name.span)
	case e == tooLarge:
		b.report(ll1.Error, "limit", name.span, fmt.Sprintf("the pattern for %s is larger than the limit of %d MiB", name.label, maxPattern>>20), "")
	case e.op == opExcept:
		b.reportExcept(e)
	case b.lookup(e.text) == nil || b.lookup(e.text).alternatives == nil:
		b.report(ll1.Error, "bad-token-rule", e.span, fmt.Sprintf("the token %s needs %s, which is not defined", name.label, e.label),
			"give it a rule, or a pattern as in %token "+e.label+" /[a-z]/")
	default:
		b.report(ll1.Error, "bad-token-rule", e.span, fmt.Sprintf("the token %s cannot use %s, which is recursive", name.label, e.label),
			"write the recursion as repetition, with * or { }")
	}
	return cmp.Or(l.pattern, "(?:)")
}

func (b *builder) reportExcept(e *expr) {
	b.report(ll1.Error, "unsupported", e.span, "only single characters can be subtracted with -",
		"write the rule without it; if - is a terminal, quote it")
}
