package main

import (
	"regexp/syntax"
	"slices"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/textio"
	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/ll1"
)

// lineEndsFor leaves line ends alone as far as the grammar knows what to do with them.
func lineEndsFor(g *ll1.Grammar, lexer *driver.Lexer) textio.LineEnds {
	if canLex(lexer, "\n") && !canLex(lexer, "\r\n") {
		return textio.ConvertAll
	}
	for _, skip := range g.Skip {
		if re, err := syntax.Parse(skip.Pattern, syntax.Perl); err == nil && runsToLF(re) {
			return textio.ConvertOnlyCR // In a file without LF, one line comment would swallow all the rest.
		}
	}
	return textio.KeepAll
}

// canLex reports whether all of text is tokens or is skipped.
func canLex(lexer *driver.Lexer, text string) bool {
	for token := range lexer.Tokens([]byte(text)) {
		if token.Name == "" {
			return false
		}
	}
	return true
}

// runsToLF reports whether a pattern has a wide class that takes CR but not LF, as a line comment does.
func runsToLF(re *syntax.Regexp) bool {
	switch re.Op {
	case syntax.OpAnyCharNotNL:
		return true
	case syntax.OpCharClass:
		return classHas(re, '\r') && classHas(re, 'a') && !classHas(re, '\n')
	}
	return slices.ContainsFunc(re.Sub, runsToLF)
}

// classHas reports whether c is in a character class, whose runes are the ends of its ranges, in order.
func classHas(class *syntax.Regexp, c rune) bool {
	i, isEnd := slices.BinarySearch(class.Rune, c)
	return isEnd || i%2 == 1
}
