package rulescan

import (
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// IsTerminator reports whether t can end a rule.
func IsTerminator(t lexer.Token) bool { return t.Value == ";" || t.Value == "." }

// EndsRule reports whether tokens[i] is a terminator with another rule after it.
// The first of the tokens is the arrow of the rule in hand, and the next rule must have the same arrow.
func EndsRule(tokens []lexer.Token, i int) bool {
	return IsTerminator(tokens[i]) && beginsRule(tokens[i+1:]) && tokens[i+2].Value == tokens[0].Value
}

// endsRuleAt is [EndsRule] for an index into a statement.
func (s Statement) endsRuleAt(i int) bool { return EndsRule(s[1:], i-1) }

// endsInTerminator reports whether the last token of a file is a terminator.
func endsInTerminator(lines [][]lexer.Token) bool {
	return len(lines) > 0 && IsTerminator(last(last(lines)))
}

// dropTerminators removes the ; or . that ends every rule, if one does, and separates rules that share a line.
// In EBNF neither mark can be a terminal, so there it may end some rules only.
func (r *Reader) dropTerminators(rules []Statement) []Statement {
	if r.Notation == syntax.Textbook && !r.hasTerminators(rules) {
		return rules
	}
	var result []Statement
	for _, s := range rules {
		for end := innerTerminator(s); end >= 0; end = innerTerminator(s) {
			result = append(result, s[:end:end])
			s = s[end+1:]
		}
		if IsTerminator(s.Last()) {
			s = s[:len(s)-1]
		}
		result = append(result, s)
	}
	return result
}

// innerTerminator returns the index of the first terminator in s that has another rule after it, or -1.
func innerTerminator(s Statement) int {
	for i := BodyStart; i < len(s); i++ {
		if s.endsRuleAt(i) {
			return i
		}
	}
	return -1
}

// hasTerminators decides whether the ; or . at the ends of textbook rules is a terminator and not a terminal.
// Where the other reading is plausible too, it says so in a diagnostic.
func (r *Reader) hasTerminators(rules []Statement) bool {
	ended := slices.DeleteFunc(slices.Clone(rules), func(s Statement) bool { return !IsTerminator(s.Last()) })
	if len(ended) == 0 {
		return false
	}
	mark := ended[0].Last().Value

	if i := slices.IndexFunc(rules, func(s Statement) bool { return s.Last().Value != mark }); i >= 0 {
		mostAreEnded := len(ended) > 1 && 3*len(ended) >= 2*len(rules)
		if mostAreEnded {
			r.Report(ll1.Warning, "terminator", syntax.SpanOf(rules[i].Last()),
				"this rule does not end in "+mark+" as most do, so "+mark+" was read as a terminal in all of them",
				"end every rule with "+mark+", or quote it where it is a terminal")
		}
		return false
	}

	if i := slices.IndexFunc(rules, func(s Statement) bool { return endsAlternatives(s, mark) }); i >= 0 {
		r.Report(ll1.Note, "terminator", syntax.SpanOf(rules[i].Last()),
			mark+" was read as a terminal, since it ends other alternatives too",
			"if it ends the rules, quote it elsewhere")
		return false
	}

	if mayBeTerminal(rules, mark) {
		r.Report(ll1.Note, "terminator", syntax.SpanOf(ended[0].Last()),
			"the "+mark+" that ends each rule was not read as a terminal",
			"if it is one, quote it")
	}
	return true
}

// mayBeTerminal reports whether a mark that ends every rule could still have been meant as a terminal.
func mayBeTerminal(rules []Statement, mark string) bool {
	// A ; commonly ends the rules that are written with :, = or ::=, but not those with an arrow such as ->.
	arrow := rules[0].Arrow()
	isUnusual := mark == ";" && !IsOperatorToo(arrow) && arrow.Value != "::="
	if len(rules) == 1 || isUnusual {
		return true
	}
	return slices.ContainsFunc(rules, func(s Statement) bool { return holdsAsTerminal(s, mark) })
}

// endsAlternatives reports whether a mark stands right before a bar in s.
func endsAlternatives(s Statement, mark string) bool {
	for i := BodyStart; i+1 < len(s); i++ {
		if s[i].Value == mark && s[i+1].Type == Bar {
			return true
		}
	}
	return false
}

// holdsAsTerminal reports whether a mark stands somewhere in the body of s where it cannot end a rule.
func holdsAsTerminal(s Statement, mark string) bool {
	for i := BodyStart; i+1 < len(s); i++ {
		if s[i].Value == mark && !s.endsRuleAt(i) {
			return true
		}
	}
	return false
}
