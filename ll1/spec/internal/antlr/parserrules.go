package antlr

import (
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// A wildcard is a . or a ~, whose tokens are known only when all rules have been read.
type wildcard struct {
	choice *syntax.Expr
	except []*syntax.Expr
}

func (r *reader) addParserRules() {
	for _, d := range r.parserRules {
		alternatives := r.choice(d, &d.Body, d.Colon)
		r.addPrecedence(d, alternatives)
		r.Rules = append(r.Rules, syntax.Rule{Head: nameAt(d.Name), Alternatives: alternatives})
	}
	size := 0
	for _, w := range r.wildcards {
		for _, t := range r.tokens {
			if !slices.ContainsFunc(w.except, func(e *syntax.Expr) bool { return e.Op == t.Op && e.Text == t.Text }) && size <= ll1.MaxProductions {
				token := *t
				token.As = ""
				token.Span, size = w.choice.Span, size+1
				w.choice.Subs = append(w.choice.Subs, syntax.NewSequence([]*syntax.Expr{&token}, token.Span))
			}
		}
		if w.choice.Subs == nil && size <= ll1.MaxProductions {
			r.Report(ll1.Error, "bad-range", w.choice.Span, "no token is left for this to match", "")
		}
	}
	r.chooseStart()
}

func (r *reader) choice(d *definition, c *choice, opener lexer.Token) []*syntax.Expr {
	var alternatives []*syntax.Expr
	for i, a := range c.alternatives() {
		r.passOver(d, a)
		if i > 0 {
			opener = c.More[i-1].Bar
		}
		if a.Commands != nil {
			r.Report(ll1.Error, "misplaced", syntax.SpanOf(a.Commands[0].Name), "only a lexer's rule can have commands", "")
		}
		var items []*syntax.Expr
		for _, e := range a.symbols() {
			r.passOverAssoc(e.Options)
			items = append(items, r.element(d, e))
			items[len(items)-1].As = e.Label.Value
		}
		alternatives = append(alternatives, syntax.AlternativeAfter(items, opener, nil))
		alternatives[i].As = a.Label.Value
	}
	return alternatives
}

var suffixes = map[string]syntax.Op{"?": syntax.Option, "*": syntax.Star, "+": syntax.Plus}

func (r *reader) element(d *definition, e *element) *syntax.Expr {
	result := r.atom(d, e.Atom)
	if e.Suffix.Value == "" {
		return result
	}
	at := syntax.Through(result.Span, syntax.SpanOf(e.Suffix))
	if result.Op != syntax.Choice {
		result = &syntax.Expr{Subs: []*syntax.Expr{syntax.NewSequence([]*syntax.Expr{result}, at)}}
	}
	result.Op, result.Span, result.IsLazy = suffixes[e.Suffix.Value], at, e.IsLazy
	return result
}

func (r *reader) atom(d *definition, a *atom) *syntax.Expr {
	e := &syntax.Expr{Op: syntax.Choice, Span: a.span()}
	switch t := a.Symbol; {
	case a.Inner != nil:
		for _, inner := range a.Inner.alternatives() {
			r.passOverAssoc(inner.Options)
		}
		e.Subs = r.choice(d, a.Inner, a.Open)
	case t.Type == types["Set"] || a.To.Value != "":
		r.Report(ll1.Error, "misplaced", e.Span, "only a lexer's rule can have a set or a range of characters", "")
	case t.Value == ".":
		r.wildcards = append(r.wildcards, wildcard{choice: e})
	default:
		e = r.symbol(t)
	}
	if a.Not.Value == "" {
		return e
	}
	w := wildcard{choice: &syntax.Expr{Op: syntax.Choice, Span: a.span()}}
	e.Walk(func(inner *syntax.Expr) {
		if inner.Op == syntax.Literal || inner.Op == syntax.Name && isTokenName(inner.Text) {
			w.except = append(w.except, inner)
		} else if inner.Op != syntax.Choice && (inner.Op != syntax.Sequence || len(inner.Subs) != 1) {
			r.Report(ll1.Error, "unsupported", inner.Span, "~ needs single tokens after it", "")
		}
	})
	r.wildcards = append(r.wildcards, w)
	return w.choice
}

func (r *reader) symbol(t lexer.Token) *syntax.Expr {
	e := nameAt(t)
	switch {
	case t.Type == types["Literal"]:
		text := string(r.literal(t))
		if e.Text = r.aliases[text]; e.Text != "" {
			break
		}
		if e.Op, e.Text, e.Label = syntax.Literal, text, syntax.SpellLiteral(text); !r.implicit[text] {
			r.implicit[text], r.tokens = true, append(r.tokens, e)
		}
	case isTokenName(t.Value):
		if !r.isToken[t.Value] && t.Value != "EOF" {
			r.Report(ll1.Warning, "unknown-name", e.Span, "no lexer rule makes the token "+t.Value+", so no text matches it", "")
		}
		r.addToken(t, false)
	case r.rules[t.Value] == nil:
		r.Report(ll1.Error, "unknown-name", e.Span, "there is no rule "+t.Value, "")
	}
	return e
}

// associativity returns what the options of an alternative ask for. The last assoc counts.
func (r *reader) associativity(a *alternative) ll1.Associativity {
	result := ll1.Left
	for _, o := range a.Options.List {
		if o.Name.Value != "assoc" {
			continue
		}
		switch strings.Trim(o.Value, `'"`) {
		case "right":
			result = ll1.Right
		case "left":
			result = ll1.Left
		default:
			r.Report(ll1.Warning, "unsupported", syntax.SpanOf(o.Name),
				"this assoc has no effect, since it is neither left nor right", "")
		}
	}
	return result
}

// passOverAssoc warns of an assoc among options that do not begin an alternative of a rule.
func (r *reader) passOverAssoc(misplaced elementOptions) {
	for _, o := range misplaced.List {
		if o.Name.Value == "assoc" {
			r.Report(ll1.Warning, "misplaced", syntax.SpanOf(o.Name), "assoc has no effect here, as in ANTLR since 4.2",
				"put it at the start of the rule's alternative, as in  e : <assoc=right> e '^' e")
		}
	}
}

// addPrecedence gives each operator of a left-recursive rule a level of its own. The earlier binds tighter.
func (r *reader) addPrecedence(d *definition, lowered []*syntax.Expr) {
	isOperand := func(a *alternative, i int) bool {
		symbols := a.symbols()
		return len(symbols) > 1 && symbols[(i+len(symbols))%len(symbols)].bare().Value == d.Name.Value
	}
	all := d.Body.alternatives()
	if !slices.ContainsFunc(all, func(a *alternative) bool { return isOperand(a, 0) }) {
		return
	}
	for i, a := range slices.Backward(all) {
		if items := lowered[i].Subs; len(items) > 0 { // a rule in brackets is no operand
			items[0].IsKept, items[len(items)-1].IsKept = true, true
		}
		if isOperand(a, 0) || isOperand(a, -1) {
			lowered[i].Prec = r.Declared.AddLevel(r.associativity(a), lowered[i].Span)
		}
	}
}

// chooseStart takes the first rule that no other uses and that leads to EOF, since ANTLR's grammars do not name a start.
func (r *reader) chooseStart() {
	users := map[string][]string{}
	for _, rule := range r.Rules {
		for _, a := range rule.Alternatives {
			a.Walk(func(e *syntax.Expr) {
				if e.Op == syntax.Name && e.Text != rule.Head.Text {
					users[e.Text] = append(users[e.Text], rule.Head.Text)
				}
			})
		}
	}
	ends := map[string]bool{}
	for todo := []string{"EOF"}; len(todo) > 0; todo = todo[1:] {
		if !ends[todo[0]] {
			ends[todo[0]], todo = true, append(todo, users[todo[0]]...)
		}
	}
	if i := slices.IndexFunc(r.Rules, func(rule syntax.Rule) bool { return ends[rule.Head.Text] && users[rule.Head.Text] == nil }); i >= 0 {
		r.Declared.Start = r.Rules[i].Head
	}
}
