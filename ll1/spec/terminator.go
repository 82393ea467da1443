package spec

import (
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
)

// dropTerminators removes the ; or . that ends every rule, if one does.
// In EBNF neither can be a terminal, so there it may end some rules only.
func (r *reader) dropTerminators(rules []statement) []statement {
	ended := slices.DeleteFunc(slices.Clone(rules), func(s statement) bool { return !isTerminator(s.last()) })
	if r.Notation == Textbook {
		if len(ended) == 0 {
			return rules
		}
		mark := ended[0].last()
		if i := slices.IndexFunc(rules, func(s statement) bool { return s.last().Value != mark.Value }); i >= 0 {
			if len(ended) > 1 && 3*len(ended) >= 2*len(rules) {
				r.report(ll1.Warning, "terminator", span(rules[i].last()), "this rule does not end in "+mark.Value+" as most do, so "+mark.Value+" was read as a terminal in all of them",
					"end every rule with "+mark.Value+", or quote it where it is a terminal")
			}
			return rules
		}
		if i := slices.IndexFunc(rules, func(s statement) bool { return endsAlternatives(s, mark.Value) }); i >= 0 {
			r.report(ll1.Note, "terminator", span(rules[i].last()), mark.Value+" was read as a terminal, since it ends other alternatives too", "if it ends the rules, quote it elsewhere")
			return rules
		}
		if len(rules) == 1 || mark.Value == ";" && !isOperatorToo(rules[0][1]) && rules[0][1].Value != "::=" || slices.ContainsFunc(rules, func(s statement) bool { return holdsAsTerminal(s, mark.Value) }) {
			r.report(ll1.Note, "terminator", span(mark), "the "+mark.Value+" that ends each rule was not read as a terminal", "if it is one, quote it")
		}
	}
	var result []statement
	for _, s := range rules {
		for i := 2; i < len(s); i++ {
			if endsRule(s[1:], i-1) {
				result, s, i = append(result, s[:i:i]), s[i+1:], 1
			}
		}
		if isTerminator(s.last()) {
			s = s[:len(s)-1]
		}
		result = append(result, s)
	}
	return result
}

func endsAlternatives(s statement, mark string) bool {
	for i := 3; i < len(s); i++ {
		if s[i].Type == tBar && s[i-1].Value == mark {
			return true
		}
	}
	return false
}

func holdsAsTerminal(s statement, mark string) bool {
	for i := 2; i < len(s)-1; i++ {
		if s[i].Value == mark && !endsRule(s[1:], i-1) {
			return true
		}
	}
	return false
}
