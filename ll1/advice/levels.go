package advice

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
)

// A levelLine is a precedence line to add to a grammar.
type levelLine struct {
	// rank is the line's index in usualLevels.
	rank int
	// names holds the tokens that the line declares, and the names that %prec uses.
	names []string
	// above is the token above whose precedence line this one goes.
	// It is ll1.End if the line goes below all those that the grammar has.
	above ll1.Symbol
}

// A precMark is a %prec to write at the end of an alternative.
type precMark struct {
	name       string
	production int
}

// directive returns "%left" or "%right".
func (l levelLine) directive() string {
	if usualLevels[l.rank].associativity == ll1.Right {
		return "%right"
	}
	return "%left"
}

// String returns the line as it is written in a grammar.
func (l levelLine) String() string { return l.directive() + " " + strings.Join(l.names, " ") }

// String returns the mark as it is written in a grammar.
func (m precMark) String() string { return "%prec " + m.name }

// withLevels returns a copy of a grammar in which the operators have their usual precedence,
// and the lines and marks that would declare the same in its text.
func withLevels(original *ll1.Grammar, operators []operator) (g *ll1.Grammar, lines []levelLine, precs []precMark) {
	g = clone(original)
	for added, group := range groupByRank(operators) {
		line := levelLine{rank: group[0].rank}
		line.above = loosestTighterToken(original, line.rank)

		// The groups come loosest first, so each level that was added so far lies before this one.
		level := len(original.Levels) + 1 + added
		if line.above != ll1.End {
			level = original.Terminals[line.above].Level + added
		}
		insertLevel(g, level, usualLevels[line.rank].associativity)

		for _, op := range group {
			if op.precName != "" {
				name := freshName(g, op.precName)
				g.Productions[op.production].Level = level
				// An alternative comes twice if a rule names the alternative's rule twice, as in  E -> Neg | Neg.
				if mark := (precMark{name: name, production: op.production}); !slices.Contains(precs, mark) {
					precs = append(precs, mark)
				}
				if !slices.Contains(line.names, name) {
					line.names = append(line.names, name)
				}
			} else if g.Terminals[op.token].Level == 0 {
				g.Terminals[op.token].Level = level
				line.names = append(line.names, g.Describe(op.token))
			}
		}
		if line.names != nil {
			lines = append(lines, line)
		}
	}
	return g, lines, precs
}

// groupByRank sorts the operators, loosest first, and returns those of each rank.
func groupByRank(operators []operator) [][]operator {
	slices.SortStableFunc(operators, func(a, b operator) int { return cmp.Compare(a.rank, b.rank) })
	var groups [][]operator
	for i, op := range operators {
		if i == 0 || operators[i-1].rank != op.rank {
			groups = append(groups, nil)
		}
		last := len(groups) - 1
		groups[last] = append(groups[last], op)
	}
	return groups
}

// loosestTighterToken looks at the tokens that have a precedence in g and usually bind tighter than rank.
// It returns the one that is declared first, or ll1.End if there is none.
func loosestTighterToken(g *ll1.Grammar, rank int) ll1.Symbol {
	loosest := ll1.End
	loosestLevel := len(g.Levels) + 1
	for t := range ll1.Symbol(len(g.Terminals)) {
		level := g.Terminals[t].Level
		if level == 0 || level >= loosestLevel {
			continue
		}
		if usual := infixRank(g, t); usual > rank && usual != unknownRank {
			loosest = t
			loosestLevel = level
		}
	}
	return loosest
}

// insertLevel adds an empty precedence level with the given number, and renumbers the tighter ones.
func insertLevel(g *ll1.Grammar, level int, associativity ll1.Associativity) {
	g.Levels = slices.Insert(g.Levels, level-1, associativity)
	g.LevelSpans = nil
	for i := range g.Terminals {
		if g.Terminals[i].Level >= level {
			g.Terminals[i].Level++
		}
	}
	for i := range g.Productions {
		if g.Productions[i].Level >= level {
			g.Productions[i].Level++
		}
	}
}

// freshName adds underscores to a name until it is no symbol of g.
// It avoids the whole text too, since the names that only %prec uses are not symbols.
func freshName(g *ll1.Grammar, name string) string {
	for {
		_, isSymbol := g.Lookup(name)
		if !isSymbol && !strings.Contains(g.Text, name) {
			return name
		}
		name += "_"
	}
}
