package syntaxerr

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/driver/internal/language"
)

// summarize lists what was expected, as in "'(', NUMBER or '-'". A long list is told by the user's rule names.
func (r *Reporter) summarize(pending iter.Seq[language.Pending], expected []int32) string {
	const shortList, mostShown = 5, 8
	var words []string
	if len(expected) <= shortList {
		for _, terminal := range expected {
			words = append(words, r.tables.Symbols[terminal].Label)
		}
	} else {
		words = r.summaries(pending)
	}
	if len(words) > mostShown {
		words = append(words[:mostShown-1], fmt.Sprintf("%d more", len(words)-mostShown+1))
	}
	if n := len(words) - 1; n > 0 {
		return strings.Join(words[:n], ", ") + " or " + words[n]
	}
	return strings.Join(words, "")
}

// summaries looks into the pending symbols until it meets a terminal, or a rule with a summary such
// as "an expression". It takes the deepest on the stack first, since that one has to come.
func (r *Reporter) summaries(pending iter.Seq[language.Pending]) []string {
	t := r.tables
	var todo []int32
	for s := range pending {
		todo = append(todo, s.Symbol)
	}
	var words []string
	seen, covered := map[int32]bool{}, map[int32]bool{}
	for len(todo) > 0 {
		s := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		word := t.Symbols[s].Summary
		if s < t.Terminals {
			word = t.Symbols[s].Label
		}
		if seen[s] {
			continue
		}
		seen[s] = true
		if word == "" {
			todo = append(todo, r.leftCorners(s)...)
			continue
		}
		before := len(covered)
		for _, terminal := range t.AppendFirst(nil, s) {
			covered[terminal] = true
		}
		if len(covered) > before {
			words = append(words, word)
		}
	}
	return words
}

// leftCorners returns the symbols that a nonterminal can begin with, last first.
func (r *Reporter) leftCorners(nonterminal int32) []int32 {
	var productions, corners []int32
	for _, cell := range r.tables.Symbols[nonterminal].Row {
		productions = append(productions, r.tables.Choices(cell.Production)...)
	}
	slices.Sort(productions)
	for _, p := range slices.Compact(productions) {
		for _, x := range r.tables.Productions[p] {
			if x < 0 { // This is a mark.
				continue
			}
			corners = append(corners, x)
			if !r.tables.Symbols[x].Nullable {
				break
			}
		}
	}
	slices.Reverse(corners)
	return corners
}
