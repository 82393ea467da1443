package antlr

import (
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// addParserRules converts the parser's rules to EBNF. Their wildcards stay empty until expandWildcards.
func (r *reader) addParserRules() {
	for _, d := range r.parserRules {
		alternatives := r.choice(d, &d.Body, d.Colon)
		r.addPrecedence(d, alternatives)
		r.Rules = append(r.Rules, syntax.Rule{Head: nameAt(d.Name), Alternatives: alternatives})
	}
}

// choice converts the alternatives of c, which comes after opener in the rule d.
func (r *reader) choice(d *definition, c *choice, opener lexer.Token) []*syntax.Expr {
	alternatives := []*syntax.Expr{r.alternative(d, &c.First, opener)}
	for i := range c.More {
		later := &c.More[i]
		alternatives = append(alternatives, r.alternative(d, &later.Alternative, later.Bar))
	}
	return alternatives
}

// alternative converts one alternative, which comes after opener in the rule d.
func (r *reader) alternative(d *definition, a *alternative, opener lexer.Token) *syntax.Expr {
	r.passOverCode(d, a)
	if a.Commands != nil {
		r.Report(ll1.Error, "misplaced", syntax.SpanOf(a.Commands[0].Name), "only a lexer's rule can have commands", "")
	}

	var items []*syntax.Expr
	for _, e := range a.symbols() {
		r.passOverAssoc(e.Options)
		item := r.element(d, e)
		item.As = e.Label.Value
		items = append(items, item)
	}
	sequence := syntax.AlternativeAfter(items, opener, nil)
	sequence.As = a.Label.Value
	return sequence
}

var suffixes = map[string]syntax.Op{"?": syntax.Option, "*": syntax.Star, "+": syntax.Plus}

// element converts an atom with its suffix.
func (r *reader) element(d *definition, e *element) *syntax.Expr {
	result := r.atom(d, e.Atom)
	if e.Suffix.Value == "" {
		return result
	}
	at := syntax.Through(result.Span, syntax.SpanOf(e.Suffix))
	if result.Op != syntax.Choice {
		only := syntax.NewSequence([]*syntax.Expr{result}, at)
		result = &syntax.Expr{Subs: []*syntax.Expr{only}}
	}
	// A choice is changed in place, since r.wildcards may point to it.
	result.Op = suffixes[e.Suffix.Value]
	result.Span = at
	result.IsLazy = e.IsLazy
	return result
}

// atom converts an atom, with any ~ before it.
func (r *reader) atom(d *definition, a *atom) *syntax.Expr {
	e := &syntax.Expr{Op: syntax.Choice, Span: a.span()}
	switch {
	case a.Inner != nil:
		for _, inner := range a.Inner.alternatives() {
			r.passOverAssoc(inner.Options)
		}
		e.Subs = r.choice(d, a.Inner, a.Open)
	case a.Symbol.Type == types["Set"] || a.To.Value != "":
		r.Report(ll1.Error, "misplaced", e.Span, "only a lexer's rule can have a set or a range of characters", "")
	case a.Symbol.Value == ".":
		e = r.addWildcard(a.span(), nil)
	case a.Symbol.Type == types["Literal"]:
		e = r.literalToken(a.Symbol)
	default:
		e = r.reference(a.Symbol)
	}
	if a.Not.Value != "" {
		return r.addWildcard(a.span(), r.excludedTokens(e))
	}
	return e
}

// literalToken returns the token that a literal in a parser's rule stands for.
// That is the lexer's rule that is just this literal, or else an implicit token.
func (r *reader) literalToken(t lexer.Token) *syntax.Expr {
	text := string(r.literal(t))
	if name := r.aliases[text]; name != "" {
		e := nameAt(t)
		e.Text = name
		return e
	}

	e := &syntax.Expr{
		Op:    syntax.Literal,
		Text:  text,
		Label: syntax.SpellLiteral(text),
		Span:  syntax.SpanOf(t),
	}
	if !r.implicitTokens[text] {
		r.implicitTokens[text] = true
		r.tokens = append(r.tokens, e)
	}
	return e
}

// reference converts the name of a token or a rule, and reports one that is not defined.
func (r *reader) reference(name lexer.Token) *syntax.Expr {
	e := nameAt(name)
	if !isTokenName(name.Value) {
		if r.rules[name.Value] == nil {
			r.Report(ll1.Error, "unknown-name", e.Span, "there is no rule "+name.Value, "")
		}
		return e
	}
	if !r.isToken[name.Value] && name.Value != "EOF" {
		r.Report(ll1.Warning, "unknown-name", e.Span,
			"no lexer rule makes the token "+name.Value+", so no text matches it", "")
	}
	r.addToken(name, false)
	return e
}

// chooseStart takes the first rule that no other uses and that leads to EOF, if there is one.
// ANTLR's grammars do not name a start.
func (r *reader) chooseStart() {
	users := r.usersByName()

	leadsToEOF := map[string]bool{}
	for queue := []string{"EOF"}; len(queue) > 0; queue = queue[1:] {
		name := queue[0]
		if !leadsToEOF[name] {
			leadsToEOF[name] = true
			queue = append(queue, users[name]...)
		}
	}

	for _, rule := range r.Rules {
		if leadsToEOF[rule.Head.Text] && users[rule.Head.Text] == nil {
			r.Declared.Start = rule.Head
			return
		}
	}
}

// usersByName returns, for each name, the other rules that use it.
func (r *reader) usersByName() map[string][]string {
	users := map[string][]string{}
	for _, rule := range r.Rules {
		for _, alternative := range rule.Alternatives {
			alternative.Walk(func(e *syntax.Expr) {
				if e.Op == syntax.Name && e.Text != rule.Head.Text {
					users[e.Text] = append(users[e.Text], rule.Head.Text)
				}
			})
		}
	}
	return users
}
