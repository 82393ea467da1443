package lower

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/internal/graph"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// A definition is all that a file says about one name.
type definition struct {
	name         *syntax.Expr
	alternatives []*syntax.Expr // of all its rules
	given        *syntax.Expr   // the pattern or text from %token
	alias        *syntax.Expr   // that text, which also stands for a token that has a pattern
	mentions     []int          // the definitions that its rules use

	// What it comes to as a piece of a token. If obstacle is set, it cannot be one.
	lexical
	isToken bool
	inToken bool // a token or a %skip is built from it
	isRule  bool // it becomes a nonterminal
}

// A lexical is an expression as a regular expression.
type lexical struct {
	pattern     string
	atomic      bool           // a suffix can follow pattern without brackets
	chars       syntax.CharSet // what it matches, if that is always one character
	hasClass    bool
	isLoop      bool         // pattern ends with a suffix of its own
	isRecursive bool         // it calls a fragment
	obstacle    *syntax.Expr // what keeps it from being a pattern
}

// maxPattern bounds the text of a pattern, which can double with each rule that it passes through.
const maxPattern = 1 << 20

// findTokens decides which rules define tokens, and turns them into patterns.
// A rule does if %token names it, or if its name is in upper case and it is
// built from character classes, directly or through other such rules.
func (b *builder) findTokens() {
	budget := syntax.MaxSize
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
			d.isToken = b.Declared.Names[d.name.Text]
			switch {
			case d.given != nil:
				d.lexical = b.translate(d.given)
			case d.alternatives != nil && (b.Notation != syntax.Textbook && b.Notation != syntax.Yacc || len(b.Declared.Names)+len(b.Declared.Skips) > 0):
				d.lexical = b.translate(&syntax.Expr{Op: syntax.Choice, Subs: d.alternatives})
			default:
				d.obstacle = d.name
			}
			if budget -= len(d.pattern); budget < 0 || len(d.pattern) > maxPattern && d.given == nil {
				d.lexical = lexical{obstacle: tooLarge}
			}
			d.hasClass = d.hasClass && syntax.IsUpperCase(d.name.Text)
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
	if syntax.PlainName.MatchString(d.name.Text) && !strings.HasPrefix(d.name.Text, "rule_") {
		return d.name.Text
	}
	return fmt.Sprint("rule_", index)
}

// addFragments adds those that were declared, and the recursive rules that tokens are built from.
func (b *builder) addFragments() {
	for _, f := range b.Declared.Fragments {
		b.g.Fragments = append(b.g.Fragments, ll1.Fragment{Name: f.Name.Text, Pattern: f.Definition.Text, Span: f.Name.Span})
	}
	for _, d := range b.definitions {
		if name, ok := b.fragments[d]; ok && d.obstacle == nil && (d.isToken || d.inToken) {
			b.g.Fragments = append(b.g.Fragments, ll1.Fragment{Name: name, Pattern: b.patternOf(d.name, d.lexical), Span: d.name.Span})
		}
	}
}

var tooLarge = &syntax.Expr{Op: syntax.Pattern}

// translate returns e as a pattern. The definitions that e uses are done already.
func (b *builder) translate(e *syntax.Expr) lexical {
	switch e.Op {
	case syntax.Name:
		switch d := b.lookup(e.Text); {
		case d == nil || d.obstacle == d.name:
			return lexical{obstacle: e}
		case b.fragments[d] != "" && d.obstacle == nil:
			return lexical{pattern: "(?P<" + b.fragments[d] + ">)", atomic: true, isRecursive: true}
		default:
			return d.lexical
		}
	case syntax.Pattern:
		return lexical{pattern: "(?:" + e.Text + ")", atomic: true}
	case syntax.Class:
		return lexical{pattern: e.Chars.Pattern(), atomic: true, chars: e.Chars, hasClass: true}
	case syntax.Literal:
		l := lexical{pattern: regexp.QuoteMeta(e.Text)}
		if runes := []rune(e.Text); len(runes) == 1 {
			l.atomic, l.chars = true, syntax.CharSet{{runes[0], runes[0]}}
		}
		return l
	}
	parts := make([]lexical, len(e.Subs))
	size := 0
	for i, sub := range e.Subs {
		if parts[i] = b.translate(sub); parts[i].obstacle != nil {
			return parts[i]
		}
		if size += len(parts[i].pattern); size > maxPattern {
			return lexical{obstacle: tooLarge}
		}
	}
	for i := range parts {
		// In a recursive rule, a repetition that could run over its closer stops as soon as it can, as the body of a comment must.
		if b.inCycle && e.Op == syntax.Sequence && parts[i].isLoop && b.canOverrun(e.Subs[i], e.Subs[i+1:]) {
			parts[i].pattern += "?"
		}
	}
	l := combine(e, parts)
	l.hasClass = slices.ContainsFunc(parts, func(part lexical) bool { return part.hasClass })
	l.isRecursive = slices.ContainsFunc(parts, func(part lexical) bool { return part.isRecursive })
	return l
}

// canOverrun reports whether a loop can read a character that begins the first thing that must follow it.
// That is so in  '[' char* ']',  but not in  (',' T)* '>',  where any '>' in T is T's own.
func (b *builder) canOverrun(loop *syntax.Expr, rest []*syntax.Expr) bool {
	known := map[*definition]beginning{}
	for _, e := range rest {
		if closer := b.beginningOf(e, known); !closer.isNullable {
			reads := slices.Concat(b.beginningOf(loop, known).chars, b.charsIn(loop, map[*definition]bool{}))
			return closer.chars.Minus(reads).Size() < closer.chars.Size()
		}
	}
	return false
}

