package compile

import (
	"fmt"
	"regexp/syntax"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/ll1"
)

// addLayout gives the automaton what %indent needs, and returns any warnings about that.
func addLayout(g *ll1.Grammar, automaton *language.DFA) ll1.Diagnostics {
	if g.Layout == (ll1.Layout{}) {
		return nil
	}
	automaton.Newline, automaton.Indent, automaton.Dedent = int32(g.Layout.Newline), int32(g.Layout.Indent), int32(g.Layout.Dedent)
	for _, t := range g.Terminals {
		n := nests(t.Text)
		if t.Pattern != "" {
			n = patternNests(t.Pattern)
		}
		automaton.Nests = append(automaton.Nests, n)
	}
	return joiningSkips(g, automaton)
}

// joiningSkips warns of each skip such as  #.*\n,  a comment that is not whole without its line end.
// The lexer cannot leave that line end, since a continuation such as MATLAB's  ... text  looks the same.
func joiningSkips(g *ll1.Grammar, automaton *language.DFA) (found ll1.Diagnostics) {
	if len(g.Skip) == 0 || len(automaton.Accept) == 0 {
		return nil
	}
	w, warned := newSkipWalker(automaton), map[int]bool{}
	isSkip := func(state int32) bool { return slices.Contains(w.Matches(state), language.Skip) }
	for _, state := range w.order {
		if inText := w.next(state, 'a'); isSkip(inText) || !isSkip(w.next(inText, '\n')) {
			continue
		}
		text := w.spell(state) + "a\n"
		if skip := skipThatMatches(g, text); skip >= 0 && !warned[skip] {
			warned[skip] = true
			found = append(found, ll1.Diagnostic{
				Severity: ll1.Warning, Code: "skip-hides-token", File: g.File, Span: g.Skip[skip].Span,
				Message: fmt.Sprintf("%%skip can swallow %s: it takes the line end of %q, and the next line is joined on", g.Describe(g.Layout.Newline), text),
				Help:    "unless it is meant to continue the line, make the pattern stop before the line end",
			})
		}
	}
	return found
}

// patternNests is nests for a pattern, such as  [a-z]+\(.  It is 0 unless every match
// begins or ends with a bracket, and every match opens as many more than it closes.
func patternNests(pattern string) int8 {
	re, err := syntax.Parse(pattern, syntax.Perl)
	if err != nil { // it has been reported
		return 0
	}
	re = re.Simplify()
	if n, isFixed := fixedNests(re); isFixed && (hasBracketAt(re, false) || hasBracketAt(re, true)) {
		return n
	}
	return 0
}

// fixedNests returns how many more brackets re opens than it closes, and whether that is so of every match.
func fixedNests(re *syntax.Regexp) (n int8, isFixed bool) {
	switch re.Op {
	case syntax.OpLiteral:
		return nests(string(re.Rune)), true
	case syntax.OpCharClass:
		return classNests(re.Rune)
	case syntax.OpAnyChar, syntax.OpAnyCharNotNL:
		return 0, false
	case syntax.OpCapture:
		n, isFixed = fixedNests(re.Sub[0])
		return n, isFixed && re.Name == "" // a fragment may hold anything
	}
	for i, sub := range re.Sub {
		switch own, isFixed := fixedNests(sub); {
		case !isFixed:
			return 0, false
		case re.Op == syntax.OpConcat || re.Op == syntax.OpAlternate && i == 0:
			n += own
		case own != n: // an alternative differs, or a bracket is optional or repeated
			return 0, false
		}
	}
	return n, true
}

// classNests is fixedNests for the ranges of a class.
func classNests(ranges []rune) (n int8, isFixed bool) {
	size, brackets := 0, ""
	for r := range slices.Chunk(ranges, 2) {
		size += int(r[1]-r[0]) + 1
		for _, c := range "()[]{}" {
			if r[0] <= c && c <= r[1] {
				brackets += string(c)
			}
		}
	}
	if n = nests(brackets); size > 0 && (int(n) == size || int(n) == -size) {
		return n / int8(size), true
	}
	return 0, brackets == ""
}

// hasBracketAt reports whether every match of re begins with a bracket, or if atEnd is set, ends with one.
func hasBracketAt(re *syntax.Regexp, atEnd bool) bool {
	edge := func(length int) int {
		if atEnd {
			return length - 1
		}
		return 0
	}
	switch re.Op {
	case syntax.OpLiteral:
		return nests(string(re.Rune[edge(len(re.Rune))])) != 0
	case syntax.OpCharClass:
		n, _ := classNests(re.Rune)
		return n != 0
	case syntax.OpConcat, syntax.OpCapture:
		return hasBracketAt(re.Sub[edge(len(re.Sub))], atEnd)
	case syntax.OpAlternate:
		return !slices.ContainsFunc(re.Sub, func(sub *syntax.Regexp) bool { return !hasBracketAt(sub, atEnd) })
	}
	return false
}

// nests returns how many more brackets a literal opens than it closes.
func nests(literal string) (n int8) {
	for _, c := range literal {
		if strings.ContainsRune("([{", c) {
			n++
		} else if strings.ContainsRune(")]}", c) {
			n--
		}
	}
	return n
}
