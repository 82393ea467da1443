package advice

import (
	"fmt"
	"maps"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/rewrite"
	"github.com/ll1kit/ll1kit/table"
)

// findAmbiguities returns a warning for each rule in which a sentence is found to have two trees.
func (r *Review) findAmbiguities() ll1.Diagnostics {
	if r.isEmpty() {
		return nil
	}
	firstChoice := slices.IndexFunc(r.Fixed.Changes, func(c rewrite.Change) bool { return c.Chose })
	repairChoseATree := firstChoice >= 0
	if r.Table.IsLL1() && !repairChoseATree && !hasTwoWaysToBeEmpty(r.g) {
		return nil // An LL(1) grammar has one tree for each input, and repair has kept them all.
	}

	found := r.searchForAmbiguities()
	if len(found) == 0 && repairChoseATree {
		// The search found no example, but repair has met two trees.
		c := r.Fixed.Changes[firstChoice]
		message := r.g.Label(c.Rule) + " is ambiguous, and repair " + c.Message
		found = append(found, r.diagnostic(ll1.Warning, "ambiguous", c.Rule, message, ""))
	}
	return found
}

// hasTwoWaysToBeEmpty reports whether some rule has two nullable alternatives.
func hasTwoWaysToBeEmpty(g *ll1.Grammar) bool {
	sets := ll1.Analyze(g)
	hasOne := map[ll1.Symbol]bool{}
	for _, p := range g.Productions {
		if !sets.Nullable(p.Body...) {
			continue
		}
		if hasOne[p.Head] {
			return true
		}
		hasOne[p.Head] = true
	}
	return false
}

// searchForAmbiguities returns a warning, with an example, for each rule in which it finds two trees.
// It searches the grammar with its precedence levels made into rules, so that what they settle is gone.
func (r *Review) searchForAmbiguities() ll1.Diagnostics {
	levelled := rewrite.FixUpTo(r.g, rewrite.Precedence)
	t := table.Build(ll1.Analyze(levelled.Grammar))
	s := newSearch(t.Sets())
	isOpen := func(c table.Conflict) bool { return !c.Settled }

	var found ll1.Diagnostics
	isReported := map[ll1.Symbol]bool{}
	for conflicts := range s.byRule(t.Conflicts(), isOpen) {
		a := conflicts[0].Nonterminal
		rule := r.owner(s.g, a)
		if isReported[rule] {
			continue
		}
		sentence, trees, ok := s.ambiguity(conflicts, r.isLevel(s.g, a, rule))
		if !ok {
			continue
		}
		isReported[rule] = true
		message := fmt.Sprintf("%s is ambiguous: %s has two trees, %s",
			r.g.Label(rule), quote(spell(s.g, sentence)), r.contrast(levelled, trees))
		found = append(found, r.diagnostic(ll1.Warning, "ambiguous", rule, message, r.ambiguityHelp()))
	}
	return found
}

// ambiguityHelp says which of two trees the parser gives. It is empty if there is no parser.
func (r *Review) ambiguityHelp() string {
	switch {
	case !r.HasParser():
		return ""
	case r.g.Lookahead:
		return "the earlier alternative wins, and ?, * and + are greedy; " +
			"left recursion needs precedence to choose"
	}
	return "the parser always gives the same one of them; to choose, reword the rules so that only one is left"
}

// isLevel reports whether the nonterminal a of g is part of what precedence made of
// a rule whose operators all have a precedence.
func (r *Review) isLevel(g *ll1.Grammar, a, rule ll1.Symbol) bool {
	return g.Rule(a).Kind == ll1.Invented && len(r.g.Levels) > 0 && undeclaredOperators(r.sets(), rule) == nil
}

// ambiguity looks for a sentence with two derivations that part at one of the conflicts.
// Two trees do not count if a declaration chooses between them: %greedy, or precedence if isLevel is set.
func (s *search) ambiguity(conflicts []table.Conflict, isLevel bool) ([]ll1.Symbol, [2]*derivation, bool) {
	for p := range s.pairs(s.allChoices(conflicts)) {
		if !p.isEqual() {
			continue
		}
		first, sentence := s.derive(p, 0)
		second, _ := s.derive(p, 1)
		if first == nil || second == nil {
			continue
		}
		trees := [2]*derivation{first, second}
		isSettled := s.greedySettles(trees) || isLevel && onlyGroupingDiffers(trees)
		if !isSettled {
			return sentence, trees, true
		}
	}
	return nil, [2]*derivation{}, false
}

// allChoices returns each two productions that share one of the conflicts.
// It stops at a quarter of the budget, so that the rest is left for following them.
func (s *search) allChoices(conflicts []table.Conflict) []choice {
	var choices []choice
	seen := map[choice]bool{}
	for _, c := range conflicts {
		for i, p := range c.Productions {
			for _, q := range c.Productions[i+1:] {
				if len(choices) < s.budget/4 && !seen[choice{p, q}] {
					seen[choice{p, q}] = true
					choices = append(choices, choice{p, q})
				}
			}
		}
	}
	return choices
}

// onlyGroupingDiffers reports whether each token has the same place in the same production in both derivations.
func onlyGroupingDiffers(trees [2]*derivation) bool {
	return maps.Equal(tokenPlaces(trees[0]), tokenPlaces(trees[1]))
}

// tokenPlaces returns the place in a production of each token of a derivation, by its index in the sentence.
func tokenPlaces(tree *derivation) map[int]place {
	places := map[int]place{}
	tree.walk(func(d *derivation) {
		for index, child := range d.children {
			if child.symbol.IsTerminal() {
				places[child.start] = place{d.production, index}
			}
		}
	})
	return places
}

// greedySettles reports whether a greedy rule begins at one place in both
// derivations and ends at different ones. The parser then takes the longer.
func (s *search) greedySettles(trees [2]*derivation) bool {
	secondEnds := s.greedyEnds(trees[1])
	for start, first := range s.greedyEnds(trees[0]) {
		if second, inBoth := secondEnds[start]; inBoth && !slices.Equal(first, second) {
			return true
		}
	}
	return false
}

// A ruleStart is a rule, and the index in a sentence at which it begins.
type ruleStart struct {
	rule ll1.Symbol
	at   int
}

// greedyEnds returns where the greedy rules of a derivation end. Nested ones can share a start.
func (s *search) greedyEnds(tree *derivation) map[ruleStart][]int {
	ends := map[ruleStart][]int{}
	tree.walk(func(d *derivation) {
		if d.symbol.IsTerminal() || !s.g.Rule(d.symbol).Greedy {
			return
		}
		start := ruleStart{rule: d.symbol, at: d.start}
		if !slices.Contains(ends[start], d.end) {
			ends[start] = append(ends[start], d.end)
		}
	})
	return ends
}