// A beginning is the FIRST set of an expression, in characters. It may hold too many.
type beginning struct {
	chars      syntax.CharSet
	isNullable bool
}

func (b *builder) beginningOf(e *syntax.Expr, known map[*definition]beginning) beginning {
	switch e.Op {
	case syntax.Name:
		d := b.lookup(e.Text)
		if _, ok := known[d]; !ok && d != nil {
			known[d] = beginning{} // in case it begins with itself
			known[d] = b.beginningOf(d.body(), known)
		}
		return known[d]
	case syntax.Literal:
		c, _ := utf8.DecodeRuneInString(e.Text)
		return beginning{syntax.CharSet{{c, c}}, e.Text == ""}
	case syntax.Class:
		return beginning{chars: e.Chars}
	case syntax.Pattern:
		isNullable, _ := regexp.MatchString(e.Text, "") // a bad one is reported elsewhere
		return beginning{syntax.CharSet{{0, unicode.MaxRune}}, isNullable}
	case syntax.Except:
		return beginning{chars: b.beginningOf(e.Subs[0], known).chars.Minus(b.beginningOf(e.Subs[1], known).chars)}
	}
	all := beginning{isNullable: e.Op == syntax.Sequence || e.Op == syntax.Option || e.Op == syntax.Star}
	for _, sub := range e.Subs {
		own := b.beginningOf(sub, known)
		if all.chars = slices.Concat(all.chars, own.chars).Sorted(); e.Op == syntax.Sequence && !own.isNullable {
			return beginning{chars: all.chars}
		}
		all.isNullable = all.isNullable || own.isNullable
	}
	return all
}

// charsIn returns the characters that e can read outside recursive rules.
func (b *builder) charsIn(e *syntax.Expr, seen map[*definition]bool) (chars syntax.CharSet) {
	switch e.Op {
	case syntax.Name:
		if d := b.lookup(e.Text); d != nil && !seen[d] && b.fragments[d] == "" {
			seen[d] = true
			return b.charsIn(d.body(), seen)
		}
	case syntax.Literal:
		for _, c := range e.Text {
			chars = append(chars, [2]rune{c, c})
		}
	case syntax.Class, syntax.Pattern, syntax.Except:
		return b.beginningOf(e, map[*definition]beginning{}).chars
	default:
		for _, sub := range e.Subs {
			chars = append(chars, b.charsIn(sub, seen)...)
		}
	}
	return chars
}

// body returns what a name stands for.
func (d *definition) body() *syntax.Expr {
	return cmp.Or(d.given, &syntax.Expr{Op: syntax.Choice, Subs: d.alternatives})
}

var suffixes = map[syntax.Op]string{syntax.Option: "?", syntax.Star: "*", syntax.Plus: "+"}

func combine(e *syntax.Expr, parts []lexical) lexical {
	allChars := !slices.ContainsFunc(parts, func(part lexical) bool { return part.chars == nil })
	patterns := make([]string, len(parts))
	var chars syntax.CharSet
	for i, part := range parts {
		patterns[i], chars = part.pattern, append(chars, part.chars...)
	}
	var l lexical
	switch {
	case e.Op == syntax.Except && !allChars:
		return lexical{obstacle: e}
	case e.Op == syntax.Except:
		chars = parts[0].chars.Minus(parts[1].chars)
		return lexical{pattern: chars.Pattern(), atomic: true, chars: chars}
	case len(parts) == 1:
		l = parts[0]
	case e.Op == syntax.Sequence:
		l = lexical{pattern: strings.Join(patterns, "")}
	case allChars:
		l = lexical{pattern: chars.Pattern(), atomic: true, chars: chars.Sorted()}
	default:
		l = lexical{pattern: "(?:" + strings.Join(patterns, "|") + ")", atomic: true}
	}
	if suffix := suffixes[e.Op]; suffix != "" {
		if !l.atomic {
			l.pattern = "(?:" + l.pattern + ")"
		}
		l = lexical{pattern: l.pattern + suffix, isLoop: e.Op != syntax.Option}
	}
	return l
}

// patternOf returns the pattern of a token or a %skip, or reports why it has none.
func (b *builder) patternOf(name *syntax.Expr, l lexical) string {
	switch e := l.obstacle; {
	case e == nil:
		b.CheckPattern(l.pattern, name.Span)
	case e == tooLarge:
		b.Report(ll1.Error, "limit", name.Span, fmt.Sprintf("the pattern for %s is larger than the limit of %d MiB", name.Label, maxPattern>>20), "")
	case e.Op == syntax.Except:
		b.reportExcept(e)
	default:
		b.Report(ll1.Error, "bad-token-rule", e.Span, fmt.Sprintf("the token %s needs %s, which is not defined", name.Label, e.Label),
			"give it a rule, or a pattern as in %token "+e.Label+" /[a-z]/")
	}
	return cmp.Or(l.pattern, "(?:)")
}

func (b *builder) reportExcept(e *syntax.Expr) {
	b.Report(ll1.Error, "unsupported", e.Span, "only single characters can be subtracted with -",
		"write the rule without it; if - is a terminal, quote it")
}
