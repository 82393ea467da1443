package lower

import (
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/internal/graph"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// chooseStart returns the rule that was asked for, or else the first that is not a token or a part of one.
// If it reports an error, the result may be nil.
func (b *builder) chooseStart() *definition {
	wanted := b.requestedStart()
	if wanted == nil {
		for _, d := range b.definitions {
			if !d.isToken && !d.isTokenPart {
				return d
			}
		}
		return b.definitions[0]
	}

	d := b.lookup(wanted.Text)
	if d == nil || d.alternatives == nil {
		b.Report(ll1.Error, "unknown-name", wanted.Span, "there is no rule "+wanted.Label+" to start from",
			"the first rule is "+b.Rules[0].Head.Label)
	}
	return d
}

// requestedStart returns the name that the option Start gives, or else that of %start, or else nil.
// The option may spell the name as the file does, as in <expr>.
func (b *builder) requestedStart() *syntax.Expr {
	if b.Start == "" {
		return b.Declared.Start
	}
	for _, d := range b.definitions {
		if d.name.Label == b.Start {
			return &syntax.Expr{Text: d.name.Text, Label: b.Start}
		}
	}
	return &syntax.Expr{Text: b.Start, Label: b.Start}
}

// findNonterminals marks all rules as nonterminals, but for the tokens and the rules that only tokens use.
// The start rule is a nonterminal even if it looks like a token.
func (b *builder) findNonterminals(start *definition) {
	start.isToken = false
	start.isTokenPart = false

	var roots []int
	mentionsOutsideTokens := make([][]int, len(b.definitions))
	for i, d := range b.definitions {
		if d.isToken {
			continue
		}
		mentionsOutsideTokens[i] = d.mentions
		if !d.isTokenPart {
			roots = append(roots, i)
		}
	}

	for i, isReached := range graph.Reachable(mentionsOutsideTokens, roots...) {
		d := b.definitions[i]
		d.isNonterminal = isReached && !d.isToken
	}
}
