package oracle

import "github.com/ll1kit/ll1kit/ll1"

// A stretch is a symbol that is to derive sentence[from:to].
type stretch struct {
	symbol   ll1.Symbol
	from, to int
}

// derivationCounts has the number of derivations that are known for each stretch, up to most.
type derivationCounts struct {
	of   map[stretch]int
	most int
}

// Derivations returns how many derivations a sentence has: 0, 1, or 2 for more.
func Derivations(g *ll1.Grammar, sentence []ll1.Symbol) int { return DerivationsUpTo(g, sentence, 2) }

// DerivationsUpTo returns how many derivations a sentence has, or most if it has more.
// It recounts those of each nonterminal on each stretch until nothing changes.
func DerivationsUpTo(g *ll1.Grammar, sentence []ll1.Symbol, most int) int {
	counts := derivationCounts{of: map[stretch]int{}, most: most}
	for i, t := range sentence {
		counts.of[stretch{symbol: t, from: i, to: i + 1}] = 1
	}
	for changed := true; changed; {
		changed = false
		for a := range g.Nonterminals {
			for to := range len(sentence) + 1 {
				for from := range to + 1 {
					s := stretch{symbol: ll1.NonterminalAt(a), from: from, to: to}
					if n := counts.recount(g, s); n != counts.of[s] {
						counts.of[s] = n
						changed = true
					}
				}
			}
		}
	}
	return counts.of[stretch{symbol: g.Start, from: 0, to: len(sentence)}]
}

// recount adds up the derivations of a stretch over the productions of its nonterminal.
func (c derivationCounts) recount(g *ll1.Grammar, s stretch) int {
	n := 0
	for _, p := range g.Rule(s.symbol).Productions {
		n += c.ofSequence(g.Productions[p].Body, s.from, s.to)
	}
	return min(n, c.most)
}

// ofSequence counts the ways in which some symbols derive sentence[from:to], by trying each end for the first.
func (c derivationCounts) ofSequence(symbols []ll1.Symbol, from, to int) int {
	if len(symbols) == 0 {
		if from == to {
			return 1
		}
		return 0
	}
	n := 0
	for middle := from; middle <= to; middle++ {
		if first := c.of[stretch{symbol: symbols[0], from: from, to: middle}]; first > 0 {
			n += first * c.ofSequence(symbols[1:], middle, to)
		}
	}
	return min(n, c.most)
}
