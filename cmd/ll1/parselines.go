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
	fits := func(text string) bool {
		return !slices.ContainsFunc(slices.Collect(lexer.Tokens([]byte(text))), func(t driver.Token) bool { return t.Name == "" })
	}
	if fits("\n") && !fits("\r\n") {
		return textio.ConvertAll
	}
	for _, skip := range g.Skip {
		if re, err := syntax.Parse(skip.Pattern, syntax.Perl); err == nil && runsToLF(re) {
			return textio.ConvertOnlyCR // or one comment would swallow the file
		}
	}
	return textio.KeepAll
}

// runsToLF reports whether a pattern has a wide class that takes CR but not LF, as a line comment does.
func runsToLF(re *syntax.Regexp) bool {
	has := func(c rune) bool {
		i, exact := slices.BinarySearch(re.Rune, c)
		return exact || i%2 == 1
	}
	return re.Op == syntax.OpAnyCharNotNL || re.Op == syntax.OpCharClass && has('\r') && has('a') && !has('\n') ||
		slices.ContainsFunc(re.Sub, runsToLF)
}
