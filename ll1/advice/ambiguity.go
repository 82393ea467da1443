package advice

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/rewrite"
	"github.com/ll1kit/ll1kit/table"
)

// An Ambiguity is a sentence with two trees.
type Ambiguity struct {
	// Warning is the ambiguity as [Review.Warnings] has it.
	Warning ll1.Diagnostic
	// Rule is the rule, in the grammar as written, that has two choices.
	Rule ll1.Symbol
	// Production is the one, in the grammar as written, at which the trees part. It is -1 if none is to blame.
	// One production can make many rules ambiguous.
	Production int
	// Sentence is the labels of the sentence's tokens, and Trees is the sentence bracketed in two ways.
	// Both are empty if repair met two trees but the search found no example.
	Sentence, Trees string
}

// Ambiguities returns an ambiguity for each rule in which one is found, in order of place.
func (r *Review) Ambiguities() []Ambiguity { return slices.Clone(r.ambiguities()) }

// findAmbiguities runs the search behind [Review.Ambiguities].
func (r *Review) findAmbiguities() []Ambiguity {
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
		warning := r.diagnostic(ll1.Warning, "ambiguous", c.Rule, message, "")
		found = append(found, Ambiguity{Warning: warning, Rule: c.Rule, Production: -1})
	}
	slices.SortStableFunc(found, func(a, b Ambiguity) int { return a.Warning.Span.Start - b.Warning.Span.Start })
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

// searchForAmbiguities returns an ambiguity for each rule in which it finds two trees.
// It searches the grammar with its precedence levels made into rules, so that what they settle is gone.
func (r *Review) searchForAmbiguities() []Ambiguity {
	levelled := rewrite.FixUpTo(r.g, rewrite.Precedence)
	t := table.Build(ll1.Analyze(levelled.Grammar))
	s := newSearch(t.Sets())
	isOpen := func(c table.Conflict) bool { return !c.Settled }

	var found []Ambiguity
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
		found = append(found, r.describeAmbiguity(rule, spell(s.g, sentence), levelled, trees))
	}
	return found
}

// describeAmbiguity puts two derivations in the levelled grammar in terms of the user's rules.
func (r *Review) describeAmbiguity(
	rule ll1.Symbol, sentence string, levelled *rewrite.Result, trees [2]*derivation,
) Ambiguity {
	first, second := r.sketchAsWritten(levelled, trees[0]), r.sketchAsWritten(levelled, trees[1])
	a := Ambiguity{
		Rule:       rule,
		Production: partingProduction(first, second),
		Sentence:   sentence,
		Trees:      contrast(first, second),
	}
	if a.Trees == "" {
		// The difference may lie inside the EBNF of one rule, where only the helpers show it.
		a.Trees = contrast(sketchWithHelpers(levelled.Grammar, trees[0]), sketchWithHelpers(levelled.Grammar, trees[1]))
	}
	message := fmt.Sprintf("%s is ambiguous: %s has two trees, %s",
		r.g.Label(rule), quote(sentence), cmp.Or(a.Trees, "which take different copies of one alternative"))
	a.Warning = r.diagnostic(ll1.Warning, "ambiguous", rule, message, r.ambiguityHelp())
	return a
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
