package lower

import (
	"iter"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// warnOfNearMisses warns of a name that has no definition, and so became a terminal, but that is
// one typing mistake away from a defined name, or is written as the nonterminals are.
// It returns the terminals that it warned of, and for each misspelt name the index of the definition that was meant.
func (b *builder) warnOfNearMisses() (warned map[ll1.Symbol]bool, intended map[string]int) {
	warned = map[ll1.Symbol]bool{}
	intended = map[string]int{}
	speller := b.newSpeller()
	looksLikeNonterminal := b.nonterminalStyle()

	for s := ll1.Symbol(1); int(s) < len(b.g.Terminals); s++ {
		t := b.g.Terminals[s]
		if !b.isUndefinedName(t) {
			continue
		}
		if meant, ok := speller.correct(t.Name); ok {
			b.Report(ll1.Warning, "near-miss", t.Span,
				t.Name+" has no rule, so it is a terminal: did you mean "+b.definitions[meant].name.Label+"?",
				"if it is a terminal, quote it or list it in %token")
			warned[s] = true
			intended[t.Name] = meant
		} else if looksLikeNonterminal(t.Name) {
			b.Report(ll1.Warning, "near-miss", t.Span,
				t.Name+" has no rule, so it is a terminal, though it is written as the nonterminals are",
				"give it a rule; if it is a terminal, quote it or list it in %token")
			warned[s] = true
		}
	}
	return warned, intended
}

// isUndefinedName reports whether a terminal has no definition, and was written bare or as <name>.
func (b *builder) isUndefinedName(t ll1.Terminal) bool {
	isWrittenAsName := t.Label == "" || t.Label[0] == '<'
	return isWrittenAsName && t.Name == t.Text && !b.isDefined(t.Name)
}

// A speller finds the definition that a misspelt name was meant to be.
type speller struct {
	definitions []*definition
	// isUsed tells, for each definition, whether it is the start or some other definition uses it.
	isUsed []bool
	// byKey gives, for each result of withOneLetterLess, the first definition whose name yields it.
	byKey map[string]int
}

func (b *builder) newSpeller() speller {
	s := speller{
		definitions: b.definitions,
		isUsed:      b.usedByOthers(),
		byKey:       map[string]int{},
	}
	s.isUsed[b.index[b.g.Name(b.g.Start)]] = true
	for i, d := range b.definitions {
		for key := range withOneLetterLess(d.name.Text) {
			if _, ok := s.byKey[key]; !ok {
				s.byKey[key] = i
			}
		}
	}
	return s
}

// correct returns the index of the definition that a name is probably a misspelling of, if there is one.
func (s speller) correct(name string) (int, bool) {
	for key := range withOneLetterLess(name) {
		if i, ok := s.byKey[key]; ok && isNearMiss(name, s.definitions[i].name.Text, s.isUsed[i]) {
			return i, true
		}
	}
	return 0, false
}

// withOneLetterLess yields a name in lower case, and each way to drop a letter from it.
// Two names share one of these if they differ by one typing mistake, so a map
// finds the candidates without comparing all pairs.
func withOneLetterLess(name string) iter.Seq[string] {
	const longest = 64 // The work grows with the square of the length.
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

// isNearMiss reports whether a name that is close to a rule's name is likely to be a mistake for it.
// Many pairs differ on purpose: if and If, item and items, arg1 and arg2, TYPE and type.
// A rule that nothing uses makes a mistake likelier.
func isNearMiss(name, rule string, ruleIsUsed bool) bool {
	agreeInUpperCase := syntax.IsUpperCase(name) == syntax.IsUpperCase(rule)
	switch {
	case strings.TrimRight(name, "'") == strings.TrimRight(rule, "'"):
		return true
	case trimDigitsAndPrimes(name) == trimDigitsAndPrimes(rule):
		return false
	case strings.EqualFold(name, rule):
		return agreeInUpperCase && (!ruleIsUsed || syntax.IsCapital(name))
	case !ruleIsUsed:
		return len(name) > 2 && len(rule) > 2
	}
	areLong := utf8.RuneCountInString(name) >= 4 && utf8.RuneCountInString(rule) >= 4
	isPlural := rule == name+"s"
	agreeInCapital := syntax.IsCapital(name) == syntax.IsCapital(rule)
	return areLong && !isPlural && agreeInCapital && agreeInUpperCase
}

func trimDigitsAndPrimes(name string) string {
	return strings.TrimFunc(name, func(c rune) bool { return unicode.IsDigit(c) || c == '\'' })
}

// nonterminalStyle returns a test for whether a name is written as this file writes only its nonterminals.
func (b *builder) nonterminalStyle() func(name string) bool {
	if !b.capitalsMarkNonterminals() {
		return func(string) bool { return false }
	}
	hasShort := slices.ContainsFunc(b.Rules, func(r syntax.Rule) bool { return syntax.IsShort(r.Head.Text) })
	hasLong := slices.ContainsFunc(b.Rules, func(r syntax.Rule) bool { return !syntax.IsShort(r.Head.Text) })
	return func(name string) bool {
		hasUsualLength := hasLong || hasShort && syntax.IsShort(name)
		return isCapitalised(name) && hasUsualLength
	}
}

// capitalsMarkNonterminals reports whether the file capitalises all its rules, and few of its terminals.
func (b *builder) capitalsMarkNonterminals() bool {
	if b.Notation == syntax.Yacc {
		return false
	}
	for _, rule := range b.Rules {
		if !isCapitalised(rule.Head.Text) {
			return false
		}
	}
	withCapital, withoutCapital := 0, 0
	for _, t := range b.g.Terminals[1:] {
		if isCapitalised(t.Name) && t.Label == "" {
			withCapital++
		} else if !syntax.IsCapital(t.Name) {
			withoutCapital++
		}
	}
	return withoutCapital > 0 && withCapital <= withoutCapital+1
}

// isCapitalised reports whether a name is like E, T' or Expr, and not like expr or NUM.
func isCapitalised(name string) bool {
	return syntax.IsShort(name) || syntax.IsCapital(name) && !syntax.IsUpperCase(name)
}
