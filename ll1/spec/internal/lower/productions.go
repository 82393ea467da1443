package lower

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// A helper is a nonterminal for a piece of EBNF, waiting for its productions.
type helper struct {
	symbol       ll1.Symbol
	alternatives []*syntax.Expr
	isLazy       bool
	repeats      ll1.Symbol // for the Option that goes with a Plus: that Plus
}

// A precUse is a %prec, waiting for the precedence levels.
type precUse struct {
	production int
	name       *syntax.Expr
}

var kinds = map[syntax.Op]ll1.Kind{syntax.Choice: ll1.Group, syntax.Option: ll1.Option, syntax.Star: ll1.Star, syntax.Plus: ll1.Plus}

// lowerRules makes the productions: the user's in file order, then the helpers'.
// [ll1.Kind] shows what each piece of EBNF becomes.
func (b *builder) lowerRules() {
	for _, rule := range b.Rules {
		if !b.lookup(rule.Head.Text).isRule {
			continue
		}
		for _, a := range rule.Alternatives {
			a.Walk(b.meet)
			spreadFields(a, "")
		}
		b.lower(b.named[rule.Head.Text], rule.Alternatives)
	}
	for ; len(b.helpers) > 0; b.helpers = b.helpers[1:] {
		b.lowerHelper(b.helpers[0])
	}
	if len(b.g.Productions) > ll1.MaxProductions {
		b.Report(ll1.Error, "limit", b.g.Productions[ll1.MaxProductions].Span,
			fmt.Sprintf("the grammar has more than the limit of %d productions", ll1.MaxProductions), "")
	}
}

// spreadFields gives the field of a group to the symbols in it that have none.
func spreadFields(a *syntax.Expr, field string) {
	for _, e := range a.Subs {
		e.As = cmp.Or(e.As, field)
		for _, inner := range e.Subs {
			spreadFields(inner, e.As)
		}
	}
}

// meet makes the terminals of e, so that they are numbered as they appear.
func (b *builder) meet(e *syntax.Expr) {
	if e.Op == syntax.Except {
		field := e.As
		*e = *b.subtract(e)
		e.As = field
	}
	switch {
	case e.Op == syntax.Name || e.Op == syntax.Literal:
		b.symbolFor(e)
	case e.Op == syntax.Class && e.Chars.Size() == 0:
		b.Report(ll1.Error, "bad-range", e.Span, "this set of characters is empty", "")
	case e.Op == syntax.Class && e.Chars.Size() <= maxSpelledOut:
		b.spellOut(e).Walk(b.meet)
	}
}

func (b *builder) lowerHelper(h helper) {
	rule := *b.g.Rule(h.symbol)
	nothing, isOptional := rule.Span, rule.Kind == ll1.Star || rule.Kind == ll1.Option
	if nothing.End = nothing.Start; isOptional && h.isLazy {
		b.add(h.symbol, nil, nil, nothing)
	}
	switch {
	case h.repeats != 0:
		b.add(h.symbol, []ll1.Symbol{h.repeats}, []ll1.Span{rule.Span}, rule.Span)
	case rule.Kind == ll1.Star:
		b.lower(h.symbol, h.alternatives, h.symbol)
	case rule.Kind == ll1.Plus:
		b.lower(h.symbol, h.alternatives, b.newHelper(h.symbol, ll1.Option, rule.Span, helper{repeats: h.symbol, isLazy: h.isLazy}))
	default:
		b.lower(h.symbol, h.alternatives)
	}
	if isOptional && !h.isLazy {
		b.add(h.symbol, nil, nil, nothing)
	}
}

// lower adds a production for each alternative, with tail at its end.
func (b *builder) lower(head ll1.Symbol, alternatives []*syntax.Expr, tail ...ll1.Symbol) {
	for _, a := range alternatives {
		if len(b.g.Productions) > ll1.MaxProductions {
			return
		}
		if len(a.Subs) == 1 && a.Subs[0].Op == syntax.Class && a.Subs[0].Chars.Size() <= maxSpelledOut {
			characters := b.spellOut(a.Subs[0]).Subs
			for _, c := range characters {
				c.As = a.As
			}
			b.lower(head, characters, tail...)
			continue
		}
		var fields []string
		body, spans := b.lowerSequence(head, a, nil, nil, &fields)
		for _, s := range tail {
			body, spans = append(body, s), append(spans, b.g.Rule(s).Span)
		}
		p := b.add(head, body, spans, a.Span)
		if b.g.Productions[p].Label = a.As; fields != nil {
			b.g.Productions[p].Fields = slices.Concat(fields, make([]string, len(body)-len(fields)))
		}
		if a.Prec != nil {
			b.precs = append(b.precs, precUse{p, a.Prec})
		}
	}
}

