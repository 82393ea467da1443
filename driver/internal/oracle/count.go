package oracle

import "github.com/ll1kit/ll1kit/ll1"

// Derivations returns how many derivations a sentence has: 0, 1, or 2 for more.
// It recounts those of each nonterminal on each stretch until nothing changes.
func Derivations(g *ll1.Grammar, sentence []ll1.Symbol) int {
	type stretch struct {
		symbol   ll1.Symbol
		from, to int
	}
	counts := map[stretch]int{}
	for i, t := range sentence {
		counts[stretch{t, i, i + 1}] = 1
	}
	var ways func(body []ll1.Symbol, from, to int) int
	ways = func(body []ll1.Symbol, from, to int) (n int) {
		if len(body) == 0 && from == to {
			return 1
		}
		for middle := from; len(body) > 0 && middle <= to; middle++ {
			if first := counts[stretch{body[0], from, middle}]; first > 0 {
				n += first * ways(body[1:], middle, to)
			}
		}
		return min(n, 2)
	}
	for changed := true; changed; {
		changed = false
		for a, rule := range g.Nonterminals {
			for to := range len(sentence) + 1 {
				for from := range to + 1 {
					s, n := stretch{ll1.NonterminalAt(a), from, to}, 0
					for _, p := range rule.Productions {
						n = min(n+ways(g.Productions[p].Body, from, to), 2)
					}
					changed, counts[s] = changed || n != counts[s], n
				}
			}
		}
	}
	return counts[stretch{g.Start, 0, len(sentence)}]
}
