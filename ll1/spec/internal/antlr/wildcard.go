package antlr

import (
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// A wildcard is a . or a ~ in a parser's rule. It becomes a choice among
// tokens, which are known only when all rules have been read.
type wildcard struct {
	// choice stands in the syntax tree, and has no alternatives until expandWildcards adds them.
	choice *syntax.Expr
	// except lists the tokens after a ~.
	except []*syntax.Expr
}

// addWildcard returns the choice that is to match any token but some.
func (r *reader) addWildcard(at ll1.Span, except []*syntax.Expr) *syntax.Expr {
	choice := &syntax.Expr{Op: syntax.Choice, Span: at}
	r.wildcards = append(r.wildcards, wildcard{choice: choice, except: except})
	return choice
}

// excludedTokens returns the tokens in the operand of a ~, and reports anything in it but a choice of single tokens.
func (r *reader) excludedTokens(operand *syntax.Expr) []*syntax.Expr {
	var tokens []*syntax.Expr
	operand.Walk(func(e *syntax.Expr) {
		isToken := e.Op == syntax.Literal || e.Op == syntax.Name && isTokenName(e.Text)
		onlyGroups := e.Op == syntax.Choice || e.Op == syntax.Sequence && len(e.Subs) == 1
		if isToken {
			tokens = append(tokens, e)
		} else if !onlyGroups {
			r.Report(ll1.Error, "unsupported", e.Span, "~ needs single tokens after it", "")
		}
	})
	return tokens
}

// expandWildcards gives each wildcard an alternative for every token that it matches.
// It stops once they are more than a grammar can have productions, and package lower reports that limit.
func (r *reader) expandWildcards() {
	added := 0
	for _, w := range r.wildcards {
		for _, token := range r.tokens {
			if w.excludes(token) {
				continue
			}
			w.add(token)
			added++
			if added > ll1.MaxProductions {
				return
			}
		}
		if w.choice.Subs == nil {
			r.Report(ll1.Error, "bad-range", w.choice.Span, "no token is left for this to match", "")
		}
	}
}

func (w wildcard) excludes(token *syntax.Expr) bool {
	return slices.ContainsFunc(w.except, func(e *syntax.Expr) bool { return e.Op == token.Op && e.Text == token.Text })
}

// add makes a token an alternative of the wildcard. It takes a copy, without the place and field of the original.
func (w wildcard) add(token *syntax.Expr) {
	use := *token
	use.As = ""
	use.Span = w.choice.Span
	w.choice.Subs = append(w.choice.Subs, syntax.NewSequence([]*syntax.Expr{&use}, use.Span))
}
