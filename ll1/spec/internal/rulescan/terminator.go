package rulescan

import (
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// dropTerminators removes the ; or . that ends every rule, if one does.
// In EBNF neither can be a terminal, so there it may end some rules only.
func (r *Reader) dropTerminators(rules []Statement) []Statement {
	ended := slices.DeleteFunc(slices.Clone(rules), func(s Statement) bool { return !IsTerminator(s.Last()) })
	if r.Notation == syntax.Textbook {
		if len(ended) == 0 {
			return rules
		}
		mark := ended[0].Last()
		if i := slices.IndexFunc(rules, func(s Statement) bool { return s.Last().Value != mark.Value }); i >= 0 {
			if len(ended) > 1 && 3*len(ended) >= 2*len(rules) {
				r.Report(ll1.Warning, "terminator", syntax.SpanOf(rules[i].Last()), "this rule does not end in "+mark.Value+" as most do, so "+mark.Value+" was read as a terminal in all of them",
					"end every rule with "+mark.Value+", or quote it where it is a terminal")
			}
			return rules
		}
		if i := slices.IndexFunc(rules, func(s Statement) bool { return endsAlternatives(s, mark.Value) }); i >= 0 {
			r.Report(ll1.Note, "terminator", syntax.SpanOf(rules[i].Last()), mark.Value+" was read as a terminal, since it ends other alternatives too", "if it ends the rules, quote it elsewhere")
			return rules
		}
		if len(rules) == 1 || mark.Value == ";" && !IsOperatorToo(rules[0][1]) && rules[0][1].Value != "::=" || slices.ContainsFunc(rules, func(s Statement) bool { return holdsAsTerminal(s, mark.Value) }) {
			r.Report(ll1.Note, "terminator", syntax.SpanOf(mark), "the "+mark.Value+" that ends each rule was not read as a terminal", "if it is one, quote it")
		}
	}
	var result []Statement
	for _, s := range rules {
		for i := 2; i < len(s); i++ {
			if EndsRule(s[1:], i-1) {
				result, s, i = append(result, s[:i:i]), s[i+1:], 1
			}
		}
		if IsTerminator(s.Last()) {
			s = s[:len(s)-1]
		}
		result = append(result, s)
	}
	return result
}

func endsAlternatives(s Statement, mark string) bool {
	for i := 3; i < len(s); i++ {
		if s[i].Type == Bar && s[i-1].Value == mark {
			return true
		}
	}
	return false
}

func holdsAsTerminal(s Statement, mark string) bool {
	for i := 2; i < len(s)-1; i++ {
		if s[i].Value == mark && !EndsRule(s[1:], i-1) {
			return true
		}
	}
	return false
}
