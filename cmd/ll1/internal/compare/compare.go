// Package compare finds the shortest sentence that only one of two grammars has.
//
// No program can tell whether two grammars have the same language, but one can for each
// length. The strings of one length that a symbol derives are kept as a graph in which
// equal sets are one node, so that millions of them may take a few hundred nodes, and
// two sets are the same if their numbers are.
//
// Read sets.go for that graph, language.go for the strings of one grammar, and then [Grammars].
package compare

import (
	"cmp"

	"github.com/ll1kit/ll1kit/ll1"
)

// DefaultLength is how far grammars are compared unless the user says.
const DefaultLength = 16

// A Result tells how two grammars compare.
type Result struct {
	Same bool `json:"same"`
	// Length is how far the grammars were found the same, which is less than was asked
	// if the budget ran out. If the grammars differ, it is the length of Sentence.
	Length int `json:"length"`
	// Sentence is a shortest sentence that only one of the grammars has.
	Sentence []string `json:"sentence,omitzero"`
	// OnlyIn is 1 if the first grammar has Sentence, and 2 if the second has.
	OnlyIn int `json:"only_in,omitempty"`
}

// Grammars compares the sentences of at most some length, whatever %greedy and precedence
// would make of them. A terminal goes by its text, or by its name if it is a pattern.
func Grammars(first, second *ll1.Grammar, length int) Result {
	s := newSets()
	letters := &alphabet{numbers: map[string]int32{}}
	firstLanguage := newLanguage(first, s, letters)
	secondLanguage := newLanguage(second, s, letters)

	for n := 0; n <= length; n++ {
		a := firstLanguage.extend()
		b := secondLanguage.extend()
		if s.isOverBudget() {
			return Result{Same: true, Length: n - 1}
		}
		if a == b {
			continue
		}

		terminals, isInFirst := s.difference(a, b)
		result := Result{Length: n, Sentence: letters.spell(terminals), OnlyIn: 2}
		if isInFirst {
			result.OnlyIn = 1
		}
		return result
	}
	return Result{Same: true, Length: length}
}

// An alphabet numbers the terminals of both grammars, so that the same terminal has the same number in each.
type alphabet struct {
	names   []string
	numbers map[string]int32
}

func (a *alphabet) number(t ll1.Terminal) int32 {
	name := cmp.Or(t.Text, t.Name)
	if _, ok := a.numbers[name]; !ok {
		a.numbers[name] = int32(len(a.names))
		a.names = append(a.names, name)
	}
	return a.numbers[name]
}

// spell returns the names of terminals. The result is never nil, so that JSON shows the empty sentence.
func (a *alphabet) spell(terminals []int32) []string {
	names := make([]string, len(terminals))
	for i, t := range terminals {
		names[i] = a.names[t]
	}
	return names
}