func (b *builder) add(head ll1.Symbol, body []ll1.Symbol, spans []ll1.Span, at ll1.Span) int {
	p := b.g.AddProduction(head, body...)
	b.g.Productions[p].Span, b.g.Productions[p].Spans = at, spans
	return p
}

func (b *builder) lowerSequence(head ll1.Symbol, a *syntax.Expr, body []ll1.Symbol, spans []ll1.Span, fields *[]string) ([]ll1.Symbol, []ll1.Span) {
	for _, e := range a.Subs {
		if e.Op == syntax.Class && e.Chars.Size() <= maxSpelledOut {
			e = b.spellOut(e)
		}
		var s ll1.Symbol
		switch {
		case e.Op == syntax.Choice && len(e.Subs) == 1 && !e.IsKept:
			body, spans = b.lowerSequence(head, e.Subs[0], body, spans, fields)
			continue
		case e.Op == syntax.Name || e.Op == syntax.Literal:
			s = b.symbolFor(e)
		case e.Op == syntax.Class:
			s = b.classTerminal(e)
		default:
			s = b.newHelper(head, kinds[e.Op], e.Span, helper{alternatives: e.Subs, isLazy: e.IsLazy})
		}
		if e.As != "" && e.Subs == nil {
			*fields = append(append(*fields, make([]string, len(body)-len(*fields))...), e.As)
		}
		body, spans = append(body, s), append(spans, e.Span)
	}
	return body, spans
}

func (b *builder) newHelper(parent ll1.Symbol, kind ll1.Kind, at ll1.Span, h helper) ll1.Symbol {
	h.symbol = b.g.AddNonterminal("") // nameSymbols names it, when all other names are known
	*b.g.Rule(h.symbol) = ll1.Nonterminal{Kind: kind, Owner: cmp.Or(b.g.Rule(parent).Owner, b.g.Name(parent)), Span: at}
	b.helpers = append(b.helpers, h)
	return h.symbol
}

// A class outside a token rule becomes a choice of literals, if it has at most
// this many characters. Then [1-9] and [0-9] share their terminals.
const maxSpelledOut = 128

func (b *builder) spellOut(class *syntax.Expr) *syntax.Expr {
	if !b.classNoted && class.Chars.Size() > 1 {
		b.classNoted = true
		message := "each character of this range is a token of its own"
		help := oneTokenHelp + " or write its name in upper case"
		if b.skipsUnasked() {
			message += ", with white space allowed around it"
			help += "; " + exactLexerHelp
		}
		b.Report(ll1.Note, "class", class.Span, message, help)
	}
	choice := &syntax.Expr{Op: syntax.Choice, Span: class.Span}
	for _, r := range class.Chars.Sorted() {
		for c := r[0]; c <= r[1]; c++ {
			literal := &syntax.Expr{Op: syntax.Literal, Text: string(c), Label: syntax.SpellLiteral(string(c)), Span: class.Span, As: class.As}
			choice.Subs = append(choice.Subs, syntax.NewSequence([]*syntax.Expr{literal}, class.Span))
		}
	}
	return choice
}

// classTerminal returns a token for a class that is too large to spell out.
func (b *builder) classTerminal(class *syntax.Expr) ll1.Symbol {
	pattern := class.Chars.Pattern()
	s, ok := b.classes[pattern]
	if !ok {
		s = b.g.AddTerminal(class.Label)
		b.g.Terminals[s] = ll1.Terminal{Name: class.Label, Pattern: pattern, Span: class.Span}
		b.classes[pattern] = s
		b.Report(ll1.Warning, "class", class.Span, "this class is a token of one character, and will not match what another token does",
			oneTokenHelp+" or write its name in upper case")
	}
	return s
}

// subtract works out a difference of characters outside a token rule.
func (b *builder) subtract(e *syntax.Expr) *syntax.Expr {
	l := b.translate(e)
	if l.obstacle != nil {
		b.reportExcept(e)
		return &syntax.Expr{Op: syntax.Literal, Text: "-", Span: e.Span}
	}
	return &syntax.Expr{Op: syntax.Class, Chars: l.chars, Label: b.Text[e.Span.Start:e.Span.End], Span: e.Span}
}
