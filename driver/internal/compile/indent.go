package compile

import (
	"fmt"
	"regexp/syntax"
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/ll1"
)

// Under %indent, line ends and indentation do not count inside brackets. So the lexer has to know
// the balance of each terminal, which is how many more brackets the terminal opens than it closes.

func hasIndent(g *ll1.Grammar) bool { return g.Layout != ll1.Layout{} }

// addIndent gives the automaton the three terminals of %indent, and the balance of every terminal.
func addIndent(g *ll1.Grammar, automaton *language.DFA) {
	automaton.Newline = int32(g.Layout.Newline)
	automaton.Indent = int32(g.Layout.Indent)
	automaton.Dedent = int32(g.Layout.Dedent)
	for _, t := range g.Terminals {
		balance := textBalance(t.Text)
		if t.Pattern != "" {
			balance = patternBalance(t.Pattern)
		}
		automaton.Nests = append(automaton.Nests, balance)
	}
}

// warnOfJoinedLines warns of each skip such as  #.*\n,  a comment that is not whole without its line end.
// The lexer cannot leave that line end, since a continuation such as MATLAB's  ... text  looks the same.
func warnOfJoinedLines(g *ll1.Grammar, automaton *language.DFA) ll1.Diagnostics {
	isBuilt := len(automaton.Accept) > 0
	if len(g.Skip) == 0 || !isBuilt {
		return nil
	}
	w := newSkipWalker(automaton)
	isSkip := func(state int32) bool { return slices.Contains(w.Matches(state), language.Skip) }

	var found ll1.Diagnostics
	isWarned := map[int]bool{}
	for _, state := range w.states {
		// The letter stands for the text of a comment.
		afterLetter := w.Follow(state, 'a')
		needsLineEnd := !isSkip(afterLetter) && isSkip(w.Follow(afterLetter, '\n'))
		if !needsLineEnd {
			continue
		}
		text := w.shortestText(state) + "a\n"
		skip := skipThatMatches(g, text)
		if skip < 0 || isWarned[skip] {
			continue
		}
		isWarned[skip] = true

		message := fmt.Sprintf("%%skip can swallow %s: it takes the line end of %q, and the next line is joined on",
			g.Describe(g.Layout.Newline), text)
		const help = "unless it is meant to continue the line, make the pattern stop before the line end"
		found = append(found, WarningAt(g, g.Skip[skip].Span, "skip-hides-token", message, help))
	}
	return found
}

// textBalance returns how many more brackets a text opens than it closes.
func textBalance(text string) int8 {
	var balance int8
	for _, c := range text {
		switch c {
		case '(', '[', '{':
			balance++
		case ')', ']', '}':
			balance--
		}
	}
	return balance
}

// patternBalance returns the balance of a pattern, such as  [a-z]+\(.  It is 0 unless
// every match begins or ends with a bracket, and every match has the same balance.
func patternBalance(pattern string) int8 {
	re, err := syntax.Parse(pattern, syntax.Perl)
	if err != nil { // buildDFA has reported the error.
		return 0
	}
	re = re.Simplify()
	balance, isFixed := fixedBalance(re)
	if isFixed && (hasBracketAt(re, front) || hasBracketAt(re, back)) {
		return balance
	}
	return 0
}

// fixedBalance returns the balance that all matches of re have. It reports false if they may differ.
func fixedBalance(re *syntax.Regexp) (balance int8, isFixed bool) {
	switch re.Op {
	case syntax.OpLiteral:
		return textBalance(string(re.Rune)), true
	case syntax.OpCharClass:
		return classBalance(re.Rune)
	case syntax.OpAnyChar, syntax.OpAnyCharNotNL:
		return 0, false
	case syntax.OpCapture:
		if re.Name != "" { // A named group calls a fragment, which may hold anything.
			return 0, false
		}
		return fixedBalance(re.Sub[0])
	}

	for i, sub := range re.Sub {
		part, isPartFixed := fixedBalance(sub)
		switch {
		case !isPartFixed:
			return 0, false
		case re.Op == syntax.OpConcat:
			balance += part
		case re.Op == syntax.OpAlternate && i == 0:
			balance = part
		case part != balance: // An alternative differs from the first, or a bracket is optional or repeated.
			return 0, false
		}
	}
	return balance, true
}

// classBalance is fixedBalance for a class, which is given as pairs of bounds.
// The balance is fixed if the class has only openers, only closers, or no brackets at all.
func classBalance(bounds []rune) (balance int8, isFixed bool) {
	size := 0
	brackets := ""
	for r := range slices.Chunk(bounds, 2) {
		low, high := r[0], r[1]
		size += int(high-low) + 1
		for _, c := range "()[]{}" {
			if low <= c && c <= high {
				brackets += string(c)
			}
		}
	}

	total := int(textBalance(brackets))
	switch {
	case brackets == "":
		return 0, true
	case total == size:
		return 1, true
	case total == -size:
		return -1, true
	}
	return 0, false
}

// A side is one of the two ends of a match.
type side int

const (
	front side = iota
	back
)

// index returns the index of the element at this side of a list that has some length.
func (s side) index(length int) int {
	if s == back {
		return length - 1
	}
	return 0
}

// hasBracketAt reports whether every match of re has a bracket at the given side.
func hasBracketAt(re *syntax.Regexp, at side) bool {
	switch re.Op {
	case syntax.OpLiteral:
		c := re.Rune[at.index(len(re.Rune))]
		return textBalance(string(c)) != 0
	case syntax.OpCharClass:
		balance, _ := classBalance(re.Rune)
		return balance != 0
	case syntax.OpConcat, syntax.OpCapture:
		return hasBracketAt(re.Sub[at.index(len(re.Sub))], at)
	case syntax.OpAlternate:
		for _, sub := range re.Sub {
			if !hasBracketAt(sub, at) {
				return false
			}
		}
		return true
	}
	return false
}
