package spec

import (
	"cmp"
	"fmt"

	"github.com/ll1kit/ll1kit/ll1"
)

// A helper is a nonterminal for a piece of EBNF, waiting for its productions.
type helper struct {
	symbol       ll1.Symbol
	alternatives []*expr
	repeats      ll1.Symbol // for the Option that goes with a Plus: that Plus
}

// A precUse is a %prec, waiting for the precedence levels.
type precUse struct {
	production int
	name       *expr
}

var kinds = map[op]ll1.Kind{opChoice: ll1.Group, opOption: ll1.Option, opStar: ll1.Star, opPlus: ll1.Plus}

// lowerRules makes the productions: the user's in file order, then the helpers'.
// [ll1.Kind] shows what each piece of EBNF becomes.
func (b *builder) lowerRules() {
	for _, rule := range b.rules {
		if !b.lookup(rule.head.text).isRule {
			continue
		}
		for _, a := range rule.alternatives {
			a.walk(b.meet)
		}
		b.lower(b.named[rule.head.text], rule.alternatives)
	}
	for ; len(b.helpers) > 0; b.helpers = b.helpers[1:] {
		b.lowerHelper(b.helpers[0])
	}
	if len(b.g.Productions) > ll1.MaxProductions {
		b.report(ll1.Error, "limit", b.g.Productions[ll1.MaxProductions].Span,
			fmt.Sprintf("the grammar has more than the limit of %d productions", ll1.MaxProductions), "")
	}
}

// meet makes the terminals of e, so that they are numbered as they appear.
func (b *builder) meet(e *expr) {
	if e.op == opExcept {
		*e = *b.subtract(e)
	}
	switch {
	case e.op == opName || e.op == opLiteral:
		b.symbolFor(e)
	case e.op == opClass && e.chars.size() == 0:
		b.report(ll1.Error, "bad-range", e.span, "this set of characters is empty", "")
	case e.op == opClass && e.chars.size() <= maxSpelledOut:
		b.spellOut(e).walk(b.meet)
	}
}

func (b *builder) lowerHelper(h helper) {
	rule := *b.g.Rule(h.symbol)
	switch {
	case h.repeats != 0:
		b.add(h.symbol, []ll1.Symbol{h.repeats}, []ll1.Span{rule.Span}, rule.Span)
	case rule.Kind == ll1.Star:
		b.lower(h.symbol, h.alternatives, h.symbol)
	case rule.Kind == ll1.Plus:
		b.lower(h.symbol, h.alternatives, b.newHelper(h.symbol, ll1.Option, rule.Span, helper{repeats: h.symbol}))
	default:
		b.lower(h.symbol, h.alternatives)
	}
	if rule.Kind == ll1.Star || rule.Kind == ll1.Option {
		nothing := rule.Span
		nothing.End = nothing.Start
		b.add(h.symbol, nil, nil, nothing)
	}
}

// lower adds a production for each alternative, with tail at its end.
func (b *builder) lower(head ll1.Symbol, alternatives []*expr, tail ...ll1.Symbol) {
	for _, a := range alternatives {
		if len(b.g.Productions) > ll1.MaxProductions {
			return
		}
		if len(a.subs) == 1 && a.subs[0].op == opClass && a.subs[0].chars.size() <= maxSpelledOut {
			b.lower(head, b.spellOut(a.subs[0]).subs, tail...)
			continue
		}
		body, spans := b.lowerSequence(head, a, nil, nil)
		for _, s := range tail {
			body, spans = append(body, s), append(spans, b.g.Rule(s).Span)
		}
		p := b.add(head, body, spans, a.span)
		if a.prec != nil {
			b.precs = append(b.precs, precUse{p, a.prec})
		}
	}
}

func (b *builder) add(head ll1.Symbol, body []ll1.Symbol, spans []ll1.Span, at ll1.Span) int {
	p := b.g.AddProduction(head, body...)
	b.g.Productions[p].Span, b.g.Productions[p].Spans = at, spans
	return p
}

func (b *builder) lowerSequence(head ll1.Symbol, a *expr, body []ll1.Symbol, spans []ll1.Span) ([]ll1.Symbol, []ll1.Span) {
	for _, e := range a.subs {
		if e.op == opClass && e.chars.size() <= maxSpelledOut {
			e = b.spellOut(e)
		}
		var s ll1.Symbol
		switch {
		case e.op == opChoice && len(e.subs) == 1:
			body, spans = b.lowerSequence(head, e.subs[0], body, spans)
			continue
		case e.op == opName || e.op == opLiteral:
			s = b.symbolFor(e)
		case e.op == opClass:
			s = b.classTerminal(e)
		default:
			s = b.newHelper(head, kinds[e.op], e.span, helper{alternatives: e.subs})
		}
		body, spans = append(body, s), append(spans, e.span)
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

func (b *builder) spellOut(class *expr) *expr {
	if !b.classNoted && class.chars.size() > 1 {
		b.classNoted = true
		b.report(ll1.Note, "class", class.span, "each character of this range is a token of its own, with white space allowed around it",
			"to make one token of a rule, name it in %token or write its name in upper case")
	}
	choice := &expr{op: opChoice, span: class.span}
	for _, r := range class.chars.sorted() {
		for c := r[0]; c <= r[1]; c++ {
			literal := &expr{op: opLiteral, text: string(c), label: spellLiteral(string(c)), span: class.span}
			choice.subs = append(choice.subs, sequence([]*expr{literal}, class.span))
		}
	}
	return choice
}

// classTerminal returns a token for a class that is too large to spell out.
func (b *builder) classTerminal(class *expr) ll1.Symbol {
	pattern := class.chars.pattern()
	s, ok := b.classes[pattern]
	if !ok {
		s = b.g.AddTerminal(class.label)
		b.g.Terminals[s] = ll1.Terminal{Name: class.label, Pattern: pattern, Span: class.span}
		b.classes[pattern] = s
		b.report(ll1.Warning, "class", class.span, "this class is a token of one character, and will not match what another token does",
			"to make one token of a rule, name it in %token or write its name in upper case")
	}
	return s
}

// subtract works out a difference of characters outside a token rule.
func (b *builder) subtract(e *expr) *expr {
	l := b.translate(e)
	if l.obstacle != nil {
		b.reportExcept(e)
		return &expr{op: opLiteral, text: "-", span: e.span}
	}
	return &expr{op: opClass, chars: l.chars, label: b.text[e.span.Start:e.span.End], span: e.span}
}
