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
	alias        *expr   // that text, which also stands for a token that has a pattern
	mentions     []int   // the definitions that its rules use

	// What it comes to as a piece of a token. If obstacle is set, it cannot be one.
	lexical
	isToken bool
	inToken bool // a token or a %skip is built from it
	isRule  bool // it becomes a nonterminal
}

// A lexical is an expression as a regular expression.
type lexical struct {
	pattern     string
	atomic      bool    // a suffix can follow pattern without brackets
	chars       charSet // what it matches, if that is always one character
	hasClass    bool
	isLoop      bool  // pattern ends with a suffix of its own
	isRecursive bool  // it calls a fragment
	obstacle    *expr // what keeps it from being a pattern
}

// maxPattern bounds the text of a pattern, which can double with each rule that it passes through.
const maxPattern = 1 << 20

// findTokens decides which rules define tokens, and turns them into patterns.
// A rule does if %token names it, or if its name is in upper case and it is
// built from character classes, directly or through other such rules.
func (b *builder) findTokens() {
	budget := MaxSize
	for _, component := range graph.Components(b.mentions()) {
		isCycle := len(component) > 1 || slices.Contains(b.definitions[component[0]].mentions, component[0])
		for _, i := range component {
			if isCycle {
				b.fragments[b.definitions[i]] = b.fragmentName(b.definitions[i], i)
			}
		}
		for _, i := range component {
			d := b.definitions[i]
			b.inCycle = isCycle
			d.isToken = b.declared.names[d.name.text]
			switch {
			case d.given != nil:
				d.lexical = b.translate(d.given)
			case d.alternatives != nil && (b.Notation != Textbook && b.Notation != Yacc || len(b.declared.names)+len(b.declared.skips) > 0):
				d.lexical = b.translate(&expr{op: opChoice, subs: d.alternatives})
			default:
				d.obstacle = d.name
			}
			if budget -= len(d.pattern); budget < 0 || len(d.pattern) > maxPattern && d.given == nil {
				d.lexical = lexical{obstacle: tooLarge}
			}
			d.hasClass = d.hasClass && isUpperCase(d.name.text)
			d.isToken = d.isToken || d.hasClass && d.obstacle == nil && !d.isRecursive
		}
		b.shareObstacle(component)
	}
	b.inCycle = false
}

// shareObstacle gives the rules that use each other any obstacle that one of them has.
func (b *builder) shareObstacle(component []int) {
	if at := slices.IndexFunc(component, func(i int) bool { return b.definitions[i].obstacle != nil }); at >= 0 {
		for _, i := range component {
			b.definitions[i].obstacle = cmp.Or(b.definitions[i].obstacle, b.definitions[component[at]].obstacle)
		}
	}
}

func (b *builder) fragmentName(d *definition, index int) string {
	if plainName.MatchString(d.name.text) && !strings.HasPrefix(d.name.text, "rule_") {
		return d.name.text
	}
	return fmt.Sprint("rule_", index)
}

// addFragments adds those that were declared, and the recursive rules that tokens are built from.
func (b *builder) addFragments() {
	for _, f := range b.declared.fragments {
		b.g.Fragments = append(b.g.Fragments, ll1.Fragment{Name: f.name.text, Pattern: f.definition.text, Span: f.name.span})
	}
	for _, d := range b.definitions {
		if name, ok := b.fragments[d]; ok && d.obstacle == nil && (d.isToken || d.inToken) {
			b.g.Fragments = append(b.g.Fragments, ll1.Fragment{Name: name, Pattern: b.patternOf(d.name, d.lexical), Span: d.name.span})
		}
	}
}

var tooLarge = &expr{op: opPattern}

// translate returns e as a pattern. The definitions that e uses are done already.
func (b *builder) translate(e *expr) lexical {
	switch e.op {
	case opName:
		switch d := b.lookup(e.text); {
		case d == nil || d.obstacle == d.name:
			return lexical{obstacle: e}
		case b.fragments[d] != "" && d.obstacle == nil:
			return lexical{pattern: "(?P<" + b.fragments[d] + ">)", atomic: true, isRecursive: true}
		default:
			return d.lexical
		}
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
		// In a recursive rule, a repetition that something follows stops as soon as it can, as the body of a comment must.
		if b.inCycle && e.op == opSequence && i < len(parts)-1 && parts[i].isLoop {
			parts[i].pattern += "?"
		}
		if size += len(parts[i].pattern); size > maxPattern {
			return lexical{obstacle: tooLarge}
		}
	}
	l := combine(e, parts)
	l.hasClass = slices.ContainsFunc(parts, func(part lexical) bool { return part.hasClass })
	l.isRecursive = slices.ContainsFunc(parts, func(part lexical) bool { return part.isRecursive })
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
		l = lexical{pattern: l.pattern + suffix, isLoop: e.op != opOption}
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
	default:
		b.report(ll1.Error, "bad-token-rule", e.span, fmt.Sprintf("the token %s needs %s, which is not defined", name.label, e.label),
			"give it a rule, or a pattern as in %token "+e.label+" /[a-z]/")
	}
	return cmp.Or(l.pattern, "(?:)")
}

func (b *builder) reportExcept(e *expr) {
	b.report(ll1.Error, "unsupported", e.span, "only single characters can be subtracted with -",
		"write the rule without it; if - is a terminal, quote it")
}
