package lower

import (
	"iter"
	"slices"
	"strings"
	"unicode"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// warnOfNearMisses warns of a name that has no definition, and so became a
// terminal, but is one slip of the hand away from a name that has one.
// It returns the terminals that it warned of, and for each misspelt name the index of the definition that was meant.
func (b *builder) warnOfNearMisses() (warned map[ll1.Symbol]bool, intended map[string]int) {
	warned = map[ll1.Symbol]bool{}
	intended = map[string]int{}
	used := b.used()
	used[b.index[b.g.Name(b.g.Start)]] = true
	neighbours := map[string]int{}
	for i, d := range b.definitions {
		for key := range withOneLetterLess(d.name.Text) {
			if _, ok := neighbours[key]; !ok {
				neighbours[key] = i
			}
		}
	}
	isForgotten := b.forgottenRules()
terminals:
	for s := ll1.Symbol(1); int(s) < len(b.g.Terminals); s++ {
		t := b.g.Terminals[s]
		if t.Name != t.Text || b.lookup(t.Name) != nil || t.Label != "" && t.Label[0] != '<' {
			continue
		}
		for key := range withOneLetterLess(t.Name) {
			if i, ok := neighbours[key]; ok && isNearMiss(t.Name, b.definitions[i].name.Text, used[i]) {
				meant := b.definitions[i].name.Label
				b.Report(ll1.Warning, "near-miss", t.Span, t.Name+" has no rule, so it is a terminal: did you mean "+meant+"?",
					"if it is a terminal, quote it or list it in %token")
				warned[s] = true
				intended[t.Name] = i
				continue terminals
			}
		}
		if isForgotten(t.Name) {
			b.Report(ll1.Warning, "near-miss", t.Span, t.Name+" has no rule, so it is a terminal, though it is written as the nonterminals are",
				"give it a rule; if it is a terminal, quote it or list it in %token")
			warned[s] = true
		}
	}
	return warned, intended
}

// forgottenRules returns a test for a terminal that has a capital, in a file where that marks the nonterminals.
func (b *builder) forgottenRules() func(name string) bool {
	looksLikeRule := func(name string) bool {
		return syntax.IsShort(name) || syntax.IsCapital(name) && !syntax.IsUpperCase(name)
	}
	others := 0
	for _, t := range b.g.Terminals[1:] {
		if looksLikeRule(t.Name) && t.Label == "" {
			others--
		} else if !syntax.IsCapital(t.Name) {
			others++
		}
	}
	hasShort := slices.ContainsFunc(b.Rules, func(r syntax.Rule) bool { return syntax.IsShort(r.Head.Text) })
	hasLong := slices.ContainsFunc(b.Rules, func(r syntax.Rule) bool { return !syntax.IsShort(r.Head.Text) })
	applies := others >= -1 && b.Notation != syntax.Yacc && !slices.ContainsFunc(b.Rules, func(r syntax.Rule) bool { return !looksLikeRule(r.Head.Text) }) &&
		slices.ContainsFunc(b.g.Terminals[1:], func(t ll1.Terminal) bool { return !syntax.IsCapital(t.Name) })
	return func(name string) bool {
		return applies && looksLikeRule(name) && (syntax.IsShort(name) && hasShort || hasLong)
	}
}

// withOneLetterLess yields a name in lower case, and each way to drop a letter
// from it. Two names share one of these if they differ by one slip, so a map
// finds the candidates without comparing all pairs.
func withOneLetterLess(name string) iter.Seq[string] {
	const longest = 64
	return func(yield func(string) bool) {
		letters := []rune(strings.ToLower(name))
		if !yield(string(letters)) || len(letters) > longest {
			return
		}
		for i := range letters {
			if !yield(string(letters[:i]) + string(letters[i+1:])) {
				return
			}
		}
	}
}

// isNearMiss sorts out pairs that differ on purpose: if and If, item and items,
// arg1 and arg2, TYPE and type. A rule that nothing uses makes a slip likelier.
func isNearMiss(name, rule string, ruleIsUsed bool) bool {
	letters := func(s string) string {
		return strings.TrimFunc(s, func(c rune) bool { return unicode.IsDigit(c) || c == '\'' })
	}
	short := min(len([]rune(name)), len([]rune(rule))) < 4
	switch {
	case strings.TrimRight(name, "'") == strings.TrimRight(rule, "'"):
		return true
	case letters(name) == letters(rule):
		return false
	case strings.EqualFold(name, rule):
		return syntax.IsUpperCase(name) == syntax.IsUpperCase(rule) && (!ruleIsUsed || syntax.IsCapital(name))
	case !ruleIsUsed:
		return len(name) > 2 && len(rule) > 2
	}
	return !short && rule != name+"s" && syntax.IsCapital(name) == syntax.IsCapital(rule) && syntax.IsUpperCase(name) == syntax.IsUpperCase(rule)
}
