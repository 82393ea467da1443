package yacc

import (
	"cmp"

	"github.com/ll1kit/ll1kit/ll1"
)

// An Outcome is what a parser does when a production is finished and the next token could also go on.
type Outcome uint8

// The outcomes.
const (
	Unsettled Outcome = iota // Precedence has no answer.
	Shift                    // The parser takes the token.
	Reduce                   // The parser ends the production.
	Refuse                   // The token is a syntax error, as %nonassoc asks.
)

// Settle compares the level of a finished production with that of the next token.
// The higher level wins, and associativity counts only if they are equal.
func Settle(g *ll1.Grammar, finished, next int) Outcome {
	switch {
	case finished == 0 || next == 0:
		return Unsettled
	case next > finished:
		return Shift
	case next < finished:
		return Reduce
	}
	switch g.Levels[finished-1] {
	case ll1.Left:
		return Reduce
	case ll1.Right:
		return Shift
	case ll1.NonAssoc:
		return Refuse
	}
	return Unsettled
}

// LevelOf returns the level of the production with index p: that of its %prec,
// or else of its last terminal that has one. It is 0 if there is none.
func LevelOf(g *ll1.Grammar, p int) int {
	return cmp.Or(g.Productions[p].Level, LastLevel(g, g.Productions[p].Body))
}

// LastLevel returns the level of the last terminal among the symbols that has one, or 0.
func LastLevel(g *ll1.Grammar, symbols []ll1.Symbol) int {
	level := 0
	for _, x := range symbols {
		if x.IsTerminal() {
			level = cmp.Or(g.Terminals[x].Level, level)
		}
	}
	return level
}
