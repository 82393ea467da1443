package textbook

import (
	"iter"
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1/spec/internal/rulescan"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// A rule is  F -> ( E ) | id.  All punctuation but the bar is a terminal.
type rule struct {
	Head         lexer.Token    `parser:"@(Name | Angle | Escaped)"`
	Alternatives []*alternative `parser:"@@+"`
}

// An alternative is the rule's arrow or a bar, and the symbols after it.
type alternative struct {
	Opener  lexer.Token      `parser:"@(Arrow | Bar)"`
	Symbols []lexer.Token    `parser:"@((Name | Punct | Bracket | Quoted | Angle | Escaped | '%empty')+)?"`
	Ending  *rulescan.Ending `parser:"@@?"`
}

var parseRule = syntax.NewParser[rule](rulescan.AnyDialect)

// A reader is a file in textbook notation.
type reader struct {
	*rulescan.Reader
	// heads holds the names that have a rule.
	heads map[string]bool
}

// Read adds the statements to the file as rules.
func Read(file *rulescan.Reader, statements []rulescan.Statement) {
	r := &reader{Reader: file, heads: rulescan.HeadsOf(statements)}
	r.warnOfSlips(statements)
	rules := r.parseRules(statements)
	r.splitWords(rules)
	for _, parsed := range rules {
		r.addRule(parsed)
	}
}

// hasRule reports whether t is the name of a rule.
func (r *reader) hasRule(t lexer.Token) bool { return r.heads[rulescan.NameOf(t)] }

// parseRules returns the statements that parse as rules, and reports the others.
func (r *reader) parseRules(statements []rulescan.Statement) []*rule {
	var rules []*rule
	for _, s := range statements {
		if slices.ContainsFunc(s, r.UnclosedQuote) {
			continue
		}
		parsed, at, ok := parseRule(demoteOperators(s))
		if !ok {
			r.ReportMisplaced(at)
			continue
		}
		rules = append(rules, parsed)
	}
	return rules
}

// demoteOperators makes terminals of the arrows and ellipses in a body, and of ||. It reuses the memory of s.
func demoteOperators(s rulescan.Statement) rulescan.Statement {
	result := s[:rulescan.BodyStart]
	for i := rulescan.BodyStart; i < len(s); i++ {
		t := s[i]
		isDoubleBar := t.Value == "|" && i+1 < len(s) && s[i+1].Value == "|" && syntax.Touching(t, s[i+1])
		switch {
		case t.Type == rulescan.Arrow || t.Type == rulescan.Ellipsis:
			t.Type = rulescan.Punct
		case isDoubleBar:
			t.Type = rulescan.Punct
			t.Value = "||"
			i++
		}
		result = append(result, t)
	}
	return result
}

// addRule turns a parsed rule, whose words have been split, into the syntax tree that all notations share.
func (r *reader) addRule(parsed *rule) {
	head := r.Symbol(parsed.Head)
	var alternatives []*syntax.Expr
	for _, a := range parsed.Alternatives {
		symbols := make([]*syntax.Expr, len(a.Symbols))
		for i, t := range a.Symbols {
			symbols[i] = r.Symbol(t)
		}
		alternatives = append(alternatives, r.Alternative(symbols, a.Opener, a.Ending))
	}
	alternatives = r.JoinAlternativeRanges(alternatives)
	r.Rules = append(r.Rules, syntax.Rule{Head: head, Alternatives: alternatives})
}

// hasSpaces reports whether there is a space between any two symbols of the alternative.
func (a *alternative) hasSpaces() bool {
	for i := 1; i < len(a.Symbols); i++ {
		if !syntax.Touching(a.Symbols[i-1], a.Symbols[i]) {
			return true
		}
	}
	return false
}

// hasSpaces reports whether any alternative of the rule has a space between its symbols.
func (r *rule) hasSpaces() bool { return slices.ContainsFunc(r.Alternatives, (*alternative).hasSpaces) }

// allSymbols yields each symbol of the rules, with the alternative that it stands in.
func allSymbols(rules []*rule) iter.Seq2[lexer.Token, *alternative] {
	return func(yield func(lexer.Token, *alternative) bool) {
		for _, r := range rules {
			for _, a := range r.Alternatives {
				for _, t := range a.Symbols {
					if !yield(t, a) {
						return
					}
				}
			}
		}
	}
}
